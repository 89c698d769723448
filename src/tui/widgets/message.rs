//! The status message at the bottom of the screen.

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

    /// Returns an error message, with `cause` written as a sentence.
    pub fn refusal(cause: impl ToString) -> Self {
        Self::new(Tone::Bad, sentence(cause))
    }
}
