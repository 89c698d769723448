//! The badges for a note, a breakpoint or a stall, in the history.

use ratatui::text::Span;

use super::text::Pen;
use crate::session::Notebook;
use crate::tui::document::scene::Scene;
use crate::tui::theme::Tone;

#[derive(Clone, Copy, Debug)]
pub struct Badge {
    /// The badge as one character, for when there is no room for `word`.
    sign: &'static str,
    word: &'static str,
    tone: Tone,
}

impl Badge {
    pub fn sign(self, pen: Pen) -> Span<'static> {
        pen.span(self.sign, self.tone)
    }

    pub fn word(self, pen: Pen) -> Span<'static> {
        pen.span(self.word, self.tone)
    }
}

/// Returns the badges of a position near the current one, the most important first.
pub fn at(scene: &Scene, notebook: &Notebook, position: usize) -> Vec<Badge> {
    let badge = |is_set: bool, sign, word, tone| is_set.then_some(Badge { sign, word, tone });
    let has_note = !notebook.steps.at(position).is_empty();
    let badges = [
        badge(scene.is_stalled_at(position), "!", "stall ", Tone::Bad),
        badge(has_note, "n", "note ", Tone::Accent),
        badge(scene.breaks_at(position), "●", "break ", Tone::Warning),
    ];
    badges.into_iter().flatten().collect()
}
