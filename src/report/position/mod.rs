//! Describes one position of a timeline as plain data and sentences.
//!
//! [`Frame::of`] gathers all that can be said, and [`Frame::panes`] chooses from it the list of
//! [`Pane`]s that the terminal, the full handout and the web page draw. Begin with `panes.rs`,
//! then `frame.rs`. Most other files build one part of a frame, and do not import `frame.rs`.

mod advice;
mod alert;
mod cancellation;
mod conditions;
mod derivation;
mod digit_table;
#[cfg(test)]
mod digit_tests;
mod discs;
mod drawings;
mod frame;
mod history;
mod knowledge;
mod last_move;
mod naming;
mod panes;
mod picture;
mod proof;
mod ruler;
mod stack;
mod state;
mod tapes;
#[cfg(test)]
mod tests;
mod visibility;
mod working;

use crate::machine::{Rule, StallKind};
use crate::text::{Phrase, ToPhrase};
pub use advice::next_term_advice;
pub use alert::{Alert, Remedy, Severity};
pub use cancellation::RowDigits;
pub use conditions::Statement;
pub use derivation::derivation;
pub use digit_table::{Digit, DigitColumn, DigitRow, DigitTable};
pub use discs::Discs;
pub use frame::{Frame, next_in_brief};
pub use history::{HistoryRow, is_turning_point, term_read};
pub use last_move::{for_entry, in_brief, last_read};
pub use naming::{called, definition};
pub use panes::{Content, Emphasis, Pane};
pub use picture::{NumberLine, Plane};
pub(super) use ruler::reach_of;
pub use stack::{Activity, Stack, StackRow};
pub use state::{Coefficient, StateView};
pub use tapes::Tape;
pub use visibility::{Secret, Visibility};
pub use working::{CaptionedFraction, Working};

impl ToPhrase for Rule {
    fn to_phrase(&self) -> Phrase {
        self.to_string().into()
    }
}

impl ToPhrase for StallKind {
    fn to_phrase(&self) -> Phrase {
        self.to_string().into()
    }
}
