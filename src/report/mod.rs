//! Positions and results as plain data and typed sentences, and pages in each format. No ratatui.

mod convergent;
pub mod data;
mod expanded;
pub mod glossary;
pub mod handout;
mod inspect;
mod listing;
pub mod numbers;
mod page;
mod position;
#[cfg(test)]
mod reading_back;
pub mod sample;
mod summary;
pub mod survey;
mod table;
#[cfg(test)]
mod tests;
mod title;
pub mod verdict;
mod versus;
pub mod web;
mod worth;

pub use convergent::convergent_page;
pub use expanded::Expanded;
pub use inspect::entry_page;
pub use listing::{Listing, term_list};
pub use page::{Block, Dialect, PageFormat, Writer, matrix_lines, table_lines};
pub use position::{
    Activity, Alert, Captioned, Coefficient, Content, Digit, DigitColumn, DigitRow, DigitTable,
    Emphasis, Frame, Guess, HistoryRow, Marked, NumberLine, Pane, Plane, RowDigits, Severity,
    Stack, StackRow, StateView, Statement, Tape, Visibility, WayOut, Working, called, definition,
    mark, unblocking, why,
};
pub use summary::{Conclusion, Outline, Summary};
pub use table::{table_header, table_row};
pub use title::{headline, value_title};
pub use versus::versus_page;
