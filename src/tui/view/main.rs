//! The main view of a problem: tapes, state, what is known, the last and the next move, and any
//! stall or note.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::text::Line;

use super::text::{Lines, Pen, put};
use super::{Secrecy, chart, knowledge, note, page, picture, state, tapes};
use crate::report::{Alert, Picture, Plane, Severity};
use crate::session::Breakpoint;
use crate::tui::keys::{Action, View, key_for};
use crate::tui::scene::Scene;
use crate::tui::theme::{Theme, Tone};

/// From this width on there is a side panel.
const WIDE: u16 = 124;
const SIDE_PANEL_WIDTH: u16 = 44;
const TALLEST_SIDE_CHART: usize = 24;

/// From this height on the sections have blank lines between them, and the complex plane is larger.
const ROOMY: u16 = 30;
const PLANE: Size = Size::new(22, 9);
const ROOMY_PLANE: Size = Size::new(32, 14);

/// The last and the next move. Short of `room`, the rule above them goes first, and then each is
/// cut to one line.
fn moves(pen: Pen, last: &str, next: &str, room: usize) -> Lines {
    let wrapped = |label, text, tone| pen.labelled(pen.span(label, Tone::Accent), text, tone);
    let cut = |label: &str, text, tone| {
        vec![Line::from(vec![
            pen.span(label, Tone::Accent),
            pen.fitted(text, pen.width - label.len(), tone),
        ])]
    };
    let mut before = wrapped(" last: ", last, Tone::Plain);
    let mut after = wrapped(" next: ", next, Tone::Strong);
    let rule = (before.len() + after.len() < room).then(|| pen.rule("Moves", Tone::Strong, ""));
    if before.len() + after.len() > room {
        before = cut(" last: ", last, Tone::Plain);
    }
    if before.len() + after.len() > room {
        after = cut(" next: ", next, Tone::Strong);
    }
    rule.into_iter().chain(before).chain(after).collect()
}

fn banner(pen: Pen, alert: &Alert) -> Lines {
    let tone = if alert.severity == Severity::Warning {
        Tone::Warning
    } else {
        Tone::Bad
    };
    let mut lines = vec![pen.rule(
        &alert.title.to_string(),
        tone,
        &format!("{}: why", key_for(Action::Show(View::Stall))),
    )];
    lines.extend(pen.wrapped(&alert.summary.to_string(), Tone::Plain));
    if let Some(best) = alert.ways.first() {
        lines.extend(pen.wrapped(&page::way_out(best), Tone::Strong));
    }
    lines
}

fn side_panel(pen: Pen, scene: &Scene, height: usize) -> Lines {
    let mut lines = chart::both(pen, scene, height.min(TALLEST_SIDE_CHART));
    let mut add = |title: &str, text: &str| {
        lines.extend([Line::default(), pen.rule(title, Tone::Strong, "")]);
        lines.extend(pen.wrapped(text, Tone::Plain));
    };
    if let Some(other) = &scene.frame.other_rule {
        add(
            &format!("The {} rule would", scene.frame.rule.other()),
            &other.to_string(),
        );
    }
    if let Some(listed) = Breakpoint::listed(&scene.script.breakpoints) {
        add("Breakpoints", &listed);
    }
    lines
}

/// All that the main view draws.
#[derive(Clone, Copy, Debug)]
pub struct Sheet<'a> {
    pub scene: &'a Scene,
    pub title: &'a str,
    pub note: Option<&'a str>,
    pub secrecy: Secrecy,
    /// No message or prompt is taking rows away.
    pub has_usual_room: bool,
}

impl Sheet<'_> {
    fn is_open(&self) -> bool {
        self.secrecy == Secrecy::Open
    }

    fn plane(&self) -> Option<&Plane> {
        match &self.scene.frame.knowledge.picture {
            Some(Picture::Plane(plane)) => Some(plane),
            _ => None,
        }
    }

    fn tapes(&self, pen: Pen) -> Lines {
        let title = pen.fitted(self.title, pen.width - 14, Tone::Plain);
        let mut lines = vec![pen.rule("Tapes", Tone::Strong, &title.content)];
        lines.extend(
            self.scene
                .frame
                .tapes
                .iter()
                .map(|tape| tapes::line(pen, tape)),
        );
        lines
    }

    fn state_and_knowledge(&self, pen: Pen, is_roomy: bool) -> Lines {
        let frame = &self.scene.frame;
        let mut lines = vec![pen.rule(
            &format!("State: γ = {}", frame.state.formula()),
            Tone::Strong,
            &state::aside(&frame.state),
        )];
        lines.extend(state::lines(pen, &frame.state));
        lines.extend(is_roomy.then(Line::default));
        lines.extend(knowledge::statements(pen, &frame.knowledge, self.secrecy));
        if self.is_open() {
            knowledge::add_digits(pen, &frame.knowledge, &mut lines);
        }
        lines.extend(knowledge::number_line(pen, &frame.knowledge));
        lines
    }

    pub fn draw(&self, theme: Theme, mut area: Rect, buffer: &mut Buffer) {
        let frame = &self.scene.frame;
        let height = usize::from(area.height);
        if area.width >= WIDE && self.is_open() {
            let side = Rect {
                x: area.right() - SIDE_PANEL_WIDTH,
                width: SIDE_PANEL_WIDTH,
                ..area
            };
            put(
                side_panel(Pen::new(theme, side.width), self.scene, height),
                side,
                buffer,
            );
            area.width -= side.width + 2;
        }
        let pen = Pen::new(theme, area.width);
        let is_roomy = area.height >= ROOMY;
        let plane_size = if is_roomy { ROOMY_PLANE } else { PLANE };

        let tapes = self.tapes(pen);
        let middle = if self.plane().is_some() {
            let mut beside = self
                .state_and_knowledge(Pen::new(theme, area.width - plane_size.width - 1), is_roomy);
            beside.resize(beside.len().max(plane_size.height.into()), Line::default());
            beside
        } else {
            self.state_and_knowledge(pen, is_roomy)
        };
        let (banner, text) = match (self.secrecy, &frame.alert) {
            (Secrecy::Quiz, _) => (Vec::new(), None),
            (Secrecy::Open, None) => (Vec::new(), self.note),
            (Secrecy::Open, Some(alert)) => (banner(pen, alert), self.note),
        };
        let taken =
            tapes.len() + middle.len() + banner.len() + note::lines(pen, text, height).len();
        let moves = moves(
            pen,
            &frame.last.to_string(),
            &knowledge::next_sentence(frame, self.secrecy),
            height.saturating_sub(taken),
        );

        let middle_top = area.y + tapes.len() as u16 + u16::from(is_roomy);
        let mut lines = Lines::new();
        for section in [tapes, middle, moves, banner]
            .into_iter()
            .filter(|section| !section.is_empty())
        {
            lines.extend(section);
            lines.extend(is_roomy.then(Line::default));
        }
        lines.extend(note::lines(pen, text, height.saturating_sub(lines.len())));
        if lines.len() > height && !is_roomy && self.has_usual_room {
            lines[height - 1] = pen.rule("… a larger window shows the rest", Tone::Warning, "");
        }
        put(lines, area, buffer);
        if let Some(plane) = self.plane() {
            let place = Rect::new(
                area.right() - plane_size.width,
                middle_top,
                plane_size.width,
                plane_size.height,
            );
            picture::plane(
                pen,
                plane,
                if self.is_open() { &plane.term } else { "?" },
                place.intersection(area),
                buffer,
            );
        }
    }
}
