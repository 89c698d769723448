//! The start screen.

use ratatui::text::Line;

use super::text::{Lines, Pen};
use crate::tui::menu::Menu;
use crate::tui::theme::Tone;

/// The list scrolls so that this many lines show from the selected one on.
const LINES_FROM_SELECTED: usize = 3;

pub fn lines(pen: Pen, menu: &Menu, height: usize) -> Lines {
    let mut lines = Lines::new();
    let mut selected = 0;
    for (index, item) in menu.items.iter().enumerate() {
        if index == 0 || menu.items[index - 1].heading != item.heading {
            lines.push(pen.rule(item.heading, Tone::Strong, ""));
        }
        let (pointer, tone) = if index == menu.cursor {
            selected = lines.len();
            (" ▶ ", Tone::Selected)
        } else {
            ("   ", Tone::Plain)
        };
        lines.push(Line::from(vec![
            pen.span(pointer, Tone::Accent),
            pen.fitted(&item.label, pen.width - 4, tone),
        ]));
    }
    let first = (selected + LINES_FROM_SELECTED)
        .min(lines.len())
        .saturating_sub(height);
    let mut shown = lines.split_off(first);
    if shown.len() > height {
        shown.truncate(height - 1);
        shown.push(Line::from(pen.span("   ↓ more", Tone::Faint)));
    }
    shown
}
