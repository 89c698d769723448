//! Lays out the main view and the slide: a column of panes with the text above it, and in a large
//! window the history.

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};

use super::extras::{Extra, Extras, comparable_height};
use super::history::{self, HistoryTable};
use super::machines::Tree;
use super::model::ViewModel;
use super::picture;
use super::sections::{Column, Sections};
use super::text::{Pen, below_rows, draw_lines};
use crate::machine::Name;
use crate::report::Content;
use crate::session::Breakpoint;
use crate::tui::theme::{Theme, Tone};
use ratatui::text::Line;

/// From this width on there is a side panel. It takes two fifths of any further columns.
const WIDE: u16 = 120;
const SIDE_PANEL_WIDTH: u16 = 43;

/// The most `comparable_height` that the column can use. Further rows go to the history, if there
/// are enough of them.
const FULL_COLUMN: usize = 40;
const MIN_HISTORY_ROWS: usize = 6;

/// A slide that is wider than this has margins, which take a quarter of any further columns.
const WIDEST_PLAIN_SLIDE: u16 = 110;

/// The machines take a fifth of the height, or this many rows if that is more.
const USUAL_MACHINE_ROWS: usize = 4;

/// The rows of a note with `Extra::UsualNote`, and those that it keeps even at the tree's expense.
const USUAL_NOTE: usize = 5;
const MIN_NOTE: usize = 2;

/// What a click can choose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Machine(Name),
    Position(usize),
}

/// Where things were drawn, for the mouse to find.
#[derive(Clone, Debug, Default)]
pub struct Targets {
    rows: Vec<(Rect, Target)>,
    /// The history, and how far it can be scrolled.
    history: Option<(Rect, RangeInclusive<isize>)>,
}

impl Targets {
    pub fn at(&self, place: Position) -> Option<Target> {
        let row = self.rows.iter().find(|(area, _)| area.contains(place));
        row.map(|&(_, target)| target)
    }

    /// How far the history can be scrolled, if it is at this place.
    pub fn history_at(&self, place: Position) -> Option<&RangeInclusive<isize>> {
        let (area, scroll_range) = self.history.as_ref()?;
        area.contains(place).then_some(scroll_range)
    }
}

/// Takes the last `count` rows off an area.
fn split_off_rows(area: &mut Rect, count: usize) -> Rect {
    let kept = area.height.saturating_sub(count as u16);
    let rows = below_rows(*area, kept);
    area.height = kept;
    rows
}

struct Painter<'a> {
    model: &'a ViewModel<'a>,
    theme: Theme,
    buffer: &'a mut Buffer,
    targets: Targets,
}

pub fn draw(model: &ViewModel, theme: Theme, mut area: Rect, buffer: &mut Buffer) -> Targets {
    let most_rows = USUAL_MACHINE_ROWS.max(model.usual_height / 5);
    let tree = model.panes.iter().find_map(|pane| match &pane.content {
        Content::Machines { stack, focus } => Some(Tree::new(stack, *focus, most_rows)),
        _ => None,
    });
    let height = comparable_height(model, tree.as_ref().map_or(0, |tree| tree.rows().len() + 1));
    let spare = height.saturating_sub(FULL_COLUMN);
    // The rows that a message takes come off the history at the bottom.
    let taken = model.usual_height.saturating_sub(area.height.into());
    let mut painter = Painter {
        model,
        theme,
        buffer,
        targets: Targets::default(),
    };

    let mut side = None;
    if model.is_slide() {
        area = area.inner(Margin::new(
            area.width.saturating_sub(WIDEST_PLAIN_SLIDE) / 8,
            0,
        ));
    } else if model.has_history() && area.width >= WIDE {
        let width = SIDE_PANEL_WIDTH + (area.width - WIDE) / 5 * 2;
        area.width -= width + 1;
        side = Some(Rect::new(area.right() + 1, area.y, width, area.height));
    } else if model.has_history() && spare >= MIN_HISTORY_ROWS {
        painter.history(split_off_rows(&mut area, spare.saturating_sub(taken)));
    }
    painter.column(tree, height, area);
    if let Some(side) = side {
        painter.side_panel(side);
    }
    painter.targets
}

impl Painter<'_> {
    fn pen(&self, area: Rect) -> Pen {
        Pen::new(self.theme, area.width)
    }

    fn column(&mut self, mut tree: Option<Tree>, comparable: usize, area: Rect) {
        let model = self.model;
        let pen = self.pen(area);
        let height = usize::from(area.height);
        let text_lines = |rows| (model.text.iter()).flat_map(move |text| text.lines(pen, rows));
        let note_height = text_lines(height).count();
        let padded_height = model
            .text
            .as_ref()
            .map_or(0, |text| text.least_rows)
            .max(note_height);
        let column = |extras: &Extras, tree: Option<&Tree>| {
            let sections = Sections {
                model,
                pen,
                extras,
                tree,
            };
            sections.column()
        };
        let overflow = |extras: &Extras, column: &Column| {
            let note_rows = match extras.has(Extra::UsualNote) {
                _ if extras.has(Extra::WholeNote) && extras.has(Extra::PaddedNote) => padded_height,
                _ if extras.has(Extra::WholeNote) => note_height,
                true => note_height.min(USUAL_NOTE),
                false => note_height.min(MIN_NOTE),
            };
            (column.lines.len() + note_rows).saturating_sub(height)
        };
        let extras = Extras::choose(model.mode, comparable, |extras| {
            overflow(extras, &column(extras, tree.as_ref())) == 0
        });
        let mut drawn = column(&extras, tree.as_ref());
        if let Some(whole) = &tree
            && overflow(&extras, &drawn) > 0
        {
            // A tree that is cut gains a title line, which costs one more row.
            let rows = overflow(&extras, &drawn) + usize::from(whole.is_whole());
            tree = Some(whole.shortened(rows));
            drawn = column(&extras, tree.as_ref());
        }

        let room = height.saturating_sub(drawn.lines.len());
        // A question must be read, whatever else is then cut off.
        let has_question = (model.text.as_ref()).is_some_and(|text| text.question.is_some());
        let least = if has_question {
            note_height.min(height / 2)
        } else {
            1
        };
        let mut lines: Vec<Line> = text_lines(room.max(least)).collect();
        lines.resize(lines.len().max(padded_height.min(room)), Line::default());
        let first = lines.len();
        lines.extend(drawn.lines);
        if lines.len() > height && height >= model.usual_height {
            lines[height - 1] = pen.divider("… a larger window shows the rest", Tone::Warning, "");
        }
        draw_lines(lines, area, self.buffer);
        let machines = tree.iter().flat_map(|tree| tree.rows());
        let targets = machines.map(|row| Target::Machine(row.name));
        let places = area.rows().skip(first + drawn.machines.start);
        self.targets.rows.extend(places.zip(targets));
        if let Some((top, size, plane)) = drawn.plane {
            let corner = Position::new(area.right() - size.width, area.y + (first + top) as u16);
            let place = Rect::from((corner, size)).intersection(area);
            picture::plane(pen, &plane, place, self.buffer);
        }
    }

    fn history(&mut self, area: Rect) {
        let table = HistoryTable::new(self.model, area.height.into());
        draw_lines(table.lines(self.pen(area)), area, self.buffer);
        let targets = table.rows.iter().map(|row| Target::Position(row.position));
        let places = area.rows().skip(history::ROWS_ABOVE);
        self.targets.rows.extend(places.zip(targets));
        self.targets.history = Some((area, table.scroll_range));
    }

    /// Draws the history, and under it the breakpoints.
    fn side_panel(&mut self, mut area: Rect) {
        let pen = self.pen(area);
        if let Some(listed) = Breakpoint::listed(&self.model.scene.script.breakpoints) {
            let listed = pen.fitted(&format!(" {listed}"), pen.width, Tone::Plain);
            let lines = vec![pen.divider("Breakpoints", Tone::Strong, ""), listed.into()];
            let place = split_off_rows(&mut area, lines.len());
            draw_lines(lines, place, self.buffer);
        }
        self.history(area);
    }
}
