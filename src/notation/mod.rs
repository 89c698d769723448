//! Parses the program's notation into values and problems. There is no I/O here.
//!
//! `lexer` turns text into tokens, and `parser` tokens into a `tree`. From the tree, `evaluate`
//! computes a value, `input` the terms of an input, and `plan` the machines of a network. `file`
//! turns the contents of a value file into the notation. Begin at [`ProblemText::read`], which runs
//! these steps and reports failure as a [`NotationError`] in one [`Part`].

mod error;
mod evaluate;
mod file;
mod input;
mod lexer;
mod notice;
mod parser;
mod plan;
mod problem;
mod systems;
#[cfg(test)]
mod tests;
mod tree;

pub use error::{Cause, ErrorClass, NotationError, Part, ProblemTextError};
pub use file::{ContentError, FileValue, read_file_text};
pub use input::word::Word;
pub use input::{needs_machines, read_fraction, read_input, read_raw_list, read_term};
pub use lexer::token::{leading, offset_in};
pub use lexer::with_repeating_decimals_as_products;
pub use notice::{Notice, NoticeLevel};
pub use plan::{has_later_notation, is_plain, machine_formula, plan_text, read_matrix};
pub use problem::{ProblemText, read_rule};
pub use systems::{read_base, read_system};
