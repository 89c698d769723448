//! The negative (or backward) continued fraction of a real number: α = t − 1/α′ with t = ⌈α⌉.
//!
//! Since t − α is below 1, every remainder is above 1 and every later term at least 2.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

use super::{Cell, Ending, NotIntegral, Numeration, SystemKind, Term};
use crate::number::{Field, Fraction, Matrix, Step};

pub(super) const KIND: SystemKind = SystemKind {
    name: "negative",
    about: "real: a term is the ceiling, and the rest is subtracted",
    build: |_| Ok(Arc::new(Negative)),
};

#[derive(Debug)]
struct Negative;

impl Numeration for Negative {
    fn title(&self) -> String {
        "negative".into()
    }

    fn field(&self) -> &Field {
        &Field::Real
    }

    fn repeats_every_quadratic(&self) -> bool {
        true
    }

    /// t − 1/α′ = (t·α′ − 1)/α′.
    fn step(&self, term: &Term) -> Step {
        Step {
            matrix: Matrix::new(term.number(), -1, 1, 0),
            den: BigInt::ONE,
        }
    }

    /// From t − 1 to t.
    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::Unit {
            twice_middle: (term.number().real() * 2u8 - 1u8).into(),
        }
    }

    fn term_of(&self, point: &Fraction, _index: usize) -> Result<Term, NotIntegral> {
        Ok(Term::integer(point.num.real().div_ceil(point.den.real())))
    }

    fn check(&self, terms: &[Term], _ending: Ending) -> Result<(), String> {
        match terms {
            [_, .., term] if *term.number().real() < BigInt::from(2) => {
                Err("a term after the first is at least 2".into())
            }
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::expanded;

    #[test]
    fn known_expansions() {
        assert_eq!(expanded("pi", "negative", 9), "4 2 2 2 2 2 2 17 294");
        assert_eq!(expanded("sqrt(2)", "negative", 6), "2 2 4 2 4 2");
        assert_eq!(expanded("-7/5", "negative", 9), "-1 3 2");
    }
}
