//! Where γ can be: an interval on a number line, a p-adic disc, or a region on the Gaussian grid.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::symbols::Marker;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use ratatui::widgets::canvas::{Canvas, Line as Stroke};

use super::text::{Lines, Pen, below_rows, draw_lines, gap};
use crate::number::square::Edge;
use crate::report::{Discs, NumberLine, Plane};
use crate::text::plain::Charset;
use crate::tui::theme::Tone;

/// A character is about twice as tall as it is wide.
const CHARACTER_ASPECT: f64 = 2.0;

/// How many lines of the grid are drawn on each side of the term.
const GRID_LINES: i32 = 8;

/// The interval above the line, the line with the edges of the cells, and their values below it.
pub(super) fn number_line(pen: Pen, line: &NumberLine) -> Lines {
    let tones = [Tone::Accent, Tone::Plain, Tone::Plain];
    let lines = line.lines(pen.width).into_iter().zip(tones);
    lines
        .map(|(text, tone)| pen.span(text, tone).into())
        .collect()
}

pub(super) fn discs(pen: Pen, discs: &Discs) -> Lines {
    let tones = [Tone::Plain, Tone::Accent, Tone::Plain];
    let line = |(text, tone): (String, Tone)| {
        Line::from(vec![gap(1), pen.fitted(&text, pen.width - 1, tone)])
    };
    discs.lines().into_iter().zip(tones).map(line).collect()
}

/// The cell of the likely term with its neighbours' edges, the region's outline, and the crossed
/// edges in heavy line.
pub(super) fn plane(pen: Pen, plane: &Plane, area: Rect, buffer: &mut Buffer) {
    let title = pen.with_width(area.width.into()).divider(
        &format!("cell of {}", plane.term),
        Tone::Strong,
        "",
    );
    draw_lines(vec![title], area, buffer);
    let viewport = Viewport::new(plane, below_rows(area, 1));
    viewport.draw_grid(pen, &plane.crossed, buffer);
    viewport.draw_outline(pen, &plane.outline, buffer);
}

/// The part |x| ≤ `half_width`, |y| ≤ `half_height` of the plane, on an area of the screen.
#[derive(Clone, Copy)]
struct Viewport {
    area: Rect,
    half_width: f64,
    half_height: f64,
}

impl Viewport {
    fn new(plane: &Plane, area: Rect) -> Self {
        let half_height = plane.reach();
        let height_in_columns = CHARACTER_ASPECT * f64::from(area.height.max(1));
        Self {
            area,
            half_width: half_height * f64::from(area.width) / height_in_columns,
            half_height,
        }
    }

    fn column_of(self, x: f64) -> f64 {
        ((x + self.half_width) / (2.0 * self.half_width) * f64::from(self.area.width)).floor()
    }

    fn row_of(self, y: f64) -> f64 {
        ((self.half_height - y) / (2.0 * self.half_height) * f64::from(self.area.height)).floor()
    }

    fn draw_grid(self, pen: Pen, crossed: &[Edge], buffer: &mut Buffer) {
        for position in self.area.positions() {
            let spot = self.spot(position.x - self.area.x, position.y - self.area.y);
            if let Some((symbol, tone)) = spot.mark(crossed, pen.theme.charset) {
                buffer[position]
                    .set_symbol(symbol)
                    .set_style(pen.theme.style(tone));
            }
        }
    }

    fn spot(self, column: u16, row: u16) -> GridSpot {
        let [column, row] = [column, row].map(f64::from);
        // The edges of cells lie halfway between the integers.
        let grid_lines = || (-GRID_LINES..GRID_LINES).map(|n| f64::from(n) + 0.5);
        let rows_of_cell = self.row_of(0.5)..=self.row_of(-0.5);
        let columns_of_cell = self.column_of(-0.5)..=self.column_of(0.5);
        GridSpot {
            vertical: grid_lines().find(|&x| self.column_of(x) == column),
            horizontal: grid_lines().find(|&y| self.row_of(y) == row),
            is_of_cell: rows_of_cell.contains(&row) && columns_of_cell.contains(&column),
        }
    }

    fn draw_outline(self, pen: Pen, outline: &[(f64, f64)], buffer: &mut Buffer) {
        let Self {
            area,
            half_width,
            half_height,
        } = self;
        let color = pen.theme.style(Tone::Accent).fg.unwrap_or(Color::Reset);
        let marker = match pen.theme.charset {
            Charset::Ascii => Marker::Dot,
            Charset::Unicode => Marker::Braille,
        };
        let corners = outline.iter().map(|&(x, y)| {
            (
                x.clamp(-half_width, half_width),
                y.clamp(-half_height, half_height),
            )
        });
        let next_corners = corners.clone().cycle().skip(1);
        let strokes: Vec<Stroke> = corners
            .zip(next_corners)
            .map(|((x1, y1), (x2, y2))| Stroke::new(x1, y1, x2, y2, color))
            .collect();
        Canvas::default()
            .marker(marker)
            .x_bounds([-half_width, half_width])
            .y_bounds([-half_height, half_height])
            .paint(|canvas| {
                for stroke in &strokes {
                    canvas.draw(stroke);
                }
            })
            .render(area, buffer);
    }
}

/// The grid lines that pass through one character.
struct GridSpot {
    /// The x of a vertical line.
    vertical: Option<f64>,
    /// The y of a horizontal line.
    horizontal: Option<f64>,
    /// Whether the character is in the term's own cell or on its border.
    is_of_cell: bool,
}

impl GridSpot {
    fn is_on(&self, edge: Edge) -> bool {
        let is_on_its_line = match edge {
            Edge::Left => self.vertical == Some(-0.5),
            Edge::Right => self.vertical == Some(0.5),
            Edge::Bottom => self.horizontal == Some(-0.5),
            Edge::Top => self.horizontal == Some(0.5),
        };
        self.is_of_cell && is_on_its_line
    }

    fn mark(&self, crossed: &[Edge], charset: Charset) -> Option<(&'static str, Tone)> {
        let is_crossed = crossed.iter().any(|&edge| self.is_on(edge));
        let symbol = match (self.vertical, self.horizontal) {
            (None, None) => return None,
            (Some(_), Some(_)) => "┼",
            _ if is_crossed && charset == Charset::Ascii => "#",
            (Some(_), None) if is_crossed => "┃",
            (Some(_), None) => "│",
            (None, Some(_)) if is_crossed => "━",
            (None, Some(_)) => "─",
        };
        let tone = if is_crossed {
            Tone::Bad
        } else if self.is_of_cell {
            Tone::Plain
        } else {
            Tone::Faint
        };
        Some((symbol, tone))
    }
}
