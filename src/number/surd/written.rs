//! A surd as text.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::{Surd, chosen};

/// An integer that is not 0, times some roots and perhaps i.
struct Summand<'a> {
    integer: &'a BigInt,
    subset: usize,
    is_imaginary: bool,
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

fn written_root(radicand: &BigInt, digits: &impl Fn(&BigInt) -> String) -> String {
    if radicand.is_negative() {
        format!("√(-{})", digits(&-radicand))
    } else {
        format!("√{}", digits(radicand))
    }
}

impl Surd {
    /// The summands of the numerator.
    fn summands(&self) -> Vec<Summand<'_>> {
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

    /// Writes `(1 - √13)/3`, with `digits` writing each absolute value.
    pub fn written(&self, digits: impl Fn(&BigInt) -> String) -> String {
        if let Some(fraction) = self.fraction() {
            return fraction.written(digits);
        }
        let summands = self.summands();
        let mut num = String::new();
        for (index, summand) in summands.iter().enumerate() {
            num += match (index, summand.integer.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            };
            num += &summand.unsigned(&self.radicands, &digits);
        }
        if self.den.is_one() {
            num
        } else if summands.len() == 1 {
            format!("{num}/{}", digits(&self.den))
        } else {
            format!("({num})/{}", digits(&self.den))
        }
    }
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(BigInt::to_string))
    }
}
