//! A ratio of two forms that have degree at most 1 in each of two variables.

use crate::machine::Side;
use crate::number::{Fraction, Gauss};

/// Coefficients by the columns xy, x, y, 1.
type Row = [Gauss; 4];

/// A product had this variable twice.
#[derive(Clone, Copy, Debug)]
pub(super) struct Squared(pub Side);

#[derive(Clone, Debug)]
pub(super) struct Form {
    pub num: Row,
    pub den: Row,
}

fn monomial(column: usize, coefficient: Gauss) -> Row {
    let mut row = Row::default();
    row[column] = coefficient;
    row
}

fn product(a: &Row, b: &Row) -> Result<Row, Squared> {
    // Bit 1 of 3 − column stands for x, and bit 0 for y.
    let terms = |row: &Row| {
        (0..4)
            .filter(|&column| !row[column].is_zero())
            .map(|column| 3 - column)
            .collect::<Vec<_>>()
    };
    let mut result = Row::default();
    for left in terms(a) {
        for right in terms(b) {
            match left & right {
                0 => result[3 - (left | right)] += &(&a[3 - left] * &b[3 - right]),
                1 => return Err(Squared(Side::Y)),
                _ => return Err(Squared(Side::X)),
            }
        }
    }
    Ok(result)
}

/// The number by which `b` must be multiplied to give `a`, if there is one.
fn ratio(a: &Row, b: &Row) -> Option<Fraction> {
    Fraction::of_proportional(a, b)
        .filter(|ratio| !ratio.den.is_zero())
        .map(|ratio| ratio.reduced())
}

fn scaled(row: &Row, factor: &Gauss) -> Row {
    row.each_ref().map(|c| c * factor)
}

impl Form {
    pub(super) fn variable(side: Side) -> Self {
        Self {
            num: monomial(1 + side as usize, Gauss::ONE),
            den: monomial(3, Gauss::ONE),
        }
    }

    pub(super) fn constant(value: Fraction) -> Self {
        Self {
            num: monomial(3, value.num),
            den: monomial(3, value.den),
        }
    }

    pub(super) fn bits(&self) -> u64 {
        self.num
            .iter()
            .chain(&self.den)
            .map(Gauss::bits)
            .max()
            .unwrap_or(0)
    }

    pub(super) fn negated(self) -> Self {
        Self {
            num: self.num.map(|c| -c),
            den: self.den,
        }
    }

    /// `None` if the form is 0.
    pub(super) fn inverted(self) -> Option<Self> {
        self.num.iter().any(|c| !c.is_zero()).then_some(Self {
            num: self.den,
            den: self.num,
        })
    }

    /// Denominators that differ only by a factor are not multiplied, so `x/(x+1) + 1/(2x+2)` keeps degree 1.
    pub(super) fn plus(&self, other: &Self) -> Result<Self, Squared> {
        let (left, right, den) = match ratio(&self.den, &other.den) {
            Some(k) => (
                scaled(&self.num, &k.den),
                scaled(&other.num, &k.num),
                scaled(&self.den, &k.den),
            ),
            None => (
                product(&self.num, &other.den)?,
                product(&other.num, &self.den)?,
                product(&self.den, &other.den)?,
            ),
        };
        Ok(Self {
            num: [0, 1, 2, 3].map(|column| left[column].clone() + &right[column]),
            den,
        })
    }

    /// Where multiplying out would square a variable, a denominator that stands in the other numerator is cancelled.
    pub(super) fn times(&self, other: &Self) -> Result<Self, Squared> {
        let plain = || {
            Ok(Self {
                num: product(&self.num, &other.num)?,
                den: product(&self.den, &other.den)?,
            })
        };
        let cancelled = |a: &Self, b: &Self| {
            ratio(&b.num, &a.den).map(|k| Self {
                num: scaled(&a.num, &k.num),
                den: scaled(&b.den, &k.den),
            })
        };
        plain().or_else(|squared| {
            cancelled(self, other)
                .or_else(|| cancelled(other, self))
                .ok_or(squared)
        })
    }
}
