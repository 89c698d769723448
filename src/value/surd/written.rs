//! A surd as text.

use std::fmt;

use num_bigint::{BigInt, Sign};
use num_traits::{One, Signed, Zero};

use super::{Surd, chosen};
use crate::value::signed_sum;

/// An integer that is not 0, times some roots and perhaps i.
pub(super) struct Summand<'a> {
    pub integer: &'a BigInt,
    pub subset: usize,
    pub is_imaginary: bool,
}

impl Summand<'_> {
    /// Writes `2·√3·i`, without the sign.
    fn unsigned(&self, radicands: &[BigInt], digits: &impl Fn(&BigInt) -> String) -> String {
        let mut factors: Vec<String> = chosen(radicands, self.subset)
            .map(|radicand| written_root(radicand, digits))
            .collect();
        if self.is_imaginary {
            factors.push("i".into());
        }
        if factors.is_empty() || !self.integer.magnitude().is_one() {
            factors.insert(0, digits(&self.integer.abs()));
        }
        factors.join("·")
    }
}

pub(super) fn written_root(radicand: &BigInt, digits: &impl Fn(&BigInt) -> String) -> String {
    if radicand.is_negative() {
        format!("√(-{})", digits(&-radicand))
    } else {
        format!("√{}", digits(radicand))
    }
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

    /// Writes `(1 - 2·√12)/3` as it is held, with `digits` writing each absolute value.
    pub fn written(&self, digits: impl Fn(&BigInt) -> String) -> String {
        if let Some(fraction) = self.fraction() {
            return fraction.written(digits);
        }
        let pieces = self.summands().into_iter().map(|summand| {
            let text = summand.unsigned(&self.radicands, &digits);
            (summand.integer.sign(), text)
        });
        written_sum(pieces, &self.den, &digits)
    }
}

/// Writes a sum over a denominator, from the sign and the text of each summand.
pub(super) fn written_sum(
    pieces: impl ExactSizeIterator<Item = (Sign, String)>,
    den: &BigInt,
    digits: &impl Fn(&BigInt) -> String,
) -> String {
    let count = pieces.len();
    let num = signed_sum(pieces);
    if den.is_one() {
        num
    } else if count == 1 {
        format!("{num}/{}", digits(den))
    } else {
        format!("({num})/{}", digits(den))
    }
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(BigInt::to_string))
    }
}
