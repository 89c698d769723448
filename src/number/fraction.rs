//! A quotient of Gaussian integers that is reduced only on request, so that a move takes no gcd.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{Gauss, long};
use crate::job::check_cancelled;
use crate::text::Math;

/// `num / den`. A zero denominator stands for the point at infinity.
#[derive(Clone, Debug)]
pub struct Fraction {
    pub num: Gauss,
    pub den: Gauss,
}

/// Above this size a gcd, which takes quadratic time, costs more than it saves.
const GCD_BITS: u64 = 1 << 14;

/// How many leading bits of the denominators a comparison tries first.
const LEADING_BITS: u64 = 192;

/// Returns the gcd, or 1 if both numbers are too long for that to be quick. Callers must not rely
/// on lowest terms.
pub fn quick_gcd(a: &BigInt, b: &BigInt) -> BigInt {
    check_cancelled();
    let (large, small) = if a.bits() >= b.bits() { (a, b) } else { (b, a) };
    if small.is_zero() {
        return large.abs();
    }
    let rest = large % small;
    if rest.is_zero() {
        small.abs()
    } else if small.bits() > GCD_BITS {
        BigInt::ONE
    } else {
        long::gcd(small, &rest)
    }
}

impl Fraction {
    pub fn new(num: impl Into<Gauss>, den: impl Into<Gauss>) -> Self {
        Self {
            num: num.into(),
            den: den.into(),
        }
    }

    /// The ratio of two rows that are proportional and not both 0. It is infinite if the second row
    /// is 0, and `None` for any other rows.
    pub fn of_proportional(top: &[Gauss], bottom: &[Gauss]) -> Option<Self> {
        let mut columns = top
            .iter()
            .zip(bottom)
            .filter(|(num, den)| !num.is_zero() || !den.is_zero());
        let (num, den) = columns.next()?;
        columns
            .all(|(above, below)| above * den == below * num)
            .then(|| Self::new(num.clone(), den.clone()))
    }

    pub fn bits(&self) -> u64 {
        self.num.bits().max(self.den.bits())
    }

    /// The same number over a denominator that is real and not negative.
    pub fn over_real(&self) -> Self {
        if !self.den.is_real() {
            Self::new(&self.num * &self.den.conj(), self.den.norm())
        } else if self.den.re.is_negative() {
            Self::new(-&self.num, -&self.den)
        } else {
            self.clone()
        }
    }

    /// The same number over a positive denominator, in lowest terms unless both are huge.
    pub fn reduced(&self) -> Self {
        let Self { num, den } = self.over_real();
        let common = quick_gcd(&quick_gcd(den.real(), &num.re), &num.im);
        if common.is_zero() || common.is_one() {
            return Self { num, den };
        }
        Self::new(num.map(|part| part / &common), den.into_real() / &common)
    }

    /// The number as a Gaussian integer, if it is one.
    pub fn integer(&self) -> Option<Gauss> {
        let Self { num, den } = self.reduced();
        (den == Gauss::ONE).then_some(num)
    }

    /// The number as a rational, if it is real and finite.
    pub fn rational(&self) -> Option<BigRational> {
        let Self { num, den } = self.reduced();
        if !num.is_real() || den.is_zero() {
            return None;
        }
        Some(BigRational::new_raw(num.into_real(), den.into_real()))
    }

    pub fn minus(&self, other: &Self) -> Self {
        Self::new(
            &self.num * &other.den - &(&other.num * &self.den),
            &self.den * &other.den,
        )
    }

    /// Compares two real fractions whose denominators are positive, by their leading bits if those
    /// suffice.
    pub fn compare(&self, other: &Self) -> Ordering {
        check_cancelled();
        if self.den.bits().max(other.den.bits()) > LEADING_BITS {
            let [a, b] = [self, other].map(Self::leading_bits);
            // Each of the four numbers is off by less than 1, and so the cross product by less
            // than their sum and 2.
            let rough = a.cross(&b);
            if rough.bits() > a.bits().max(b.bits()) + 3 {
                return rough.cmp(&BigInt::ZERO);
            }
        }
        self.cross(other).cmp(&BigInt::ZERO)
    }

    /// ad − cb, for the real fractions a/b and c/d.
    fn cross(&self, other: &Self) -> BigInt {
        self.num.real() * other.den.real() - other.num.real() * self.den.real()
    }

    /// A real fraction with both entries shifted, so that the denominator keeps its leading bits.
    fn leading_bits(&self) -> Self {
        let shift = self.den.bits().saturating_sub(LEADING_BITS);
        Self::new(self.num.real() >> shift, self.den.real() >> shift)
    }

    /// Formats the fraction without reducing it.
    pub fn math(&self) -> Math {
        if self.den.is_zero() {
            '∞'.into()
        } else if self.den == Gauss::ONE {
            self.num.math()
        } else {
            let above = self.num.math().bracketed_if(!self.num.is_real());
            above.over(self.den.math())
        }
    }
}

impl PartialEq for Fraction {
    fn eq(&self, other: &Self) -> bool {
        if self.den == other.den && !self.den.is_zero() {
            return self.num == other.num;
        }
        &self.num * &other.den == &other.num * &self.den
    }
}

impl From<Gauss> for Fraction {
    fn from(num: Gauss) -> Self {
        Self::new(num, Gauss::ONE)
    }
}

impl From<&BigRational> for Fraction {
    fn from(value: &BigRational) -> Self {
        Self::new(value.numer().clone(), value.denom().clone())
    }
}

impl fmt::Display for Fraction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.reduced().math().in_full())
    }
}
