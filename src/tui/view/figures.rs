//! Draws the state as a fraction in large block characters, for the slide.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;
use tui_big_text::{BigText, PixelSize};

use super::text::{Lines, Pen, gap};
use crate::report::{Coefficient, StateView};
use crate::tui::theme::Tone;

/// The rows of one line of figures, and of the whole fraction.
const LINE_HEIGHT: u16 = 4;
pub const HEIGHT: usize = 2 * LINE_HEIGHT as usize + 1;

/// The sizes, each with the columns that one figure takes, the widest first.
const SIZES: [(PixelSize, usize); 2] = [(PixelSize::HalfHeight, 8), (PixelSize::Quadrant, 4)];

const LEFT_SIDE: &str = " γ = ";

/// Formats a row as a sum without spaces. A dot follows a fraction, as `1/2α` is ambiguous.
fn sum(row: &[Coefficient]) -> String {
    let mut sum = String::new();
    for cell in row {
        let (sign, size) = cell.in_sum(false);
        let (sign, size) = (sign.unwrap_or('+'), size.to_string());
        let times = if size.contains('/') && !cell.monomial.is_empty() {
            "·"
        } else {
            ""
        };
        sum += &format!("{sign}{size}{times}{}", cell.monomial);
    }
    sum.trim_start_matches('+').into()
}

fn large(text: &str, pixels: PixelSize, width: usize) -> Lines {
    let area = Rect::new(0, 0, width as u16, LINE_HEIGHT);
    let mut buffer = Buffer::empty(area);
    let mut builder = BigText::builder();
    let big = builder
        .pixel_size(pixels)
        .centered()
        .lines(vec![Line::from(text)]);
    big.build().render(area, &mut buffer);
    let line = |cells: &[ratatui::buffer::Cell]| {
        let blocks: String = cells.iter().map(|cell| cell.symbol()).collect();
        Line::from(vec![gap(LEFT_SIDE.chars().count()), Span::raw(blocks)])
    };
    buffer.content.chunks(width).map(line).collect()
}

/// Returns `None` if the fraction is too wide or has a shortened number.
pub fn fraction(pen: Pen, state: &StateView) -> Option<Lines> {
    let [top, bottom] = state.0.each_ref().map(|row| sum(row));
    let is_shortened = top.contains('…') || bottom.contains('…');
    if is_shortened {
        return None;
    }
    let left = pen.span(LEFT_SIDE, Tone::Strong);
    let length = top.chars().count().max(bottom.chars().count());
    let (pixels, width) = SIZES
        .map(|(pixels, each)| (pixels, each * length))
        .into_iter()
        .find(|(_, width)| left.width() + width < pen.width)?;
    let bar = Line::from(vec![left, pen.span("━".repeat(width), Tone::Accent)]);
    Some(
        [
            large(&top, pixels, width),
            vec![bar],
            large(&bottom, pixels, width),
        ]
        .concat(),
    )
}
