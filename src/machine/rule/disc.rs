//! The exact rule over the complex numbers with two inputs: a disc that is sure to hold γ, against
//! four edges.
//!
//! With Aᵢ = NᵢD₀ − N₀Dᵢ, γ − N₀/D₀ = (A₁u + A₂w + A₃uw) / (D₀·D). On the squares |u|, |w| ≤ √2 <
//! 17/12 and |uw| ≤ 2.

use num_bigint::BigInt;
use num_traits::Signed;

use super::interval::bits_known;
use super::{Decision, Gauge, Reason, Situation, strictly_wider};
use crate::machine::column::{self, ALPHA, BETA, ONE};
use crate::machine::state::Rows;
use crate::machine::{Next, Side};
use crate::number::square::Edge;
use crate::number::{Fraction, Gauss};
use crate::system::Term;

/// The bounds on |uw|, |u| and |w|, over [`REACH_SCALE`].
pub const REACH: [u8; 3] = [24, 17, 17];
pub const REACH_SCALE: u8 = 12;

/// The reason for a decision.
#[derive(Clone, Debug)]
pub struct Disc {
    pub centre: Fraction,
    pub radius: Fraction,
    /// The term of the centre.
    pub term: Term,
    /// The edges of that term's cell that the disc reaches.
    pub crossed: Vec<Edge>,
    /// The input with the larger share in the radius, unless the shares are equal.
    pub wider: Option<Side>,
}

/// A bound on |z| times the monomial of `column`, over [`REACH_SCALE`].
fn most(z: &Gauss, column: usize) -> BigInt {
    z.abs_bounds().end() * REACH[column]
}

/// A lower bound on |D₀·D| over the squares, over [`REACH_SCALE`], from |D| ≥ |D₀| −
/// Σ|Dᵢ|·|monomialᵢ|. `None` unless it is positive.
///
/// Each |Dᵢ| is rounded up to the next integer, that of 0 too, so even a small constant denominator
/// can fail here.
fn least_denominator(bottom: &[Gauss; 4]) -> Option<BigInt> {
    let constant = bottom[ONE].abs_bounds().start().clone();
    let varying: BigInt = column::VARYING
        .into_iter()
        .map(|column| most(&bottom[column], column))
        .sum();
    let gap = &constant * REACH_SCALE - varying;
    gap.is_positive().then(|| constant * gap)
}

/// The bounds on |A₃uw|, |A₁u| and |A₂w|, over [`REACH_SCALE`].
fn shares([top, bottom]: &Rows<Gauss>) -> [BigInt; 3] {
    column::VARYING.map(|column| {
        let cross = &top[column] * &bottom[ONE] - &(&top[ONE] * &bottom[column]);
        most(&cross, column)
    })
}

/// How far inside an edge a point is that lies `offset` from the term: 1/2 − offset·outward.
fn room_to(edge: Edge, offset: &Fraction) -> Fraction {
    let den = offset.den.real();
    Fraction::new(den - offset.num.dot(&edge.outward()) * 2, den * 2)
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let rows = situation.local_rows();
    let [top, bottom] = &rows;
    let Some(denominator) = least_denominator(bottom) else {
        return Decision::unbounded(situation, Reason::NoDisc);
    };
    let shares = shares(&rows);
    let radius = Fraction::new(shares.iter().sum::<BigInt>(), denominator);
    let centre = Fraction::new(top[ONE].clone(), bottom[ONE].clone()).over_real();
    let Ok(term) = situation.term_of(&centre) else {
        return Decision::unbounded(situation, Reason::NoDisc);
    };
    let offset = centre.minus(&term.number().into());
    let is_crossed = |&edge: &Edge| room_to(edge, &offset).compare(&radius).is_le();
    let crossed: Vec<Edge> = Edge::ALL.into_iter().filter(is_crossed).collect();
    let wider = strictly_wider(shares[ALPHA].cmp(&shares[BETA]));
    let next = if crossed.is_empty() {
        Next::Output(term.clone())
    } else {
        Next::Read(wider.unwrap_or(situation.turn))
    };
    // The width is twice the radius, which is one bit less.
    let gauge = Gauge::of_width(bits_known(&radius) - 1, &next);
    Decision {
        next,
        gauge,
        reason: Reason::Disc(Disc {
            centre,
            radius,
            term,
            crossed,
            wider,
        }),
    }
}
