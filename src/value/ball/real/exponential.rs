//! The real exponential, and what follows from it: the logarithm, tanh and roots.

use std::cmp::Ordering;

use num_bigint::BigInt;

use super::bit_burst::{MAX_PIECES, Piece};
use super::{Ball, GUARD_BITS, RealBall};
use crate::job::check_cancelled;

/// `exp` refuses an argument that may reach 2 to this power.
const LARGEST_ARGUMENT_BITS: i64 = 24;

/// An argument is halved until it has this many leading zeros.
const REDUCED_ZEROS: i64 = 8;

/// About 2^64·log 2. Only a first guess uses it, so no error bound depends on it.
const SCALED_LOG_2: u64 = 0xb172_17f7_d1cf_79ab;

/// The binary places of the first guess at a logarithm.
const GUESS_PLACES: i64 = 8;

/// Up to this precision a root comes from the logarithm, and above it from Newton's method.
const FIRST_ROOT_BITS: u64 = 48;

pub(super) fn exp(x: &RealBall, bits: u64) -> Option<RealBall> {
    (x.top_bit() <= LARGEST_ARGUMENT_BITS).then(|| exp_by_halving(x, bits))
}

/// exp x = exp(x/2^h)^(2^h), for an x below 2^62.
///
/// The pieces of x/2^h leave a rest r with |r| ≤ 1, and |exp r − 1 − r| ≤ r².
fn exp_by_halving(x: &RealBall, bits: u64) -> RealBall {
    let halvings = (x.top_bit() + REDUCED_ZEROS).max(0);
    let work = bits + halvings as u64 + GUARD_BITS;
    let one = x.one(work);
    let mut rest = x.shifted(-halvings, work);
    let mut product = one.clone();
    for _ in 0..MAX_PIECES {
        let Some(piece) = Piece::leading(&rest, work) else {
            break;
        };
        product = product.times(&piece.exp(work), work);
        rest = rest.minus(&piece.ball(), work);
    }
    product = product.times(&one.plus(&rest.with_error_term(2, work), work), work);
    for _ in 0..halvings {
        check_cancelled();
        product = product.times(&product, work);
    }
    product.rounded(bits)
}

/// The slope of the logarithm on a ball is at most 1 over its least member.
pub(super) fn log(x: &RealBall, bits: u64) -> Option<RealBall> {
    if x.sign()? == Ordering::Less {
        return None;
    }
    let error = x.error_ball().over(&x.min_abs(), GUARD_BITS)?;
    Some(log_of_point(&x.centre(), bits)?.plus(&error, bits))
}

/// log x = s + log(x·exp(−s)) for any s, and the pieces of s are chosen to bring the product to 1.
///
/// What is left is 1 + r with |r| ≤ 1/2, and |log(1 + r) − r| ≤ r².
fn log_of_point(x: &RealBall, bits: u64) -> Option<RealBall> {
    let one = x.one(bits);
    let distance = x.minus(&one, x.middle.bits());
    if distance.is_zero() {
        return Some(distance.rounded(bits));
    }
    // Near 1 the logarithm has as many leading zeros as x − 1.
    let work = bits + (-distance.top_bit()).max(0) as u64 + GUARD_BITS;
    let mut sum = rough_log(x);
    let mut product = x.times(&exp_by_halving(&sum.negated(), work), work);
    for _ in 0..MAX_PIECES {
        let Some(piece) = Piece::leading(&product.minus(&one, work), work) else {
            break;
        };
        product = product.times(&piece.negated().exp(work), work);
        sum = sum.plus(&piece.ball(), work);
    }
    let rest = product.minus(&one, work);
    (rest.top_bit() < 0).then(|| sum.plus(&rest.with_error_term(2, work), work))
}

/// A short number near k·log 2, for the k with 2/3 ≤ x/2^k < 4/3.
fn rough_log(x: &RealBall) -> RealBall {
    let k = (&x.middle * 3u8).bits() as i64 + x.exponent - 2;
    RealBall::exact(
        (BigInt::from(SCALED_LOG_2) * k) >> (64 - GUESS_PLACES),
        -GUESS_PLACES,
    )
}

/// The n-th root of a positive point x.
///
/// If y is near it and x/yⁿ = 1 + d with |d| ≤ 1/2, the root is y·(1 + d)^(1/n), and that power is
/// within d² of 1 + d/n. This is Newton's step with its error.
fn root_of_point(x: &RealBall, index: u32, bits: u64) -> Option<RealBall> {
    let n = RealBall::exact(index, 0);
    if bits <= FIRST_ROOT_BITS {
        // The whole part of the logarithm is as long as the exponent of x.
        let work = bits + BigInt::from(x.top_bit()).bits();
        let log = log_of_point(x, work)?;
        return Some(exp_by_halving(&log.over(&n, work)?, bits));
    }
    let x = x.clone().rounded(bits + GUARD_BITS);
    let rough = root_of_point(&x.centre(), index, bits / 2 + GUARD_BITS)?.centre();
    check_cancelled();
    let power = rough.power(index.into(), bits);
    let d = x.minus(&power, bits).over(&power, bits)?;
    if d.top_bit() >= 0 {
        return None;
    }
    let step = d
        .over(&n, bits)?
        .plus(&RealBall::zero_within(2 * d.top_bit(), bits), bits);
    Some(rough.plus(&rough.times(&step, bits), bits))
}

impl RealBall {
    /// The real root with the sign of the ball. `None` if the ball may contain 0, or is negative
    /// and the index even.
    ///
    /// A member is c(1 + d) for the centre c, and (1 + d)^(1/n) lies between 1 and 1 + d.
    pub fn root(&self, index: u32, bits: u64) -> Option<Self> {
        match self.sign()? {
            Ordering::Less if index.is_multiple_of(2) => None,
            Ordering::Less => Some(self.negated().root(index, bits)?.negated()),
            Ordering::Equal | Ordering::Greater => {
                let centre = self.centre();
                let root = root_of_point(&centre, index, bits)?;
                let d = self.error_ball().over(&centre, GUARD_BITS)?;
                Some(root.plus(&root.times(&d, bits), bits))
            }
        }
    }

    /// tanh x = 1 − 2/(exp 2x + 1). It is within |x|³ of x, and within 2^−x of 1 for x ≥ 1.
    pub fn tanh(&self, bits: u64) -> Option<Self> {
        if self.sign() == Some(Ordering::Less) {
            return Some(self.negated().tanh(bits)?.negated());
        }
        let places = (bits + GUARD_BITS) as i64;
        let zeros = (-self.top_bit()).max(0);
        if 2 * zeros > places {
            return Some(self.with_error_term(3, bits));
        }
        let one = self.one(bits);
        if self.minus(&Self::exact(places, 0), bits).sign() == Some(Ordering::Greater) {
            return Some(one.plus(&Self::zero_within(-places, bits), bits));
        }
        let work = bits + zeros as u64;
        let gap = exp(&self.shifted(1, work), work)
            .and_then(|power| Self::exact(2, 0).over(&power.plus(&one, work), work));
        Some(match gap {
            Some(gap) => one.minus(&gap, work),
            None => Self::zero_within(0, bits),
        })
    }
}
