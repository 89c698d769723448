//! All the terms that one estimate leaves no doubt about.

use super::{NotIntegral, System, Term, certain, lehmer};
use crate::job::leave_if_abandoned;
use crate::number::{Matrix, Shift};
use crate::window::{Estimate, Nest};

/// Appends terms that every number within the estimate's doubt begins with.
pub(super) fn push_terms(
    system: &System,
    estimate: Estimate,
    terms: &mut Vec<Term>,
) -> Result<(), NotIntegral> {
    // A run of terms can use up almost no precision, as 2, 2, 2, … does under `negative`.
    let most = terms.len() + estimate.good_bits() as usize;
    let mut nest = Nest::new(estimate, system.field().clone());
    while let Some(window) = nest.innermost()
        && terms.len() <= most
    {
        leave_if_abandoned();
        match push_some(system, window, terms)? {
            Some(product) => nest.follow(Shift::of_outputs(product)),
            None => nest.widen(),
        }
    }
    Ok(())
}

/// Appends what one word of the estimate decides, or else one term, and gives their product.
fn push_some(
    system: &System,
    estimate: &Estimate,
    terms: &mut Vec<Term>,
) -> Result<Option<Matrix>, NotIntegral> {
    if let Some(product) = lehmer::expand(system, estimate, terms) {
        let [[a, b], [c, d]] = product.entries();
        return Ok(Some(Matrix::new(a, b, c, d)));
    }
    let Some(term) = certain::term(system, estimate, terms.len())? else {
        return Ok(None);
    };
    let step = system.step(&term);
    terms.push(term);
    Ok(Some(step.matrix))
}
