//! Drawing. A view is handed what it draws, changes nothing, and does no arithmetic.

pub mod bars;
pub mod chart;
pub mod form;
mod knowledge;
pub mod list;
mod machines;
pub mod main;
pub mod menu;
mod note;
pub mod page;
pub mod palette;
mod picture;
pub mod present;
mod sections;
mod state;
pub mod survey;
mod tapes;
pub mod text;
pub mod timeline;

/// Whether what gives the next move away is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Secrecy {
    Open,
    Quiz,
}
