//! The table of an expansion: a row for each term.

use serde_json::{Value as Json, json};

use crate::explain::numbers;
use crate::number::Valuation;
use crate::study::{Closeness, TableRow};
use crate::system::System;
use crate::text::{Phrase, ToPhrase, phrase};
use crate::value::Value;

/// The names of the columns of [`table_row`].
pub fn table_header(system: &System) -> [&'static str; 6] {
    let nouns = system.nouns();
    let valuation = if system.field().is_adic() { "v" } else { "" };
    [
        "n",
        nouns.remainder,
        valuation,
        nouns.term,
        nouns.convergent,
        "error",
    ]
}

pub fn table_row(system: &System, index: usize, row: &TableRow) -> [Phrase; 6] {
    let quotient = match &row.quotient {
        Some(value) => numbers::value(value, system.field()).into(),
        None => "?".into(),
    };
    let error = match (row.closeness, system.base()) {
        (Some(Closeness::Equal), _) => phrase!("$0$"),
        (Some(Closeness::Modulo(k)), Some(base)) => phrase!("$O({p}^{k})$", p = base.p, k),
        (Some(Closeness::Decimals(places)), _) => phrase!("$< 10^{k}$", k = -places),
        _ => Phrase::default(),
    };
    [
        index.to_phrase(),
        quotient,
        row.valuation.to_phrase(),
        numbers::term(system, &row.term).into(),
        row.convergent.math().into(),
        error,
    ]
}

/// Returns a row as JSON.
pub(super) fn row_json(system: &System, row: &TableRow) -> Json {
    let mut object = json!({
        "quotient": row.quotient.as_ref().map(Value::to_string),
        "valuation": row.valuation.and_then(Valuation::finite),
        "term": system.show(&row.term),
        "convergent": row.convergent.to_string(),
        "error_valuation": null,
        "error_decimals": null,
    });
    match row.closeness {
        Some(Closeness::Modulo(exponent)) => object["error_valuation"] = exponent.into(),
        Some(Closeness::Decimals(places)) => object["error_decimals"] = places.into(),
        Some(Closeness::Equal) | None => {}
    }
    object
}
