//! The data from which the main view and the slide are drawn.

use super::QuizState;
use crate::report::Pane;
use crate::session::{Notebook, PaneName, Panes};
use crate::tui::document::scene::Scene;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ViewMode {
    Main,
    /// The presentation view, to be read across a room.
    Slide,
}

#[derive(Clone, Debug)]
pub struct ViewModel<'a> {
    pub scene: &'a Scene,
    pub notebook: &'a Notebook,
    pub panes: Vec<Pane>,
    /// The panes that were asked for, which also choose the columns of the history.
    pub wanted: Panes,
    pub mode: ViewMode,
    pub quiz_state: QuizState,
    /// The rows available while no message or prompt takes any. The layout uses this height, so
    /// that a message moves nothing unless it must.
    pub usual_height: usize,
    /// By how many rows the history is scrolled.
    pub history_scroll: isize,
}

impl ViewModel<'_> {
    /// Whether there may be a table of the moves.
    pub(super) fn has_history(&self) -> bool {
        self.quiz_state == QuizState::Open && self.wanted.has(PaneName::History)
    }

    pub(super) fn is_slide(&self) -> bool {
        self.mode == ViewMode::Slide
    }

    pub(super) fn note(&self) -> Option<&str> {
        if self.quiz_state == QuizState::Quiz {
            return None;
        }
        self.notebook
            .notes
            .get(&self.scene.position)
            .map(String::as_str)
    }
}
