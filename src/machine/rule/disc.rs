//! The exact rule for two complex inputs: output when a disc around γ lies inside one cell.
//!
//! With Aᵢ = NᵢD₀ − N₀Dᵢ, γ − N₀/D₀ = (A₁u + A₂w + A₃uw) / (D₀·D). On the squares,
//! |u|, |w| ≤ √2 < 17/12 and |uw| ≤ 2.

use num_bigint::BigInt;
use num_traits::Signed;

use super::interval::bits_known;
use super::{Decision, DecisionSummary, Reason, Situation, wider_side};
use crate::machine::column::{self, ALPHA, BETA, ONE};
use crate::machine::state::Rows;
use crate::machine::{Next, Side};
use crate::number::square::Edge;
use crate::number::{Fraction, Gauss};
use crate::system::Term;

/// Upper bounds on |uw|, |u| and |w|, times [`BOUND_SCALE`].
pub const MONOMIAL_BOUNDS: [u8; 3] = [24, 17, 17];
pub const BOUND_SCALE: u8 = 12;

/// A disc that holds γ, as the reason for a decision.
#[derive(Clone, Debug)]
pub struct Disc {
    pub centre: Fraction,
    pub radius: Fraction,
    /// The term of the centre.
    pub term: Term,
    /// The edges of that term's cell that the disc reaches.
    pub crossed: Vec<Edge>,
    /// The input that contributes more to the radius, or `None` on a tie.
    pub wider: Option<Side>,
}

/// Returns an upper bound on |z·m|, times [`BOUND_SCALE`], for the monomial m of `column`.
fn upper_bound(z: &Gauss, column: usize) -> BigInt {
    z.abs_bounds().end() * MONOMIAL_BOUNDS[column]
}

/// Returns a positive lower bound on |D₀·D| over the squares, times [`BOUND_SCALE`], from
/// |D| ≥ |D₀| − Σ|Dᵢ|·|monomialᵢ|. Each |Dᵢ| is rounded up to the next integer, even from 0, so a
/// small constant denominator can also return `None`.
fn denominator_bound(bottom: &[Gauss; 4]) -> Option<BigInt> {
    let constant = bottom[ONE].abs_bounds().start().clone();
    let varying: BigInt = column::VARYING
        .into_iter()
        .map(|column| upper_bound(&bottom[column], column))
        .sum();
    let gap = &constant * BOUND_SCALE - varying;
    gap.is_positive().then(|| constant * gap)
}

/// Returns upper bounds on |A₃uw|, |A₁u| and |A₂w|, times [`BOUND_SCALE`].
fn radius_parts([top, bottom]: &Rows<Gauss>) -> [BigInt; 3] {
    column::VARYING.map(|column| {
        let cross = &top[column] * &bottom[ONE] - &(&top[ONE] * &bottom[column]);
        upper_bound(&cross, column)
    })
}

/// Returns the radius of a disc around N₀/D₀ that holds the quotient of local rows.
pub(super) fn radius_of(rows: &Rows<Gauss>) -> Option<Fraction> {
    let denominator = denominator_bound(&rows[1])?;
    Some(Fraction::new(
        radius_parts(rows).iter().sum::<BigInt>(),
        denominator,
    ))
}

/// Returns how far inside `edge` the point term + `offset` lies: 1/2 − offset·outward.
fn distance_to(edge: Edge, offset: &Fraction) -> Fraction {
    let den = offset.den.real();
    Fraction::new(den - offset.num.dot(&edge.outward()) * 2, den * 2)
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let rows = situation.local_rows();
    let [top, bottom] = &rows;
    let Some(denominator) = denominator_bound(bottom) else {
        return Decision::unbounded(situation, Reason::NoDisc);
    };
    let parts = radius_parts(&rows);
    let radius = Fraction::new(parts.iter().sum::<BigInt>(), denominator);
    let centre = Fraction::new(top[ONE].clone(), bottom[ONE].clone()).over_real();
    let Ok(term) = situation.term_of(&centre) else {
        return Decision::unbounded(situation, Reason::NoDisc);
    };
    let offset = centre.minus(&term.number().into());
    let is_crossed = |&edge: &Edge| distance_to(edge, &offset).compare(&radius).is_le();
    let crossed: Vec<Edge> = Edge::ALL.into_iter().filter(is_crossed).collect();
    let wider = wider_side(parts[ALPHA].cmp(&parts[BETA]));
    let next = if crossed.is_empty() {
        Next::Output(term.clone())
    } else {
        Next::Read(wider.unwrap_or(situation.turn))
    };
    // The width is twice the radius, so one bit fewer is known.
    DecisionSummary::of_width(next, bits_known(&radius) - 1).with_reason(Reason::Disc(Disc {
        centre,
        radius,
        term,
        crossed,
        wider,
    }))
}
