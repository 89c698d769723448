//! The exact rule over the reals: without a pole, γ ranges between its values at the corners of the cells.

use num_traits::{Signed, Zero};

use super::{Decision, Gauge, Reason, Situation, strictly_wider};
use crate::machine::{Next, Side};
use crate::number::Fraction;
use crate::system::Term;

/// The reason for a decision.
#[derive(Clone, Debug)]
pub struct Interval {
    /// The least and the greatest value of γ, over positive denominators.
    pub ends: [Fraction; 2],
    /// The terms of the two ends.
    pub terms: [Term; 2],
    /// Where one of two inputs is to be read, the one along which γ varies more, unless they count as equal.
    pub wider: Option<Side>,
}

/// The signs of (u, w) at the four corners. Corners 0 and 1, and 2 and 3, differ in u.
pub const CORNERS: [[i8; 2]; 4] = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

/// For x and for y, the pairs of corners that differ only in that input.
pub const EDGES: [[(usize, usize); 2]; 2] = [[(0, 1), (2, 3)], [(0, 2), (1, 3)]];

/// Two spreads within one part in 2^MARGIN count as equal. Equal inputs give exactly equal spreads at every other
/// read, and without a margin the leading bits could never decide that.
pub const MARGIN: u32 = 16;

/// |a − b|, for positive denominators.
fn distance(a: &Fraction, b: &Fraction) -> Fraction {
    let Fraction { num, den } = a.minus(b);
    Fraction::new(num.re.abs(), den)
}

/// ⌊−log₂ width⌋.
pub(super) fn bits_known(width: &Fraction) -> i64 {
    let (num, den) = (&width.num.re, &width.den.re);
    let guess = den.bits() as i64 - num.bits() as i64;
    guess - i64::from(num << guess.max(0) > den << (-guess).max(0))
}

/// The input along which the values at the corners differ more, by more than the margin.
fn wider_at(corners: &[Fraction; 4]) -> Option<Side> {
    let [x, y] = EDGES.map(|edges| {
        let [one, other] = edges.map(|(from, to)| distance(&corners[from], &corners[to]));
        std::cmp::max_by(one, other, Fraction::compare)
    });
    let raised = |b: &Fraction| Fraction::new(&b.num.re * ((1 << MARGIN) + 1), &b.den.re << MARGIN);
    let exceeds = |a: &Fraction, b: &Fraction| a.compare(&raised(b)).is_gt();
    strictly_wider(exceeds(&x, &y).cmp(&exceeds(&y, &x)))
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let rows = situation.local_rows();
    let corners = CORNERS.map(|[u, w]| {
        let [num, den] = rows
            .each_ref()
            .map(|[a, b, c, d]| &a.re * (u * w) + &b.re * u + &c.re * w + &d.re);
        Fraction::new(num, den)
    });
    if corners
        .iter()
        .any(|corner| corner.den.re.is_zero() || corner.den.re.sign() != corners[0].den.re.sign())
    {
        return Decision::pole(situation);
    }
    let corners = corners.map(|corner| corner.over_real());
    let mut sorted = corners.clone();
    sorted.sort_by(Fraction::compare);
    let [low, .., high] = sorted;
    let (Ok(first), Ok(last)) = (
        situation.into.term_of(&low, situation.index),
        situation.into.term_of(&high, situation.index),
    ) else {
        return Decision::pole(situation);
    };
    let wider = if first != last && situation.live() == [true; 2] {
        wider_at(&corners)
    } else {
        None
    };
    let next = if first == last {
        Next::Output(first.clone())
    } else {
        Next::Read(wider.unwrap_or(situation.turn))
    };
    let gauge = Gauge::of_width(bits_known(&distance(&high, &low)), &next);
    Decision {
        next,
        gauge,
        reason: Reason::Interval(Interval {
            ends: [low, high],
            terms: [first, last],
            wider,
        }),
    }
}
