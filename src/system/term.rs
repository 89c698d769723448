//! Terms and cells, in the form that all systems share.

use crate::number::{Fraction, Gauss};

/// One term of a stream. Its system gives the two numbers their meaning.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The term itself, the numerator of a p-adic term, Schneider's b, or a digit.
    pub integer: Gauss,
    /// The power of p in a p-adic term's denominator, Schneider's e (0 in a last term), or the
    /// first digit's shift.
    pub exponent: i64,
}

impl Term {
    pub fn integer(integer: impl Into<Gauss>) -> Self {
        Self {
            integer: integer.into(),
            exponent: 0,
        }
    }
}

/// A term as someone wrote it: a number, and for `b:e` a second one.
#[derive(Clone, Debug)]
pub struct Written {
    pub number: Fraction,
    pub exponent: Option<i64>,
}

impl Written {
    /// The number, if it stands alone and is a Gaussian integer.
    pub fn integer(&self) -> Option<Gauss> {
        match self.exponent {
            None => self.number.integer(),
            Some(_) => None,
        }
    }
}

/// The region that a term confines its value to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Cell {
    /// The ball of this exponent around the term's centre.
    Ball(i64),
    /// The closed unit interval or unit square around half of this number. It moves with the term:
    /// `twice_middle` less twice the term is the same for every term of a system.
    Unit { twice_middle: Gauss },
}

/// Whether a term is the last of its stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Last,
    GoesOn,
}

/// A value that Schneider's system has no expansion for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "`schneider` expands only p-adic integers, and this value is not one: its valuation is \
     {valuation}; multiply it by p^{}, or use `ruban`",
    valuation.unsigned_abs()
)]
pub struct NotIntegral {
    pub valuation: i64,
}
