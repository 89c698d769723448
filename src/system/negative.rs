//! The negative (or backward) continued fraction of a real number: α = t − 1/α′ with t = ⌈α⌉.
//!
//! Since t − α is below 1, every remainder is above 1 and every later term at least 2.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

use super::lehmer::MAX_LEADING_TERMS;
use super::{Cell, Ending, NotIntegral, Numeration, SmallMatrix, System, SystemKind, Term};
use crate::number::{Field, Fraction, Matrix, Step};

pub(super) const KIND: SystemKind = SystemKind {
    name: "negative",
    about: "real: a term is the ceiling, and the rest is subtracted",
    build: |_| Ok(Arc::new(Negative)),
};

/// Returns the negative expansion of a rational as runs of equal terms, from its regular one:
/// [a; b, c, d, e] has a + 1, then b − 1 twos, c + 2, d − 1 twos, and last e + 1.
pub(super) fn runs_of(regular: &[Term]) -> impl Iterator<Item = (Term, usize)> {
    regular.iter().enumerate().map(|(index, term)| {
        let term = term.number().into_real();
        if index % 2 == 1 {
            return (
                Term::integer(2),
                (term - 1u8).try_into().unwrap_or(usize::MAX),
            );
        }
        let neighbours = u8::from(index > 0) + u8::from(index + 1 < regular.len());
        (Term::integer(term + neighbours), 1)
    })
}

/// Appends a Lehmer step's worth of twos if `point`, whose numerator is off by less than 1, is so
/// little above 1. One word could not tell it from 1. Returns the product of their steps.
pub(super) fn expand_twos(
    system: &System,
    point: &Fraction,
    terms: &mut Vec<Term>,
) -> Option<SmallMatrix> {
    if system.name() != KIND.name {
        return None;
    }
    let Fraction { num, den } = point.over_real();
    let excess = num.into_real() - den.real();
    let count = MAX_LEADING_TERMS as i64;
    // Each two takes 1 from 1/(α − 1), and a term is 2 while that is at least 1.
    if excess < BigInt::ONE || (excess + 1u8) * count > *den.real() {
        return None;
    }
    terms.resize(terms.len() + MAX_LEADING_TERMS, Term::integer(2));
    SmallMatrix::new([[count + 1, -count], [count, 1 - count]])
}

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
