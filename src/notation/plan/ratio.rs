//! A ratio of two polynomials that have degree at most 1 in each of two variables.

use crate::machine::Side;
use crate::number::{Fraction, Gauss};

/// Coefficients by the columns xy, x, y, 1.
type Bilinear = [Gauss; 4];

/// The column of the constant term.
const CONSTANT: usize = 3;

#[derive(Clone, Debug)]
pub(super) struct Ratio {
    pub num: Bilinear,
    pub den: Bilinear,
}

/// Returns how many columns to the left a monomial moves when it is multiplied by the variable.
fn stride(side: Side) -> usize {
    match side {
        Side::X => 2,
        Side::Y => 1,
    }
}

fn has_variable(column: usize, side: Side) -> bool {
    (CONSTANT - column) & stride(side) != 0
}

fn monomial(column: usize, coefficient: Gauss) -> Bilinear {
    let mut row = Bilinear::default();
    row[column] = coefficient;
    row
}

fn columns_in_use(row: &Bilinear) -> impl Iterator<Item = usize> {
    (0..row.len()).filter(|&column| !row[column].is_zero())
}

/// Returns `None` if a variable would be squared.
fn product(a: &Bilinear, b: &Bilinear) -> Option<Bilinear> {
    let mut result = Bilinear::default();
    for left in columns_in_use(a) {
        for right in columns_in_use(b) {
            let is_in_both = |side| has_variable(left, side) && has_variable(right, side);
            if Side::BOTH.into_iter().any(is_in_both) {
                return None;
            }
            // The strides of the two monomials add up.
            result[left + right - CONSTANT] += &(&a[left] * &b[right]);
        }
    }
    Some(result)
}

/// Returns the constant k with a = k·b, if there is one.
fn factor_between(a: &Bilinear, b: &Bilinear) -> Option<Fraction> {
    let factor = Fraction::of_proportional(a, b)?;
    (!factor.den.is_zero()).then(|| factor.reduced())
}

fn scaled(row: &Bilinear, factor: &Gauss) -> Bilinear {
    row.each_ref().map(|coefficient| coefficient * factor)
}

fn sum(mut total: Bilinear, b: &Bilinear) -> Bilinear {
    for (coefficient, other) in total.iter_mut().zip(b) {
        *coefficient += other;
    }
    total
}

impl Ratio {
    pub(super) fn variable(side: Side) -> Self {
        Self {
            num: monomial(CONSTANT - stride(side), Gauss::ONE),
            den: monomial(CONSTANT, Gauss::ONE),
        }
    }

    pub(super) fn constant(value: Fraction) -> Self {
        Self {
            num: monomial(CONSTANT, value.num),
            den: monomial(CONSTANT, value.den),
        }
    }

    pub(super) fn bits(&self) -> u64 {
        self.num
            .iter()
            .chain(&self.den)
            .map(Gauss::bits)
            .fold(0, u64::max)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.num.iter().all(Gauss::is_zero)
    }

    pub(super) fn negated(&self) -> Self {
        Self {
            num: self.num.each_ref().map(|coefficient| -coefficient),
            den: self.den.clone(),
        }
    }

    /// Returns the reciprocal. The ratio must not be 0.
    pub(super) fn inverted(&self) -> Self {
        Self {
            num: self.den.clone(),
            den: self.num.clone(),
        }
    }

    /// Returns the ratio with x and y exchanged.
    pub(super) fn swapped(&self) -> Self {
        let swap = |[xy, x, y, one]: Bilinear| [xy, y, x, one];
        Self {
            num: swap(self.num.clone()),
            den: swap(self.den.clone()),
        }
    }

    /// Returns whether the eight coefficients are proportional to those of `other`.
    pub(super) fn is_multiple_of(&self, other: &Self) -> bool {
        let [own, others] = [self, other].map(|ratio| [&ratio.num[..], &ratio.den[..]].concat());
        Fraction::of_proportional(&own, &others).is_some()
    }

    /// Returns the sum, or `None` if a variable would be squared. Proportional denominators are not
    /// multiplied, so that `x/(x+1) + 1/(2x+2)` keeps degree 1.
    pub(super) fn plus(&self, other: &Self) -> Option<Self> {
        if let Some(k) = factor_between(&self.den, &other.den) {
            return Some(Self {
                num: sum(scaled(&self.num, &k.den), &scaled(&other.num, &k.num)),
                den: scaled(&self.den, &k.den),
            });
        }
        Some(Self {
            num: sum(
                product(&self.num, &other.den)?,
                &product(&other.num, &self.den)?,
            ),
            den: product(&self.den, &other.den)?,
        })
    }

    /// Returns the product. If that would square a variable, tries to cancel a denominator against
    /// the other numerator.
    pub(super) fn times(&self, other: &Self) -> Option<Self> {
        self.multiplied_out(other)
            .or_else(|| self.cancelled_against(other))
            .or_else(|| other.cancelled_against(self))
    }

    fn multiplied_out(&self, other: &Self) -> Option<Self> {
        Some(Self {
            num: product(&self.num, &other.num)?,
            den: product(&self.den, &other.den)?,
        })
    }

    /// Returns the product, if the numerator of `other` is a multiple of this denominator.
    fn cancelled_against(&self, other: &Self) -> Option<Self> {
        let k = factor_between(&other.num, &self.den)?;
        Some(Self {
            num: scaled(&self.num, &k.num),
            den: scaled(&other.den, &k.den),
        })
    }
}
