//! The presentation view: the matrix in large figures, the conditions, one sentence and the note.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use tui_big_text::{BigText, PixelSize};

use super::text::{Lines, Pen, below_rows, put};
use super::{Secrecy, knowledge, machines, page, state};
use crate::report::plain::{Charset, sentence, shortened};
use crate::report::{Frame, table_lines};
use crate::tui::theme::Tone;
use crate::tui::work::OpenMethod;

/// Sentences are wrapped at this width at most, and a note is cut to this many characters.
const WIDEST_TEXT: usize = 100;
const LONGEST_NOTE: usize = 500;

/// The rows that the matrix keeps, however much is said below it.
const LEAST_FOR_MATRIX: u16 = 5;

/// A size of large figures, with the columns and rows that one takes.
#[derive(Clone, Copy)]
struct Figures {
    pixels: PixelSize,
    width: usize,
    height: u16,
}

impl Figures {
    const FULL: Self = Self {
        pixels: PixelSize::Full,
        width: 8,
        height: 8,
    };
    const HALF: Self = Self {
        pixels: PixelSize::HalfHeight,
        width: 8,
        height: 4,
    };
    const QUARTER: Self = Self {
        pixels: PixelSize::Quadrant,
        width: 4,
        height: 4,
    };

    /// The sizes that can be drawn, the largest first. The smaller ones need parts of a block.
    fn available(charset: Charset) -> &'static [Self] {
        match charset {
            Charset::Ascii => &[Self::FULL],
            Charset::Unicode => &[Self::FULL, Self::HALF, Self::QUARTER],
        }
    }

    fn fit(self, rows: &[String], pen: Pen, area: Rect) -> bool {
        let fits_across = |row: &String| row.len() * self.width <= pen.width;
        rows.iter().all(fits_across) && 2 * self.height <= area.height
    }

    /// Draws two rows that fit, a little above the middle, and a line apart if there is room.
    fn draw(self, rows: &[String], area: Rect, buffer: &mut Buffer) {
        let spare = area.height - 2 * self.height;
        let first = area.y + spare / 3;
        let second = first + self.height + spare.min(1);
        for (row, y) in rows.iter().zip([first, second]) {
            let text = BigText::builder()
                .pixel_size(self.pixels)
                .centered()
                .lines(vec![Line::from(row.clone())])
                .build();
            text.render(
                Rect {
                    y,
                    height: self.height,
                    ..area
                },
                buffer,
            );
        }
    }
}

fn centred(lines: Lines) -> Lines {
    lines.into_iter().map(Line::centered).collect()
}

/// The largest figures in which the matrix fits, and its rows. The columns are aligned unless that
/// is too wide even for the smallest.
fn in_large_figures(pen: Pen, frame: &Frame, area: Rect) -> Option<(Figures, Vec<String>)> {
    let entries: Vec<Vec<String>> = frame
        .state
        .0
        .iter()
        .map(|row| row.iter().map(|cell| cell.math().to_string()).collect())
        .collect();
    let sizes = Figures::available(pen.theme.charset);
    let aligned = table_lines(&entries, Charset::Ascii);
    if let Some(&figures) = sizes.iter().find(|size| size.fit(&aligned, pen, area)) {
        return Some((figures, aligned));
    }
    let tight: Vec<String> = entries
        .iter()
        .map(|row| Charset::Ascii.line(&row.join(" ")))
        .collect();
    let smallest = *sizes.last()?;
    smallest.fit(&tight, pen, area).then_some((smallest, tight))
}

/// Draws the matrix as large as it fits, in the middle of `area`.
fn matrix(pen: Pen, frame: &Frame, area: Rect, buffer: &mut Buffer) {
    if let Some((figures, rows)) = in_large_figures(pen, frame, area) {
        figures.draw(&rows, area, buffer);
        return;
    }
    let lines = state::lines(pen, &frame.state);
    let above = area.height.saturating_sub(lines.len() as u16) / 2;
    put(lines, below_rows(area, above), buffer);
}

fn paragraph(pen: Pen, text: &str, tone: Tone) -> Lines {
    let narrow = pen.with_width(pen.width.min(WIDEST_TEXT));
    centred(narrow.wrapped(text, tone))
}

/// The note, after a blank line.
fn note_lines(pen: Pen, note: Option<&str>) -> Lines {
    let Some(note) = note else { return Vec::new() };
    let mut lines = vec![Line::default()];
    lines.extend(paragraph(pen, &shortened(note, LONGEST_NOTE), Tone::Accent));
    lines
}

pub fn method(pen: Pen, method: &OpenMethod, note: Option<&str>, height: usize) -> Lines {
    let stage = &method.walkthrough.stages[method.position];
    let note = note_lines(pen, note);
    let mut lines = paragraph(pen, &stage.headline.to_string(), Tone::Strong);
    lines.push(Line::default());
    lines.extend(page::blocks(pen, &stage.blocks));
    lines.truncate(height.saturating_sub(note.len()));
    lines.extend(note);
    lines
}

fn what_is_known(pen: Pen, frame: &Frame, secrecy: Secrecy) -> Lines {
    let mut lines = knowledge::statements(pen, &frame.knowledge, secrecy);
    if frame.knowledge.case.is_none() {
        lines.extend(knowledge::number_line(pen, &frame.knowledge));
        return lines;
    }
    // The two conditions are aligned with each other, so they are padded alike before they are
    // centred.
    let conditions = &mut lines[1..3];
    let width = conditions.iter().map(Line::width).max().unwrap_or(0);
    for line in conditions {
        line.push_span(" ".repeat(width - line.width()));
    }
    centred(lines)
}

/// The alert, or else the next move.
fn what_comes_next(pen: Pen, frame: &Frame, secrecy: Secrecy) -> Lines {
    if let Some(alert) = &frame.alert
        && secrecy == Secrecy::Open
    {
        let text = format!("{}. {}", alert.title, alert.summary);
        return paragraph(pen, &text, Tone::Bad);
    }
    let next = knowledge::next_sentence(frame, secrecy);
    paragraph(pen, &sentence(format!("next, {next}")), Tone::Strong)
}

/// The shape of the state, and in a network whose it is and who waits for whom.
fn title(pen: Pen, frame: &Frame) -> Lines {
    let shape = format!("γ = {}", frame.state.formula());
    let Some(stack) = &frame.stack else {
        return vec![pen.rule(&shape, Tone::Strong, "")];
    };
    let row = stack.row(frame.focus).expect("the focus is on a machine");
    vec![
        pen.rule(&row.definition.to_string(), Tone::Strong, &shape),
        machines::in_brief(pen, stack),
    ]
}

pub fn problem(
    pen: Pen,
    frame: &Frame,
    note: Option<&str>,
    secrecy: Secrecy,
    area: Rect,
    buffer: &mut Buffer,
) {
    let mut below = what_is_known(pen, frame, secrecy);
    below.push(Line::default());
    below.extend(what_comes_next(pen, frame, secrecy));
    if secrecy == Secrecy::Open {
        below.extend(note_lines(pen, note));
    }
    let height_below = (below.len() as u16).min(area.height.saturating_sub(LEAST_FOR_MATRIX));
    let upper = Rect {
        height: area.height - height_below,
        ..area
    };
    let title = title(pen, frame);
    let title_height = title.len() as u16;
    put(title, upper, buffer);
    matrix(pen, frame, below_rows(upper, title_height), buffer);
    put(below, below_rows(area, upper.height), buffer);
}
