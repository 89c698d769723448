//! The sine, the cosine, the tangent and its inverse.

use num_bigint::BigInt;

use super::burst::{MOST_PIECES, Piece, Turn};
use super::{Ball, GUARD_BITS, RealBall};
use crate::number::Limit;

impl Turn {
    /// The turn by any angle of a ball, or `None` if that is narrow and too large to reduce.
    ///
    /// Neither function has a slope above 1.
    fn by(angle: &RealBall, bits: u64) -> Option<Self> {
        let spread = angle.spread();
        if spread.top() > 0 {
            return Some(Self {
                cos: RealBall::within(0, bits),
                sin: RealBall::within(0, bits),
            });
        }
        let centre = angle.centre();
        if centre.bits_above() > Limit::ANGLE_BITS {
            return None;
        }
        let turn = Self::by_point(&centre, bits + GUARD_BITS)?;
        Some(Self {
            cos: turn.cos.plus(&spread, bits),
            sin: turn.sin.plus(&spread, bits),
        })
    }

    /// Takes the nearest multiple of π/2 from an angle, and puts it back as quarter turns.
    fn by_point(angle: &RealBall, bits: u64) -> Option<Self> {
        if angle.top() <= 0 {
            return Some(Self::by_small(angle.clone(), bits));
        }
        let whole_bits = angle.top() as u64;
        let work = bits + whole_bits;
        let quarter = RealBall::pi(work).shifted(-1, work);
        let count: BigInt = (angle.over(&quarter, whole_bits)?.scaled(1).middle + 1) >> 1;
        let multiple = quarter.times(&RealBall::exact(count.clone(), 0), work);
        let mut turn = Self::by_small(angle.minus(&multiple, work), bits);
        for _ in 0..u8::from(count.bit(0)) + 2 * u8::from(count.bit(1)) {
            turn = Self {
                cos: turn.sin.negated(),
                sin: turn.cos,
            };
        }
        Some(turn)
    }

    /// Adds up the pieces of an angle below 1. For the rest r, |cos r − 1| ≤ r² and
    /// |sin r − r| ≤ |r|³.
    fn by_small(mut rest: RealBall, bits: u64) -> Self {
        let one = rest.one(bits);
        let mut turn = Self {
            cos: one.clone(),
            sin: RealBall::exact(0, 0),
        };
        for _ in 0..MOST_PIECES {
            let Some(piece) = Piece::leading(&rest, bits) else {
                break;
            };
            turn = turn.then(&piece.turn(bits), bits);
            rest = rest.minus(&piece.ball(), bits);
        }
        if rest.is_zero() {
            return turn;
        }
        let last = Self {
            cos: one.plus(&RealBall::within(2 * rest.top(), bits), bits),
            sin: rest.up_to_order(3, bits),
        };
        turn.then(&last, bits)
    }

    /// The turn by the sum of the two angles.
    fn then(&self, other: &Self, bits: u64) -> Self {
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
    for _ in 0..MOST_PIECES {
        let Some(piece) = Piece::leading(&t, bits) else {
            break;
        };
        let Turn { cos, sin } = piece.turn(bits);
        let above = t.times(&cos, bits).minus(&sin, bits);
        let below = t.times(&sin, bits).plus(&cos, bits);
        t = above.over(&below, bits)?;
        sum = sum.plus(&piece.ball(), bits);
    }
    Some(sum.plus(&t.up_to_order(3, bits), bits))
}

impl RealBall {
    /// `None` for an angle known to be above 2^65536.
    pub fn sin(&self, bits: u64) -> Option<Self> {
        Some(Turn::by(self, bits)?.sin)
    }

    /// `None` for an angle known to be above 2^65536.
    pub fn cos(&self, bits: u64) -> Option<Self> {
        Some(Turn::by(self, bits)?.cos)
    }

    /// `None` if the cosine may be 0 or is not to be had.
    pub fn tan(&self, bits: u64) -> Option<Self> {
        let Turn { cos, sin } = Turn::by(self, bits)?;
        sin.over(&cos, bits)
    }

    /// The slope 1/(1 + x²) is greatest where |x| is least, and no value reaches 2.
    pub fn atan(&self, bits: u64) -> Option<Self> {
        let mut error = self.spread();
        if self.excludes_zero() && self.least_size().top() > 0 {
            let least = self.least_size().rounded(GUARD_BITS);
            error = error.over(&least, GUARD_BITS)?.over(&least, GUARD_BITS)?;
        }
        if error.top() > 1 {
            return Some(Self::within(1, bits));
        }
        Some(atan_of_point(self.centre(), bits + GUARD_BITS)?.plus(&error, bits))
    }
}
