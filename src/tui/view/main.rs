//! The main view of a problem: its machines if it has several, and for the one in focus the tapes,
//! the state and what is known; then the last and the next move, and any stall or note.

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};
use ratatui::text::Line;

use super::machines::Pane;
use super::sections::{Banner, Sections};
use super::text::{Lines, Pen, put};
use super::{Secrecy, chart, knowledge, note, picture, state, tapes};
use crate::machine::Name;
use crate::report::{Picture, Plane, called};
use crate::session::Breakpoint;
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

/// The machines take a fifth of the height, or this many rows if that is more.
const USUAL_MACHINE_ROWS: usize = 4;

/// Where a machine's row was drawn.
#[derive(Clone, Copy, Debug)]
pub struct MachineRow {
    pub machine: Name,
    pub area: Rect,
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
        let heading = if self.scene.is_network() {
            format!("Tapes of {}", called(self.scene.frame.focus))
        } else {
            "Tapes".into()
        };
        let title = pen.fitted(self.title, pen.width - heading.len() - 9, Tone::Plain);
        let mut lines = vec![pen.rule(&heading, Tone::Strong, &title.content)];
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

    pub fn draw(&self, theme: Theme, mut area: Rect, buffer: &mut Buffer) -> Vec<MachineRow> {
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
        let most_rows = USUAL_MACHINE_ROWS.max(height / 5);
        let pane = (frame.stack.as_ref()).map(|stack| Pane::new(stack, frame.focus, most_rows));
        let pane_height = pane.as_ref().map_or(0, |pane| pane.rows().len() as u16 + 2);
        let is_roomy = area.height >= ROOMY + pane_height;
        let plane_size = if is_roomy { ROOMY_PLANE } else { PLANE };

        let middle = if self.plane().is_some() {
            let mut beside = self
                .state_and_knowledge(Pen::new(theme, area.width - plane_size.width - 1), is_roomy);
            beside.resize(beside.len().max(plane_size.height.into()), Line::default());
            beside
        } else {
            self.state_and_knowledge(pen, is_roomy)
        };
        let text = if self.is_open() { self.note } else { None };
        let mut sections = Sections {
            pane,
            has_pane_rule: true,
            tapes: self.tapes(pen),
            middle,
            last: Some(frame.last.to_string()),
            next: knowledge::next_sentence(frame, self.secrecy),
            banner: match &frame.alert {
                Some(alert) if self.is_open() => Some(Banner::of(pen, alert)),
                _ => None,
            },
            note_height: note::lines(pen, text, height).len(),
        };
        sections.make_room(height);
        let moves = sections.moves(pen, height);

        let mut lines = Lines::new();
        let mut machine_rows = Vec::new();
        if let Some(pane) = &sections.pane {
            lines.extend(sections.has_pane_rule.then(|| pane.rule(pen)));
            let places = area.rows().skip(lines.len());
            machine_rows.extend(
                pane.rows()
                    .iter()
                    .zip(places)
                    .map(|(row, area)| MachineRow {
                        machine: row.name,
                        area,
                    }),
            );
            lines.extend(pane.lines(pen, self.secrecy));
            lines.extend(is_roomy.then(Line::default));
        }
        let middle_top = area.y + (lines.len() + sections.tapes.len()) as u16 + u16::from(is_roomy);
        let banner = sections.banner.map(Banner::into_lines).unwrap_or_default();
        for section in [sections.tapes, sections.middle, moves, banner]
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
        machine_rows
    }
}
