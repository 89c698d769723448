//! From a formula to the machines that compute it.
//!
//! `statements` cuts the text at its semicolons. `planner` folds as much as fits into each machine,
//! and `naming` drops what is not needed and names the rest. `written` turns a network back into
//! this notation.

mod fold;
mod matrix;
mod naming;
mod planner;
mod ratio;
mod statements;
#[cfg(test)]
mod tests;
mod written;

use num_bigint::BigInt;

use super::error::{NotationError, Parsed};
use super::tree::Bytes;
use crate::machine::{Name, PerSide};
use crate::number::{Field, Gauss, Matrix};
use crate::value::{Roots, Value};
use planner::{Planner, RootProducts};
pub use written::{is_plain, machine_formula, plan_text};

/// A form of degree 1 in each of two heads: `rows / den`, by the columns xy, x, y, 1.
#[derive(Clone, Debug)]
pub(super) struct PlannedForm {
    pub tapes: PerSide<Option<Name>>,
    pub rows: [[Gauss; 4]; 2],
    pub den: BigInt,
}

#[derive(Clone, Debug)]
pub(super) struct PlannedMachine {
    pub name: Name,
    pub form: PlannedForm,
    /// Whether the formula names it. The result counts as named.
    pub is_named: bool,
    /// Whether the result depends on it. The others only show where a divisor is 0.
    pub is_needed: bool,
}

/// Where an input's terms are given.
#[derive(Clone, Debug)]
pub(super) enum InputOrigin {
    /// Beside the formula, as x, y or z.
    Given,
    /// In a definition, at these bytes of the formula.
    Defined(Bytes),
    /// In place, at these bytes.
    InPlace(Bytes, Value),
}

#[derive(Clone, Debug)]
pub(super) struct PlannedInput {
    pub name: Name,
    pub origin: InputOrigin,
    pub is_needed: bool,
}

/// What stands under a fraction bar.
#[derive(Clone, Debug)]
pub(super) struct Divisor {
    pub form: PlannedForm,
    pub span: Bytes,
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub inputs: Vec<PlannedInput>,
    /// Writers before their readers, and the result last.
    pub machines: Vec<PlannedMachine>,
    pub divisors: Vec<Divisor>,
}

impl Plan {
    /// Plans a formula. `given` are those of x, y and z that have a value beside it.
    ///
    /// Square roots whose product is rational count as a coefficient, if that leaves a plain
    /// problem: `sqrt(6)*sqrt(6)*x` has always been 6x. In any other formula each is a tape.
    pub(super) fn read(text: &str, given: &[Name], roots: &mut Roots) -> Parsed<Self> {
        let statements = statements::read(text)?;
        let mut plan = |products| Planner::new(text, given, roots, products).plan(&statements);
        if statements.definitions.is_empty()
            && let Ok(plain) = plan(RootProducts::AreCoefficients)
            && plain.is_plain()
        {
            return Ok(plain);
        }
        plan(RootProducts::AreMachines)
    }

    /// Whether it is one machine, with x and y given beside it and each under its own head.
    pub(super) fn is_plain(&self) -> bool {
        let is_given = |input: &PlannedInput| matches!(input.origin, InputOrigin::Given);
        matches!(&self.machines[..], [only] if has_plain_tapes(only.form.tapes))
            && self.inputs.iter().all(is_given)
    }
}

fn has_plain_tapes(tapes: PerSide<Option<Name>>) -> bool {
    matches!(tapes, [None | Some(Name::X), None | Some(Name::Y)])
}

/// Reads an expression of degree 1 in x alone, as its matrix of integers.
pub fn read_matrix(text: &str) -> Parsed<Matrix> {
    let plan = Plan::read(text, &[], &mut Roots::new(Field::Complex))?;
    match &plan.machines[..] {
        [only] if plan.is_plain() && only.form.tapes == [Some(Name::X), None] => Ok(Matrix(
            (only.form.rows.clone()).map(|[_, with, _, without]| [with, without]),
        )),
        _ => Err(NotationError::all(
            "give an expression in x alone, of degree 1, with rational coefficients",
            text,
        )),
    }
}
