//! The exact rule for one complex input: output when the image of the head's square, a patch with
//! curved sides, reaches no edge of a cell.

use num_bigint::BigInt;
use num_traits::Signed;

use super::interval::bits_known;
use super::{Decision, DecisionSummary, Reason, Situation};
use crate::machine::{Next, State, column};
use crate::number::square::{Edge, Half};
use crate::number::{Fraction, Matrix};
use crate::system::Term;

/// The region of γ, as the reason for a decision.
#[derive(Clone, Debug)]
pub struct Patch {
    /// Maps the square |Re u|, |Im u| ≤ 1 to the values that γ may have.
    pub map: Matrix,
    /// The term of γ at the head.
    pub term: Term,
    /// The edges of that term's cell that the image reaches.
    pub crossed: Vec<Edge>,
}

/// Returns γ as a Möbius map of the one local variable u.
fn local_map(situation: &Situation) -> Matrix {
    let lead = State::columns(situation.live())[0];
    let rows = situation.local_rows();
    Matrix(rows.map(|row| [row[lead].clone(), row[column::ONE].clone()]))
}

/// Whether the pole of (au + b)/(cu + d), at u = −d/c = −d·c̄/|c|², is in the square.
fn has_pole_in_square(Matrix([_, [c, d]]): &Matrix) -> bool {
    let pole = d * &c.conj();
    !c.is_zero() && pole.re.abs().max(pole.im.abs()) <= c.norm()
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let map = local_map(situation);
    if has_pole_in_square(&map) {
        return Decision::unbounded(situation, Reason::Pole);
    }
    let [[_, num], [_, den]] = &map.0;
    let Ok(term) = situation.term_of(&Fraction::new(num.clone(), den.clone())) else {
        return Decision::unbounded(situation, Reason::Pole);
    };
    let is_crossed = |edge: &Edge| edge.depth(Half::Inner, &term.number(), &map).is_le();
    let crossed: Vec<Edge> = Edge::ALL.into_iter().filter(is_crossed).collect();
    let next = if crossed.is_empty() {
        Next::Output(term.clone())
    } else {
        Next::Read(situation.turn)
    };
    // The square is 2 wide, and at its middle the map stretches by |det|/|d|².
    let width: BigInt = map.determinant().abs_bounds().end() * 2;
    let bits = bits_known(&Fraction::new(width, den.norm()));
    DecisionSummary::of_width(next, bits).with_reason(Reason::Patch(Patch { map, term, crossed }))
}
