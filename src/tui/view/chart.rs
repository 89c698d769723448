//! A bar chart of the digits needed and known, over the moves. A stall shows as a gap that never
//! closes.
//!
//! The chart is to scale. A bar fills a row only if it reaches that row's label, and ends in a
//! lower glyph if it ends inside the row.

use std::cmp::Ordering;
use std::ops::Range;

use ratatui::text::{Line, Span};

use super::text::{Lines, Pen, gap};
use crate::machine::Metrics;
use crate::report::called;
use crate::session::Bucket;
use crate::text::grouped;
use crate::text::plain::Charset;
use crate::tui::document::scene::Scene;
use crate::tui::theme::Tone;

/// The columns taken by the labels of the vertical axis.
const AXIS: usize = 9;

/// The lines of the chart that are not rows of bars.
const OTHER_LINES: usize = 5;

/// While there are few positions, each is this many columns wide.
const WIDEST_BAR: usize = 3;

/// A character and how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Mark(&'static str, Tone);

const SOLID: &str = "█";
const KNOWN: Mark = Mark(SOLID, Tone::Good);
const MISSING: Mark = Mark("x", Tone::Bad);
const SPARE: Mark = Mark("+", Tone::Good);
const UNCOUNTED: Mark = Mark("?", Tone::Faint);
const STALL: Mark = Mark("!", Tone::Bad);
const HERE: Mark = Mark("^", Tone::Selected);
const BLANK: Mark = Mark(" ", Tone::Plain);

/// A bar from 0 up to `height`.
#[derive(Clone, Copy, Debug)]
struct Bar {
    height: usize,
    mark: Mark,
}

impl Mark {
    fn up_to(self, height: usize) -> Bar {
        Bar { height, mark: self }
    }
}

/// The vertical scale of a chart: `rows` rows of `band` units each.
#[derive(Clone, Copy, Debug)]
struct Scale {
    rows: usize,
    band: usize,
}

impl Scale {
    fn reaching(top: usize, rows: usize) -> Self {
        Self {
            rows,
            band: top.div_ceil(rows.max(1)).max(1),
        }
    }

    /// Returns the mark in `row` (0 is the bottom) of overlapping bars, given shortest first.
    fn mark(self, row: usize, bars: &[Bar], charset: Charset) -> Mark {
        const EIGHTHS: [&str; 8] = ["▁", "▁", "▂", "▃", "▄", "▅", "▆", "▇"];
        let low = row * self.band;
        let high = low + self.band;
        let tallest_ending_here = bars
            .iter()
            .rfind(|bar| low < bar.height && bar.height <= high);
        match tallest_ending_here.or_else(|| bars.iter().find(|bar| bar.height > high)) {
            None => BLANK,
            Some(bar) if bar.height > high && row + 1 == self.rows => Mark(
                if charset == Charset::Ascii {
                    "^"
                } else {
                    "↑"
                },
                bar.mark.1,
            ),
            Some(bar) if bar.height >= high => bar.mark,
            Some(bar) if bar.mark.0 == SOLID && charset == Charset::Unicode => {
                Mark(EIGHTHS[(bar.height - low) * 8 / self.band], bar.mark.1)
            }
            Some(bar) => Mark(if bar.mark.0 == SOLID { "_" } else { "." }, bar.mark.1),
        }
    }

    /// Draws the axis and the bars of each column. A column without bars is marked as uncounted.
    fn plot(self, pen: Pen, columns: &[Vec<Bar>]) -> Lines {
        let line = |row: usize| {
            let label = format!("{:>1$} │", grouped((row + 1) * self.band), AXIS - 2);
            let mut line = Line::from(pen.span(label, Tone::Faint));
            for bars in columns {
                let is_uncounted = bars.is_empty() && row == 0;
                let Mark(symbol, tone) = if is_uncounted {
                    UNCOUNTED
                } else {
                    self.mark(row, bars, pen.theme.charset)
                };
                line.push_span(pen.span(symbol, tone));
            }
            line
        };
        (0..self.rows).rev().map(line).collect()
    }
}

/// The positions that each column stands for.
fn column_ranges(positions: usize, width: usize) -> Vec<Range<usize>> {
    let used = if positions <= width {
        positions * (width / positions).min(WIDEST_BAR)
    } else {
        width
    };
    let range = |column: usize| {
        let start = column * positions / used;
        start..((column + 1) * positions / used).max(start + 1)
    };
    (0..used).map(range).collect()
}

/// Returns the digits needed and known, if the rule counts them.
fn count_of(metrics: Metrics) -> Option<(usize, usize)> {
    Some((
        metrics.need?.max(0) as usize,
        metrics.known?.max(0) as usize,
    ))
}

fn digit_bars(bucket: &Bucket) -> Vec<Bar> {
    match count_of(bucket.neediest) {
        None => Vec::new(),
        Some((need, known)) => match known.cmp(&need) {
            Ordering::Less => vec![KNOWN.up_to(known), MISSING.up_to(need)],
            Ordering::Equal => vec![KNOWN.up_to(known)],
            Ordering::Greater => vec![KNOWN.up_to(need), SPARE.up_to(known)],
        },
    }
}

fn legend(pen: Pen, parts: &[(Mark, &str)]) -> Line<'static> {
    let part = |&(Mark(symbol, tone), name): &(Mark, &str)| {
        [
            gap(1),
            pen.span(symbol, tone),
            pen.span(format!(" {name} "), Tone::Plain),
        ]
    };
    parts.iter().flat_map(part).collect()
}

fn title(pen: Pen, scene: &Scene, text: &str) -> Line<'static> {
    if !scene.is_network() {
        return pen.divider(text, Tone::Strong, "");
    }
    let text = format!("{text} in {}", called(scene.frame.focus));
    pen.divider(&text, Tone::Strong, "")
}

fn readout(pen: Pen, scene: &Scene, text: &str) -> Line<'static> {
    let text = format!(" move {}: {text}", grouped(scene.position));
    Line::from(pen.fitted(&text, pen.width, Tone::Strong))
}

fn digits_chart(pen: Pen, scene: &Scene, stretches: &[Bucket], rows: usize) -> Lines {
    let unit = if scene.frame.field.is_adic() {
        "Digits"
    } else {
        "Bits"
    };
    // Spare digits can be very many, and would flatten the needs. They may run off the top.
    let greatest_need = stretches
        .iter()
        .filter_map(|bucket| count_of(bucket.neediest))
        .map(|(need, _)| need)
        .max();
    let scale = Scale::reaching(greatest_need.unwrap_or(0), rows);
    let here = match count_of(scene.moment.metrics) {
        _ if scene.moment.due != scene.frame.focus => "not its turn".into(),
        Some((need, known)) => format!("{} needed, {} known", grouped(need), grouped(known)),
        None => "no count".into(),
    };
    let mut lines = vec![
        title(pen, scene, &format!("{unit} needed and known")),
        readout(pen, scene, &here),
    ];
    lines.extend(scale.plot(pen, &stretches.iter().map(digit_bars).collect::<Vec<_>>()));
    lines
}

fn horizontal_axis(
    pen: Pen,
    scene: &Scene,
    ranges: &[Range<usize>],
    stretches: &[Bucket],
) -> Lines {
    let tick = |(range, bucket): (&Range<usize>, &Bucket)| -> Span<'static> {
        let Mark(symbol, tone) = if range.contains(&scene.position) {
            HERE
        } else if bucket.has_stall {
            STALL
        } else {
            Mark("─", Tone::Faint)
        };
        pen.span(symbol, tone)
    };
    let mut axis = Line::from(pen.span(format!("{:>AXIS$}", "└"), Tone::Faint));
    axis.extend(ranges.iter().zip(stretches).map(tick));
    let last = format!("move {}", grouped(scene.trend.positions() - 1));
    let labels = pen.span(
        format!("0 {last:>0$}", ranges.len().saturating_sub(2)),
        Tone::Faint,
    );
    vec![axis, Line::from(vec![gap(AXIS), labels])]
}

/// The chart in `height` lines.
pub fn lines(pen: Pen, scene: &Scene, height: usize) -> Lines {
    let ranges = column_ranges(
        scene.trend.positions(),
        pen.width.saturating_sub(AXIS + 1).max(1),
    );
    let stretches: Vec<Bucket> = ranges
        .iter()
        .filter_map(|range| scene.trend.over(range.clone()))
        .collect();
    let rows = height.saturating_sub(OTHER_LINES);
    let mut lines = digits_chart(pen, scene, &stretches, rows);
    lines.extend(horizontal_axis(pen, scene, &ranges, &stretches));
    lines.push(legend(
        pen,
        &[
            (KNOWN, "known"),
            (MISSING, "missing"),
            (SPARE, "spare"),
            (UNCOUNTED, "no count"),
            (STALL, "stall"),
            (HERE, "here"),
        ],
    ));
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bar_fills_exactly_the_rows_whose_labels_it_reaches() {
        for top in 1..60 {
            let scale = Scale::reaching(top, 6);
            for height in 0..=top {
                let bar = [MISSING.up_to(height)];
                let drawn: String = (0..6)
                    .map(|row| scale.mark(row, &bar, Charset::Unicode).0)
                    .collect();
                let part = if height % scale.band == 0 { "" } else { "." };
                assert_eq!(
                    drawn.trim_end(),
                    "x".repeat(height / scale.band) + part,
                    "{height} of {top}"
                );
            }
        }
    }
}
