//! The formats that can be exported, as a list to pick from.

use super::list;
use super::text::{Pen, Typed};
use crate::tui::export::Picker;
use crate::tui::theme::Tone;

/// The columns that are given to the name of a format.
const NAME_WIDTH: usize = 24;

pub fn lines(pen: Pen, picker: &Picker, height: usize) -> Typed {
    let mut typed = list::search(pen, "Export as", &picker.finder);
    let shown = picker.shown();
    let title = if shown.is_empty() {
        "No format matches"
    } else {
        ""
    };
    typed.lines.push(pen.rule(title, Tone::Strong, ""));
    let room = height.saturating_sub(typed.lines.len());
    for at in list::window(picker.cursor, shown.len(), room) {
        let text = format!("{:NAME_WIDTH$}{}", shown[at].name, shown[at].purpose);
        let line = list::line(pen, &text, Tone::Plain, at == picker.cursor);
        typed.lines.push(line);
    }
    typed
}
