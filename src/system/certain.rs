//! Decides whether an estimate is precise enough to determine a term.

use num_bigint::BigInt;
use num_traits::Signed;

use super::System;
use super::term::{Cell, NotIntegral, Term};
use crate::number::{Fraction, Place};
use crate::window::Estimate;

/// Returns the term that all numbers within the estimate's error bound share, if there is one.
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

/// The real and complex case. The cell is |Re z|, |Im z| ≤ 1 for z = (2·num −
/// twice_middle·den)/den, and the error moves z by less than slack/|den|. The term is certain if z
/// is further than that from every edge.
fn term_in_unit_cell(
    system: &System,
    estimate: &Estimate,
    index: usize,
) -> Result<Option<Term>, NotIntegral> {
    let Fraction { num, den } = &estimate.point;
    let error_bits = estimate.error_bound.bits();
    if den.bits() < error_bits + 2 {
        return Ok(None);
    }
    let term = system.term_of(&estimate.point, index)?;
    let Cell::Unit { twice_middle } = system.cell(&term, index) else {
        return Ok(None);
    };
    let offset = num.times(&2.into()) - &(&twice_middle * den);
    let slack: BigInt = (twice_middle.taxicab() + 4u8) << (error_bits + 1);
    let is_inside = if offset.is_real() && den.is_real() {
        den.real().abs() - offset.real().abs() > slack
    } else {
        let z = &offset * &den.conj();
        den.norm() - z.re.abs().max(z.im.abs()) > slack * den.taxicab()
    };
    Ok(is_inside.then_some(term))
}
