//! A surd as text.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Surd, in_subset};
use crate::text::{Math, formula};

/// An integer that is not 0, times some roots and perhaps i.
pub(super) struct Summand<'a> {
    pub integer: &'a BigInt,
    pub subset: usize,
    pub is_imaginary: bool,
}

impl Summand<'_> {
    /// `-2·√3·i`.
    fn math(&self, radicands: &[BigInt]) -> Math {
        let mut factors: Vec<Math> = in_subset(radicands, self.subset).map(radical).collect();
        factors.extend(self.is_imaginary.then(|| 'i'.into()));
        if factors.is_empty() || !self.integer.magnitude().is_one() {
            factors.insert(0, Math::integer(&self.integer.abs()));
        }
        Math::product(factors, '·').negated_if(self.integer.is_negative())
    }
}

/// `√3`, `√(-3)`.
pub(super) fn radical(radicand: &BigInt) -> Math {
    let inside = Math::integer(radicand).bracketed_if(radicand.is_negative());
    Math::Root(Box::new(inside))
}

impl Surd {
    /// The summands of the numerator.
    pub(super) fn summands(&self) -> Vec<Summand<'_>> {
        let mut summands = Vec::new();
        for (subset, c) in self.terms() {
            for (integer, is_imaginary) in [(&c.re, false), (&c.im, true)] {
                if !integer.is_zero() {
                    summands.push(Summand {
                        integer,
                        subset,
                        is_imaginary,
                    });
                }
            }
        }
        summands
    }

    /// `(1 - 2·√12)/3`, without taking out square factors.
    pub fn math(&self) -> Math {
        if let Some(fraction) = self.fraction() {
            return fraction.math();
        }
        let summands = self.summands().into_iter();
        sum_over(summands.map(|each| each.math(&self.radicands)), &self.den)
    }
}

pub(super) fn sum_over(summands: impl ExactSizeIterator<Item = Math>, den: &BigInt) -> Math {
    let is_sum = summands.len() > 1;
    let num = Math::sum(summands);
    if den.is_one() {
        return num;
    }
    formula!(
        "{num}/{den}",
        num = num.bracketed_if(is_sum),
        den = Math::integer(den)
    )
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.math().in_full())
    }
}
