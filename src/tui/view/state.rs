//! The state as on paper, or as a list when its entries are too long for that.

use ratatui::text::{Line, Span};

use super::text::{Lines, Pen, gap, width_of};
use crate::report::{Coefficient, Math, StateView, numbers};
use crate::tui::theme::Tone;

/// The columns of ` γ = `.
const LEFT_SIDE_WIDTH: usize = 5;

/// How far the fraction bar reaches past the sums at each end.
const OVERHANG: usize = 1;

fn tone(cell: &Coefficient) -> Tone {
    if cell.is_changed {
        Tone::Changed
    } else {
        Tone::Plain
    }
}

/// An entry in its place in a sum.
struct Summand {
    sign: &'static str,
    size: Span<'static>,
    variables: Span<'static>,
}

impl Summand {
    fn new(pen: Pen, cell: &Coefficient, is_first: bool) -> Self {
        let text = cell.math().to_string();
        let plus = if is_first { "" } else { " + " };
        let (sign, size) = match text.strip_prefix('-') {
            _ if !cell.entry.fraction.num.is_real() => (plus, numbers::factor(&text).to_string()),
            Some(size) if !is_first => (" - ", size.into()),
            _ => (plus, text),
        };
        let variables = if cell.monomial.is_empty() {
            String::new()
        } else {
            format!("·{}", cell.monomial)
        };
        Self {
            sign,
            size: pen.span(size, tone(cell)),
            variables: pen.span(variables, Tone::Plain),
        }
    }
}

fn summands(pen: Pen, row: &[Coefficient]) -> Vec<Summand> {
    row.iter()
        .enumerate()
        .map(|(index, cell)| Summand::new(pen, cell, index == 0))
        .collect()
}

/// A row as a sum, each entry right-aligned in the width of its column.
fn sum(summands: Vec<Summand>, widths: &[usize]) -> Line<'static> {
    let mut line = Line::from(gap(LEFT_SIDE_WIDTH + OVERHANG));
    for (summand, width) in summands.into_iter().zip(widths) {
        let padding = gap(width - summand.size.width());
        line.extend([
            Span::raw(summand.sign),
            padding,
            summand.size,
            summand.variables,
        ]);
    }
    line
}

fn valuation(pen: Pen, cell: &Coefficient) -> Option<Span<'static>> {
    Some(pen.span(cell.valuation?.to_string(), Tone::Plain))
}

/// The line with the valuations of `row` at its right end, each in `width` columns. `None` if that
/// does not fit.
fn with_valuations(
    pen: Pen,
    mut line: Line<'static>,
    row: &[Coefficient],
    width: usize,
) -> Option<Line<'static>> {
    let mut right = Vec::new();
    for span in row.iter().filter_map(|cell| valuation(pen, cell)) {
        right.extend([gap(width - span.width()), span]);
    }
    if !right.is_empty() {
        right.insert(0, pen.span("   v:", Tone::Faint));
    }
    let between = pen.width.checked_sub(line.width() + width_of(&right) + 1)?;
    line.push_span(gap(between));
    line.extend(right);
    Some(line)
}

/// The two rows around a fraction bar, with the valuations on the right. `None` if that does not
/// fit.
fn on_paper(pen: Pen, state: &StateView) -> Option<Lines> {
    let [top_cells, bottom_cells] = &state.0;
    let top = summands(pen, top_cells);
    let bottom = summands(pen, bottom_cells);
    let widths: Vec<usize> = top
        .iter()
        .zip(&bottom)
        .map(|(above, below)| above.size.width().max(below.size.width()))
        .collect();
    let top = sum(top, &widths);
    let bottom = sum(bottom, &widths);
    let bar = Line::from(vec![
        pen.span(" γ = ", Tone::Strong),
        pen.span(
            "─".repeat(top.width() - LEFT_SIDE_WIDTH + OVERHANG),
            Tone::Plain,
        ),
    ]);
    let widest_valuation = state
        .coefficients()
        .filter_map(|cell| valuation(pen, cell))
        .map(|span| span.width())
        .fold("-1".len(), usize::max);
    let valuation_width = widest_valuation + 2;
    Some(vec![
        with_valuations(pen, top, top_cells, valuation_width)?,
        bar,
        with_valuations(pen, bottom, bottom_cells, valuation_width)?,
    ])
}

/// The letter, the entry and its valuation, as much shortened as `width` demands.
fn listed(pen: Pen, cell: &Coefficient, width: usize) -> [Span<'static>; 4] {
    let letter = pen.span(format!(" {} ", cell.letter), Tone::Strong);
    let valuation = match cell.valuation {
        Some(valuation) => pen.span(format!(" v {valuation}  "), Tone::Faint),
        None => Span::default(),
    };
    let room = width.saturating_sub(letter.width() + valuation.width());
    let spellings = cell.spellings.each_ref().map(Math::to_string);
    let [.., shortest] = &spellings;
    let text = spellings
        .iter()
        .find(|text| pen.measure(text) <= room)
        .unwrap_or(shortest);
    let entry = pen.fitted(text, room, tone(cell));
    let padding = gap(room - entry.width());
    [letter, entry, padding, valuation]
}

/// An entry to a line. With two inputs, the numerator's stand beside the denominator's.
fn as_list(pen: Pen, state: &StateView) -> Lines {
    let [top, bottom] = &state.0;
    let has_two_inputs = top.len() > 2;
    if !has_two_inputs {
        return state
            .coefficients()
            .map(|cell| Line::from_iter(listed(pen, cell, pen.width)))
            .collect();
    }
    let half = |cell| listed(pen, cell, pen.width / 2);
    top.iter()
        .zip(bottom)
        .map(|(above, below)| half(above).into_iter().chain(half(below)).collect())
        .collect()
}

pub(super) fn lines(pen: Pen, state: &StateView) -> Lines {
    on_paper(pen, state).unwrap_or_else(|| as_list(pen, state))
}

/// What to say at the right of the state's title: the size of the largest entry if it is shortened.
pub(super) fn aside(state: &StateView) -> String {
    match state
        .coefficients()
        .filter_map(|cell| cell.length_if_long)
        .max()
    {
        Some(digits) => format!("up to {}", numbers::counted(digits, "digit")),
        None if state.coefficients().any(|cell| cell.valuation.is_some()) => "valuations".into(),
        None => String::new(),
    }
}
