//! The value of a list of terms, as text and as JSON: a closed form, and the certain decimals.

use serde_json::Value as Json;

use super::page::Block;
use crate::explain::numbers;
use crate::number::Field;
use crate::study::Decimals;
use crate::system::{System, Tail, Term};
use crate::text::{Length, Math, Phrase, phrase};
use crate::value::Value;

#[derive(Clone, Debug)]
pub(super) struct ValueSummary {
    field: Field,
    value: Option<Value>,
    decimals: Option<Decimals>,
}

impl ValueSummary {
    /// `terms` are the first terms of `value`, which is `None` if it is not known.
    pub(super) fn new(system: &System, terms: &[Term], tail: Tail, value: Option<&Value>) -> Self {
        Self {
            field: system.field().clone(),
            value: value.cloned(),
            decimals: Decimals::of_terms(system, terms, tail),
        }
    }

    /// Returns an empty summary, for interrupted work, on which nothing more should be computed.
    pub(super) fn unknown(system: &System) -> Self {
        Self::new(system, &[], Tail::Unknown, None)
    }

    pub(super) fn add_json(&self, all: &mut Json) {
        let whole = |value: &Value| value.closed_form(&self.field).in_full();
        all["value"] = self.value.as_ref().map(whole).into();
        all["decimal"] = self.decimals.as_ref().map(Decimals::to_string).into();
    }

    pub(super) fn blocks(&self, length: Length) -> impl Iterator<Item = Block> {
        let value = self.value.as_ref().map(|value| {
            let value = numbers::value(value, &self.field);
            phrase!("The value is {value}.", value)
        });
        let decimals = self.decimals.as_ref();
        let decimals = decimals.and_then(|found| decimals_sentence(found, length));
        value.into_iter().chain(decimals).map(Block::Text)
    }
}

/// States the decimals that the terms fix. Returns `None` for an exact integer.
fn decimals_sentence(decimals: &Decimals, length: Length) -> Option<Phrase> {
    let all = &decimals.places;
    if decimals.is_exact && all.is_empty() {
        return None;
    }
    let places = &all[..all.len().min(length.most_digits())];
    let number = numbers::with_places(decimals.is_negative, &decimals.whole, places);
    Some(if decimals.is_exact && places == all {
        phrase!("As a decimal: {number}", number)
    } else if places.is_empty() {
        phrase!("These terms fix only the integer part: {number}", number)
    } else {
        phrase!(
            "Certain from these terms: ${number}{more}$",
            number,
            more = Math::Ellipsis
        )
    })
}
