//! What the workbench says at the bottom of the screen.

use crate::text::plain::sentence;
use crate::tui::theme::Tone;

/// A line or two that stays until the next key.
#[derive(Clone, Debug)]
pub struct Message {
    pub text: String,
    pub tone: Tone,
}

impl Message {
    pub fn new(tone: Tone, text: impl ToString) -> Self {
        Self {
            text: text.to_string(),
            tone,
        }
    }

    pub fn plain(text: impl ToString) -> Self {
        Self::new(Tone::Plain, text)
    }

    /// Says why something could not be done.
    pub fn refusal(cause: impl ToString) -> Self {
        Self::new(Tone::Bad, sentence(cause))
    }
}
