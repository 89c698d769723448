//! Draws the pane of digits: the ruler, and the two rows of the state as sums.

use ratatui::text::{Line, Span};

use super::extras::{Extra, Extras};
use super::text::{Lines, Pen, beside, gap};
use crate::machine::rule::conditions::Violation;
use crate::report::{Digit, DigitColumn, DigitRow, DigitTable, RowDigits};
use crate::tui::theme::Tone;

/// The most powers shown, and the fewest with which the remarks are still shown beside them.
const MAX_POWERS: usize = 16;
const MIN_BESIDE_REMARKS: usize = 6;

/// The columns before a digit, and before a remark.
const DIGIT_GAP: usize = 2;
const REMARK_GAP: usize = 3;

/// The columns that one of two sums takes at most.
const WIDEST_SUM: usize = 60;

/// A table with its columns chosen.
struct Grid<'a> {
    table: &'a DigitTable,
    columns: Vec<DigitColumn>,
    /// The heading and the rows.
    lines: Lines,
    /// Where each column ends.
    ends: Vec<usize>,
}

fn cell(
    pen: Pen,
    table: &DigitTable,
    row: Option<&DigitRow>,
    column: DigitColumn,
) -> Span<'static> {
    let power = match column {
        DigitColumn::Gap => return pen.span("…", Tone::Faint),
        DigitColumn::Bar => return pen.span("│", Tone::Strong),
        DigitColumn::Power(power) => power,
    };
    let is_marked = table.marked.contains(&power);
    let Some(digit) = row.map(|row| row.at(power)) else {
        return pen.marked_if(is_marked, power, Tone::Faint);
    };
    let tone = match digit {
        _ if is_marked => Tone::Marked,
        Digit::Known(_) | Digit::Unwritten => Tone::Accent,
        Digit::Blank | Digit::Unknown => Tone::Faint,
        Digit::Cancelled => Tone::Warning,
        Digit::Missing => Tone::Bad,
    };
    pen.span(digit.sign(), tone)
}

impl<'a> Grid<'a> {
    fn new(pen: Pen, table: &'a DigitTable, powers: usize) -> Self {
        let rows = || [None].into_iter().chain(table.rows.iter().map(Some));
        let label = |row: Option<&DigitRow>| match row {
            Some(row) => pen.span(format!(" {}", row.name), Tone::Strong),
            None => pen.span(format!(" {}", table.heading), Tone::Plain),
        };
        let mut lines: Lines = rows().map(|row| label(row).into()).collect();
        let mut end = widest(&lines);
        let mut ends = Vec::new();
        let columns = table.columns(powers);
        for &column in &columns {
            let cells: Vec<Span> = rows().map(|row| cell(pen, table, row, column)).collect();
            let width = cells.iter().map(Span::width).fold(1, usize::max);
            end += match column {
                // The brackets of a missing or marked digit stand in the space around it.
                DigitColumn::Power(_) => DIGIT_GAP + digit_width(&cells),
                DigitColumn::Gap | DigitColumn::Bar => 1 + width,
            };
            for (line, cell) in lines.iter_mut().zip(cells) {
                let overhang = usize::from(is_bracketed(&cell));
                line.push_span(gap(
                    (end + overhang).saturating_sub(line.width() + cell.width())
                ));
                line.push_span(cell);
            }
            ends.push(end);
        }
        Self {
            table,
            columns,
            lines,
            ends,
        }
    }

    /// Lays out as many powers as fit in `width` columns. Returns `None` if not even `fewest` do.
    fn within(pen: Pen, table: &'a DigitTable, width: usize, fewest: usize) -> Option<Self> {
        let is_power = |column: &&DigitColumn| matches!(column, DigitColumn::Power(_));
        let all = table.columns(MAX_POWERS).iter().filter(is_power).count();
        let mut grids = (fewest.min(all)..=all)
            .rev()
            .map(|powers| Self::new(pen, table, powers));
        grids.find(|grid| widest(&grid.lines) <= width)
    }

    fn add_remarks(&mut self, pen: Pen) {
        let start = widest(&self.lines) + REMARK_GAP;
        for (line, row) in self.lines[1..].iter_mut().zip(&self.table.rows) {
            line.push_span(gap(start - line.width()));
            line.push_span(pen.span(row.remark.to_string(), Tone::Plain));
        }
    }

    fn into_lines(self, pen: Pen, has_pointer: bool) -> Lines {
        let pointer = has_pointer.then(|| self.pointer(pen));
        self.lines.into_iter().chain(pointer).collect()
    }

    /// `^ missing` under the digits that the term lacks.
    fn pointer(&self, pen: Pen) -> Line<'static> {
        let is_missing = |column: &DigitColumn| match (column, self.table.rows.last()) {
            (&DigitColumn::Power(power), Some(row)) => row.at(power) == Digit::Missing,
            _ => false,
        };
        let mut line = Line::default();
        for (column, end) in self.columns.iter().zip(&self.ends) {
            if is_missing(column) {
                line.extend([gap(end - 1 - line.width()), pen.span("^", Tone::Bad)]);
            }
        }
        if !line.spans.is_empty() {
            line.push_span(pen.span(" missing", Tone::Bad));
        }
        line
    }
}

fn is_bracketed(cell: &Span) -> bool {
    cell.content.ends_with([']', '»', '}'])
}

/// Every digit has room for a sign, so that columns keep their places from move to move.
fn digit_width(cells: &[Span]) -> usize {
    let digits = cells.iter().filter(|cell| !is_bracketed(cell));
    digits.map(Span::width).fold("-1".len(), usize::max)
}

fn widest(lines: &[Line]) -> usize {
    lines.iter().map(Line::width).max().unwrap_or(0)
}

/// The ruler with its remarks, if they fit.
pub fn with_remarks(pen: Pen, table: &DigitTable, has_pointer: bool) -> Option<Lines> {
    let remarks = table
        .rows
        .iter()
        .map(|row| pen.measure(&row.remark.to_string()));
    let room = pen
        .width
        .saturating_sub(REMARK_GAP + remarks.fold(0, usize::max));
    let mut grid = Grid::within(pen, table, room, MIN_BESIDE_REMARKS)?;
    grid.add_remarks(pen);
    Some(grid.into_lines(pen, has_pointer))
}

fn bare(pen: Pen, table: &DigitTable, has_pointer: bool) -> Lines {
    let grid = Grid::within(pen, table, pen.width, 1);
    grid.map_or_else(Vec::new, |grid| grid.into_lines(pen, has_pointer))
}

/// The parts of a row over their sum, and if wanted a line on what cancels.
fn sum(pen: Pen, row: &RowDigits, has_outcome: bool) -> Lines {
    let Some(Grid { mut lines, .. }) = Grid::within(pen, &row.table, pen.width - 1, 1) else {
        return Vec::new();
    };
    if row.failure.is_some() {
        lines[0].spans[0].style = pen.theme.style(Tone::Warning);
    }
    if has_outcome {
        let outcome = format!(" {}", row.outcome);
        lines.push(pen.fitted(&outcome, pen.width, Tone::Plain).into());
    }
    lines
}

/// The numerator beside the denominator.
fn both_sums(pen: Pen, rows: &[RowDigits; 2], has_outcome: bool) -> Lines {
    let half = pen.with_width(WIDEST_SUM.min(pen.width / 2));
    let [left, right] = rows.each_ref().map(|row| sum(half, row, has_outcome));
    beside(left, half.width, right)
}

/// Chooses the failing row most worth showing: a tie if any, and else the denominator first. A row
/// whose leading entry is 0 has nothing to show, and a step that marks one row wants no other.
fn worst(rows: &[RowDigits; 2]) -> Option<&RowDigits> {
    let has_two_parts = |row: &&RowDigits| row.failure.is_some_and(|why| why != Violation::NoLead);
    let is_any_marked = rows.iter().any(|row| row.is_marked);
    let wanted = rows.iter().filter(|row| row.is_marked == is_any_marked);
    let failing = wanted.filter(has_two_parts);
    failing.max_by_key(|row| matches!(row.failure, Some(Violation::Tie(_))))
}

/// The ruler, with as much of the two sums as the extras allow.
pub fn lines(
    pen: Pen,
    table: &DigitTable,
    sums: Option<&[RowDigits; 2]>,
    extras: &Extras,
) -> Lines {
    let has_pointer = extras.has(Extra::RulerTitle);
    // With no room for both sums, a failing one replaces the remarks.
    if !extras.has(Extra::Sums)
        && let Some(failing) = sums.and_then(worst)
    {
        let half = pen.with_width(pen.width / 2);
        let left = bare(half.with_width(half.width - 1), table, has_pointer);
        let right = sum(half, failing, false);
        if !left.is_empty() && !right.is_empty() {
            return beside(left, half.width, right);
        }
    }
    let with_remarks = with_remarks(pen, table, has_pointer);
    let mut lines = with_remarks.unwrap_or_else(|| bare(pen, table, has_pointer));
    if let Some(sums) = sums.filter(|_| extras.has(Extra::Sums)) {
        lines.extend(both_sums(pen, sums, extras.has(Extra::Outcomes)));
    }
    lines
}
