//! The interval of γ on a number line, and the region of γ on the Gaussian grid.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line as Stroke};

use super::text::{Lines, Pen, gap, put};
use crate::number::square::Edge;
use crate::report::plain::Charset;
use crate::report::{NumberLine, Plane};
use crate::tui::theme::Tone;

/// The interval above the line, the line with the edges of the cells, and their values below it.
pub(super) fn number_line(pen: Pen, line: &NumberLine) -> Lines {
    const MARGIN: usize = 5;
    let last = pen.width.saturating_sub(2 * MARGIN + 1);
    let column = |place: f64| (place.clamp(0.0, 1.0) * last as f64).round() as usize;
    let edges: Vec<usize> = line.edges.iter().map(|&(place, _)| column(place)).collect();
    let [mut from, mut to] = line.interval.map(column);
    // However short it is, an interval that crosses an edge is drawn on both sides of it, and one that does not is not.
    for (&(place, _), &edge) in line.edges.iter().zip(&edges) {
        from = if line.interval[0] < place {
            from.min(edge.saturating_sub(1))
        } else {
            from.max(edge + usize::from(line.interval[0] > place))
        };
        to = if line.interval[1] > place {
            to.max(edge + 1)
        } else {
            to.min(edge.saturating_sub(usize::from(line.interval[1] < place)))
        };
    }
    let axis: String = (0..=last)
        .map(|at| if edges.contains(&at) { '┼' } else { '─' })
        .collect();
    let mut labels = Line::default();
    for ((_, label), edge) in line.edges.iter().zip(edges) {
        let label = pen.span(label, Tone::Plain);
        if let Some(room) = (MARGIN + edge)
            .checked_sub(label.width() / 2 + labels.width())
            .filter(|&room| room > 0)
        {
            labels.extend([gap(room), label]);
        }
    }
    let bar = pen.span("█".repeat(to.saturating_sub(from) + 1), Tone::Accent);
    vec![
        Line::from(vec![
            gap(MARGIN + from - 2),
            pen.span("γ ", Tone::Strong),
            bar,
        ]),
        Line::from(vec![gap(MARGIN), pen.span(axis, Tone::Plain)]),
        labels,
    ]
}

/// The cell of the likely term with its neighbours' edges, the region's outline, and the crossed edges in heavy line.
pub(super) fn plane(pen: Pen, plane: &Plane, term: &str, area: Rect, buffer: &mut Buffer) {
    put(
        vec![
            Pen {
                width: area.width.into(),
                ..pen
            }
            .rule(&format!("cell of {term}"), Tone::Strong, ""),
        ],
        area,
        buffer,
    );
    let area = Rect {
        y: area.y + 1,
        height: area.height.saturating_sub(1),
        ..area
    };
    let reach = plane
        .outline
        .iter()
        .map(|&(x, y)| x.abs().max(y.abs()) * 1.05)
        .fold(0.75, f64::max)
        .min(3.0);
    let (columns, rows) = (f64::from(area.width), f64::from(area.height));
    // A character is about twice as tall as it is wide.
    let across = reach * columns / (2.0 * rows.max(1.0));
    let column_of = |x: f64| ((x + across) / (2.0 * across) * columns).floor();
    let row_of = |y: f64| ((reach - y) / (2.0 * reach) * rows).floor();
    let halves = || (-8..8).map(|n| f64::from(n) + 0.5);
    for position in area.positions() {
        let (column, row) = (
            f64::from(position.x - area.x),
            f64::from(position.y - area.y),
        );
        let (upright, level) = (
            halves().find(|&x| column_of(x) == column),
            halves().find(|&y| row_of(y) == row),
        );
        let is_beside = (row_of(0.5)..=row_of(-0.5)).contains(&row)
            && (column_of(-0.5)..=column_of(0.5)).contains(&column);
        let is_crossed = |edge| is_beside && plane.crossed.contains(&edge);
        let is_heavy = [
            (upright, -0.5, Edge::Left),
            (upright, 0.5, Edge::Right),
            (level, -0.5, Edge::Bottom),
            (level, 0.5, Edge::Top),
        ]
        .into_iter()
        .any(|(line, at, edge)| line == Some(at) && is_crossed(edge));
        let symbol = match (upright, level, is_heavy) {
            (None, None, _) => continue,
            (Some(_), Some(_), _) => "┼",
            (_, _, true) if pen.theme.charset == Charset::Ascii => "#",
            (Some(_), None, _) => ["│", "┃"][usize::from(is_heavy)],
            (None, Some(_), _) => ["─", "━"][usize::from(is_heavy)],
        };
        let tone = if is_heavy {
            Tone::Bad
        } else if is_beside {
            Tone::Plain
        } else {
            Tone::Faint
        };
        buffer[position]
            .set_symbol(symbol)
            .set_style(pen.theme.style(tone));
    }
    let color = pen.theme.style(Tone::Accent).fg.unwrap_or(Color::Reset);
    let within = |&(x, y): &(f64, f64)| (x.clamp(-across, across), y.clamp(-reach, reach));
    let corners: Vec<(f64, f64)> = plane.outline.iter().map(within).collect();
    Canvas::default()
        .marker(if pen.theme.charset == Charset::Ascii {
            Marker::Dot
        } else {
            Marker::Braille
        })
        .x_bounds([-across, across])
        .y_bounds([-reach, reach])
        .paint(|canvas| {
            for (&(x1, y1), &(x2, y2)) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                canvas.draw(&Stroke {
                    x1,
                    y1,
                    x2,
                    y2,
                    color,
                });
            }
        })
        .render(area, buffer);
}
