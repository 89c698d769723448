//! Opening the glossary at the words that are on the screen.

use std::mem;
use std::time::Instant;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};

use super::pager::Pager;
use super::{App, Overlay};
use crate::report::glossary::Glossary;
use crate::text::plain::Charset;

impl App {
    pub(super) fn toggle_glossary(&mut self) {
        if matches!(self.overlay.take(), Some(Overlay::Glossary(_))) {
            return;
        }
        let glossary = Glossary::of(&self.screen_text());
        self.overlay = Some(Overlay::Glossary(Pager::glossary(glossary)));
    }

    /// All but the hints, with the Greek letters that ASCII would replace.
    fn screen_text(&mut self) -> String {
        let mut buffer = Buffer::empty(Rect::from((Position::ORIGIN, self.size)));
        let charset = mem::replace(&mut self.theme.charset, Charset::Unicode);
        self.draw_all(&mut buffer, Instant::now());
        self.theme.charset = charset;
        let rows = buffer.content.chunks(self.size.width.max(1).into());
        let text_of = |row: &[Cell]| row.iter().map(Cell::symbol).collect();
        let mut lines: Vec<String> = rows.map(text_of).collect();
        lines.pop();
        lines.join("\n")
    }
}
