//! A one-line text editor.

use crossterm::event::Event;
use tui_input::Input;
use tui_input::backend::crossterm::EventHandler;

use crate::number::Limit;
use crate::text::plain::is_control;

#[derive(Clone, Debug, Default)]
pub struct Editor(Input);

impl Editor {
    pub fn new(text: &str) -> Self {
        Self(Input::new(text.into()))
    }

    pub fn text(&self) -> &str {
        self.0.value()
    }

    /// Returns the text before the cursor, and the rest.
    pub fn halves(&self) -> (&str, &str) {
        let text = self.text();
        match text.char_indices().nth(self.0.cursor()) {
            Some((at, _)) => text.split_at(at),
            None => (text, ""),
        }
    }

    /// Applies a key or pasted text, and returns whether the text has changed.
    pub fn edit(&mut self, event: &Event) -> Result<bool, Limit> {
        let Event::Paste(pasted) = event else {
            let before = self.text().to_string();
            self.0.handle_event(event);
            return Ok(self.text() != before);
        };
        if self.text().len() + pasted.len() > Limit::TEXT_BYTES {
            return Err(Limit::Text);
        }
        let clean = on_one_line(pasted);
        let (before, after) = self.halves();
        let cursor = self.0.cursor() + clean.chars().count();
        self.0 = Input::new(format!("{before}{clean}{after}")).with_cursor(cursor);
        Ok(!clean.is_empty())
    }
}

/// Turns inner line breaks and tabs into spaces, and drops other control characters.
fn on_one_line(pasted: &str) -> String {
    pasted
        .trim_end_matches(['\r', '\n'])
        .replace("\r\n", " ")
        .replace(['\r', '\n', '\t'], " ")
        .replace(is_control, "")
}
