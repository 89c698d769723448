//! A value as people write it: in lowest terms, with few signs and brackets.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::square_factors::{without_coefficient, without_square_factors};
use crate::number::fraction::quick_gcd;
use crate::number::{Field, Gauss, Matrix};
use crate::value::constant::Computed;
use crate::value::formula::{Binding, WriteDigits};
use crate::value::surd::square_factor;
use crate::value::{Constant, Formula, Value};

impl Value {
    /// Writes the number so that it reads back as itself in this field, with `digits` writing each
    /// absolute value. Scripts know the plainer text of `Display`.
    pub fn closed_form(&self, field: &Field, digits: impl Fn(&BigInt) -> String) -> String {
        match self {
            Self::Surd(surd) => surd.closed_form(field, digits),
            Self::Image {
                constant: Constant::Root(square),
                map,
            } => {
                // √(s²z) = s√z.
                let factor = square_factor(&quick_gcd(&square.re, &square.im));
                let root = Constant::Root(square.map(|part| part / factor.pow(2)));
                image(&root, &(&**map * &Matrix::new(factor, 0, 0, 1)), &digits)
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
                    return image(&rest, &(&**map * &multiple), &digits);
                }
                image(&rewritten, map, &digits)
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

/// Writes `(2·π + 1)/(22 - 7·π)`.
fn image(constant: &Constant, map: &Matrix, digits: WriteDigits) -> String {
    let Matrix([top, bottom]) = with_fewest_signs(map);
    let is_sum = |row: &[Gauss; 2]| !row.iter().any(Gauss::is_zero);
    let mut num = linear(constant, &top, digits);
    let den = match &bottom {
        [c, d] if c.is_zero() && *d == Gauss::ONE => {
            return match top {
                [a, b] if a == Gauss::ONE && b.is_zero() => constant.written(Binding::Sum, digits),
                _ => num,
            };
        }
        [c, d] if c.is_zero() && d.is_real() => d.written(digits),
        [c, d] if c.is_zero() => format!("({})", d.written(digits)),
        [c, d] if *c == Gauss::ONE && d.is_zero() => constant.written(Binding::Power, digits),
        _ => format!("({})", linear(constant, &bottom, digits)),
    };
    if is_sum(&top) {
        num = format!("({num})");
    }
    format!("{num}/{den}")
}

/// Writes a·constant + b, or b first if that spares a leading minus sign.
fn linear(constant: &Constant, [a, b]: &[Gauss; 2], digits: WriteDigits) -> String {
    let mut multiple = constant.written(Binding::Product, digits);
    if !(a.is_real() && a.re.magnitude().is_one()) {
        multiple = format!("{}·{multiple}", unsigned(a, digits));
    }
    let number = unsigned(b, digits);
    let sign = |z| if has_minus(z) { "-" } else { "" };
    match (has_minus(a), has_minus(b)) {
        _ if a.is_zero() => format!("{}{number}", sign(b)),
        _ if b.is_zero() => format!("{}{multiple}", sign(a)),
        (true, false) => format!("{number} - {multiple}"),
        (_, true) => format!("{}{multiple} - {number}", sign(a)),
        (false, false) => format!("{multiple} + {number}"),
    }
}

/// Writes whichever of ±z has no minus sign first, in brackets if it is a sum.
fn unsigned(z: &Gauss, digits: WriteDigits) -> String {
    let text = if has_minus(z) { -z } else { z.clone() }.written(digits);
    if z.re.is_zero() || z.im.is_zero() {
        text
    } else {
        format!("({text})")
    }
}
