//! The values of a p-adic valuation: the integers and infinity.

use std::fmt;
use std::ops::Add;

use crate::text::{Phrase, ToPhrase};

/// How many times p divides a number. Zero has valuation `Infinite`, which is above every integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Valuation {
    Finite(i64),
    Infinite,
}

impl Valuation {
    pub fn finite(self) -> Option<i64> {
        match self {
            Self::Finite(v) => Some(v),
            Self::Infinite => None,
        }
    }

    pub fn at_most(self, cap: i64) -> i64 {
        self.finite().map_or(cap, |v| v.min(cap))
    }
}

impl Add<i64> for Valuation {
    type Output = Self;

    fn add(self, shift: i64) -> Self {
        self.finite().map_or(self, |v| Self::Finite(v + shift))
    }
}

impl fmt::Display for Valuation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Finite(v) => v.fmt(f),
            Self::Infinite => f.pad("∞"),
        }
    }
}

impl ToPhrase for Valuation {
    fn to_phrase(&self) -> Phrase {
        self.finite().map_or('∞'.to_phrase(), |v| v.to_phrase())
    }
}
