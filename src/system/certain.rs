//! The terms that an estimate leaves no doubt about.

use num_bigint::BigInt;
use num_traits::Signed;

use super::System;
use super::term::{Cell, NotIntegral, Term};
use super::words::{self, LowPoint};
use crate::number::{Doubt, Estimate, Fraction, Matrix, Place, Step};

/// At most this many rounds are made on one estimate, each of which gives a term or several.
const MOST_ROUNDS: usize = 512;

/// Appends terms that every number within the estimate's doubt begins with.
pub(super) fn push_terms(
    system: &System,
    mut estimate: Estimate,
    terms: &mut Vec<Term>,
) -> Result<(), NotIntegral> {
    let first_doubt = estimate.doubt;
    let mut undone = Matrix::IDENTITY;
    for _ in 0..MOST_ROUNDS {
        if let Some(step) = push_on_words(system, &estimate, terms) {
            estimate = estimate.under(&step.matrix.adjugate(), system.field());
            continue;
        }
        let Some(term) = term(system, &estimate, terms.len())? else {
            break;
        };
        let undo = system.step(&term).matrix.adjugate();
        estimate = estimate.under(&undo, system.field());
        // Doubt in absolute value is measured against the product of all the steps. Taken step by
        // step it would be overrated.
        if let Doubt::Below { bits } = first_doubt {
            undone = &undo * &undone;
            estimate.doubt = Doubt::Below {
                bits: bits + undone.bits() + 2,
            };
        }
        terms.push(term);
    }
    Ok(())
}

/// Appends the terms that one word of a p-adic estimate decides, and gives their product.
fn push_on_words(system: &System, estimate: &Estimate, terms: &mut Vec<Term>) -> Option<Step> {
    let Doubt::Beyond { prime, digits } = estimate.doubt else {
        return None;
    };
    let floor = system.adic_floor()?;
    let ring = prime.ring();
    let Fraction { num, den } = &estimate.point;
    let point = LowPoint {
        words: [ring.low(num.real()), ring.low(den.real())],
        trust: digits.min(ring.digits()),
    };
    Some(
        words::expand(&**system, floor, ring, point, terms)?
            .step
            .into(),
    )
}

/// The term of every number within the estimate's doubt, if they all have the same one.
pub(super) fn term(
    system: &System,
    estimate: &Estimate,
    index: usize,
) -> Result<Option<Term>, NotIntegral> {
    match system.field().places() {
        [] => term_in_unit_cell(system, estimate, index),
        [place] => term_in_ball(system, *place, estimate, index),
        _ => unreachable!("a composite base has only rational values, which are never estimated"),
    }
}

fn term_in_ball(
    system: &System,
    place: Place,
    estimate: &Estimate,
    index: usize,
) -> Result<Option<Term>, NotIntegral> {
    let Some(radius) = estimate.radius(place.prime) else {
        return Ok(None);
    };
    let Some(need) = system.need(&estimate.point, index).finite() else {
        return Ok(None);
    };
    if radius
        .finite()
        .is_some_and(|radius| radius < need * place.multiplicity)
    {
        return Ok(None);
    }
    system.term_of(&estimate.point, index).map(Some)
}

/// The cell is |Re z|, |Im z| ≤ 1 for z = (2·num − twice_middle·den)/den, and the doubt moves z by
/// less than slack/|den|. The term is certain if z is further than that from every edge.
fn term_in_unit_cell(
    system: &System,
    estimate: &Estimate,
    index: usize,
) -> Result<Option<Term>, NotIntegral> {
    let Fraction { num, den } = &estimate.point;
    let noise = estimate.doubt.bits();
    if den.bits() < noise + 2 {
        return Ok(None);
    }
    let term = system.term_of(&estimate.point, index)?;
    let Cell::Unit { twice_middle } = system.cell(&term, index) else {
        return Ok(None);
    };
    let offset = num.times(&2.into()) - &(&twice_middle * den);
    let slack: BigInt = (twice_middle.taxicab() + 4u8) << (noise + 1);
    let is_inside = if offset.is_real() && den.is_real() {
        den.real().abs() - offset.real().abs() > slack
    } else {
        let z = &offset * &den.conj();
        den.norm() - z.re.abs().max(z.im.abs()) > slack * den.taxicab()
    };
    Ok(is_inside.then_some(term))
}
