//! A position described as plain data and sentences, and written as text, JSON, Markdown or LaTeX. No ratatui.

mod alert;
mod convergent;
mod digits;
mod expanded;
mod frame;
mod handout;
mod inspect;
mod knowledge;
mod latex;
mod listing;
mod markdown;
mod narrate;
pub mod numbers;
mod page;
mod picture;
pub mod plain;
mod quiz;
mod summary;
pub mod survey;
mod tapes;
#[cfg(test)]
mod tests;
pub mod text;
#[cfg(test)]
mod truth_tests;
mod versus;

pub use alert::{Alert, Severity, WayOut, unblocking};
pub use convergent::convergent_page;
pub use expanded::{Expanded, table_header, table_row};
pub use frame::{Cell, Frame, StateView};
pub use handout::trace;
pub use inspect::entry_page;
pub use knowledge::{Knowledge, Statement};
pub use listing::{Listing, term_list};
pub use page::{Block, Dialect, Writer, matrix_lines, table_lines};
pub use picture::{NumberLine, Picture, Plane};
pub use quiz::{Guess, Marked, mark};
pub use summary::{Conclusion, Summary, headline, problem_title};
pub use tapes::Tape;
pub use text::{Math, Phrase, Span, ToPhrase};
pub(crate) use text::{formula, phrase};
pub use versus::versus_page;
