//! The presentation view: the matrix in large figures, the conditions, one sentence and the note.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::Widget;
use tui_big_text::{BigText, PixelSize};

use super::text::{Lines, Pen, put};
use super::{main, page, state};
use crate::report::plain::{Charset, clipped, sentence};
use crate::report::{Frame, table_lines};
use crate::tui::app::App;
use crate::tui::desk::{Desk, Work};
use crate::tui::theme::Tone;

/// The sizes of figures, the largest first, with the columns and rows that one takes.
const SIZES: [(PixelSize, usize, u16); 3] =
    [(PixelSize::Full, 8, 8), (PixelSize::HalfHeight, 8, 4), (PixelSize::Quadrant, 4, 4)];

fn centred(lines: Lines) -> impl Iterator<Item = Line<'static>> {
    lines.into_iter().map(Line::centered)
}

/// Draws the matrix as large as it fits, in the middle of `area`.
fn matrix(pen: Pen, frame: &Frame, area: Rect, buffer: &mut Buffer) {
    let rows: Vec<Vec<String>> = frame.state.0.iter().map(|row| row.iter().map(|cell| cell.text()).collect()).collect();
    let spaced = table_lines(&rows, Charset::Ascii);
    let tight = rows.iter().map(|row| Charset::Ascii.line(&row.join(" "))).collect();
    let sizes = &SIZES[..if pen.theme.charset == Charset::Ascii { 1 } else { SIZES.len() }];
    for (&(size, width, height), texts) in
        sizes.iter().map(|size| (size, &spaced)).chain([(&sizes[sizes.len() - 1], &tight)])
    {
        if texts.iter().all(|text| text.len() * width <= pen.width) && 2 * height <= area.height {
            let spare = area.height - 2 * height;
            for (text, y) in texts.iter().zip([spare / 3, spare / 3 + height + spare.min(1)]) {
                let figures =
                    BigText::builder().pixel_size(size).centered().lines(vec![Line::from(text.clone())]).build();
                figures.render(Rect { y: area.y + y, height, ..area }, buffer);
            }
            return;
        }
    }
    let lines = state::lines(pen, &frame.state);
    let above = area.height.saturating_sub(lines.len() as u16) / 2;
    put(lines, Rect { y: area.y + above, height: area.height - above, ..area }, buffer);
}

pub(super) fn draw(app: &App, desk: &Desk, area: Rect, buffer: &mut Buffer) {
    let pen = Pen::new(app.theme, area.width);
    let text = Pen { width: pen.width.min(100), ..pen };
    let note = desk.note().filter(|_| app.quiz.is_none()).map(|note| text.wrapped(&clipped(note, 500), Tone::Accent));
    let note = note.into_iter().flat_map(|note| [Line::default()].into_iter().chain(centred(note)));
    let frame = match &desk.work {
        Work::Machine(_, frame) => frame,
        Work::Method { walkthrough, position, .. } => {
            let stage = &walkthrough.stages[*position];
            let headline = centred(text.wrapped(&stage.headline, Tone::Strong)).chain([Line::default()]);
            let note: Lines = note.collect();
            let above = headline
                .chain(page::blocks(pen, &stage.blocks))
                .take(usize::from(area.height).saturating_sub(note.len()));
            return put(above.chain(note).collect(), area, buffer);
        }
    };
    let said = match frame.alert.as_ref().filter(|_| app.quiz.is_none()) {
        Some(alert) => text.wrapped(&format!("{}. {}", alert.title, alert.summary), Tone::Bad),
        None => text.wrapped(&sentence(format!("next, {}", main::next_sentence(app, frame))), Tone::Strong),
    };
    let mut below = main::knowledge(pen, frame, false);
    if frame.knowledge.case.is_some() {
        // The two conditions are aligned with each other, so they are padded alike before they are centred.
        let width = below[1..3].iter().map(Line::width).max().unwrap_or(0);
        below[1..3].iter_mut().for_each(|line| line.push_span(" ".repeat(width - line.width())));
        below = centred(below).collect();
    }
    below.extend([Line::default()].into_iter().chain(centred(said)).chain(note));
    let height = (below.len() as u16).min(area.height.saturating_sub(5));
    put(vec![pen.rule(&format!("γ = {}", frame.state.formula()), Tone::Strong, "")], area, buffer);
    matrix(pen, frame, Rect { y: area.y + 1, height: area.height.saturating_sub(height + 1), ..area }, buffer);
    put(below, Rect { y: area.bottom() - height, height, ..area }, buffer);
}
