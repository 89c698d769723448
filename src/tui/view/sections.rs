//! The sections of the main view and of the slide, from the top down to the note.

use std::ops::Range;

use ratatui::layout::Size;
use ratatui::text::Line;

use super::extras::{Extra, Extras};
use super::machines::{self, Tree};
use super::sheet::Sheet;
use super::text::{Lines, Pen};
use super::{digits, figures, knowledge, page, state, tapes, working};
use crate::number::Field;
use crate::report::plain::{Charset, sentence};
use crate::report::{Frame, called};
use crate::session::Pane;
use crate::tui::keys::{Action, View, key_for};
use crate::tui::theme::Tone;

const PLANE: Size = Size::new(22, 9);
const LARGE_PLANE: Size = Size::new(32, 14);
const HUGE_PLANE: Size = Size::new(52, 22);

/// The columns that the state keeps beside a larger plane.
const BESIDE_PLANE: u16 = 44;

/// The rows of a number line.
const NUMBER_LINE_ROWS: usize = 3;

/// The sections as lines, with the places of what is more than text.
#[derive(Debug, Default)]
pub struct Column {
    pub lines: Lines,
    /// The lines that are machines of the tree.
    pub machines: Range<usize>,
    /// The first line and the size of the complex plane, which stands at the right.
    pub plane: Option<(usize, Size)>,
}

pub struct Sections<'a> {
    pub sheet: &'a Sheet<'a>,
    pub pen: Pen,
    pub extras: &'a Extras,
    pub tree: Option<&'a Tree<'a>>,
}

impl Sections<'_> {
    fn frame(&self) -> &Frame {
        &self.sheet.scene.frame
    }

    fn has(&self, extra: Extra) -> bool {
        self.extras.has(extra)
    }

    fn shows(&self, pane: Pane) -> bool {
        self.sheet.panes.has(pane)
    }

    fn add(&self, lines: &mut Lines, section: Lines) {
        let is_spaced = self.has(Extra::Spacing) && !section.is_empty();
        lines.extend(section);
        lines.extend(is_spaced.then(Line::default));
    }

    pub fn column(&self) -> Column {
        let mut column = Column::default();
        let lines = &mut column.lines;
        if self.sheet.is_slide() {
            lines.push(self.problem());
        }
        if let Some(tree) = self.tree {
            // The rule of a tree that scrolls says which rows these are.
            if self.has(Extra::MachinesRule) || !tree.is_whole() {
                lines.push(tree.rule(self.pen));
            }
            column.machines = lines.len()..lines.len() + tree.rows().len();
            self.add(lines, tree.lines(self.pen, self.sheet.secrecy));
        }
        self.add(lines, self.tapes());
        if let Some(size) = self.plane_size() {
            column.plane = Some((lines.len(), size));
            let mut beside = self.middle(self.pen.width - usize::from(size.width) - 1);
            beside.resize(beside.len().max(size.height.into()), Line::default());
            self.add(lines, beside);
        } else {
            lines.extend(self.middle(self.pen.width));
        }
        for section in [self.moves(), self.other_rule(), self.banner()] {
            self.add(lines, section);
        }
        column
    }

    /// The problem with its inputs, and its system and rule if a title has their place in the top
    /// line.
    fn problem(&self) -> Line<'static> {
        let scene = self.sheet.scene;
        if self.sheet.notebook.title.is_empty() {
            return self.pen.rule(&scene.problem, Tone::Strong, "");
        }
        let setting = format!("{}, {} rule", scene.systems, scene.frame.rule);
        self.pen.rule(&scene.problem, Tone::Strong, &setting)
    }

    fn tapes(&self) -> Lines {
        let Self { pen, sheet, .. } = *self;
        if !self.shows(Pane::Tapes) {
            return Vec::new();
        }
        let frame = self.frame();
        let heading = match &frame.stack {
            Some(_) => format!("Tapes of {}", called(frame.focus)),
            None => "Tapes".into(),
        };
        let mut lines = Lines::new();
        if !sheet.is_slide() {
            let room = pen.width - heading.len() - 9;
            let title = pen.fitted(&sheet.notebook.title, room, Tone::Plain);
            lines.push(pen.rule(&heading, Tone::Strong, &title.content));
        } else if let Some(stack) = &frame.stack {
            let room = pen.width - heading.len() - 9;
            lines.push(pen.rule(
                &heading,
                Tone::Strong,
                &machines::in_brief(pen, stack, room),
            ));
        }
        lines.extend(frame.tapes.iter().map(|tape| tapes::line(pen, tape)));
        // The tree has the output too.
        if self.tree.is_some() && !self.has(Extra::OutputTape) {
            lines.pop();
        }
        lines
    }

    fn plane_size(&self) -> Option<Size> {
        let has_place = self.frame().knowledge.picture.is_some() || self.has(Extra::Padding);
        if self.sheet.scene.field != Field::Complex || !self.shows(Pane::Picture) || !has_place {
            return None;
        }
        let larger = [
            (Extra::HugePlane, HUGE_PLANE),
            (Extra::LargePlane, LARGE_PLANE),
        ];
        let fitting = larger.into_iter().find(|&(extra, size)| {
            self.has(extra) && usize::from(size.width + BESIDE_PLANE) <= self.pen.width
        });
        Some(fitting.map_or(PLANE, |(_, size)| size))
    }

    /// The state and all that is known of γ.
    fn middle(&self, width: usize) -> Lines {
        let pen = self.pen.with_width(width);
        let mut lines = Lines::new();
        self.add(&mut lines, self.state(pen));
        let [mut known, ruler] = digits::sections(pen, self.sheet, self.extras);
        if self.sheet.scene.field == Field::Real && self.shows(Pane::Picture) {
            let mut line = knowledge::number_line(pen, &self.frame().knowledge);
            if self.has(Extra::Padding) {
                line.resize(NUMBER_LINE_ROWS, Line::default());
            }
            known.extend(line);
        }
        self.add(&mut lines, known);
        self.add(&mut lines, ruler);
        lines
    }

    fn state(&self, pen: Pen) -> Lines {
        if !self.shows(Pane::State) {
            return Vec::new();
        }
        let Frame {
            state, knowledge, ..
        } = self.frame();
        let remainders = self
            .shows(Pane::Valuations)
            .then_some(&knowledge.remainders[..]);
        let title = format!("State: γ = {}", state.formula());
        let mut lines = vec![pen.rule(&title, Tone::Strong, &state::aside(state))];
        // ASCII has no parts of blocks to make large figures of.
        if !self.has(Extra::LargeFigures) || pen.theme.charset == Charset::Ascii {
            lines.extend(state::lines(pen, state, remainders));
            return lines;
        }
        // Figures that do not fit leave their rows to the small ones.
        let has_valuations = remainders.is_some() && self.sheet.scene.field.prime().is_some();
        let height = 1 + figures::HEIGHT + usize::from(has_valuations);
        match figures::fraction(pen, state) {
            Some(large) => {
                lines.extend(large);
                lines.extend(
                    remainders.map_or(Vec::new(), |all| state::valuations(pen, state, all)),
                );
            }
            None => {
                let small = state::lines(pen, state, remainders);
                lines.resize(1 + height.saturating_sub(small.len()) / 2, Line::default());
                lines.extend(small);
            }
        }
        lines.resize(lines.len().max(height), Line::default());
        lines
    }

    fn has_banner(&self) -> bool {
        self.sheet.is_open() && self.frame().alert.is_some()
    }

    fn has_last(&self) -> bool {
        let has_ruler =
            self.frame().ruler.is_some() && self.shows(Pane::Picture) && self.has(Extra::Ruler);
        match (self.has_banner(), has_ruler) {
            _ if self.sheet.is_slide() => false,
            (false, _) => true,
            (true, false) => self.has(Extra::LastBesideBanner),
            (true, true) => self.has(Extra::LastBesideBoth),
        }
    }

    /// The last move and the next. The question of a quiz is shown even if the pane is not.
    fn moves(&self) -> Lines {
        let Self { pen, sheet, .. } = *self;
        let frame = self.frame();
        let is_shown = self.shows(Pane::Moves);
        let mut lines = Lines::new();
        if is_shown && self.has_last() {
            let last = frame.last.to_string();
            lines.extend(self.labelled(" last: ", &last, Tone::Plain, Extra::LastInFull));
        }
        if let Some(working) = &frame.working
            && is_shown
            && self.shows(Pane::State)
            && self.has(Extra::Working)
        {
            lines.extend(working::lines(pen, working));
        }
        let next = knowledge::next_sentence(frame, sheet.secrecy);
        match sheet.is_slide() {
            _ if !is_shown && sheet.is_open() => {}
            false => lines.extend(self.labelled(" next: ", &next, Tone::Strong, Extra::NextInFull)),
            // The one sentence of a slide is then the banner's.
            true if self.has_banner() => {}
            true => {
                let next = sentence(format!("next, {next}"));
                lines.extend(self.labelled(" ", &next, Tone::Strong, Extra::NextInFull));
            }
        }
        if self.has(Extra::MovesRule) && !lines.is_empty() {
            lines.insert(0, pen.rule("Moves", Tone::Strong, ""));
        }
        lines
    }

    /// A sentence after its label, cut to one line unless there is room for it `in_full`.
    fn labelled(&self, label: &str, text: &str, tone: Tone, in_full: Extra) -> Lines {
        let pen = self.pen;
        let label = pen.span(label, Tone::Accent);
        if self.has(in_full) {
            return pen.labelled(label, text, tone);
        }
        let text = pen.fitted(text, pen.width - label.width(), tone);
        vec![Line::from(vec![label, text])]
    }

    fn other_rule(&self) -> Lines {
        if !self.has(Extra::OtherRule) {
            return Vec::new();
        }
        knowledge::other_rule(self.pen, self.sheet)
    }

    /// An alert, with its best way out. Only on a slide or under a tree does any of it give way.
    fn banner(&self) -> Lines {
        let pen = self.pen;
        let Some(alert) = self.frame().alert.as_ref().filter(|_| self.has_banner()) else {
            return Vec::new();
        };
        let is_whole = self.tree.is_none() && !self.sheet.is_slide();
        let why = format!("{}: why", key_for(Action::Show(View::Stall)));
        let tone = Tone::of_alert(alert.severity);
        let mut lines = vec![pen.rule(&alert.title.to_string(), tone, &why)];
        if is_whole || self.has(Extra::Summary) {
            lines.extend(pen.wrapped(&alert.summary.to_string(), Tone::Plain));
        }
        if let Some(way) = alert.ways.first()
            && (is_whole || self.has(Extra::WayOut))
        {
            lines.extend(pen.wrapped(&page::way_out(way), Tone::Strong));
        }
        lines
    }
}
