//! The presentation view: the matrix in large figures, the conditions, one sentence and the note.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use tui_big_text::{BigText, PixelSize};

use super::text::{Lines, Pen, put};
use super::{Secrecy, knowledge, page, state};
use crate::report::plain::{Charset, sentence, shortened};
use crate::report::{Frame, table_lines};
use crate::tui::theme::Tone;
use crate::tui::work::OpenMethod;

/// Sentences are wrapped at this width at most, and a note is cut to this many characters.
const WIDEST_TEXT: usize = 100;
const LONGEST_NOTE: usize = 500;

/// The rows that the matrix keeps, however much is said below it.
const LEAST_FOR_MATRIX: u16 = 5;

/// The sizes of figures, the largest first, with the columns and rows that one takes.
const SIZES: [(PixelSize, usize, u16); 3] = [
    (PixelSize::Full, 8, 8),
    (PixelSize::HalfHeight, 8, 4),
    (PixelSize::Quadrant, 4, 4),
];

fn centred(lines: Lines) -> impl Iterator<Item = Line<'static>> {
    lines.into_iter().map(Line::centered)
}

/// Draws the matrix as large as it fits, in the middle of `area`.
fn matrix(pen: Pen, frame: &Frame, area: Rect, buffer: &mut Buffer) {
    let rows: Vec<Vec<String>> = frame
        .state
        .0
        .iter()
        .map(|row| row.iter().map(|cell| cell.text()).collect())
        .collect();
    let spaced = table_lines(&rows, Charset::Ascii);
    let tight = rows
        .iter()
        .map(|row| Charset::Ascii.line(&row.join(" ")))
        .collect();
    let sizes = &SIZES[..if pen.theme.charset == Charset::Ascii {
        1
    } else {
        SIZES.len()
    }];
    for (&(size, width, height), texts) in sizes
        .iter()
        .map(|size| (size, &spaced))
        .chain([(&sizes[sizes.len() - 1], &tight)])
    {
        if texts.iter().all(|text| text.len() * width <= pen.width) && 2 * height <= area.height {
            let spare = area.height - 2 * height;
            for (text, y) in texts
                .iter()
                .zip([spare / 3, spare / 3 + height + spare.min(1)])
            {
                let figures = BigText::builder()
                    .pixel_size(size)
                    .centered()
                    .lines(vec![Line::from(text.clone())])
                    .build();
                figures.render(
                    Rect {
                        y: area.y + y,
                        height,
                        ..area
                    },
                    buffer,
                );
            }
            return;
        }
    }
    let lines = state::lines(pen, &frame.state);
    let above = area.height.saturating_sub(lines.len() as u16) / 2;
    put(
        lines,
        Rect {
            y: area.y + above,
            height: area.height - above,
            ..area
        },
        buffer,
    );
}

fn paragraph(pen: Pen, text: &str, tone: Tone) -> Lines {
    centred(
        Pen {
            width: pen.width.min(WIDEST_TEXT),
            ..pen
        }
        .wrapped(text, tone),
    )
    .collect()
}

/// The note, after a blank line.
fn note_lines(pen: Pen, note: Option<&str>) -> Lines {
    let Some(note) = note else { return Vec::new() };
    [
        vec![Line::default()],
        paragraph(pen, &shortened(note, LONGEST_NOTE), Tone::Accent),
    ]
    .concat()
}

pub fn method(pen: Pen, method: &OpenMethod, note: Option<&str>, height: usize) -> Lines {
    let stage = &method.walkthrough.stages[method.position];
    let note = note_lines(pen, note);
    let mut lines = paragraph(pen, &stage.headline, Tone::Strong);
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
    // The two conditions are aligned with each other, so they are padded alike before they are centred.
    let conditions = &mut lines[1..3];
    let width = conditions.iter().map(Line::width).max().unwrap_or(0);
    for line in conditions {
        line.push_span(" ".repeat(width - line.width()));
    }
    centred(lines).collect()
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
    below.extend(match &frame.alert {
        Some(alert) if secrecy == Secrecy::Open => paragraph(
            pen,
            &format!("{}. {}", alert.title, alert.summary),
            Tone::Bad,
        ),
        _ => paragraph(
            pen,
            &sentence(format!(
                "next, {}",
                knowledge::next_sentence(frame, secrecy)
            )),
            Tone::Strong,
        ),
    });
    if secrecy == Secrecy::Open {
        below.extend(note_lines(pen, note));
    }
    let height = (below.len() as u16).min(area.height.saturating_sub(LEAST_FOR_MATRIX));
    put(
        vec![pen.rule(&format!("γ = {}", frame.state.formula()), Tone::Strong, "")],
        area,
        buffer,
    );
    matrix(
        pen,
        frame,
        Rect {
            y: area.y + 1,
            height: area.height.saturating_sub(height + 1),
            ..area
        },
        buffer,
    );
    put(
        below,
        Rect {
            y: area.bottom() - height,
            height,
            ..area
        },
        buffer,
    );
}
