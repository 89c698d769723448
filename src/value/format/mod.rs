//! Formatting a value as text that parses back to the same number. `Display`, here, prints it as
//! stored; [`Value::closed_form`] simplifies it first.

mod closed;
mod square_factors;

use std::fmt;

use super::formula::Precedence;
use super::{Constant, Value};
use crate::number::{Gauss, Matrix};
use crate::text::{Math, formula};

/// `(2·π + 1)/(π - 3)`.
fn image(constant: &Constant, map: &Matrix) -> Math {
    if *map == Matrix::IDENTITY {
        return constant.math(Precedence::Sum);
    }
    let [num, den] = map.0.each_ref().map(|row| linear(constant, row));
    match &map.0[1] {
        [c, d] if c.is_zero() && *d == Gauss::ONE => num,
        [c, d] => formula!(
            "{num}/{den}",
            num,
            den = den.bracketed_if(!c.is_zero() && d.is_zero())
        ),
    }
}

/// a·constant + b, in brackets if it is a sum.
fn linear(constant: &Constant, [a, b]: &[Gauss; 2]) -> Math {
    let factor = |z: &Gauss| z.math().bracketed_if(!z.is_real());
    if a.is_zero() {
        return factor(b);
    }
    let is_named = constant.formulas().is_empty();
    let constant = constant.math(Precedence::Product);
    let lead = if *a == Gauss::ONE || (*a == Gauss::from(-1) && !is_named) {
        constant.negated_if(*a != Gauss::ONE)
    } else {
        Math::product([factor(a), constant], '·')
    };
    if b.is_zero() {
        lead
    } else {
        Math::sum([lead, factor(b)]).bracketed_if(true)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Surd(surd) => surd.fmt(f),
            Self::Image { constant, map } => f.pad(&image(constant, map).in_full()),
        }
    }
}
