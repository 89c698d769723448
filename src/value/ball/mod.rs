//! Ball (interval) arithmetic: every result is a set that is sure to contain the true value.
//!
//! Start with the trait [`Ball`], which [`RealBall`] and [`AdicBall`] implement.

mod adic;
#[cfg(test)]
mod pari_values;
mod real;
pub(super) mod series;
#[cfg(test)]
mod tests;

use std::fmt::Debug;

pub(super) use adic::AdicBall;
pub(super) use real::{RealBall, ScaledBall};

use crate::job::check_cancelled;
use crate::window::Estimate;

/// A number known to lie in a ball. The result of an operation contains the image of every member.
///
/// `bits` is the relative working precision. A result too large for its exponent to be held is
/// the whole field, and one too small is a ball around 0.
pub(super) trait Ball: Clone + Debug {
    /// The number 1 of the same field.
    fn one(&self, bits: u64) -> Self;

    fn plus(&self, other: &Self, bits: u64) -> Self;

    fn negated(&self) -> Self;

    fn minus(&self, other: &Self, bits: u64) -> Self {
        self.plus(&other.negated(), bits)
    }

    fn times(&self, other: &Self, bits: u64) -> Self;

    /// `None` if the ball may contain 0.
    fn inverse(&self, bits: u64) -> Option<Self>;

    /// Raises to a power by repeated squaring.
    fn power(&self, exponent: u64, bits: u64) -> Self {
        let Some(squarings) = exponent.checked_ilog2() else {
            return self.one(bits);
        };
        // Each squaring doubles a relative error.
        let work = bits + u64::from(squarings);
        let mut power = self.clone();
        for bit in (0..squarings).rev() {
            check_cancelled();
            power = power.times(&power, work);
            if exponent >> bit & 1 == 1 {
                power = power.times(self, work);
            }
        }
        power
    }

    /// `None` if a real |x| may reach 2^24, or a p-adic x may be outside the disc of convergence.
    fn exp(&self, bits: u64) -> Option<Self>;

    /// `None` if the ball may contain 0 or a negative real. In Q_p the logarithm of p and of every
    /// root of unity is 0.
    fn log(&self, bits: u64) -> Option<Self>;

    fn excludes_zero(&self) -> bool;

    /// Nearly the least k with |x| ≤ 2^k for every member, where |p| = 1/p. It is `i64::MAX` for
    /// the whole field, and far below any precision for an exact 0.
    fn bits_above(&self) -> i64;

    /// The ball as an estimate, to at most twice as many places as its working precision.
    fn estimate(&self) -> Estimate;
}
