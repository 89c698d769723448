//! The state as on paper, or as a list when its entries are too long for that.

use ratatui::text::{Line, Span};

use super::text::{Lines, Pen, gap};
use crate::report::{Cell, StateView, numbers};
use crate::tui::theme::Tone;

fn tone(cell: &Cell) -> Tone {
    if cell.is_changed {
        Tone::Changed
    } else {
        Tone::Plain
    }
}

/// The sign before an entry, the entry, and its variables.
fn summand(pen: Pen, cell: &Cell, is_first: bool) -> [Span<'static>; 3] {
    let text = cell.text();
    let (sign, size) = match (cell.entry.fraction.num.is_real(), text.strip_prefix('-')) {
        (true, Some(size)) if !is_first => (" - ", size.into()),
        (true, _) => (" + ", text),
        (false, _) => (" + ", numbers::factor(&text).to_string()),
    };
    let variables = if cell.monomial.is_empty() {
        String::new()
    } else {
        format!("·{}", cell.monomial)
    };
    [
        Span::raw(if is_first { "" } else { sign }),
        pen.span(size, tone(cell)),
        pen.span(variables, Tone::Plain),
    ]
}

/// The two rows around a fraction bar, with the valuations on the right. `None` if that does not fit.
fn on_paper(pen: Pen, state: &StateView) -> Option<Lines> {
    let rows = state.0.each_ref().map(|row| {
        row.iter()
            .enumerate()
            .map(|(index, cell)| summand(pen, cell, index == 0))
            .collect::<Vec<_>>()
    });
    let widths: Vec<usize> = rows[0]
        .iter()
        .zip(&rows[1])
        .map(|(above, below)| above[1].width().max(below[1].width()))
        .collect();
    let [top, bottom] = rows.map(|row| {
        let padded = row
            .into_iter()
            .zip(&widths)
            .flat_map(|([sign, size, variables], width)| {
                [sign, gap(width - size.width()), size, variables]
            });
        [gap(6)].into_iter().chain(padded).collect::<Line>()
    });
    let bar = Line::from(vec![
        pen.span(" γ = ", Tone::Strong),
        pen.span("─".repeat(top.width() - 4), Tone::Plain),
    ]);
    let size = state
        .cells()
        .filter_map(|cell| Some(pen.measure(&cell.valuation?.to_string())))
        .max()
        .unwrap_or(0)
        .max(2);
    let valuations = |row: &[Cell]| -> Vec<Span<'static>> {
        let each = row
            .iter()
            .filter_map(|cell| Some(pen.span(cell.valuation?.to_string(), Tone::Plain)));
        each.flat_map(|span| [gap(size + 2 - span.width()), span])
            .collect()
    };
    let beside = |line: Line<'static>, row: &[Cell]| {
        let right = valuations(row);
        let label = pen.span(if right.is_empty() { "" } else { "   v:" }, Tone::Faint);
        let rest = pen.width.checked_sub(
            line.width() + label.width() + right.iter().map(Span::width).sum::<usize>() + 1,
        )?;
        Some(
            line.spans
                .into_iter()
                .chain([gap(rest), label])
                .chain(right)
                .collect(),
        )
    };
    Some(vec![
        beside(top, &state.0[0])?,
        bar,
        beside(bottom, &state.0[1])?,
    ])
}

/// `a = …  v = …`, as much shortened as `width` demands.
fn listed(pen: Pen, cell: &Cell, width: usize) -> Vec<Span<'static>> {
    let valuation = pen.span(
        cell.valuation
            .map_or_else(String::new, |v| format!(" v {v}  ")),
        Tone::Faint,
    );
    let room = width.saturating_sub(valuation.width() + 3);
    let [.., shortest] = &cell.spellings;
    let text = cell
        .spellings
        .iter()
        .find(|text| pen.measure(text) <= room)
        .unwrap_or(shortest);
    let entry = pen.fitted(text, room, tone(cell));
    vec![
        pen.span(format!(" {} ", cell.letter), Tone::Strong),
        entry.clone(),
        gap(room - entry.width()),
        valuation,
    ]
}

pub(super) fn lines(pen: Pen, state: &StateView) -> Lines {
    on_paper(pen, state).unwrap_or_else(|| {
        let [top, bottom] = &state.0;
        let pair = |(above, below)| {
            [above, below]
                .into_iter()
                .flat_map(|cell| listed(pen, cell, pen.width / 2).into_iter())
                .collect()
        };
        let single = |cell| listed(pen, cell, pen.width).into_iter().collect();
        if top.len() > 2 {
            top.iter().zip(bottom).map(pair).collect()
        } else {
            state.cells().map(single).collect()
        }
    })
}

/// What to say at the right of the state's title: the size of the largest entry if it is shortened.
pub(super) fn aside(state: &StateView) -> String {
    match state.cells().filter_map(|cell| cell.length_if_long).max() {
        Some(digits) => format!("up to {}", numbers::counted(digits, "digit")),
        None if state.cells().any(|cell| cell.valuation.is_some()) => "valuations".into(),
        None => String::new(),
    }
}
