//! The layout of a problem, in the main view and on the slide: a column of sections with the note
//! under it, and in a large window the history and the charts.

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::text::Line;

use super::extras::{Extra, Extras, OTHER_RULE_IN_COLUMN, comparable_height};
use super::history::{self, HistoryTable};
use super::machines::Tree;
use super::sections::{Column, Sections, other_rule};
use super::sheet::Sheet;
use super::text::{Lines, Pen, below_rows, put};
use super::{chart, note, picture};
use crate::machine::Name;
use crate::report::Content;
use crate::session::Breakpoint;
use crate::tui::theme::{Theme, Tone};

/// From this width on there is a side panel. It takes two fifths of any further columns.
const WIDE: u16 = 120;
const SIDE_PANEL_WIDTH: u16 = 43;

/// The charts take half of a side panel, if that is within these rows.
const CHART_ROWS: RangeInclusive<usize> = 14..=24;

/// The rows that a side panel keeps for the other rule, so that nothing moves as its sentence does.
const OTHER_RULE_ROWS: usize = 4;

/// The comparable height that the column has a use for. Rows past it go to the history or the
/// charts, if there are enough.
const FULL_COLUMN: usize = 40;
const FEWEST_HISTORY_ROWS: usize = 6;

/// A slide that is wider than this has margins, which take a quarter of any further columns.
const WIDEST_PLAIN_SLIDE: u16 = 110;

/// The machines take a fifth of the height, or this many rows if that is more.
const USUAL_MACHINE_ROWS: usize = 4;

/// The rows of a note for which other rows give way, and those for which even machines do.
const USUAL_NOTE: usize = 5;
const LEAST_NOTE: usize = 2;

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
        let (area, play) = self.history.as_ref()?;
        area.contains(place).then_some(play)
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
    sheet: &'a Sheet<'a>,
    theme: Theme,
    buffer: &'a mut Buffer,
    targets: Targets,
}

pub fn draw(sheet: &Sheet, theme: Theme, mut area: Rect, buffer: &mut Buffer) -> Targets {
    let most_rows = USUAL_MACHINE_ROWS.max(sheet.usual_height / 5);
    let tree = sheet.panes.iter().find_map(|pane| match &pane.content {
        Content::Machines { stack, focus } => Some(Tree::new(stack, *focus, most_rows)),
        _ => None,
    });
    let height = comparable_height(sheet, tree.as_ref().map_or(0, |tree| tree.rows().len() + 1));
    let spare = height.saturating_sub(FULL_COLUMN);
    // A message takes its rows from what is at the bottom.
    let taken = sheet.usual_height.saturating_sub(area.height.into());
    let mut painter = Painter {
        sheet,
        theme,
        buffer,
        targets: Targets::default(),
    };

    let mut side = None;
    let mut has_charts = false;
    if sheet.is_slide() {
        area = area.inner(Margin::new(
            area.width.saturating_sub(WIDEST_PLAIN_SLIDE) / 8,
            0,
        ));
    } else if sheet.has_history() && area.width >= WIDE {
        let width = SIDE_PANEL_WIDTH + (area.width - WIDE) / 5 * 2;
        area.width -= width + 1;
        side = Some(Rect::new(area.right() + 1, area.y, width, area.height));
        has_charts = spare >= *CHART_ROWS.start();
        if has_charts {
            painter.charts(split_off_rows(&mut area, spare.saturating_sub(taken)));
        }
    } else if sheet.has_history() && spare >= FEWEST_HISTORY_ROWS {
        painter.history(split_off_rows(&mut area, spare.saturating_sub(taken)));
    }
    painter.column(tree, height, area);
    if let Some(side) = side {
        painter.side_panel(side, !has_charts, height < OTHER_RULE_IN_COLUMN);
    }
    painter.targets
}

impl Painter<'_> {
    fn pen(&self, area: Rect) -> Pen {
        Pen::new(self.theme, area.width)
    }

    fn column(&mut self, mut tree: Option<Tree>, comparable: usize, area: Rect) {
        let sheet = self.sheet;
        let pen = self.pen(area);
        let height = usize::from(area.height);
        let note_height = note::lines(pen, sheet.note(), height).len();
        let column = |extras: &Extras, tree: Option<&Tree>| {
            let sections = Sections {
                sheet,
                pen,
                extras,
                tree,
            };
            sections.column()
        };
        let lack = |extras: &Extras, column: &Column| {
            let note_rows = match extras.has(Extra::UsualNote) {
                _ if extras.has(Extra::WholeNote) => note_height,
                true => note_height.min(USUAL_NOTE),
                false => note_height.min(LEAST_NOTE),
            };
            (column.lines.len() + note_rows).saturating_sub(height)
        };
        let extras = Extras::choose(sheet.audience, comparable, |extras| {
            lack(extras, &column(extras, tree.as_ref())) == 0
        });
        let mut drawn = column(&extras, tree.as_ref());
        if let Some(whole) = &tree
            && lack(&extras, &drawn) > 0
        {
            // A tree that is cut gains a rule.
            let rows = lack(&extras, &drawn) + usize::from(whole.is_whole());
            tree = Some(whole.shortened(rows));
            drawn = column(&extras, tree.as_ref());
        }

        let mut lines = drawn.lines;
        let note_rows = height.saturating_sub(lines.len()).max(1);
        lines.extend(note::lines(pen, sheet.note(), note_rows));
        if lines.len() > height && height >= sheet.usual_height {
            lines[height - 1] = pen.rule("… a larger window shows the rest", Tone::Warning, "");
        }
        put(lines, area, self.buffer);
        let machines = tree.iter().flat_map(|tree| tree.rows());
        let targets = machines.map(|row| Target::Machine(row.name));
        let places = area.rows().skip(drawn.machines.start);
        self.targets.rows.extend(places.zip(targets));
        if let Some((top, size, plane)) = drawn.plane {
            let corner = Position::new(area.right() - size.width, area.y + top as u16);
            let place = Rect::from((corner, size)).intersection(area);
            picture::plane(pen, &plane, place, self.buffer);
        }
    }

    fn history(&mut self, area: Rect) {
        let table = HistoryTable::new(self.sheet, area.height.into());
        put(table.lines(self.pen(area)), area, self.buffer);
        let targets = table.rows.iter().map(|row| Target::Position(row.position));
        let places = area.rows().skip(history::ROWS_ABOVE);
        self.targets.rows.extend(places.zip(targets));
        self.targets.history = Some((area, table.play));
    }

    fn charts(&mut self, area: Rect) {
        let lines = chart::both(self.pen(area), self.sheet.scene, area.height.into());
        put(lines, area, self.buffer);
    }

    /// The history has the rows that the rest leaves.
    fn side_panel(&mut self, mut area: Rect, wants_charts: bool, wants_other_rule: bool) {
        let pen = self.pen(area);
        let panes = self.sheet.panes.iter().filter(|_| wants_other_rule);
        let mut last: Lines = panes.flat_map(|pane| other_rule(pen, pane)).collect();
        if !last.is_empty() {
            last.resize(last.len().max(OTHER_RULE_ROWS), Line::default());
        }
        if let Some(listed) = Breakpoint::listed(&self.sheet.scene.script.breakpoints) {
            last.push(pen.rule("Breakpoints", Tone::Strong, ""));
            last.push(
                pen.fitted(&format!(" {listed}"), pen.width, Tone::Plain)
                    .into(),
            );
        }
        let place = split_off_rows(&mut area, last.len());
        put(last, place, self.buffer);
        let chart_rows = (self.sheet.usual_height / 2).min(*CHART_ROWS.end());
        if wants_charts && CHART_ROWS.contains(&chart_rows) {
            self.charts(split_off_rows(&mut area, chart_rows / 2 * 2));
        }
        self.history(area);
    }
}
