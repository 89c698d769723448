//! The exact rule over the complex numbers with two inputs: a disc that is sure to hold γ, against four edges.
//!
//! With Aᵢ = NᵢD₀ − N₀Dᵢ, γ − N₀/D₀ = (A₁u + A₂w + A₃uw) / (D₀·D). On the squares |u|, |w| ≤ √2 < 17/12 and |uw| ≤ 2.

use num_bigint::BigInt;
use num_traits::Signed;

use super::interval::bits_known;
use super::{Decision, Gauge, Reason, Situation, strictly_wider};
use crate::machine::{Next, Side};
use crate::number::square::Edge;
use crate::number::{Fraction, Gauss};
use crate::system::Term;

/// Twelve times the bounds on |uw|, |u| and |w|.
const REACH: [u8; 3] = [24, 17, 17];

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

pub(super) fn decide(situation: &Situation) -> Decision {
    let [top, bottom] = situation.local_rows();
    let most = |z: &Gauss, column: usize| z.abs_bounds().end() * REACH[column];
    let least = bottom[3].abs_bounds().start().clone();
    let gap: BigInt = &least * 12u8
        - (0..3)
            .map(|column| most(&bottom[column], column))
            .sum::<BigInt>();
    // Each |Dᵢ| is rounded up to the next integer, that of 0 too, so even a small constant denominator can fail here.
    if !gap.is_positive() {
        return Decision::unbounded(situation, Reason::NoDisc);
    }
    let shares = [0, 1, 2].map(|column| {
        most(
            &(&top[column] * &bottom[3] - &(&top[3] * &bottom[column])),
            column,
        )
    });
    let radius = Fraction::new(shares.iter().sum::<BigInt>(), least * gap);
    let centre = Fraction::new(top[3].clone(), bottom[3].clone()).over_real();
    let Ok(term) = situation.into.term_of(&centre, situation.index) else {
        return Decision::unbounded(situation, Reason::NoDisc);
    };
    let offset = centre.minus(&term.integer.clone().into());
    let is_crossed = |edge: &Edge| {
        let room = Fraction::new(
            &offset.den.re - offset.num.dot(&edge.outward()) * 2,
            &offset.den.re * 2,
        );
        room.compare(&radius).is_le()
    };
    let crossed: Vec<Edge> = Edge::ALL.into_iter().filter(is_crossed).collect();
    let wider = strictly_wider(shares[1].cmp(&shares[2]));
    let next = if crossed.is_empty() {
        Next::Output(term.clone())
    } else {
        Next::Read(wider.unwrap_or(situation.turn))
    };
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
