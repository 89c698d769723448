//! Draws the state as a fraction, or as a list when its entries are too long for that.

use ratatui::text::{Line, Span};

use super::text::{Lines, Pen, beside, gap};
use crate::report::{Coefficient, StateView};
use crate::text::Math;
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
    sign: String,
    size: Span<'static>,
    variables: Span<'static>,
}

impl Summand {
    fn new(pen: Pen, cell: &Coefficient, is_first: bool) -> Self {
        let (sign, size) = cell.in_sum(is_first);
        let variables = if cell.monomial.is_empty() {
            String::new()
        } else {
            format!("·{}", cell.monomial)
        };
        Self {
            sign: sign.map_or(String::new(), |sign| format!(" {sign} ")),
            size: pen.marked_if(cell.is_marked, size, tone(cell)),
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

/// The valuations of each row, in columns: `v(a) = -1   v(b) = 0`, or if not `is_named`,
/// `v: -1  0`. They are empty where there is no prime.
fn valuation_rows(pen: Pen, state: &StateView, is_named: bool) -> [Line<'static>; 2] {
    let text = |cell: &Coefficient| {
        let tone = if cell.is_marked {
            Tone::Marked
        } else {
            Tone::Plain
        };
        Some(pen.span(cell.valuation?.to_string(), tone))
    };
    let widths = state
        .coefficients()
        .filter_map(text)
        .map(|span| span.width());
    let width = widths.fold("-1".len(), usize::max);
    state.0.each_ref().map(|row| {
        let mut line = Line::default();
        for cell in row {
            let Some(value) = text(cell) else { continue };
            let label = match is_named {
                true => format!("  v({}) = ", cell.letter),
                false if line.spans.is_empty() => "  v: ".into(),
                false => "  ".into(),
            };
            line.extend([
                pen.span(label, Tone::Faint),
                gap(width - value.width()),
                value,
            ]);
        }
        line
    })
}

/// `v(α) = -1  v(β) = 0`.
fn of_remainders(pen: Pen, remainders: &[Math]) -> Line<'static> {
    let each = |valuation| pen.span(format!("  {valuation}"), Tone::Plain);
    remainders.iter().map(each).collect()
}

/// The two rows around a fraction bar, with the valuations beside them. `None` if that does not
/// fit.
fn as_fraction(pen: Pen, state: &StateView, remainders: Option<&[Math]>) -> Option<Lines> {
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
    let width = bar.width();
    let fraction = vec![top, bar, bottom];
    let fits = |lines: &Lines| lines.iter().all(|line| line.width() < pen.width);
    let Some(remainders) = remainders else {
        return fits(&fraction).then_some(fraction);
    };
    let with_valuations = |is_named| {
        let [above, below] = valuation_rows(pen, state, is_named);
        let valuations = vec![above, of_remainders(pen, remainders), below];
        beside(fraction.clone(), width + 1, valuations)
    };
    [true, false].into_iter().map(with_valuations).find(fits)
}

/// The letter, the entry and its valuation, as much shortened as `width` demands.
fn listed(pen: Pen, cell: &Coefficient, width: usize, has_valuation: bool) -> [Span<'static>; 4] {
    let letter = match cell.is_marked {
        true => pen.marked_if(true, cell.letter, Tone::Strong),
        false => pen.span(format!(" {} ", cell.letter), Tone::Strong),
    };
    let valuation = match cell.valuation {
        Some(valuation) if has_valuation => pen.span(format!(" v {valuation}  "), Tone::Faint),
        _ => Span::default(),
    };
    let room = width.saturating_sub(letter.width() + valuation.width());
    let forms = [
        cell.math.with_digit_counts(),
        cell.math.clone(),
        cell.math.compacted(),
    ]
    .map(|math| math.to_string());
    let [.., shortest] = &forms;
    let text = forms
        .iter()
        .find(|text| pen.measure(text) <= room)
        .unwrap_or(shortest);
    let entry = pen.fitted(text, room, tone(cell));
    let padding = gap(room - entry.width());
    [letter, entry, padding, valuation]
}

/// Lists one entry per line. With two inputs, the numerator's stand beside the denominator's.
fn as_list(pen: Pen, state: &StateView, has_valuations: bool) -> Lines {
    let [top, bottom] = &state.0;
    let has_two_inputs = top.len() > 2;
    if !has_two_inputs {
        return state
            .coefficients()
            .map(|cell| Line::from_iter(listed(pen, cell, pen.width, has_valuations)))
            .collect();
    }
    let half = |cell| listed(pen, cell, pen.width / 2, has_valuations);
    top.iter()
        .zip(bottom)
        .map(|(above, below)| half(above).into_iter().chain(half(below)).collect())
        .collect()
}

/// Draws the state. Valuations are shown only if `remainders` is given.
pub(super) fn lines(pen: Pen, state: &StateView, remainders: Option<&[Math]>) -> Lines {
    if let Some(lines) = as_fraction(pen, state, remainders) {
        return lines;
    }
    let mut lines = as_list(pen, state, remainders.is_some());
    if let Some(remainders @ [_, ..]) = remainders {
        lines.push(of_remainders(pen, remainders));
    }
    lines
}
