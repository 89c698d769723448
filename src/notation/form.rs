//! A ratio of two polynomials that have degree at most 1 in each of two variables.

use crate::machine::Side;
use crate::number::{Fraction, Gauss};

/// Coefficients by the columns xy, x, y, 1.
type Bilinear = [Gauss; 4];

/// The column of the constant term.
const CONSTANT: usize = 3;

/// A product had this variable twice.
#[derive(Clone, Copy, Debug)]
pub(super) struct Squared(pub Side);

#[derive(Clone, Debug)]
pub(super) struct Ratio {
    pub num: Bilinear,
    pub den: Bilinear,
}

/// How far left of the constant term a variable moves a monomial.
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

fn product(a: &Bilinear, b: &Bilinear) -> Result<Bilinear, Squared> {
    let mut result = Bilinear::default();
    for left in columns_in_use(a) {
        for right in columns_in_use(b) {
            let is_in_both = |&side: &Side| has_variable(left, side) && has_variable(right, side);
            if let Some(side) = Side::BOTH.into_iter().find(is_in_both) {
                return Err(Squared(side));
            }
            // The strides of the two monomials add up.
            result[left + right - CONSTANT] += &(&a[left] * &b[right]);
        }
    }
    Ok(result)
}

/// The number by which `b` must be multiplied to give `a`, if there is one.
fn factor_between(a: &Bilinear, b: &Bilinear) -> Option<Fraction> {
    let factor = Fraction::of_proportional(a, b)?;
    (!factor.den.is_zero()).then(|| factor.reduced())
}

fn scaled(row: &Bilinear, factor: &Gauss) -> Bilinear {
    row.each_ref().map(|coefficient| coefficient * factor)
}

fn sum(a: Bilinear, b: &Bilinear) -> Bilinear {
    let mut total = a;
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

    pub(super) fn negated(self) -> Self {
        Self {
            num: self.num.map(|coefficient| -coefficient),
            den: self.den,
        }
    }

    /// `None` if the ratio is 0.
    pub(super) fn inverted(self) -> Option<Self> {
        let is_zero = self.num.iter().all(Gauss::is_zero);
        (!is_zero).then_some(Self {
            num: self.den,
            den: self.num,
        })
    }

    /// Denominators that differ only by a factor are not multiplied, so that `x/(x+1) + 1/(2x+2)`
    /// keeps degree 1.
    pub(super) fn plus(&self, other: &Self) -> Result<Self, Squared> {
        if let Some(k) = factor_between(&self.den, &other.den) {
            return Ok(Self {
                num: sum(scaled(&self.num, &k.den), &scaled(&other.num, &k.num)),
                den: scaled(&self.den, &k.den),
            });
        }
        Ok(Self {
            num: sum(
                product(&self.num, &other.den)?,
                &product(&other.num, &self.den)?,
            ),
            den: product(&self.den, &other.den)?,
        })
    }

    /// Where multiplying out would square a variable, a denominator that stands in the other
    /// numerator is cancelled.
    pub(super) fn times(&self, other: &Self) -> Result<Self, Squared> {
        self.multiplied_out(other).or_else(|squared| {
            self.cancelled_against(other)
                .or_else(|| other.cancelled_against(self))
                .ok_or(squared)
        })
    }

    fn multiplied_out(&self, other: &Self) -> Result<Self, Squared> {
        Ok(Self {
            num: product(&self.num, &other.num)?,
            den: product(&self.den, &other.den)?,
        })
    }

    /// The product, if the other's numerator is a multiple of this denominator.
    fn cancelled_against(&self, other: &Self) -> Option<Self> {
        let k = factor_between(&other.num, &self.den)?;
        Some(Self {
            num: scaled(&self.num, &k.num),
            den: scaled(&other.den, &k.den),
        })
    }
}
