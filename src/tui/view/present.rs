//! A step of a method in the presentation view.

use ratatui::text::Line;

use super::page;
use super::text::{Lines, Pen};
use crate::text::plain::shortened;
use crate::tui::document::content::OpenMethod;
use crate::tui::theme::Tone;

/// Sentences are wrapped at this width at most, and a note is cut to this many characters.
const WIDEST_TEXT: usize = 100;
const LONGEST_NOTE: usize = 500;

fn paragraph(pen: Pen, text: &str, tone: Tone) -> Lines {
    let narrow = pen.with_width(pen.width.min(WIDEST_TEXT));
    let lines = narrow.wrapped(text, tone);
    lines.into_iter().map(Line::centered).collect()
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
    let room = height.saturating_sub(lines.len() + note.len());
    lines.extend(page::beginning(pen, &stage.blocks, room));
    lines.extend(note);
    lines
}
