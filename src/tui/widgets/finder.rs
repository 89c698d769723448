//! A search box that filters a list by words.

use crossterm::event::{Event, KeyCode, MouseEventKind};

use super::editor::Editor;
use crate::tui::keys::Direction;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FinderEvent {
    QueryChanged,
    Moved(Direction),
    Chosen,
    Cancelled,
    Nothing,
}

#[derive(Debug, Default)]
pub struct Finder {
    pub editor: Editor,
}

impl Finder {
    pub fn handle(&mut self, event: &Event) -> FinderEvent {
        let wheel = event.as_mouse_event().map(|mouse| mouse.kind);
        match (event.as_key_event().map(|key| key.code), wheel) {
            (Some(KeyCode::Esc), _) => FinderEvent::Cancelled,
            (Some(KeyCode::Enter), _) => FinderEvent::Chosen,
            (Some(KeyCode::Down | KeyCode::Tab), _) | (_, Some(MouseEventKind::ScrollDown)) => {
                FinderEvent::Moved(Direction::Forward)
            }
            (Some(KeyCode::Up | KeyCode::BackTab), _) | (_, Some(MouseEventKind::ScrollUp)) => {
                FinderEvent::Moved(Direction::Backward)
            }
            _ => match self.editor.edit(event) {
                Ok(true) => FinderEvent::QueryChanged,
                Ok(false) | Err(_) => FinderEvent::Nothing,
            },
        }
    }

    /// Returns the indices of the `[name, description]` pairs that contain every typed word,
    /// ignoring case. Those that match by name alone come first.
    pub fn matches<'a>(&self, lines: impl Iterator<Item = [&'a str; 2]>) -> Vec<usize> {
        let typed = self.editor.text().to_lowercase();
        let has_all = |text: &str| {
            let text = text.to_lowercase();
            typed.split_whitespace().all(|word| text.contains(word))
        };
        let mut by_name = Vec::new();
        let mut by_description = Vec::new();
        for (index, [name, description]) in lines.enumerate() {
            if has_all(name) {
                by_name.push(index);
            } else if has_all(&format!("{name} {description}")) {
                by_description.push(index);
            }
        }
        [by_name, by_description].concat()
    }
}

/// Returns `cursor + by`, clamped to a list of `count` lines.
pub fn shift_clamped(cursor: usize, by: isize, count: usize) -> usize {
    cursor
        .saturating_add_signed(by)
        .min(count.saturating_sub(1))
}
