//! Draws the screens. A view is given what it draws, changes nothing, and does no arithmetic.
//!
//! `app/draw.rs` chooses the view, and most views return lines made with a [`text::Pen`]. For a
//! position, begin with `report/position/panes.rs`, which lists the panes. `sections.rs` draws each
//! pane, `extras.rs` decides what to drop when rows are short, and `main.rs` lays out the screen.

pub mod bars;
pub mod chart;
mod conditions;
mod extras;
pub mod form;
pub mod formats;
pub mod glossary;
mod history;
pub mod list;
mod machines;
pub mod main;
mod marks;
pub mod menu;
pub mod model;
mod note;
pub mod page;
pub mod palette;
mod picture;
pub mod present;
mod ruler;
pub mod sample;
mod sections;
mod state;
pub mod survey;
mod tapes;
pub mod text;
pub mod timeline;
mod working;
mod wrap;

/// The state of the quiz, which decides how much of the coming moves is hidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuizState {
    Open,
    Quiz,
    /// After a wrong guess: this position is shown, but not the moves after it.
    Answered,
}
