//! The exact rule over the reals. Without a pole, γ lies between its values at the corners of the
//! cells, so the term is certain when those all have the same one.

use std::cmp;

use num_traits::Signed;

use super::{Decision, DecisionSummary, Reason, Situation, wider_side};
use crate::machine::state::Rows;
use crate::machine::{Next, PerSide, Side};
use crate::number::{Fraction, Gauss};
use crate::system::Term;

/// The range of γ, as the reason for a decision.
#[derive(Clone, Debug)]
pub struct Interval {
    /// The least and the greatest value of γ, over positive denominators.
    pub ends: [Fraction; 2],
    /// The terms of the two ends.
    pub terms: [Term; 2],
    /// The input along which γ varies more. `None` on a tie, an output, or with one input.
    pub wider: Option<Side>,
}

/// The signs of (u, w) at the four corners. Corners 0 and 1, and 2 and 3, differ in u.
pub const CORNERS: [[i8; 2]; 4] = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

/// For x and for y, the pairs of corners that differ only in that input.
pub const EDGES: PerSide<[(usize, usize); 2]> = [[(0, 1), (2, 3)], [(0, 2), (1, 3)]];

/// Two spreads within one part in 2^MARGIN_BITS count as equal. Equal inputs tie exactly at every
/// other read, and without a margin the fast path could never decide that from leading bits.
pub const MARGIN_BITS: u32 = 16;

/// Returns |a − b|, for positive denominators.
fn distance(a: &Fraction, b: &Fraction) -> Fraction {
    let Fraction { num, den } = a.minus(b);
    Fraction::new(num.real().abs(), den)
}

/// Returns ⌊−log₂ width⌋.
pub(super) fn bits_known(width: &Fraction) -> i64 {
    let num = width.num.real();
    let den = width.den.real();
    // The difference of the lengths is right if width·2^guess ≤ 1, and otherwise one too many.
    let guess = den.bits() as i64 - num.bits() as i64;
    let is_too_many = num << guess.max(0) > den << (-guess).max(0);
    if is_too_many { guess - 1 } else { guess }
}

/// Whether a > b·(1 + 2^−MARGIN_BITS).
fn exceeds(a: &Fraction, b: &Fraction) -> bool {
    let scale = 1 << MARGIN_BITS;
    let raised = Fraction::new(b.num.real() * (scale + 1), b.den.real() << MARGIN_BITS);
    a.compare(&raised).is_gt()
}

/// Returns the input along which the corner values differ more, by more than the margin.
fn wider_at(corners: &[Fraction; 4]) -> Option<Side> {
    let [x, y] = EDGES.map(|edges| {
        let [one, other] = edges.map(|(from, to)| distance(&corners[from], &corners[to]));
        cmp::max_by(one, other, Fraction::compare)
    });
    wider_side(exceeds(&x, &y).cmp(&exceeds(&y, &x)))
}

/// Returns γ at the corners, over positive denominators, or `None` if the cells hold a pole. The
/// denominator is linear in each variable, so it keeps its sign if it does so at the corners.
pub(super) fn corner_values(rows: &Rows<Gauss>) -> Option<[Fraction; 4]> {
    let corners = CORNERS.map(|[u, w]| {
        let [num, den] = rows
            .each_ref()
            .map(|[a, b, c, d]| a.real() * (u * w) + b.real() * u + c.real() * w + d.real());
        Fraction::new(num, den)
    });
    let denominators = corners.each_ref().map(|corner| corner.den.real());
    let keeps_sign = denominators.iter().all(|den| den.is_positive())
        || denominators.iter().all(|den| den.is_negative());
    keeps_sign.then(|| corners.map(|corner| corner.over_real()))
}

/// Returns the least and the greatest of the corner values.
pub(super) fn ends(corners: &[Fraction; 4]) -> [Fraction; 2] {
    let mut sorted = corners.clone();
    sorted.sort_by(Fraction::compare);
    let [low, .., high] = sorted;
    [low, high]
}

pub(super) fn decide(situation: &Situation) -> Decision {
    decide_on(&situation.local_rows(), situation)
}

/// Decides for a γ that is the quotient of these local rows.
pub(super) fn decide_on(rows: &Rows<Gauss>, situation: &Situation) -> Decision {
    let Some(corners) = corner_values(rows) else {
        return Decision::unbounded(situation, Reason::Pole);
    };
    let [low, high] = ends(&corners);
    let (Ok(first), Ok(last)) = (situation.term_of(&low), situation.term_of(&high)) else {
        return Decision::unbounded(situation, Reason::Pole);
    };
    let wider = if first != last && situation.has_two_inputs() {
        wider_at(&corners)
    } else {
        None
    };
    let next = if first == last {
        Next::Output(first.clone())
    } else {
        Next::Read(wider.unwrap_or(situation.turn))
    };
    let bits = bits_known(&distance(&high, &low));
    DecisionSummary::of_width(next, bits).with_reason(Reason::Interval(Interval {
        ends: [low, high],
        terms: [first, last],
        wider,
    }))
}
