//! The table of an expansion: complete quotients, convergents and their errors, term by term. Also
//! the list of systems in which to compare expansions of one value.

use std::mem;

use super::{Closeness, closeness};
use crate::number::{Field, Fraction, Step, Valuation};
use crate::system::{Base, System, Term};
use crate::value::Value;

/// The most rows in a table. The limit is needed because the numbers grow with every row.
pub const MOST_ROWS: usize = 1000;

#[derive(Clone, Debug)]
pub struct TableRow {
    /// The complete quotient that begins with this term, unless it is unknown or too large.
    pub quotient: Option<Value>,
    /// The valuation of the complete quotient, in Q_p.
    pub valuation: Option<Valuation>,
    pub term: Term,
    /// The value of the terms up to this one.
    pub convergent: Fraction,
    /// How close the convergent is to the value, if that can be determined.
    pub closeness: Option<Closeness>,
}

/// Returns the valuation of a p-adic value, measured as its closeness to 0.
fn valuation(value: &Value, field: &Field) -> Option<Valuation> {
    if !field.is_adic() {
        return None;
    }
    match closeness(value, &Fraction::new(0, 1), field)? {
        Closeness::Equal => Some(Valuation::Infinite),
        Closeness::Modulo(valuation) => Some(Valuation::Finite(valuation)),
        Closeness::Decimals(_) => None,
    }
}

/// Returns a row for each of `terms`, which begin the expansion of `value` if that is known.
pub fn table(system: &System, terms: &[Term], value: Option<&Value>) -> Vec<TableRow> {
    let field = system.field();
    // value = before(complete quotient), where `before` is the product of the earlier steps.
    let mut before = Step::IDENTITY;
    let mut rows = Vec::new();
    for term in terms {
        let quotient = value.and_then(|value| value.under(&before.matrix.adjugate()));
        let convergent = before.matrix.apply(&system.centre(term)).reduced();
        rows.push(TableRow {
            valuation: quotient
                .as_ref()
                .and_then(|quotient| valuation(quotient, field)),
            quotient,
            term: term.clone(),
            closeness: value.and_then(|value| closeness(value, &convergent, field)),
            convergent,
        });
        before = before.then(&system.step(term));
    }
    rows
}

/// Returns the systems comparable with this one: the continued fractions of its field, or the digit
/// systems in its base.
pub fn alternatives(system: &System) -> Vec<System> {
    let base = system.base().unwrap_or(Base::DEFAULT);
    let writing = |system: &System| mem::discriminant(&system.writing());
    System::all_over(base)
        .filter(|other| other.field() == system.field() && writing(other) == writing(system))
        .collect()
}
