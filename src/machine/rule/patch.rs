//! The exact rule over the complex numbers with one input: the curved image of the head's square against four edges.

use num_bigint::BigInt;
use num_traits::Signed;

use super::interval::bits_known;
use super::{Decision, Gauge, Reason, Situation};
use crate::machine::{Next, State};
use crate::number::square::{Edge, Half};
use crate::number::{Fraction, Matrix};
use crate::system::Term;

/// The reason for a decision.
#[derive(Clone, Debug)]
pub struct Patch {
    /// Takes the square |Re u|, |Im u| ≤ 1 to the values that γ may have.
    pub map: Matrix,
    /// The term of γ at the head.
    pub term: Term,
    /// The edges of that term's cell that the image reaches.
    pub crossed: Vec<Edge>,
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let column = State::columns(situation.live())[0];
    let map = Matrix(
        situation
            .local_rows()
            .map(|row| [row[column].clone(), row[3].clone()]),
    );
    let [[_, num], [slope, den]] = &map.0;
    // The pole is at u = −den/slope.
    let pole = den * &slope.conj();
    if !slope.is_zero() && pole.re.abs().max(pole.im.abs()) <= slope.norm() {
        return Decision::pole(situation);
    }
    let Ok(term) = situation
        .into
        .term_of(&Fraction::new(num.clone(), den.clone()), situation.index)
    else {
        return Decision::pole(situation);
    };
    let is_crossed = |edge: &Edge| edge.depth(Half::Inner, &term.integer, &map).is_le();
    let crossed: Vec<Edge> = Edge::ALL.into_iter().filter(is_crossed).collect();
    let next = if crossed.is_empty() {
        Next::Output(term.clone())
    } else {
        Next::Read(situation.turn)
    };
    let width: BigInt = map.determinant().abs_bounds().end() * 2;
    let gauge = Gauge::of_width(bits_known(&Fraction::new(width, den.norm())), &next);
    Decision {
        next,
        gauge,
        reason: Reason::Patch(Patch { map, term, crossed }),
    }
}
