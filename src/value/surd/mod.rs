//! Exact arithmetic on sums of square roots of rationals.
//!
//! Start with [`Surd`], then `RootContext`, which takes square roots and keeps their radicands
//! independent. [`QuadraticForm`] is the classical (P + √D)/Q.

mod closed;
mod estimate;
mod format;
mod formula;
mod quadratic;
mod roots;
#[cfg(test)]
mod tests;

use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Zero};

use crate::number::fraction::quick_gcd;
use crate::number::{Fraction, Gauss, Limit, Matrix};
pub(super) use closed::square_factor;
pub use quadratic::{FormRoot, QuadraticForm};
pub use roots::{RootContext, RootError};

/// An element of Q(i) extended by the roots of independent radicands.
///
/// Surds that meet in one operation must come from the same `RootContext`, so that one list of
/// radicands is a prefix of the other.
#[derive(Clone, Debug)]
pub struct Surd {
    radicands: Arc<[BigInt]>,
    /// Coefficient number k belongs to the product of the roots whose bits are set in k. There are
    /// 2^n of them, for the least n that will do.
    coefficients: Vec<Gauss>,
    /// Always positive.
    den: BigInt,
}

/// The radicands whose bits are set in `subset`.
pub(super) fn in_subset(radicands: &[BigInt], subset: usize) -> impl Iterator<Item = &BigInt> {
    radicands
        .iter()
        .enumerate()
        .filter(move |(bit, _)| subset >> bit & 1 == 1)
        .map(|(_, radicand)| radicand)
}

/// A factor of `den` and of both parts of every coefficient: their gcd, if that is quick.
fn common_factor(den: &BigInt, coefficients: &[Gauss]) -> BigInt {
    let mut common = den.clone();
    for part in coefficients.iter().flat_map(|c| [&c.re, &c.im]) {
        if common.is_one() {
            break;
        }
        common = quick_gcd(&common, part);
    }
    common
}

impl Surd {
    /// `factor` times the product of the roots in `subset`.
    pub(super) fn monomial(radicands: Arc<[BigInt]>, subset: usize, factor: &Fraction) -> Self {
        let Fraction { num, den } = factor.over_real();
        let mut coefficients = vec![Gauss::ZERO; (subset + 1).next_power_of_two()];
        coefficients[subset] = num;
        Self::normalized(radicands, coefficients, den.into_real())
    }

    /// The surd without the last roots if they are unused, and in lowest terms if that is quick.
    fn normalized(radicands: Arc<[BigInt]>, mut coefficients: Vec<Gauss>, mut den: BigInt) -> Self {
        // The number 0 keeps its one coefficient.
        let last_used = coefficients.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        coefficients.truncate((last_used + 1).next_power_of_two());
        let common = common_factor(&den, &coefficients);
        if !common.is_one() && !common.is_zero() {
            for c in &mut coefficients {
                *c = c.map(|part| part / &common);
            }
            den /= common;
        }
        Self {
            radicands,
            coefficients,
            den,
        }
    }

    /// Each subset of the roots whose coefficient is not 0, with that coefficient.
    fn terms(&self) -> impl Iterator<Item = (usize, &Gauss)> {
        self.coefficients
            .iter()
            .enumerate()
            .filter(|(_, c)| !c.is_zero())
    }

    /// The surd with `f(subset, coefficient)` in the place of each coefficient.
    fn mapped(&self, f: impl Fn(usize, &Gauss) -> Gauss) -> Self {
        let coefficients = self
            .coefficients
            .iter()
            .enumerate()
            .map(|(subset, c)| f(subset, c))
            .collect();
        Self::normalized(self.radicands.clone(), coefficients, self.den.clone())
    }

    /// The longer of the two lists of radicands, which serves both surds.
    fn radicands_with(&self, other: &Self) -> Arc<[BigInt]> {
        std::cmp::max_by_key(&other.radicands, &self.radicands, |list| list.len()).clone()
    }

    pub fn is_zero(&self) -> bool {
        self.terms().next().is_none()
    }

    /// The number as a fraction, if no root is left in it.
    pub fn fraction(&self) -> Option<Fraction> {
        match self.coefficients.as_slice() {
            [num] => Some(Fraction::new(num.clone(), self.den.clone())),
            _ => None,
        }
    }

    /// Whether the number is a + b√d with b not 0.
    pub fn is_quadratic(&self) -> bool {
        self.terms().filter(|&(subset, _)| subset != 0).count() == 1
    }

    /// How many products of roots the number has.
    pub fn term_count(&self) -> u64 {
        self.terms().count() as u64
    }

    /// The size of the number: that of its coefficients together, or of its denominator.
    pub fn bits(&self) -> u64 {
        let term_bits = |(subset, c): (usize, &Gauss)| {
            let radicand_bits: u64 = in_subset(&self.radicands, subset).map(BigInt::bits).sum();
            c.bits() + radicand_bits / 2
        };
        let num_bits: u64 = self.terms().map(term_bits).sum();
        num_bits.max(self.den.bits())
    }

    pub fn times(&self, factor: &Gauss) -> Self {
        self.mapped(|_, c| c * factor)
    }

    /// The complex conjugate. Radicands in the complex field are positive.
    pub fn conj(&self) -> Self {
        self.mapped(|_, c| c.conj())
    }

    pub fn re(&self) -> Self {
        self.mapped(|_, c| c.re.clone().into())
    }

    /// The quotient, if it is a fraction. No inverse is needed: the only candidate is the ratio of
    /// the coefficients of one product of roots.
    pub fn ratio_to(&self, divisor: &Self) -> Option<Fraction> {
        let (subset, bottom) = divisor.terms().next()?;
        let top = match self.coefficients.get(subset) {
            Some(coefficient) => coefficient.times(&divisor.den),
            None => Gauss::ZERO,
        };
        let ratio = Fraction::new(top, bottom.times(&self.den));
        let rest = self - &(&Self::from(&ratio) * divisor);
        rest.is_zero().then_some(ratio)
    }

    /// The quotient, or `None` for a zero divisor.
    pub fn divided_by(&self, divisor: &Self) -> Result<Option<Self>, Limit> {
        if divisor.is_zero() {
            return Ok(None);
        }
        let quotient = match self.ratio_to(divisor) {
            Some(ratio) => Self::from(&ratio),
            None => self * &divisor.inverse()?,
        };
        Ok(Some(quotient))
    }

    /// 1/x = x′/(x·x′), where x′ is the conjugate in the last root. The product lacks that root,
    /// and the rest of it is twice the size.
    fn inverse(&self) -> Result<Self, Limit> {
        if let Some(Fraction { num, den }) = self.fraction() {
            return Ok(Self::from(&Fraction::new(den, num)));
        }
        if self.bits() * self.term_count() > Limit::NUMBER_BITS {
            return Err(Limit::Bits);
        }
        let last_root = self.coefficients.len() / 2;
        let conjugate = self.mapped(|subset, c| match subset & last_root {
            0 => c.clone(),
            _ => -c,
        });
        Ok(&conjugate * &(self * &conjugate).inverse()?)
    }

    /// The numerator and denominator of the image under `map`.
    pub fn under(&self, map: &Matrix) -> [Self; 2] {
        map.0
            .each_ref()
            .map(|[a, b]| &self.times(a) + &Self::from(b.clone()))
    }
}

impl From<&Fraction> for Surd {
    fn from(fraction: &Fraction) -> Self {
        Self::monomial(Arc::default(), 0, fraction)
    }
}

impl From<Gauss> for Surd {
    fn from(integer: Gauss) -> Self {
        Self {
            radicands: Arc::default(),
            coefficients: vec![integer],
            den: BigInt::ONE,
        }
    }
}

impl Add for &Surd {
    type Output = Surd;

    fn add(self, other: &Surd) -> Surd {
        let mut sum = vec![Gauss::ZERO; self.coefficients.len().max(other.coefficients.len())];
        if self.den == other.den {
            for (subset, c) in self.terms().chain(other.terms()) {
                sum[subset] += c;
            }
            return Surd::normalized(self.radicands_with(other), sum, self.den.clone());
        }
        for (subset, c) in self.terms() {
            sum[subset] += &c.times(&other.den);
        }
        for (subset, c) in other.terms() {
            sum[subset] += &c.times(&self.den);
        }
        Surd::normalized(self.radicands_with(other), sum, &self.den * &other.den)
    }
}

impl Neg for &Surd {
    type Output = Surd;

    fn neg(self) -> Surd {
        Surd {
            coefficients: self.coefficients.iter().map(|c| -c).collect(),
            ..self.clone()
        }
    }
}

impl Sub for &Surd {
    type Output = Surd;

    fn sub(self, other: &Surd) -> Surd {
        self + &-other
    }
}

impl Mul for &Surd {
    type Output = Surd;

    fn mul(self, other: &Surd) -> Surd {
        let radicands = self.radicands_with(other);
        let mut product = vec![Gauss::ZERO; self.coefficients.len().max(other.coefficients.len())];
        for (left, a) in self.terms() {
            for (right, b) in other.terms() {
                // A root that both factors have becomes its radicand.
                let shared = in_subset(&radicands, left & right);
                product[left ^ right] += &shared.fold(a * b, |c, radicand| c.times(radicand));
            }
        }
        Surd::normalized(radicands, product, &self.den * &other.den)
    }
}
