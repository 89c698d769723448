//! The exact rule over the reals. Without a pole, γ lies between its values at the corners of the
//! cells, so the term is certain when those all have the same one.

use std::{cmp, iter};

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Decision, DecisionSummary, Reason, Situation, wider_side};
use crate::machine::state::Rows;
use crate::machine::{Next, PerSide, Side};
use crate::number::{Fraction, Gauss, long};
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

/// The binary places to which distances are first found, and the factor by which they then grow.
const FIRST_PLACES: u64 = 128;
const GROWTH: u64 = 16;

/// Returns bounds on |a − b|, for positive denominators. They are exact if those are short beside
/// `places`, and otherwise spare the long products of an exact difference.
fn distance(a: &Fraction, b: &Fraction, places: u64) -> [Fraction; 2] {
    if a.den.bits().max(b.den.bits()) <= 4 * places {
        let Fraction { num, den } = a.minus(b);
        let exact = Fraction::new(num.real().abs(), den);
        return [exact.clone(), exact];
    }
    let [a, b] = [a, b].map(|end| long::quotient(&(end.num.real() << places), end.den.real()));
    let units = (a - b).abs();
    [(&units - 2u8).max(BigInt::ZERO), units + 2u8]
        .map(|units| Fraction::new(units, BigInt::ONE << places))
}

/// Calls `attempt` with more and more places. It must succeed once the distances are exact.
fn with_enough_places<T>(attempt: impl FnMut(u64) -> Option<T>) -> T {
    let mut places = iter::successors(Some(FIRST_PLACES), |places| places.checked_mul(GROWTH));
    places.find_map(attempt).expect("exact distances decide")
}

/// Returns [`bits_known`] of the distance between two numbers.
fn bits_between(low: &Fraction, high: &Fraction) -> i64 {
    with_enough_places(|places| {
        let [least, most] = distance(high, low, places);
        let bits = bits_known(&most);
        (least == most || (!least.num.is_zero() && bits_known(&least) == bits)).then_some(bits)
    })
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
    with_enough_places(|places| {
        let [x, y] = EDGES.map(|edges| {
            let [[a, b], [c, d]] =
                edges.map(|(from, to)| distance(&corners[from], &corners[to], places));
            [(a, c), (b, d)].map(|(one, other)| cmp::max_by(one, other, Fraction::compare))
        });
        let is_wider = |[low, high]: &[Fraction; 2], [other_low, other_high]: &[Fraction; 2]| {
            let surely = exceeds(low, other_high);
            (surely == exceeds(high, other_low)).then_some(surely)
        };
        Some(wider_side(is_wider(&x, &y)?.cmp(&is_wider(&y, &x)?)))
    })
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
    let bits = bits_between(&low, &high);
    DecisionSummary::of_width(next, bits).with_reason(Reason::Interval(Interval {
        ends: [low, high],
        terms: [first, last],
        wider,
    }))
}
