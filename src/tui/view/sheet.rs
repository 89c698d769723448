//! All that the main view and the slide are handed.

use super::Secrecy;
use crate::session::{Notebook, Panes};
use crate::tui::document::scene::Scene;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Audience {
    /// One person at the keys: the main view.
    Reader,
    /// A room that watches: the slide.
    Class,
}

#[derive(Clone, Debug)]
pub struct Sheet<'a> {
    pub scene: &'a Scene,
    pub notebook: &'a Notebook,
    pub panes: Panes,
    pub audience: Audience,
    pub secrecy: Secrecy,
    /// The rows that there are while no message or prompt takes some. The layout goes by these, so
    /// that a message moves nothing unless it must.
    pub usual_height: usize,
    /// By how many rows the history is scrolled.
    pub history_scroll: isize,
}

impl Sheet<'_> {
    pub(super) fn is_open(&self) -> bool {
        self.secrecy != Secrecy::Quiz
    }

    pub(super) fn is_slide(&self) -> bool {
        self.audience == Audience::Class
    }

    pub(super) fn note(&self) -> Option<&str> {
        if !self.is_open() {
            return None;
        }
        self.notebook
            .notes
            .get(&self.scene.position)
            .map(String::as_str)
    }
}
