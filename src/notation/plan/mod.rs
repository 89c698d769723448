//! Compiles a formula into a [`Plan`]: the machines that compute it. Begin at [`Plan::read`].
//!
//! `statements` splits the text at its semicolons. `planner` folds as much as fits into each
//! machine, and `naming` marks what is needed and names the tapes. `written` turns a network back
//! into this notation.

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
use super::input::is_one_list;
use super::parser::{self, Periods};
use super::tree::{Ast, Expr, ExprKind, Function, Span, Symbol};
use crate::machine::{Kind, Name, PerSide};
use crate::number::{Field, Gauss, Matrix};
use crate::value::{Elementary, RootContext, Value};
use planner::{Planner, RootProducts};
pub use written::{is_plain, machine_formula, plan_text};

/// The tapes and the starting matrix `rows / den` of a machine, with the columns xy, x, y, 1.
#[derive(Clone, Debug)]
pub(super) struct PlannedForm {
    pub tapes: PerSide<Option<Name>>,
    pub rows: [[Gauss; 4]; 2],
    pub den: BigInt,
}

#[derive(Clone, Debug)]
pub(super) struct PlannedMachine {
    pub name: Name,
    pub kind: Kind,
    pub form: PlannedForm,
    /// Whether the formula names the machine. The result counts as named.
    pub is_named: bool,
    /// Whether the result depends on the machine. The others only serve to detect division by zero.
    pub is_needed: bool,
}

/// Where an input's terms are given.
#[derive(Clone, Debug)]
pub(super) enum InputOrigin {
    /// Beside the formula, as x, y or z.
    Given,
    /// In a definition such as `a = [1; 2]`, at this span of the formula.
    Defined(Span),
    /// Inline, like the `√6` of `√6*x`, at this span.
    Inline(Span, Value),
    /// From the exact values of other tapes, like `sin(x)`.
    Computed(Expr),
    /// The pairs of `K(a, b)`, at this span.
    Pairs(Span, Box<[Expr; 2]>),
}

#[derive(Clone, Debug)]
pub(super) struct PlannedInput {
    pub name: Name,
    pub origin: InputOrigin,
    pub is_needed: bool,
}

/// A divisor in the formula, kept so that a division by zero can be reported at its span.
#[derive(Clone, Debug)]
pub(super) struct Divisor {
    pub form: PlannedForm,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) struct Plan {
    pub inputs: Vec<PlannedInput>,
    /// Writers before their readers, and the result last.
    pub machines: Vec<PlannedMachine>,
    pub divisors: Vec<Divisor>,
}

/// The system of the result. A square root reads its own output, so it cannot change the system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Output {
    SameSystem,
    OtherSystem,
}

impl Plan {
    /// Plans a formula. `given` lists those of x, y and z that have a value beside it.
    ///
    /// Square roots with a rational product become a coefficient if that leaves a plain problem, so
    /// `sqrt(6)*sqrt(6)*x` is 6x. In any other formula each root is a tape.
    pub(super) fn read(
        text: &str,
        given: &[Name],
        output: Output,
        roots: &mut RootContext,
    ) -> Parsed<Self> {
        let statements = statements::read(text)?;
        let mut plan =
            |products| Planner::new(text, given, roots, products).plan(&statements, output);
        if statements.definitions.is_empty()
            && let Ok(plain) = plan(RootProducts::AreCoefficients)
            && plain.is_plain()
        {
            return Ok(plain);
        }
        plan(RootProducts::AreMachines)
    }

    /// Returns whether this is one machine on the given inputs x and y, each under its own head.
    pub(super) fn is_plain(&self) -> bool {
        let is_given = |input: &PlannedInput| matches!(input.origin, InputOrigin::Given);
        matches!(&self.machines[..], [only] if only.kind == Kind::Form && has_plain_tapes(only.form.tapes))
            && self.inputs.iter().all(is_given)
    }
}

fn has_plain_tapes(tapes: PerSide<Option<Name>>) -> bool {
    matches!(tapes, [None | Some(Name::X), None | Some(Name::Y)])
}

/// Reads an expression of degree 1 in x alone, as its matrix of integers.
pub fn read_matrix(text: &str) -> Parsed<Matrix> {
    let plan = Plan::read(
        text,
        &[],
        Output::SameSystem,
        &mut RootContext::new(Field::Complex),
    )?;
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

/// Whether a formula or an input uses notation that came with format version 3.
pub fn has_later_notation(text: &str) -> bool {
    use Elementary::{Acos, Asin, Cosh, Cot, Coth, Sinh};
    let is_later = |expr: &Expr| match &expr.kind {
        ExprKind::Terms { .. } | ExprKind::Generalised(_) | ExprKind::Symbol(Symbol::Phi) => true,
        ExprKind::Call {
            function: Function::Elementary(Cot | Sinh | Cosh | Coth | Asin | Acos),
            ..
        } => true,
        ExprKind::Call { .. } => expr.has_name(),
        ExprKind::Power { exponent, .. } => exponent.has_name(),
        ExprKind::Symbol(Symbol::Name(name)) => name.is_numbered_zero(),
        _ => false,
    };
    let has_later = |span: Span| {
        let start = text[span.clone()]
            .find('=')
            .map_or(span.start, |at| span.start + at + 1);
        !is_one_list(&text[start..span.end])
            && matches!(parser::parse_span(text, &(start..span.end), Periods::Allowed), Ok(Ast::Formula(formula)) if formula.any(&is_later))
    };
    statements::spans(text).into_iter().any(has_later)
}
