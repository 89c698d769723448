//! Describes positions and results as data and sentences, without knowing the terminal.
//!
//! Begin with `position/panes.rs`. It turns a [`Frame`], which describes one position, into the one
//! list of [`Pane`]s that the terminal (`tui/view`), the full [`handout`] and the [`web`] page all
//! draw. Other reports are lists of [`Block`]s, which a [`Writer`] prints as text, Markdown or
//! LaTeX. Most commands have a file for their text and JSON: `summary.rs` for `run`.

mod convergent;
pub mod data;
mod expanded;
pub mod glossary;
pub mod handout;
mod inspect;
pub mod lesson;
mod listing;
mod page;
mod position;
#[cfg(test)]
mod round_trip_tests;
pub mod sample;
mod summary;
pub mod survey;
mod table;
#[cfg(test)]
mod tests;
mod title;
mod value_summary;
pub mod verdict;
mod versus;
pub mod web;

pub use convergent::convergent_page;
pub use expanded::Expanded;
pub use inspect::entry_page;
pub use listing::{Listing, term_list};
pub use page::{Block, Dialect, PageFormat, Writer, matrix_lines, table_lines};
pub use position::{
    Activity, Alert, CaptionedFraction, Coefficient, Content, Digit, DigitColumn, DigitRow,
    DigitTable, Discs, Emphasis, Frame, HistoryRow, NumberLine, Pane, Plane, Remedy, RowDigits,
    Secret, Severity, Stack, StackRow, StateView, Statement, Tape, Visibility, Working, called,
    definition, derivation, next_term_advice,
};
pub use summary::{Outline, RunOutcome, Summary};
pub use table::{table_header, table_row};
pub use title::{headline, value_title};
pub use versus::versus_page;
