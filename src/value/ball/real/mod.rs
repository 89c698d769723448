//! [`RealBall`], a real interval as a midpoint and a radius, and its four operations. The
//! elementary functions are in `exponential.rs` and `trig.rs`, both built on `bit_burst.rs`.

mod bit_burst;
mod exponential;
mod trig;

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Ball, series};
use crate::number::Fraction;
use crate::window::Estimate;

/// The bits that a midpoint keeps beyond the working precision, to absorb rounding errors.
const GUARD_BITS: u64 = 16;

/// A radius is rounded to this many bits, and the midpoint to the same last place.
const RADIUS_BITS: u64 = 30;

/// The bound on |exponent|, low enough that sums do not overflow. It also marks the whole line.
const EXPONENT_LIMIT: i64 = 1 << 60;

/// A ball that reaches beyond 2 to this power has an estimate with no information.
const LARGEST_ESTIMATE_BITS: i64 = 1 << 25;

/// The numbers (middle ± radius)·2^exponent.
#[derive(Clone, Debug)]
pub(in crate::value) struct RealBall {
    middle: BigInt,
    radius: BigInt,
    exponent: i64,
    /// The working precision, which limits the length of the ball's estimate.
    bits: u64,
}

/// The numbers within `radius` of `middle`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::value) struct ScaledBall {
    pub middle: BigInt,
    pub radius: BigInt,
}

impl RealBall {
    fn new(middle: BigInt, radius: BigInt, exponent: i64, bits: u64) -> Self {
        Self {
            middle,
            radius,
            exponent,
            bits,
        }
    }

    /// A real fraction. A denominator of 0 gives the whole line.
    pub fn of(x: &Fraction, bits: u64) -> Self {
        let num = Self::exact(x.num.real().clone(), 0).rounded(bits);
        let den = Self::exact(x.den.real().clone(), 0).rounded(bits);
        num.over(&den, bits).unwrap_or_else(Self::whole_line)
    }

    /// (scaled ± error)/2^places.
    pub fn around(scaled: BigInt, places: u64, error: u64) -> Self {
        let bits = places.max(scaled.bits());
        Self::new(scaled, error.into(), -(places as i64), bits)
    }

    pub fn pi(bits: u64) -> Self {
        Self::around(series::pi(bits + GUARD_BITS), bits + GUARD_BITS, 2)
    }

    pub fn e(bits: u64) -> Self {
        Self::around(series::e(bits + GUARD_BITS), bits + GUARD_BITS, 2)
    }

    /// How every member compares with 0, or `None` if the ball may contain 0.
    pub fn sign(&self) -> Option<Ordering> {
        self.excludes_zero().then(|| self.middle.cmp(&BigInt::ZERO))
    }

    /// The ball times 2^places, in integers.
    ///
    /// The result has `bits_above() + places` bits, so the caller must check that this is modest.
    pub fn scaled(&self, places: u64) -> ScaledBall {
        self.in_units(-(places as i64))
    }

    /// middle·2^exponent.
    fn exact(middle: impl Into<BigInt>, exponent: i64) -> Self {
        Self::new(middle.into(), BigInt::ZERO, exponent, 0)
    }

    /// 0 ± 2^exponent.
    fn zero_within(exponent: i64, bits: u64) -> Self {
        let exponent = exponent.clamp(-EXPONENT_LIMIT, EXPONENT_LIMIT);
        Self::new(BigInt::ZERO, BigInt::ONE, exponent, bits)
    }

    fn whole_line() -> Self {
        Self::zero_within(EXPONENT_LIMIT, 0)
    }

    fn is_whole_line(&self) -> bool {
        self.exponent >= EXPONENT_LIMIT
    }

    fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    fn centre(&self) -> Self {
        Self::exact(self.middle.clone(), self.exponent)
    }

    /// The ball of the same radius around 0.
    fn error_ball(&self) -> Self {
        Self::new(BigInt::ZERO, self.radius.clone(), self.exponent, self.bits)
    }

    /// The least |x| of a ball that excludes 0.
    fn min_abs(&self) -> Self {
        Self::exact(self.middle.abs() - &self.radius, self.exponent)
    }

    /// The least k with |x| < 2^k for every member, for a ball that is not the whole line.
    fn top_bit(&self) -> i64 {
        if self.is_zero() {
            return -EXPONENT_LIMIT;
        }
        (self.middle.magnitude() + self.radius.magnitude()).bits() as i64 + self.exponent
    }

    /// The ball times 2^shift.
    fn shifted(&self, shift: i64, bits: u64) -> Self {
        self.times(&Self::exact(1, shift), bits)
    }

    /// The ball over 2^unit, in integers. Rounding down loses less than 1 from each of them.
    fn in_units(&self, unit: i64) -> ScaledBall {
        let shift = self.exponent.abs_diff(unit);
        if self.exponent >= unit {
            return ScaledBall {
                middle: &self.middle << shift,
                radius: &self.radius << shift,
            };
        }
        let loses = |n: &BigInt| u8::from(n.trailing_zeros().is_some_and(|zeros| zeros < shift));
        ScaledBall {
            middle: &self.middle >> shift,
            radius: (&self.radius >> shift) + (loses(&self.middle) + loses(&self.radius)),
        }
    }

    /// Drops the bits beyond the precision or far below the radius, and clamps the exponent.
    fn rounded(mut self, bits: u64) -> Self {
        self.bits = bits;
        if self.is_zero() {
            self.exponent = 0;
            return self;
        }
        let idle = match self.middle.trailing_zeros() {
            Some(zeros) if self.radius.is_zero() => zeros,
            _ => self.radius.bits().saturating_sub(RADIUS_BITS),
        };
        let dropped = idle.max(self.middle.bits().saturating_sub(bits + GUARD_BITS));
        if dropped > 0 {
            let exponent = self.exponent + dropped as i64;
            let ScaledBall { middle, radius } = self.in_units(exponent);
            self = Self::new(middle, radius, exponent, bits);
        }
        if self.exponent.abs() >= EXPONENT_LIMIT {
            return Self::zero_within(self.top_bit(), bits);
        }
        self
    }

    /// The quotient, or `None` if the divisor may be 0.
    ///
    /// (a ± r)/(b ± s) is within (r + |a/b|·s)/(|b| − s) of a/b. An exact 0 must stay exact:
    /// radii are divided at a fixed low precision, whose error no working precision would shrink.
    fn over(&self, divisor: &Self, bits: u64) -> Option<Self> {
        if !divisor.excludes_zero() {
            return None;
        }
        if self.is_whole_line() {
            return Some(Self::whole_line());
        }
        let length = self.middle.bits().max(self.radius.bits());
        let shift = (bits + GUARD_BITS + divisor.middle.bits()).saturating_sub(length);
        let (middle, remainder) = (&self.middle << shift).div_rem(&divisor.middle);
        let rounding = u8::from(!remainder.is_zero());
        let error = (&self.radius << shift) + (middle.abs() + rounding) * &divisor.radius;
        let radius = error.div_ceil(&divisor.min_abs().middle) + rounding;
        let exponent = self.exponent - divisor.exponent - shift as i64;
        Some(Self::new(middle, radius, exponent, bits).rounded(bits))
    }
}

impl Ball for RealBall {
    fn one(&self, bits: u64) -> Self {
        Self::exact(1, 0).rounded(bits)
    }

    fn plus(&self, other: &Self, bits: u64) -> Self {
        if self.is_whole_line() || other.is_whole_line() {
            return Self::whole_line();
        }
        if self.is_zero() {
            return other.clone().rounded(bits);
        }
        if other.is_zero() {
            return self.clone().rounded(bits);
        }
        let finest = self.top_bit().max(other.top_bit()) - (bits + 2 * GUARD_BITS) as i64;
        let exponent = self.exponent.min(other.exponent).max(finest);
        let (left, right) = (self.in_units(exponent), other.in_units(exponent));
        let (middle, radius) = (left.middle + right.middle, left.radius + right.radius);
        Self::new(middle, radius, exponent, bits).rounded(bits)
    }

    fn negated(&self) -> Self {
        Self::new(-&self.middle, self.radius.clone(), self.exponent, self.bits)
    }

    /// (a ± r)(b ± s) is within |a|s + (|b| + s)r of ab.
    fn times(&self, other: &Self, bits: u64) -> Self {
        if self.is_whole_line() || other.is_whole_line() {
            return Self::whole_line();
        }
        let (r, s) = (self.radius.magnitude(), other.radius.magnitude());
        let middle = &self.middle * &other.middle;
        let radius = self.middle.magnitude() * s + (other.middle.magnitude() + s) * r;
        Self::new(middle, radius.into(), self.exponent + other.exponent, bits).rounded(bits)
    }

    fn inverse(&self, bits: u64) -> Option<Self> {
        self.one(bits).over(self, bits)
    }

    fn exp(&self, bits: u64) -> Option<Self> {
        exponential::exp(self, bits)
    }

    fn log(&self, bits: u64) -> Option<Self> {
        exponential::log(self, bits)
    }

    fn excludes_zero(&self) -> bool {
        self.middle.magnitude() > self.radius.magnitude()
    }

    fn bits_above(&self) -> i64 {
        if self.is_whole_line() {
            return i64::MAX;
        }
        if self.is_zero() {
            return -EXPONENT_LIMIT;
        }
        (self.middle.abs() + &self.radius - 1u8).bits() as i64 + self.exponent
    }

    fn estimate(&self) -> Estimate {
        if self.bits_above() > LARGEST_ESTIMATE_BITS {
            // Both entries may be anything near 0, so their quotient may be any number.
            return Estimate::absolute(Fraction::new(0, 1), 1);
        }
        let mut places = 2 * self.bits;
        if !self.radius.is_zero() {
            places = places.min((-self.exponent).max(0) as u64);
        }
        let ScaledBall { middle, radius } = self.scaled(places);
        Estimate::absolute(Fraction::new(middle, BigInt::ONE << places), radius.bits())
    }
}
