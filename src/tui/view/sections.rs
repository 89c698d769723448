//! The sections of the main view, and which of their rows give way when room is short.

use ratatui::text::Line;

use super::machines::Pane;
use super::page;
use super::text::{Lines, Pen};
use crate::report::Alert;
use crate::tui::keys::{Action, View, key_for};
use crate::tui::theme::Tone;

/// The rows of a note for which other rows give way, and those for which even machines do.
const USUAL_NOTE: usize = 5;
const LEAST_NOTE: usize = 2;

/// An alert, with its best way out.
pub struct Banner {
    title: Line<'static>,
    summary: Lines,
    way_out: Lines,
}

impl Banner {
    pub fn of(pen: Pen, alert: &Alert) -> Self {
        let why = format!("{}: why", key_for(Action::Show(View::Stall)));
        let tone = Tone::of_alert(alert.severity);
        let best = alert.ways.first();
        Self {
            title: pen.rule(&alert.title.to_string(), tone, &why),
            summary: pen.wrapped(&alert.summary.to_string(), Tone::Plain),
            way_out: best.map_or_else(Vec::new, |way| {
                pen.wrapped(&page::way_out(way), Tone::Strong)
            }),
        }
    }

    fn height(&self) -> usize {
        1 + self.summary.len() + self.way_out.len()
    }

    pub fn into_lines(self) -> Lines {
        [vec![self.title], self.summary, self.way_out].concat()
    }
}

/// From the top down.
pub struct Sections<'a> {
    pub pane: Option<Pane<'a>>,
    pub has_pane_rule: bool,
    /// A rule, the inputs, and the output last.
    pub tapes: Lines,
    /// The state and what is known, which never give way.
    pub middle: Lines,
    pub last: Option<String>,
    pub next: String,
    pub banner: Option<Banner>,
    pub note_height: usize,
}

impl Sections<'_> {
    /// The rows of all but the moves and the note.
    fn fixed_height(&self) -> usize {
        let pane = self.pane.as_ref();
        pane.map_or(0, |pane| {
            pane.rows().len() + usize::from(self.has_pane_rule)
        }) + self.tapes.len()
            + self.middle.len()
            + self.banner.as_ref().map_or(0, Banner::height)
    }

    /// The rows that are lacking, with each move on one line and at most `note_rows` of the note.
    fn lack(&self, height: usize, note_rows: usize) -> usize {
        let moves = 1 + usize::from(self.last.is_some());
        (self.fixed_height() + moves + self.note_height.min(note_rows)).saturating_sub(height)
    }

    /// Finds the rows for the machines of a network. What can be read elsewhere goes first: the
    /// output tape is in the pane, and all of an alert is in the stall view.
    pub fn make_room(&mut self, height: usize) {
        let Some(pane) = self.pane.clone() else {
            return;
        };
        if self.lack(height, USUAL_NOTE) > 0 {
            self.tapes.pop();
        }
        // The rule of a pane that scrolls says which rows these are.
        if self.lack(height, USUAL_NOTE) > 0 && pane.is_whole() {
            self.has_pane_rule = false;
        }
        if self.lack(height, USUAL_NOTE) > 0 && self.banner.is_some() {
            self.last = None;
        }
        if self.lack(height, USUAL_NOTE) > 0
            && let Some(banner) = &mut self.banner
        {
            banner.summary.clear();
        }
        if self.lack(height, LEAST_NOTE) > 0
            && let Some(banner) = &mut self.banner
        {
            banner.way_out.clear();
        }
        if self.lack(height, LEAST_NOTE) > 0 {
            self.has_pane_rule = true;
            self.pane = Some(pane.shortened(self.lack(height, LEAST_NOTE)));
        }
    }

    /// The last and the next move, in the rows that the rest leaves. Short of them, the rule above
    /// goes first, and then each is cut to one line.
    pub fn moves(&self, pen: Pen, height: usize) -> Lines {
        let room = height.saturating_sub(self.fixed_height() + self.note_height);
        let wrapped = |label, text, tone| pen.labelled(pen.span(label, Tone::Accent), text, tone);
        let cut = |label: &str, text, tone| {
            vec![Line::from(vec![
                pen.span(label, Tone::Accent),
                pen.fitted(text, pen.width - label.len(), tone),
            ])]
        };
        let last = self.last.as_deref();
        let mut before = last.map_or_else(Vec::new, |last| wrapped(" last: ", last, Tone::Plain));
        let mut after = wrapped(" next: ", &self.next, Tone::Strong);
        let rule = (before.len() + after.len() < room).then(|| pen.rule("Moves", Tone::Strong, ""));
        if before.len() + after.len() > room
            && let Some(last) = last
        {
            before = cut(" last: ", last, Tone::Plain);
        }
        if before.len() + after.len() > room {
            after = cut(" next: ", &self.next, Tone::Strong);
        }
        rule.into_iter().chain(before).chain(after).collect()
    }
}
