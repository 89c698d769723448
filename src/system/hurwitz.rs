//! Hurwitz's continued fraction of a complex number: the nearest Gaussian integer, ties down in each coordinate.

use num_bigint::BigInt;

use super::real::nearest;
use super::{Cell, Ending, NotIntegral, Numeration, Term};
use crate::number::square::{Edge, Half};
use crate::number::{Field, Fraction, Gauss, Matrix};

#[derive(Debug)]
pub(super) struct Hurwitz;

/// Luijsterburg's Definition 3.1: whether a term stays in the expansion whatever remainder follows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Security {
    Secure,
    /// Some remainders keep it and some do not.
    Insecure,
    /// It depends on more of the past than the thesis's section 3.2 describes.
    Unsettled,
}

/// How many later terms are used to show that a term cannot stand. A complete list is also checked by its value.
const LOOK_BACK: usize = 4;

/// Each of the few terms before the last, with the map that takes the square |Re u|, |Im u| ≤ 1 to where the last
/// term's cell puts the remainder at that term.
fn looking_back(terms: &[Term]) -> impl Iterator<Item = (&Term, Matrix)> {
    let (last, before) = terms
        .split_last()
        .map_or((Gauss::ZERO, terms), |(last, before)| {
            (last.integer.clone(), before)
        });
    let cell = Matrix::new(1, last.times(&2.into()), 0, 2);
    before
        .iter()
        .rev()
        .take(LOOK_BACK)
        .scan(cell, |image, term| {
            *image = &Hurwitz.step(term).matrix * image;
            Some((term, image.clone()))
        })
}

/// How often a cell is quartered to show that several edges together exclude it.
const SUBDIVISIONS: u8 = 4;

/// Whether every point of a part of the last cell is sure to be outside the cell of some earlier term. `part` takes the
/// square |Re u|, |Im u| ≤ 1 to that part.
fn is_ruled_out(earlier: &[(&Term, Matrix)], part: &Matrix, subdivisions: u8) -> bool {
    let middle = part.apply(&Fraction::new(0, 1));
    let keeps_middle = |(term, image): &(&Term, Matrix)| {
        let point = image.apply(&middle);
        !point.den.is_zero()
            && Hurwitz
                .term_of(&point, 0)
                .is_ok_and(|found| found == **term)
    };
    // Ties round down, so a cell has its right and top edges and lacks the other two.
    let excludes = |(term, image): &(&Term, Matrix)| {
        let image = image * part;
        Edge::ALL.into_iter().any(|edge| {
            let depth = edge.depth(Half::Outer, &term.integer, &image);
            depth.is_gt() || (depth.is_eq() && matches!(edge, Edge::Left | Edge::Bottom))
        })
    };
    let quarter = |(re, im)| part * &Matrix::new(1, Gauss::new(re, im), 0, 2);
    let quarters = || {
        [(1, 1), (1, -1), (-1, 1), (-1, -1)]
            .into_iter()
            .all(|corner| is_ruled_out(earlier, &quarter(corner), subdivisions - 1))
    };
    !earlier.iter().all(keeps_middle)
        && (earlier.iter().any(excludes) || (subdivisions > 0 && quarters()))
}

impl Numeration for Hurwitz {
    fn title(&self) -> String {
        "Hurwitz".into()
    }

    fn field(&self) -> &Field {
        &Field::Complex
    }

    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::Unit {
            twice_middle: term.integer.times(&2.into()),
        }
    }

    fn term_of(&self, point: &Fraction, _index: usize) -> Result<Term, NotIntegral> {
        let Fraction { num, den } = point.over_real();
        Ok(Term::integer(Gauss::new(
            nearest(&num.re, &den.re),
            nearest(&num.im, &den.re),
        )))
    }

    fn check(&self, terms: &[Term], _ending: Ending) -> Result<(), String> {
        if terms.len() > 1
            && terms
                .last()
                .is_some_and(|term| term.integer.norm() < BigInt::from(2))
        {
            return Err("a term after the first is never 0, ±1 or ±i".into());
        }
        if is_ruled_out(
            &looking_back(terms).collect::<Vec<_>>(),
            &Matrix::IDENTITY,
            SUBDIVISIONS,
        ) {
            return Err("it would move the value out of the cell of an earlier term".into());
        }
        Ok(())
    }

    /// A term is secure when its whole cell stays within the cells of all the terms before it. The circles that bound
    /// the remainders allowed after any past cut only cells of norm at most 8, so the look back can stop at a larger
    /// term. As in the thesis, the borders of the cells are left aside.
    fn security(&self, terms: &[Term]) -> Option<Security> {
        let seen: Vec<_> = looking_back(terms).collect();
        let stays = |(term, image): &(&Term, Matrix)| {
            Edge::ALL
                .into_iter()
                .all(|edge| edge.depth(Half::Inner, &term.integer, image).is_ge())
        };
        let is_uncut = |term: &Term| term.integer.norm() > BigInt::from(8);
        Some(if !seen.iter().all(stays) {
            Security::Insecure
        } else if terms.len() <= LOOK_BACK + 1
            || terms.iter().rev().take(LOOK_BACK + 1).any(is_uncut)
        {
            Security::Secure
        } else {
            Security::Unsettled
        })
    }
}
