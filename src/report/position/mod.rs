//! One position of a timeline, as plain data and sentences.

mod alert;
mod cells;
mod conditions;
mod frame;
mod knowledge;
mod last_move;
mod picture;
mod proof;
mod quiz;
mod stack;
mod state;
mod tapes;
#[cfg(test)]
mod tests;
mod unblocking;
mod why;

pub use alert::{Alert, Severity, WayOut};
pub use conditions::Statement;
pub use frame::Frame;
pub use knowledge::Knowledge;
pub use last_move::in_brief;
pub use picture::{NumberLine, Picture, Plane};
pub use quiz::{Guess, Marked, mark};
pub use stack::{Activity, Stack, StackRow, called, definition};
pub use state::{Coefficient, StateView};
pub use tapes::Tape;
pub use unblocking::unblocking;
