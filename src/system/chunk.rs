//! Extracts a chunk of terms from one estimate, through a nest of windows.

use super::{NotIntegral, System, Term, certain, lehmer};
use crate::job::check_cancelled;
use crate::number::{Matrix, MoveProduct};
use crate::window::{Estimate, Nest};

/// Appends terms with which every number within the estimate's error bound begins.
pub(super) fn push_terms(
    system: &System,
    estimate: Estimate,
    terms: &mut Vec<Term>,
) -> Result<(), NotIntegral> {
    // Cap the count, since terms can use up almost no precision: 2, 2, 2, … under `negative`.
    let max_len = terms.len() + estimate.good_bits() as usize;
    let mut nest = Nest::new(estimate, system.field().clone());
    while let Some(window) = nest.innermost()
        && terms.len() <= max_len
    {
        check_cancelled();
        match push_some(system, window, terms)? {
            Some(product) => nest.follow(MoveProduct::of_outputs(product)),
            None => nest.widen(),
        }
    }
    Ok(())
}

/// Returns some terms, from `index` on, of every number within the estimate's error bound. None of
/// them comes after the end of an expansion.
pub fn terms_from(system: &System, estimate: Estimate, index: usize) -> Vec<Term> {
    // A term depends only on whether its index is 0, and on its place in the system's cycle.
    let skipped = index.min(system.cycle() + index % system.cycle());
    let mut terms = vec![Term::integer(0); skipped];
    if push_terms(system, estimate, &mut terms).is_err() {
        return Vec::new();
    }
    terms.drain(..skipped);
    // Zeros may be those after the last digit.
    while terms.last().is_some_and(|term| term.number().is_zero()) {
        terms.pop();
    }
    terms
}

/// Appends the terms of one Lehmer step, or else a single term. Returns their product.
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
