//! The note on a position.

use super::text::{Lines, Pen};
use crate::text::plain::shortened;
use crate::tui::keys::{Action, View, key_for};
use crate::tui::theme::Tone;

/// Returns the hint in the title of a section that is cut short.
pub fn read_all_hint() -> String {
    format!("{}: read all of it", key_for(Action::Show(View::Note)))
}

/// A note in at most `height` lines.
pub fn lines(pen: Pen, note: Option<&str>, height: usize) -> Lines {
    let Some(note) = note else { return Vec::new() };
    let text = pen.wrapped(&shortened(note, pen.width * height), Tone::Plain);
    let more = if text.len() < height {
        String::new()
    } else {
        read_all_hint()
    };
    [pen.divider("Note", Tone::Accent, &more)]
        .into_iter()
        .chain(text)
        .take(height)
        .collect()
}
