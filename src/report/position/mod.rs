//! One position of a timeline, as plain data and sentences.

mod alert;
mod cancellation;
mod cells;
mod conditions;
mod digit_table;
#[cfg(test)]
mod digit_tests;
mod frame;
mod history;
mod knowledge;
mod last_move;
mod picture;
mod proof;
mod quiz;
mod ruler;
mod stack;
mod state;
mod tapes;
#[cfg(test)]
mod tests;
mod unblocking;
mod why;
mod working;

pub use alert::{Alert, Severity, WayOut};
pub use cancellation::RowDigits;
pub use conditions::Statement;
pub use digit_table::{Digit, DigitColumn, DigitRow, DigitTable};
pub use frame::{Frame, next_in_brief};
pub use history::{HistoryRow, is_turning_point, term_read};
pub use knowledge::Knowledge;
pub use last_move::{in_brief, last_read};
pub use picture::{NumberLine, Picture, Plane};
pub use quiz::{Guess, Marked, mark};
pub use ruler::Ruler;
pub use stack::{Activity, Stack, StackRow, called, definition};
pub use state::{Coefficient, StateView};
pub use tapes::Tape;
pub use unblocking::unblocking;
pub use why::{at_least, of as why};
pub use working::{Captioned, Working};
