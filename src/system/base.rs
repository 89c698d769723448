//! The base of a p-adic system.

use std::fmt;

use num_bigint::BigInt;

use crate::number::{Fraction, Prime};
use crate::text::Math;

/// A base ±p/q in lowest terms, with p > q ≥ 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Base {
    pub p: u64,
    pub q: u64,
    pub negative: bool,
}

impl Base {
    pub const DEFAULT: Self = Self::integer(5);

    pub const fn integer(p: u64) -> Self {
        Self {
            p,
            q: 1,
            negative: false,
        }
    }

    pub fn is_positive_integer(self) -> bool {
        self.q == 1 && !self.negative
    }

    pub(super) fn prime(self) -> Result<Prime, BaseError> {
        match Prime::new(self.p) {
            Some(prime) if self.is_positive_integer() => Ok(prime),
            _ => Err(BaseError::NotPrime(self)),
        }
    }

    /// Returns the base as a formula, such as `5` or `-3/2`.
    pub fn math(self) -> Math {
        Fraction::new(BigInt::from(self.p), BigInt::from(self.q))
            .math()
            .negated_if(self.negative)
    }
}

impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.math().fmt(f)
    }
}

/// Why a system does not take a base.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BaseError {
    #[error("p must be a prime, and {0} is not; the systems `digits` and `afs` take this base")]
    NotPrime(Base),
    #[error(
        "centred digits need an odd p, and {0} is not an odd integer above 1; `ruban` takes \
         p = 2, `digits` any base"
    )]
    NotOdd(Base),
}
