//! The charts over the moves, in which a stall is a shape: a gap that never closes, and outputs that lie flat.

use ratatui::text::{Line, Span};

use super::text::{Lines, Pen, gap};
use crate::report::numbers::grouped;
use crate::session::{Moment, Session};
use crate::tui::theme::Tone;

/// The columns taken by the labels of the vertical axis.
const AXIS: usize = 8;

/// A character and how it looks.
type Mark = (&'static str, Tone);

/// The positions that each column stands for: several columns to a position while they are few.
fn columns(count: usize, width: usize) -> Vec<std::ops::Range<usize>> {
    let used = if count <= width { count * (width / count).min(3) } else { width };
    (0..used)
        .map(|column| column * count / used..((column + 1) * count / used).max(column * count / used + 1))
        .collect()
}

/// Rows from the top, each standing for a band of values. `mark` is given a column and the band, above `low` and up to `high`.
fn plot(pen: Pen, count: usize, top: i64, rows: usize, mark: impl Fn(usize, i64, i64) -> Mark) -> Lines {
    let band = (top.max(1) as usize).div_ceil(rows.max(1)) as i64;
    let row = |index: i64| {
        let label = pen.span(format!("{:>1$} │", grouped((index + 1) * band), AXIS - 2), Tone::Faint);
        let cells = (0..count).map(|column| mark(column, index * band, (index + 1) * band));
        [label].into_iter().chain(cells.map(|(symbol, tone)| pen.span(symbol, tone))).collect()
    };
    (0..rows as i64).rev().map(row).collect()
}

/// The two charts in `height` lines.
pub(super) fn both(pen: Pen, session: &Session, height: usize) -> Lines {
    let (moments, now) = (session.timeline.moments(), session.timeline.position());
    let spans = columns(moments.len(), pen.width.saturating_sub(AXIS + 1).max(1));
    // Where a column stands for many positions it shows the neediest of a few dozen, spread evenly among them.
    let neediest = |span: &std::ops::Range<usize>| {
        moments[span.clone()].iter().step_by(span.len().div_ceil(32)).max_by_key(|moment| moment.gauge.need)
    };
    let shown: Vec<&Moment> = spans.iter().filter_map(neediest).collect();
    let rows = height.saturating_sub(7) / 2;
    let unit = if session.machine().problem().source().field().is_adic() { "Digits" } else { "Bits" };
    let legend = |parts: &[(Mark, &str)]| -> Line<'static> {
        let part = |&((symbol, tone), name): &(Mark, &str)| {
            [gap(1), pen.span(symbol, tone), pen.span(format!(" {name} "), Tone::Plain)]
        };
        parts.iter().flat_map(part).collect()
    };
    let (known, missing, unknown, blank) =
        (("█", Tone::Good), ("x", Tone::Bad), ("?", Tone::Faint), (" ", Tone::Plain));
    let (spare, reads, outputs) = (("+", Tone::Good), (":", Tone::Plain), ("█", Tone::Accent));

    let mut lines = vec![pen.rule(&format!("{unit} needed and known"), Tone::Strong, "")];
    let most = shown.iter().map(|moment| moment.gauge.need.max(moment.gauge.known).unwrap_or(0)).max().unwrap_or(0);
    lines.extend(plot(pen, shown.len(), most, rows, |column, low, high| {
        match (shown[column].gauge.need, shown[column].gauge.known) {
            (Some(need), Some(has)) if has < need && has < high && low < need => missing,
            (Some(need), Some(has)) if low < has => {
                if low < need {
                    known
                } else {
                    spare
                }
            }
            (None, _) if low == 0 => unknown,
            _ => blank,
        }
    }));
    lines.push(legend(&[(known, "known"), (missing, "missing"), (spare, "spare"), (unknown, "no count")]));

    lines.push(pen.rule("Reads and outputs so far", Tone::Strong, ""));
    let counts = |column: usize| moments[spans[column].end - 1].progress.counts;
    let end = counts(spans.len() - 1);
    lines.extend(plot(pen, spans.len(), end.all_reads().max(end.outputs) as i64, rows, |column, low, _| {
        match (counts(column).outputs as i64 > low, counts(column).all_reads() as i64 > low) {
            (true, _) => outputs,
            (false, true) => reads,
            (false, false) => blank,
        }
    }));
    let tick = |(span, moment): (&std::ops::Range<usize>, &&Moment)| -> Span<'static> {
        match moment.stall {
            _ if span.contains(&now) => pen.span("^", Tone::Selected),
            Some(_) => pen.span("!", Tone::Bad),
            None => pen.span("─", Tone::Faint),
        }
    };
    lines.push(
        [pen.span(format!("{:>AXIS$}", "└"), Tone::Faint)]
            .into_iter()
            .chain(spans.iter().zip(&shown).map(tick))
            .collect(),
    );
    let last = format!("move {}", grouped(moments.len() - 1));
    lines.push(Line::from(vec![
        gap(AXIS),
        pen.span(format!("0 {last:>0$}", spans.len().saturating_sub(2)), Tone::Faint),
    ]));
    lines.push(legend(&[
        (outputs, "outputs"),
        (reads, "reads"),
        (("!", Tone::Bad), "stall"),
        (("^", Tone::Selected), "here"),
    ]));
    lines
}
