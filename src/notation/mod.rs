//! Text to values and problems, and back. Nothing of the disk or the terminal.
//!
//! A text becomes tokens (`lexer`), the tokens a tree (`parser`), and the tree a value (`evaluate`)
//! or the machines of a network (`plan`). Only the last step knows the field, and only it does
//! arithmetic.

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

pub use error::{Cause, Fault, NotationError, Part, Wrong};
pub use file::{Spelt, Unclear, read_file_text};
pub use input::word::Word;
pub use input::{read_fraction, read_input, read_raw_list, read_term};
pub use lexer::token::leading;
pub use lexer::with_repeating_decimals_as_products;
pub use notice::{Notice, NoticeLevel};
pub use plan::{is_plain, machine_formula, plan_text, read_matrix};
pub use problem::{ProblemText, read_rule};
pub use systems::{read_base, read_system};
