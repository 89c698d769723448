//! 2×2 matrices, read as the maps α ↦ (aα + b)/(cα + d).

use std::fmt;
use std::ops::Mul;

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::fraction::quick_gcd;
use super::{Fraction, Gauss, long};
use crate::job::check_cancelled;
use crate::text::{Phrase, ToPhrase, phrase};

/// A matrix of Gaussian integers, by rows.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix(pub [[Gauss; 2]; 2]);

/// `a·x + b·y`, the one operation that every move is made of.
fn combine(a: &Gauss, x: &Gauss, b: &Gauss, y: &Gauss) -> Gauss {
    if b.is_zero() || y.is_zero() {
        a * x
    } else {
        a * x + &(b * y)
    }
}

impl Matrix {
    pub const IDENTITY: Self = Self([[Gauss::ONE, Gauss::ZERO], [Gauss::ZERO, Gauss::ONE]]);

    pub fn new(
        a: impl Into<Gauss>,
        b: impl Into<Gauss>,
        c: impl Into<Gauss>,
        d: impl Into<Gauss>,
    ) -> Self {
        Self([[a.into(), b.into()], [c.into(), d.into()]])
    }

    pub fn determinant(&self) -> Gauss {
        let [[a, b], [c, d]] = &self.0;
        a * d - &(b * c)
    }

    /// The inverse as a map: the inverse matrix times the determinant.
    pub fn adjugate(&self) -> Self {
        let [[a, b], [c, d]] = &self.0;
        Self::new(d.clone(), -b, -c, a.clone())
    }

    pub(super) fn transposed(&self) -> Self {
        let [[a, b], [c, d]] = self.0.clone();
        Self([[a, c], [b, d]])
    }

    pub fn entries(&self) -> impl Iterator<Item = &Gauss> {
        self.0.iter().flatten()
    }

    pub fn map(&self, f: impl Fn(&Gauss) -> Gauss) -> Self {
        Self(self.0.each_ref().map(|row| row.each_ref().map(&f)))
    }

    /// The same map in lowest terms if that is quick, and with a denominator that starts positive.
    pub fn reduced(&self) -> Self {
        let parts = self.entries().flat_map(|entry| [&entry.re, &entry.im]);
        let mut common = parts.fold(BigInt::ZERO, |common, part| quick_gcd(&common, part));
        let leading = self.0[1].iter().find(|entry| !entry.is_zero());
        if leading.is_some_and(|entry| entry.re.is_negative()) {
            common = -common;
        }
        if common.is_zero() || common.is_one() {
            return self.clone();
        }
        self.map(|entry| entry.map(|part| part / &common))
    }

    pub fn bits(&self) -> u64 {
        self.entries().map(Gauss::bits).max().unwrap_or(0)
    }

    /// The matrix times the column (top, bottom).
    pub fn times_column(&self, top: &Gauss, bottom: &Gauss) -> [Gauss; 2] {
        if self.entries().chain([top, bottom]).all(Gauss::is_real) {
            let real = self.0.each_ref().map(|[a, b]| [&a.re, &b.re]);
            if let Some(image) = long::times_column(real, [&top.re, &bottom.re]) {
                return image.map(Gauss::from);
            }
        }
        self.0.each_ref().map(|[a, b]| combine(top, a, bottom, b))
    }

    /// Replaces a column by the matrix times it.
    pub(super) fn multiply(&self, [top, bottom]: [&mut Gauss; 2]) {
        if top.is_zero() && bottom.is_zero() {
            return;
        }
        match self.in_words() {
            // Multiplying by a word needs no new memory, which is most of the cost in short
            // entries.
            Some([[a, b], [c, d]]) if top.is_real() && bottom.is_real() => {
                check_cancelled();
                let (top, bottom) = (&mut top.re, &mut bottom.re);
                let from_top = &*top * c;
                *top *= a;
                *top = std::mem::take(top) + &*bottom * b;
                *bottom *= d;
                *bottom = std::mem::take(bottom) + from_top;
            }
            _ => [*top, *bottom] = self.times_column(top, bottom),
        }
    }

    /// The entries, if they are real and fit in words.
    fn in_words(&self) -> Option<[[i64; 2]; 2]> {
        let word = |entry: &Gauss| entry.re.to_i64().filter(|_| entry.is_real());
        let [[a, b], [c, d]] = &self.0;
        Some([[word(a)?, word(b)?], [word(c)?, word(d)?]])
    }

    pub fn apply(&self, point: &Fraction) -> Fraction {
        let [num, den] = self.times_column(&point.num, &point.den);
        Fraction { num, den }
    }
}

impl Mul for &Matrix {
    type Output = Matrix;

    fn mul(self, other: &Matrix) -> Matrix {
        let [[a, b], [c, d]] = &other.0;
        let row = |[x, y]: &[Gauss; 2]| [combine(x, a, y, c), combine(x, b, y, d)];
        Matrix(self.0.each_ref().map(row))
    }
}

impl ToPhrase for Matrix {
    /// `[a, b; c, d]`.
    fn to_phrase(&self) -> Phrase {
        let [[a, b], [c, d]] = &self.0;
        phrase!("$[{a}, {b}; {c}, {d}]$", a, b, c, d)
    }
}

impl fmt::Display for Matrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_phrase().fmt(f)
    }
}
