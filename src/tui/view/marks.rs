//! What marks a position, in the history and by the timeline.

use ratatui::text::Span;

use super::text::Pen;
use crate::session::Notebook;
use crate::tui::document::scene::Scene;
use crate::tui::theme::Tone;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Note,
    Breakpoint,
    Stall,
}

impl Mark {
    fn tone(self) -> Tone {
        match self {
            Self::Note => Tone::Accent,
            Self::Breakpoint => Tone::Warning,
            Self::Stall => Tone::Bad,
        }
    }

    pub fn sign(self, pen: Pen) -> Span<'static> {
        let sign = match self {
            Self::Note => "n",
            Self::Breakpoint => "●",
            Self::Stall => "!",
        };
        pen.span(sign, self.tone())
    }

    pub fn word(self, pen: Pen) -> Span<'static> {
        let word = match self {
            Self::Note => "note ",
            Self::Breakpoint => "break ",
            Self::Stall => "stall ",
        };
        pen.span(word, self.tone())
    }
}

/// The marks of a position near the current one, the weightiest first.
pub fn at(scene: &Scene, notebook: &Notebook, position: usize) -> Vec<Mark> {
    let marks = [
        scene.is_stalled_at(position).then_some(Mark::Stall),
        (notebook.notes.contains_key(&position)).then_some(Mark::Note),
        scene.breaks_at(position).then_some(Mark::Breakpoint),
    ];
    marks.into_iter().flatten().collect()
}
