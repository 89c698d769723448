//! The cells of real and complex terms, as mathematics.

use super::numbers;
use crate::number::square::Edge;
use crate::number::{Field, Fraction, Gauss};
use crate::system::{Cell, System, Term};
use crate::text::{Math, formula};

/// Twice the middle of the unit interval or square of a real or complex term.
pub fn twice_middle(system: &System, term: &Term) -> Gauss {
    match system.cell(term, 0) {
        Cell::Unit { twice_middle } => twice_middle,
        Cell::Ball(_) | Cell::UpTo(_) => {
            unreachable!("only real and complex outputs have intervals and edges")
        }
    }
}

/// Returns the two ends of a real term's cell.
fn ends(system: &System, term: &Term) -> [Fraction; 2] {
    let twice_middle = twice_middle(system, term);
    [-1, 1].map(|side| Fraction::new(twice_middle.real() + side, 2))
}

/// Formats the values that begin with `term`, such as `[2, 3)`.
pub fn interval(system: &System, term: &Term) -> Math {
    let ends = ends(system, term);
    let belongs = |end| system.term_of(end, 0).is_ok_and(|own| own == *term);
    let open = if belongs(&ends[0]) { '[' } else { '(' };
    let close = if belongs(&ends[1]) { ']' } else { ')' };
    let [low, high] = ends.each_ref().map(numbers::decimal);
    formula!("{open}{low}, {high}{close}", open, low, high, close)
}

/// Formats the closed cell, such as `[2, 3]`, which is what the rules assume of a remainder.
pub fn closed_interval(system: &System, term: &Term) -> Math {
    let [low, high] = ends(system, term).each_ref().map(numbers::decimal);
    formula!("[{low}, {high}]", low, high)
}

/// The line that an edge of a term's cell lies on: `Re γ = 13/2`.
pub fn edge_line(system: &System, term: &Term, edge: Edge) -> Math {
    // The middle of an edge is half a unit outwards from that of the cell.
    let Gauss { re, im } = twice_middle(system, term) + &edge.outward();
    let half = |twice| numbers::fraction(&Fraction::new(twice, 2));
    match edge {
        _ if *system.field() == Field::Real => formula!("γ = {at}", at = half(re)),
        Edge::Left | Edge::Right => formula!("Re γ = {at}", at = half(re)),
        Edge::Bottom | Edge::Top => formula!("Im γ = {at}", at = half(im)),
    }
}
