//! The regular and the nearest-integer continued fraction of a real number.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::{Cell, Ending, NotIntegral, Numeration, Term};
use crate::number::{Field, Fraction};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rounding {
    Down,
    Nearest,
}

/// The integer nearest to num/den, ties down, for a positive denominator: ⌈num/den − ½⌉.
pub(super) fn nearest(num: &BigInt, den: &BigInt) -> BigInt {
    (num * 2u8 - den).div_ceil(&(den * 2u8))
}

impl Numeration for Rounding {
    fn title(&self) -> String {
        if *self == Self::Down {
            "regular"
        } else {
            "nearest integer"
        }
        .into()
    }

    fn field(&self) -> &Field {
        &Field::Real
    }

    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::Unit {
            twice_middle: (&term.integer.re * 2u8 + u8::from(*self == Self::Down)).into(),
        }
    }

    fn term_of(&self, point: &Fraction, _index: usize) -> Result<Term, NotIntegral> {
        let (num, den) = (&point.num.re, &point.den.re);
        Ok(Term::integer(match self {
            Self::Down => num.div_floor(den),
            Self::Nearest if den.is_negative() => nearest(&-num, &-den),
            Self::Nearest => nearest(num, den),
        }))
    }

    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String> {
        let [before @ .., previous, term] = terms else {
            return Ok(());
        };
        let (previous, term, two) = (&previous.integer.re, &term.integer.re, BigInt::from(2));
        let cause = match self {
            Self::Down if !term.is_positive() => "a term after the first is at least 1",
            Self::Nearest if term.abs() < two => {
                "a term after the first is at least 2 in absolute value"
            }
            Self::Nearest
                if !before.is_empty()
                    && previous.abs() == two
                    && previous.sign() != term.sign() =>
            {
                "the term after 2 or -2 has the same sign"
            }
            Self::Nearest if ending == Ending::Last && *term == -two => {
                "ties round down, so no expansion ends in -2"
            }
            _ => return Ok(()),
        };
        Err(cause.into())
    }
}
