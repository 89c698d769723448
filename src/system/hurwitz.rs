//! Hurwitz's continued fraction of a complex number: α = t + 1/α′ with t the nearest Gaussian
//! integer, ties down in each coordinate.

use std::sync::Arc;

use num_bigint::BigInt;

use super::real::nearest;
use super::{Cell, Ending, NotIntegral, Numeration, Security, SystemKind, Term};
use crate::number::square::{Edge, Half};
use crate::number::{Field, Fraction, Gauss, Matrix, Step};

pub(super) const KIND: SystemKind = SystemKind {
    name: "hurwitz",
    about: "complex: a term is the nearest Gaussian integer",
    build: |_| Ok(Arc::new(Hurwitz)),
};

/// How many earlier terms a new term is checked against. A complete list is also checked by its
/// value.
const LOOK_BACK: usize = 4;

/// How often a cell is quartered to show that several edges together exclude it.
const SUBDIVISIONS: u8 = 4;

/// The largest norm of a term whose cell can be cut by the circles that bound the possible
/// remainders.
const MAX_CUT_NORM: u8 = 8;

#[derive(Debug)]
struct Hurwitz;

fn nearest_gaussian(point: &Fraction) -> Gauss {
    let Fraction { num, den } = point.over_real();
    Gauss::new(nearest(&num.re, den.real()), nearest(&num.im, den.real()))
}

/// One of the `LOOK_BACK` terms before the last of a list.
struct EarlierTerm {
    term: Gauss,
    /// Maps the square |Re u|, |Im u| ≤ 1 to this term's complete quotient, as the last term's
    /// quotient ranges over its cell.
    image: Matrix,
}

impl EarlierTerm {
    /// Returns the terms before the last of `terms`, the latest first.
    fn all_of(terms: &[Term]) -> Vec<Self> {
        let Some((last, before)) = terms.split_last() else {
            return Vec::new();
        };
        let mut image = Matrix::new(1, last.number().times(&2.into()), 0, 2);
        let mut earlier = Vec::new();
        for term in before.iter().rev().take(LOOK_BACK) {
            image = &Hurwitz.step(term).matrix * &image;
            earlier.push(EarlierTerm {
                term: term.number(),
                image: image.clone(),
            });
        }
        earlier
    }

    /// Whether `image` maps the point u into this term's cell.
    fn is_kept_by(&self, u: &Fraction) -> bool {
        let point = self.image.apply(u);
        !point.den.is_zero() && nearest_gaussian(&point) == self.term
    }

    /// Whether `image` maps the whole open square into this term's cell.
    fn is_kept(&self) -> bool {
        Edge::ALL
            .into_iter()
            .all(|edge| edge.depth(Half::Inner, &self.term, &self.image).is_ge())
    }

    /// Whether `image` maps all of `part` beyond one edge of this term's cell. Ties round down, so
    /// a cell includes its right and top edges and not the other two.
    fn excludes(&self, part: &Matrix) -> bool {
        let image = &self.image * part;
        Edge::ALL.into_iter().any(|edge| {
            let depth = edge.depth(Half::Outer, &self.term, &image);
            depth.is_gt() || (depth.is_eq() && matches!(edge, Edge::Left | Edge::Bottom))
        })
    }
}

/// Whether every point of a part of the last cell is sure to be outside the cell of some earlier
/// term. `part` takes the square |Re u|, |Im u| ≤ 1 to that part.
fn is_ruled_out(earlier: &[EarlierTerm], part: &Matrix, subdivisions: u8) -> bool {
    let middle = part.apply(&Fraction::new(0, 1));
    if earlier.iter().all(|term| term.is_kept_by(&middle)) {
        return false;
    }
    if earlier.iter().any(|term| term.excludes(part)) {
        return true;
    }
    if subdivisions == 0 {
        return false;
    }
    [(1, 1), (1, -1), (-1, 1), (-1, -1)]
        .into_iter()
        .all(|(re, im)| {
            let quarter = part * &Matrix::new(1, Gauss::new(re, im), 0, 2);
            is_ruled_out(earlier, &quarter, subdivisions - 1)
        })
}

impl Numeration for Hurwitz {
    fn title(&self) -> String {
        "Hurwitz".into()
    }

    fn field(&self) -> &Field {
        &Field::Complex
    }

    fn repeats_every_quadratic(&self) -> bool {
        true
    }

    fn step(&self, term: &Term) -> Step {
        Step::quotient(&term.number(), BigInt::ONE)
    }

    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::Unit {
            twice_middle: term.number().times(&2.into()),
        }
    }

    fn term_of(&self, point: &Fraction, _index: usize) -> Result<Term, NotIntegral> {
        Ok(Term::integer(nearest_gaussian(point)))
    }

    fn check(&self, terms: &[Term], _ending: Ending) -> Result<(), String> {
        let [.., _, last] = terms else { return Ok(()) };
        if last.number().norm() < BigInt::from(2) {
            return Err("a term after the first is never 0, ±1 or ±i".into());
        }
        if is_ruled_out(&EarlierTerm::all_of(terms), &Matrix::IDENTITY, SUBDIVISIONS) {
            return Err("it would move the value out of the cell of an earlier term".into());
        }
        Ok(())
    }

    /// A term is secure when its whole cell stays within the cells of all the terms before it. The
    /// look back can stop at a term whose cell no circle cuts. As in the thesis, the borders of the
    /// cells are left aside.
    fn security(&self, terms: &[Term]) -> Option<Security> {
        if !EarlierTerm::all_of(terms).iter().all(EarlierTerm::is_kept) {
            return Some(Security::Insecure);
        }
        let (unseen, seen) = terms.split_at(terms.len().saturating_sub(LOOK_BACK + 1));
        let is_uncut = |term: &Term| term.number().norm() > BigInt::from(MAX_CUT_NORM);
        if unseen.is_empty() || seen.iter().any(is_uncut) {
            Some(Security::Secure)
        } else {
            Some(Security::Unsettled)
        }
    }
}
