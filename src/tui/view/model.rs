//! The data from which the main view and the slide are drawn.

use super::step::TextPane;
use crate::report::{Content, Emphasis, Pane, Visibility};
use crate::session::{Notebook, PaneName};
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
    pub text: Option<TextPane>,
    pub panes: Vec<Pane>,
    /// What the panes were chosen by, which also chooses the columns of the history.
    pub shown: Visibility,
    pub mode: ViewMode,
    /// Whether a lesson is being followed, so that no pane should suggest another key.
    pub is_on_path: bool,
    /// The rows available while no message or prompt takes any. The layout uses this height, so
    /// that a message moves nothing unless it must.
    pub usual_height: usize,
    /// By how many rows the history is scrolled.
    pub history_scroll: isize,
}

impl ViewModel<'_> {
    /// Whether there may be a table of the moves.
    pub(super) fn has_history(&self) -> bool {
        self.shown.has(PaneName::History)
    }

    pub(super) fn is_slide(&self) -> bool {
        self.mode == ViewMode::Slide
    }
}

/// Keeps the panes that belong on a slide. If a step marks anything, that is what it is about.
pub fn for_slide(mut panes: Vec<Pane>, has_question: bool) -> Vec<Pane> {
    let is_focused = !has_question && panes.iter().any(Pane::is_marked);
    panes.retain(|pane| match pane.content {
        _ if pane.is_marked() => true,
        Content::State { .. }
        | Content::NumberLine(_)
        | Content::Plane(_)
        | Content::Discs(_)
        | Content::Count(_) => true,
        Content::LastMove { .. } => false,
        Content::Conditions { .. } => {
            !is_focused && matches!(pane.emphasis, Emphasis::Good | Emphasis::Warning)
        }
        Content::Machines { .. }
        | Content::Tapes(_)
        | Content::Digits { .. }
        | Content::NextMove(_)
        | Content::Alert(_) => !is_focused,
    });
    panes
}
