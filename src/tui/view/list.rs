//! What all lists share: a line that can be selected, a window on many, and a line to search with.

use std::ops::Range;

use ratatui::layout::Position;
use ratatui::text::Line;

use super::text::{LinesWithCursor, Pen, gap};
use crate::tui::theme::Tone;
use crate::tui::widgets::finder::Finder;
use crate::tui::widgets::picker::{Findable, Picker};

/// The columns before the text of a line.
const INDENT: usize = 3;

pub fn line(pen: Pen, text: &str, tone: Tone, is_selected: bool) -> Line<'static> {
    let room = pen.width.saturating_sub(INDENT + 1);
    if is_selected {
        let pointer = pen.span(" ▶ ", Tone::Accent);
        return Line::from(vec![pointer, pen.fitted(text, room, Tone::Selected)]);
    }
    Line::from(vec![gap(INDENT), pen.fitted(text, room, tone)])
}

/// Which of `count` lines to show in `height` rows: a quarter of them come after the selected one.
pub fn window(selected: usize, count: usize, height: usize) -> Range<usize> {
    let first = count.min(selected + 1 + height / 4).saturating_sub(height);
    first..count.min(first + height)
}

/// Draws hints for keys that are not in the key table, because they work while text is typed.
pub fn hints(pen: Pen, hints: &[[&str; 2]]) -> Line<'static> {
    let mut line = Line::default();
    for [key, word] in hints {
        line.push_span(pen.span(format!(" {key}"), Tone::Accent));
        line.push_span(pen.span(format!(" {word} "), Tone::Plain));
    }
    line
}

pub fn search_hints(pen: Pen) -> Line<'static> {
    let keys = [["↓ ↑", "select"], ["Enter", "choose"], ["Esc", "close"]];
    hints(pen, &keys)
}

/// Draws the line in which a search is typed.
pub fn search(pen: Pen, label: &str, finder: &Finder) -> LinesWithCursor {
    let label = pen.span(format!(" {label}: "), Tone::Accent);
    let excerpt = pen.typed(&finder.editor, pen.width - label.width() - 1, 1);
    let cursor = Position::new((label.width() + excerpt.cursor_column) as u16, 0);
    let text = pen.span(excerpt.rows.concat(), Tone::Strong);
    LinesWithCursor {
        lines: vec![Line::from(vec![label, text])],
        cursor: Some(cursor),
    }
}

/// The search of a picker, and under it the `text` of each line that matches.
pub fn picker<T: Findable + Clone>(
    pen: Pen,
    label: &str,
    picker: &Picker<T>,
    height: usize,
    text: impl Fn(&T) -> String,
) -> LinesWithCursor {
    let mut typed = search(pen, label, &picker.finder);
    let shown = picker.shown();
    let title = if shown.is_empty() {
        "Nothing that works here matches"
    } else {
        ""
    };
    typed.lines.push(pen.divider(title, Tone::Strong, ""));
    let room = height.saturating_sub(typed.lines.len());
    let row = |at: usize| line(pen, &text(shown[at]), Tone::Plain, at == picker.cursor);
    typed
        .lines
        .extend(window(picker.cursor, shown.len(), room).map(row));
    typed
}
