//! An expansion term by term: complete quotients, convergents and their errors.
//! And one value in every system.

use super::{Closeness, closeness};
use crate::number::{Field, Fraction, Step, Valuation};
use crate::system::{Base, System, Term, Writing};
use crate::value::Value;

/// The most rows that a table has. Its numbers grow with every row.
pub const MOST_ROWS: usize = 1000;

/// What there is to say about one term.
#[derive(Clone, Debug)]
pub struct TableRow {
    /// The complete quotient whose first term this is, unless it is not known or is too large to
    /// write down.
    pub quotient: Option<Value>,
    /// Its valuation, in Q_p.
    pub valuation: Option<Valuation>,
    pub term: Term,
    /// The value of the terms up to this one.
    pub convergent: Fraction,
    /// How close that is, where that can be told.
    pub closeness: Option<Closeness>,
}

/// The valuation of a p-adic value, which is how close it is to 0.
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

/// A row for each of the terms, which begin `value` if that is known.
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

/// The systems that are alternatives to this one: the continued fractions of its field, or the
/// digits in its base.
pub fn alternatives(system: &System) -> Vec<System> {
    let base = system.base().unwrap_or(Base::DEFAULT);
    let is_written_alike = |other: &System| match (system.writing(), other.writing()) {
        (Writing::List, Writing::List) | (Writing::Word(_), Writing::Word(_)) => true,
        (Writing::List, Writing::Word(_)) | (Writing::Word(_), Writing::List) => false,
    };
    System::all_over(base)
        .filter(|other| other.field() == system.field() && is_written_alike(other))
        .collect()
}
