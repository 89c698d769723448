//! The regular and the nearest-integer continued fraction of a real number: α = t + 1/α′.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::{Cell, Ending, NotIntegral, Numeration, Small, SystemKind, Term, WordStep};
use crate::number::{Field, Fraction, Step};

pub(super) const REGULAR: SystemKind = SystemKind {
    name: "regular",
    about: "real: a term is the floor",
    build: |_| Ok(Arc::new(Rounding::Down)),
};
pub(super) const NEAREST: SystemKind = SystemKind {
    name: "nearest",
    about: "real: a term is the nearest integer",
    build: |_| Ok(Arc::new(Rounding::Nearest)),
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Rounding {
    Down,
    Nearest,
}

/// Returns the integer nearest to num/den, ties down: ⌈num/den − ½⌉.
pub(super) fn nearest(num: &BigInt, den: &BigInt) -> BigInt {
    (num * 2u8 - den).div_ceil(&(den * 2u8))
}

impl Numeration for Rounding {
    fn title(&self) -> String {
        match self {
            Self::Down => "regular".into(),
            Self::Nearest => "nearest integer".into(),
        }
    }

    fn field(&self) -> &Field {
        &Field::Real
    }

    fn repeats_every_quadratic(&self) -> bool {
        true
    }

    fn step(&self, term: &Term) -> Step {
        Step::quotient(&term.number(), BigInt::ONE)
    }

    fn cell(&self, term: &Term, _index: usize) -> Cell {
        let twice_term = term.number().real() * 2u8;
        let twice_middle = match self {
            Self::Down => twice_term + 1u8,
            Self::Nearest => twice_term,
        };
        Cell::Unit {
            twice_middle: twice_middle.into(),
        }
    }

    fn term_of(&self, point: &Fraction, _index: usize) -> Result<Term, NotIntegral> {
        let (num, den) = (point.num.real(), point.den.real());
        Ok(Term::integer(match self {
            Self::Down => num.div_floor(den),
            Self::Nearest => nearest(num, den),
        }))
    }

    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String> {
        let [before @ .., previous, term] = terms else {
            return Ok(());
        };
        let [previous, term] = [previous, term].map(|term| term.number().into_real());
        let two = BigInt::from(2);
        let follows_two = !before.is_empty() && previous.abs() == two;
        let cause = match self {
            Self::Down if !term.is_positive() => "a term after the first is at least 1",
            Self::Nearest if term.abs() < two => {
                "a term after the first is at least 2 in absolute value"
            }
            Self::Nearest if follows_two && previous.sign() != term.sign() => {
                "the term after 2 or -2 has the same sign"
            }
            Self::Nearest if ending == Ending::Last && term == -two => {
                "ties round down, so no expansion ends in -2"
            }
            _ => return Ok(()),
        };
        Err(cause.into())
    }

    fn word_step(&self, term: Small) -> Option<WordStep> {
        Some(WordStep::quotient(term.integer, 1))
    }
}
