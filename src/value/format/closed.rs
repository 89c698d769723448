//! A value as people write it: in lowest terms, with few signs and brackets.

use num_traits::{One, Signed, Zero};

use super::square_factors::{without_coefficient, without_square_factors};
use crate::number::fraction::quick_gcd;
use crate::number::{Field, Gauss, Matrix};
use crate::text::{Math, formula};
use crate::value::constant::Computed;
use crate::value::formula::Precedence;
use crate::value::surd::square_factor;
use crate::value::{Constant, Formula, Value};

impl Value {
    /// The simplified form, which parses back to the same number in this field. `Display` stays
    /// unsimplified, since scripts rely on its text.
    pub fn closed_form(&self, field: &Field) -> Math {
        match self {
            Self::Surd(surd) => surd.closed_form(field),
            Self::Image {
                constant: Constant::Root(square),
                map,
            } => {
                // √(s²z) = s√z.
                let factor = square_factor(&quick_gcd(&square.re, &square.im));
                let root = Constant::Root(square.map(|part| part / factor.pow(2)));
                image(&root, &(&**map * &Matrix::new(factor, 0, 0, 1)))
            }
            Self::Image { constant, map } => {
                // Taking factors out adds operations, so a formula at their limit stays as it is.
                let plain = |formula: &Formula| {
                    without_square_factors(formula, field).unwrap_or_else(|_| formula.clone())
                };
                let rewritten = constant.rewritten(plain);
                // 3·(2·√2·π) is written 6·√2·π.
                if let Constant::Computed(Computed { formula, nature }) = &rewritten
                    && rewritten != *constant
                    && let Ok((formula, multiple)) = without_coefficient(formula)
                {
                    let nature = *nature;
                    let rest = Constant::Computed(Computed { formula, nature });
                    return image(&rest, &(&**map * &multiple));
                }
                image(&rewritten, map)
            }
        }
    }
}

/// Whether a Gaussian integer is written with a minus sign first.
fn has_minus(z: &Gauss) -> bool {
    z.re.is_negative() || (z.re.is_zero() && z.im.is_negative())
}

/// Whether a·x + b begins with a minus sign in either order.
fn needs_minus(row: &[Gauss; 2]) -> bool {
    row.iter().all(|entry| entry.is_zero() || has_minus(entry))
}

/// The same map in lowest terms, with the sign that spares the denominator a leading minus, and the
/// numerator too if that can be.
fn with_fewest_signs(map: &Matrix) -> Matrix {
    let reduced = map.reduced();
    let opposite = reduced.map(|entry| -entry);
    let cost = |Matrix([top, bottom]): &Matrix| [needs_minus(bottom), needs_minus(top)];
    if cost(&opposite) < cost(&reduced) {
        opposite
    } else {
        reduced
    }
}

/// `(2·π + 1)/(22 - 7·π)`.
fn image(constant: &Constant, map: &Matrix) -> Math {
    let Matrix([top, bottom]) = with_fewest_signs(map);
    let num = linear(constant, &top);
    let den = match &bottom {
        [c, d] if c.is_zero() && *d == Gauss::ONE => {
            return match top {
                [a, b] if a == Gauss::ONE && b.is_zero() => constant.math(Precedence::Sum),
                _ => num,
            };
        }
        [c, d] if c.is_zero() => d.math().bracketed_if(!d.is_real()),
        [c, d] if *c == Gauss::ONE && d.is_zero() => constant.math(Precedence::Power),
        _ => linear(constant, &bottom).bracketed_if(true),
    };
    let num = num.bracketed_if(!top.iter().any(Gauss::is_zero));
    formula!("{num}/{den}", num, den)
}

/// a·constant + b, or b first if that spares a leading minus sign.
fn linear(constant: &Constant, [a, b]: &[Gauss; 2]) -> Math {
    let mut multiple = constant.math(Precedence::Product);
    if !(a.is_real() && a.re.magnitude().is_one()) {
        multiple = Math::product([unsigned(a), multiple], '·');
    }
    let mut summands = [(a, multiple), (b, unsigned(b))];
    if has_minus(a) && !has_minus(b) {
        summands.reverse();
    }
    let present = summands.into_iter().filter(|(z, _)| !z.is_zero());
    Math::sum(present.map(|(z, size)| size.negated_if(has_minus(z))))
}

/// Whichever of ±z has no minus sign first, in brackets if it is a sum.
fn unsigned(z: &Gauss) -> Math {
    let size = if has_minus(z) { -z } else { z.clone() }.math();
    size.bracketed_if(!z.re.is_zero() && !z.im.is_zero())
}
