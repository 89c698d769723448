//! What some terms are worth: a closed form, and the decimals that are certain.

use serde_json::Value as Json;

use super::numbers;
use super::page::Block;
use crate::number::Field;
use crate::study::Decimals;
use crate::system::{System, Tail, Term};
use crate::text::{Length, Math, Phrase, phrase};
use crate::value::Value;

#[derive(Clone, Debug)]
pub(super) struct Worth {
    field: Field,
    value: Option<Value>,
    decimals: Option<Decimals>,
}

impl Worth {
    /// The worth of terms that begin `value`, where that is known.
    pub(super) fn new(system: &System, terms: &[Term], tail: Tail, value: Option<&Value>) -> Self {
        Self {
            field: system.field().clone(),
            value: value.cloned(),
            decimals: Decimals::of_terms(system, terms, tail),
        }
    }

    /// Of work that was interrupted, nothing more is computed.
    pub(super) fn unknown(system: &System) -> Self {
        Self::new(system, &[], Tail::Unknown, None)
    }

    pub(super) fn add_facts(&self, all: &mut Json) {
        let whole = |value: &Value| value.closed_form(&self.field).in_full();
        all["value"] = self.value.as_ref().map(whole).into();
        all["decimal"] = self.decimals.as_ref().map(Decimals::to_string).into();
    }

    fn value_sentence(&self) -> Option<Phrase> {
        let value = numbers::value(self.value.as_ref()?, &self.field);
        Some(phrase!("The value is {value}.", value))
    }

    pub(super) fn blocks(&self, length: Length) -> impl Iterator<Item = Block> {
        let decimals = self
            .decimals
            .as_ref()
            .and_then(|found| decimals_sentence(found, length));
        self.value_sentence()
            .into_iter()
            .chain(decimals)
            .map(Block::Text)
    }
}

/// An integer has none.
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
