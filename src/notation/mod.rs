//! Text to values and problems, and back. Nothing of files or the terminal.

mod budget;
mod error;
mod form;
mod lexer;
mod lists;
mod parser;
mod problem;
mod systems;
#[cfg(test)]
mod tests;
mod word;

pub use error::{NotationError, Part, Wrong};
pub use lexer::with_repeating_decimals_as_products;
pub use problem::{ProblemText, read_input, read_rule, read_term};
pub use systems::{read_base, read_system};
pub use word::Word;

use crate::number::{Field, Fraction, Matrix, Roots};
use crate::system::{Tail, Written};
use parser::Parser;

/// Reads a rational, or with `i` a Gaussian rational.
pub fn read_fraction(text: &str) -> Result<Fraction, NotationError> {
    Parser::new(text, &mut Roots::new(Field::Complex))?.whole(Parser::fraction)
}

/// Reads an expression in x alone, as its matrix of integers.
pub fn read_matrix(text: &str) -> Result<Matrix, NotationError> {
    let expression =
        Parser::new(text, &mut Roots::new(Field::Complex))?.whole(Parser::expression)?;
    if expression.uses != [true, false] {
        return Err(NotationError::all("give an expression in x alone", text));
    }
    Ok(Matrix(
        expression.rows.map(|[_, with, _, without]| [with, without]),
    ))
}

/// A list of numbers that need not be the expansion of anything.
#[derive(Clone, Debug)]
pub struct RawList {
    pub items: Vec<Written>,
    pub tail: Tail,
}

/// Reads a list of Gaussian rationals without asking whether any system would produce them.
pub fn read_raw_list(text: &str) -> Result<RawList, NotationError> {
    let list = Parser::new(text, &mut Roots::new(Field::Complex))?.whole(Parser::list)?;
    Ok(RawList {
        items: list.items.into_iter().map(|(item, _)| item).collect(),
        tail: list.tail,
    })
}
