//! Text to values and problems, and back. Nothing of files or the terminal.

mod budget;
mod error;
mod form;
mod lexer;
mod lists;
mod parser;
mod problem;
mod systems;
mod word;

pub use error::{NotationError, Part, Wrong};
pub use problem::{ProblemText, read_input, read_rule, read_term};
pub use systems::{read_base, read_system};
pub use word::Word;

use crate::number::{Fraction, Roots, Value};
use crate::system::{System, Written};

/// Reads an exact value in the field of `system`.
pub fn read_value(text: &str, system: &System) -> Result<Value, NotationError> {
    parser::Parser::new(text, &mut Roots::new(system.field().clone()))?.whole(parser::Parser::value)
}

/// Reads a rational, or with `i` a Gaussian rational.
pub fn read_fraction(text: &str) -> Result<Fraction, NotationError> {
    parser::Parser::new(text, &mut Roots::new(crate::number::Field::Complex))?.whole(parser::Parser::fraction)
}

/// A list of numbers that need not be the expansion of anything.
#[derive(Clone, Debug)]
pub struct RawList {
    pub items: Vec<Written>,
    pub tail: crate::system::Tail,
}

/// Reads a list of Gaussian rationals without asking whether any system would produce them.
pub fn read_raw_list(text: &str) -> Result<RawList, NotationError> {
    let list =
        parser::Parser::new(text, &mut Roots::new(crate::number::Field::Complex))?.whole(parser::Parser::list)?;
    Ok(RawList { items: list.items.into_iter().map(|(item, _)| item).collect(), tail: list.tail })
}
