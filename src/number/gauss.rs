//! Gaussian integers, the coefficients of every state. Outside the complex field the imaginary
//! part is 0.

use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, RangeInclusive, Sub};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::long::product;
use crate::job::check_cancelled;
use crate::text::{Length, Math, Phrase, ToPhrase};

/// The Gaussian integer `re + im·i`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Gauss {
    pub re: BigInt,
    pub im: BigInt,
}

impl Gauss {
    pub const ZERO: Self = Self {
        re: BigInt::ZERO,
        im: BigInt::ZERO,
    };
    pub const ONE: Self = Self {
        re: BigInt::ONE,
        im: BigInt::ZERO,
    };
    pub const I: Self = Self {
        re: BigInt::ZERO,
        im: BigInt::ONE,
    };

    pub fn new(re: impl Into<BigInt>, im: impl Into<BigInt>) -> Self {
        Self {
            re: re.into(),
            im: im.into(),
        }
    }

    pub fn is_zero(&self) -> bool {
        self.re.is_zero() && self.im.is_zero()
    }

    pub fn is_real(&self) -> bool {
        self.im.is_zero()
    }

    /// The real part, of a number that the caller knows to be real.
    #[track_caller]
    pub fn real(&self) -> &BigInt {
        debug_assert!(self.is_real(), "an imaginary part would be dropped");
        &self.re
    }

    /// As [`Self::real`], by value.
    #[track_caller]
    pub fn into_real(self) -> BigInt {
        debug_assert!(self.is_real(), "an imaginary part would be dropped");
        self.re
    }

    pub fn conj(&self) -> Self {
        Self::new(self.re.clone(), -&self.im)
    }

    /// Re(self · conj(other)).
    pub fn dot(&self, other: &Self) -> BigInt {
        check_cancelled();
        product(&self.re, &other.re) + product(&self.im, &other.im)
    }

    /// The square of the absolute value.
    pub fn norm(&self) -> BigInt {
        self.dot(self)
    }

    /// |re| + |im|, an upper bound on the absolute value.
    pub fn taxicab(&self) -> BigInt {
        self.re.abs() + self.im.abs()
    }

    /// The length in bits of the longer part.
    pub fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    /// Applies `f` to both parts. It must map 0 to 0.
    pub fn map(&self, f: impl Fn(&BigInt) -> BigInt) -> Self {
        check_cancelled();
        Self {
            re: f(&self.re),
            im: if self.is_real() {
                BigInt::ZERO
            } else {
                f(&self.im)
            },
        }
    }

    pub fn times(&self, factor: &BigInt) -> Self {
        self.map(|part| product(part, factor))
    }

    /// Integers between which the absolute value lies, found from the leading 64 bits.
    pub fn abs_bounds(&self) -> RangeInclusive<BigInt> {
        let shift = self.bits().saturating_sub(64);
        let root = self.map(|part| part.abs() >> shift).norm().sqrt();
        // The floor of the root loses less than 1, and the dropped bits less than √2.
        let slack = if shift == 0 { 1 } else { 3 };
        (&root << shift)..=((root + slack) << shift)
    }

    /// `3`, `-i`, `2+3i`.
    pub fn math(&self) -> Math {
        if self.is_real() {
            return Math::integer(&self.re);
        }
        let has_real_part = !self.re.is_zero();
        let sign = if self.im.is_negative() { '-' } else { '+' };
        let pieces = [
            has_real_part.then(|| Math::integer(&self.re)),
            (has_real_part || sign == '-').then(|| sign.into()),
            (!self.im.magnitude().is_one()).then(|| Math::integer(&self.im.abs())),
            Some('i'.into()),
        ];
        Math::side_by_side(pieces.into_iter().flatten())
    }
}

impl ToPhrase for Gauss {
    fn to_phrase(&self) -> Phrase {
        Length::Whole.fit(&self.math())
    }
}

impl From<BigInt> for Gauss {
    fn from(re: BigInt) -> Self {
        Self::new(re, BigInt::ZERO)
    }
}

impl From<i64> for Gauss {
    fn from(re: i64) -> Self {
        BigInt::from(re).into()
    }
}

impl AddAssign<&Gauss> for Gauss {
    fn add_assign(&mut self, other: &Gauss) {
        self.re += &other.re;
        if !other.is_real() {
            self.im += &other.im;
        }
    }
}

impl Add<&Gauss> for Gauss {
    type Output = Gauss;

    fn add(mut self, other: &Gauss) -> Gauss {
        self += other;
        self
    }
}

impl Sub<&Gauss> for Gauss {
    type Output = Gauss;

    fn sub(self, other: &Gauss) -> Gauss {
        Gauss::new(self.re - &other.re, self.im - &other.im)
    }
}

impl Mul for &Gauss {
    type Output = Gauss;

    fn mul(self, other: &Gauss) -> Gauss {
        if other.is_real() {
            return self.times(&other.re);
        }
        check_cancelled();
        Gauss {
            re: product(&self.re, &other.re) - product(&self.im, &other.im),
            im: product(&self.re, &other.im) + product(&self.im, &other.re),
        }
    }
}

impl Neg for Gauss {
    type Output = Gauss;

    fn neg(self) -> Gauss {
        Gauss::new(-self.re, -self.im)
    }
}

impl Neg for &Gauss {
    type Output = Gauss;

    fn neg(self) -> Gauss {
        -self.clone()
    }
}

impl fmt::Display for Gauss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.is_real() {
            return f.pad(&self.math().in_full());
        }
        // Formatting an `i64` is several times as fast as formatting a `BigInt`.
        match self.re.to_i64() {
            Some(word) => word.fmt(f),
            None => self.re.fmt(f),
        }
    }
}
