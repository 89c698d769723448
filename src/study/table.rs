//! An expansion term by term: complete quotients, convergents and their errors. And one value in every system.

use super::{Closeness, closeness};
use crate::number::{Fraction, Step, Valuation, Value};
use crate::system::{Base, Expansion, Family, SYSTEMS, System, Term};

/// The most rows that a table has. Its numbers grow with every row.
pub const MOST_ROWS: usize = 1000;

/// What there is to say about one term.
#[derive(Clone, Debug)]
pub struct Row {
    /// The complete quotient whose first term this is, unless it is too large to write down.
    pub quotient: Option<Value>,
    /// Its valuation, in Q_p.
    pub valuation: Option<Valuation>,
    pub term: Term,
    /// The value of the terms up to this one.
    pub convergent: Fraction,
    /// How close that is, unless it is infinite.
    pub closeness: Option<Closeness>,
}

/// The first `count` rows, or all of them.
pub fn table(expansion: &mut Expansion, count: usize) -> Vec<Row> {
    let (system, value) = (expansion.system().clone(), expansion.value().clone());
    let (field, mut before) = (system.field(), Step::IDENTITY);
    let row = |term: &Term| {
        let quotient = value.under(&before.matrix.adjugate());
        let valuation =
            quotient.as_ref().filter(|_| field.is_adic()).and_then(|q| {
                match closeness(q, &Fraction::new(0, 1), field)? {
                    Closeness::Modulo(valuation) => Some(Valuation::Finite(valuation)),
                    _ => Some(Valuation::Infinite),
                }
            });
        let convergent = before.matrix.apply(&system.centre(term)).reduced();
        before = before.then(&system.step(term));
        Row {
            quotient,
            valuation,
            term: term.clone(),
            closeness: closeness(&value, &convergent, field),
            convergent,
        }
    };
    expansion.take(count).iter().map(row).collect()
}

/// The systems that are alternatives to this one: the continued fractions of its field, or the digits in its base.
pub fn alternatives(system: &System) -> Vec<System> {
    let is_digits = |system: &System| system.family() == Family::Digits;
    let all = SYSTEMS
        .iter()
        .filter_map(|entry| entry.over(system.base().unwrap_or(Base::DEFAULT)).ok());
    all.filter(|other| other.field() == system.field() && is_digits(other) == is_digits(system))
        .collect()
}
