//! The sine, the cosine, the tangent and its inverse.

use num_bigint::BigInt;

use super::bit_burst::{CosSin, MAX_PIECES, Piece};
use super::{Ball, GUARD_BITS, RealBall};
use crate::number::Limit;

impl CosSin {
    /// Encloses cos and sin on a ball. `None` if the ball is narrow and too large to reduce.
    ///
    /// Neither function has a slope above 1, so the ball's radius is added as it is.
    fn of(angle: &RealBall, bits: u64) -> Option<Self> {
        let error_ball = angle.error_ball();
        if error_ball.top_bit() > 0 {
            return Some(Self {
                cos: RealBall::zero_within(0, bits),
                sin: RealBall::zero_within(0, bits),
            });
        }
        let centre = angle.centre();
        if centre.bits_above() > Limit::ANGLE_BITS {
            return None;
        }
        let pair = Self::of_point(&centre, bits + GUARD_BITS)?;
        Some(Self {
            cos: pair.cos.plus(&error_ball, bits),
            sin: pair.sin.plus(&error_ball, bits),
        })
    }

    /// Reduces an exact angle by the nearest multiple of π/2, then rotates by those quarter turns.
    fn of_point(angle: &RealBall, bits: u64) -> Option<Self> {
        if angle.top_bit() <= 0 {
            return Some(Self::of_small(angle.clone(), bits));
        }
        let whole_bits = angle.top_bit() as u64;
        let work = bits + whole_bits;
        let quarter = RealBall::pi(work).shifted(-1, work);
        let count: BigInt = (angle.over(&quarter, whole_bits)?.scaled(1).middle + 1) >> 1;
        let multiple = quarter.times(&RealBall::exact(count.clone(), 0), work);
        let mut pair = Self::of_small(angle.minus(&multiple, work), bits);
        for _ in 0..u8::from(count.bit(0)) + 2 * u8::from(count.bit(1)) {
            pair = Self {
                cos: pair.sin.negated(),
                sin: pair.cos,
            };
        }
        Some(pair)
    }

    /// Adds up the pieces of an angle below 1. For the rest r, |cos r − 1| ≤ r² and
    /// |sin r − r| ≤ |r|³.
    fn of_small(mut rest: RealBall, bits: u64) -> Self {
        let one = rest.one(bits);
        let mut pair = Self {
            cos: one.clone(),
            sin: RealBall::exact(0, 0),
        };
        for _ in 0..MAX_PIECES {
            let Some(piece) = Piece::leading(&rest, bits) else {
                break;
            };
            pair = pair.add_angle(&piece.cos_sin(bits), bits);
            rest = rest.minus(&piece.ball(), bits);
        }
        if rest.is_zero() {
            return pair;
        }
        let last = Self {
            cos: one.plus(&RealBall::zero_within(2 * rest.top_bit(), bits), bits),
            sin: rest.with_error_term(3, bits),
        };
        pair.add_angle(&last, bits)
    }

    /// The angle addition formulas.
    fn add_angle(&self, other: &Self, bits: u64) -> Self {
        let product = |a: &RealBall, b| a.times(b, bits);
        Self {
            cos: product(&self.cos, &other.cos).minus(&product(&self.sin, &other.sin), bits),
            sin: product(&self.sin, &other.cos).plus(&product(&self.cos, &other.sin), bits),
        }
    }
}

/// atan t = s + atan((t·cos s − sin s)/(cos s + t·sin s)) when s has the sign of t and |s| ≤ 1.
///
/// The pieces s bring t near 0, where |atan t − t| ≤ |t|³.
fn atan_of_point(mut t: RealBall, bits: u64) -> Option<RealBall> {
    let mut sum = RealBall::exact(0, 0);
    for _ in 0..MAX_PIECES {
        let Some(piece) = Piece::leading(&t, bits) else {
            break;
        };
        let CosSin { cos, sin } = piece.cos_sin(bits);
        let above = t.times(&cos, bits).minus(&sin, bits);
        let below = t.times(&sin, bits).plus(&cos, bits);
        t = above.over(&below, bits)?;
        sum = sum.plus(&piece.ball(), bits);
    }
    Some(sum.plus(&t.with_error_term(3, bits), bits))
}

impl RealBall {
    /// `None` for an angle known to be above 2^65536.
    pub fn sin(&self, bits: u64) -> Option<Self> {
        Some(CosSin::of(self, bits)?.sin)
    }

    /// `None` for an angle known to be above 2^65536.
    pub fn cos(&self, bits: u64) -> Option<Self> {
        Some(CosSin::of(self, bits)?.cos)
    }

    /// `None` if the cosine may be 0 or the angle is too large.
    pub fn tan(&self, bits: u64) -> Option<Self> {
        let CosSin { cos, sin } = CosSin::of(self, bits)?;
        sin.over(&cos, bits)
    }

    /// The slope 1/(1 + x²) is greatest where |x| is least, and no value reaches 2.
    pub fn atan(&self, bits: u64) -> Option<Self> {
        let mut error = self.error_ball();
        if self.excludes_zero() && self.min_abs().top_bit() > 0 {
            let least = self.min_abs().rounded(GUARD_BITS);
            error = error.over(&least, GUARD_BITS)?.over(&least, GUARD_BITS)?;
        }
        if error.top_bit() > 1 {
            return Some(Self::zero_within(1, bits));
        }
        Some(atan_of_point(self.centre(), bits + GUARD_BITS)?.plus(&error, bits))
    }
}
