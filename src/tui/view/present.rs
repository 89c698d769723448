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

pub fn method(pen: Pen, method: &OpenMethod, note: Option<&str>, height: usize) -> Lines {
    let stage = &method.walkthrough.stages[method.position];
    let mut note_lines = Lines::new();
    if let Some(note) = note {
        note_lines.push(Line::default());
        note_lines.extend(paragraph(pen, &shortened(note, LONGEST_NOTE), Tone::Accent));
    }
    let mut lines = paragraph(pen, &stage.headline.to_string(), Tone::Strong);
    lines.push(Line::default());
    let room = height.saturating_sub(lines.len() + note_lines.len());
    lines.extend(page::beginning(pen, &stage.blocks, room));
    lines.extend(note_lines);
    lines
}
