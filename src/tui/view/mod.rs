//! Drawing. A view is handed what it draws, changes nothing, and does no arithmetic.

pub mod bars;
pub mod chart;
mod conditions;
mod extras;
mod figures;
pub mod form;
pub mod formats;
pub mod glossary;
mod history;
pub mod list;
mod machines;
pub mod main;
mod marks;
pub mod menu;
mod note;
pub mod page;
pub mod palette;
mod picture;
pub mod present;
mod ruler;
pub mod sample;
mod sections;
pub mod sheet;
mod state;
pub mod survey;
mod tapes;
pub mod text;
pub mod timeline;
mod working;
mod wrap;

/// Whether what gives the next move away is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Secrecy {
    Open,
    Quiz,
    /// In a quiz, after a wrong guess: this position is open, but not the moves after it.
    Answered,
}
