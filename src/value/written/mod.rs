//! A value as text that reads back as the same number.

mod closed;
mod square_factors;
mod sum;

use std::fmt;
pub use sum::signed_sum;

use num_bigint::BigInt;
use num_traits::Signed;

use super::formula::Binding;
use super::{Constant, Value};
use crate::number::{Gauss, Matrix};

impl Value {
    /// Writes the number, with `digits` writing each absolute value.
    pub fn written(&self, digits: impl Fn(&BigInt) -> String) -> String {
        match self {
            Self::Surd(surd) => surd.written(digits),
            Self::Image { constant, map } => written_image(constant, map, &digits),
        }
    }
}

/// Writes `(2·π + 1)/(π - 3)`.
fn written_image(constant: &Constant, map: &Matrix, digits: &impl Fn(&BigInt) -> String) -> String {
    if *map == Matrix::IDENTITY {
        return constant.written(Binding::Sum, digits);
    }
    let [top, bottom] = &map.0;
    let num = written_linear(constant, top, digits);
    let den = written_linear(constant, bottom, digits);
    let [c, d] = bottom;
    if c.is_zero() && *d == Gauss::ONE {
        num
    } else if !c.is_zero() && d.is_zero() {
        format!("{num}/({den})")
    } else {
        format!("{num}/{den}")
    }
}

/// Writes a·constant + b, in brackets if it is a sum.
fn written_linear(
    constant: &Constant,
    [a, b]: &[Gauss; 2],
    digits: &impl Fn(&BigInt) -> String,
) -> String {
    if a.is_zero() {
        return written_factor(b, digits);
    }
    let is_named = constant.formulas().is_empty();
    let constant = constant.written(Binding::Product, digits);
    let lead = if *a == Gauss::ONE {
        constant
    } else if *a == Gauss::from(-1) && !is_named {
        format!("-{constant}")
    } else {
        format!("{}·{constant}", written_factor(a, digits))
    };
    if b.is_zero() {
        lead
    } else if b.is_real() && b.re.is_negative() {
        format!("({lead} - {})", written_factor(&-b, digits))
    } else {
        format!("({lead} + {})", written_factor(b, digits))
    }
}

/// Writes a Gaussian integer, in brackets unless it is real.
fn written_factor(factor: &Gauss, digits: &impl Fn(&BigInt) -> String) -> String {
    if factor.is_real() {
        factor.written(digits)
    } else {
        format!("({})", factor.written(digits))
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(BigInt::to_string))
    }
}
