//! Validates a list of numbers as terms of a system, and locates the item that is illegal.

use crate::notation::error::{At, NotationError, Parsed};
use crate::notation::evaluate::Evaluator;
use crate::notation::tree::List;
use crate::number::{Field, Limit};
use crate::system::{Base, Expansion, ListError, System, Tail, Term, TermList, Written};
use crate::value::{RootContext, Value};

/// Other systems are suggested for a list only if trying them is quick.
const MAX_ITEMS_FOR_SUGGESTIONS: usize = 100;
const MAX_BITS_FOR_SUGGESTIONS: u64 = 64;
const MAX_SUGGESTIONS: usize = 3;

/// Converts the item at `index` to a term. `text` is the item as typed, for the error.
pub(super) fn term_of_item(
    system: &System,
    written: &Written,
    index: usize,
    text: &str,
) -> Result<Term, ListError> {
    system.read(written).map_err(|cause| ListError::Illegal {
        system: system.name().into(),
        index,
        term: text.into(),
        cause,
    })
}

/// Returns the index of the item that `cause` is about, mapping later periods onto the first.
pub(super) fn illegal_item_index(cause: &ListError, tail: Tail) -> Option<usize> {
    let &ListError::Illegal { index, .. } = cause else {
        return None;
    };
    Some(
        tail.period()
            .map_or(index, |period| period.first_like(index)),
    )
}

pub(super) fn evaluate_items(list: &List, roots: &mut RootContext) -> Parsed<Vec<Written>> {
    let mut evaluator = Evaluator::new(roots);
    list.items
        .iter()
        .map(|item| evaluator.written(item))
        .collect()
}

pub(super) fn validate_list(
    list: List,
    text: &str,
    system: &System,
    roots: &mut RootContext,
) -> Parsed<TermList> {
    let evaluated = EvaluatedList {
        numbers: evaluate_items(&list, roots)?,
        list,
        text,
    };
    evaluated.validate(system, roots).map_err(|error| {
        let advice =
            evaluated.corrected(system).unwrap_or_default() + &evaluated.suggestions(system);
        NotationError::new(error.message + &advice, error.span)
    })
}

/// A list whose items have been evaluated, but not yet validated against a system.
struct EvaluatedList<'a> {
    text: &'a str,
    list: List,
    numbers: Vec<Written>,
}

impl EvaluatedList<'_> {
    fn terms(&self, system: &System) -> Parsed<Vec<Term>> {
        let mut terms = Vec::new();
        let mut bits = 0;
        for (index, (written, item)) in self.numbers.iter().zip(&self.list.items).enumerate() {
            let typed = &self.text[item.span.clone()];
            let term = term_of_item(system, written, index, typed).at(&item.span)?;
            bits += system.step(&term).matrix.bits();
            if bits > Limit::NUMBER_BITS {
                return Err(format!("the value of this list is {}", Limit::Bits)).at(&item.span);
            }
            terms.push(term);
        }
        Ok(terms)
    }

    fn validate(&self, system: &System, roots: &mut RootContext) -> Parsed<TermList> {
        let tail = self.list.tail;
        let list = TermList::new(system.clone(), self.terms(system)?, tail, roots);
        list.map_err(|cause| match illegal_item_index(&cause, tail) {
            Some(index) => NotationError::new(cause, self.list.items[index].span.clone()),
            None => NotationError::all(cause, self.text),
        })
    }

    fn is_short(&self) -> bool {
        let is_small = |Written { number, .. }: &Written| {
            number.bits() <= MAX_BITS_FOR_SUGGESTIONS && number.rational().is_some()
        };
        self.numbers.len() <= MAX_ITEMS_FOR_SUGGESTIONS && self.numbers.iter().all(is_small)
    }

    /// Returns a suffix for an error message that gives the legal list of the same value, for a
    /// finite real list: `[2; 7]` for `[2; 3, 0, 4]`.
    fn corrected(&self, system: &System) -> Option<String> {
        if self.list.tail != Tail::End || *system.field() != Field::Real || !self.is_short() {
            return None;
        }
        let point = system.evaluate(&self.terms(system).ok()?);
        let value = (!point.den.is_zero()).then(|| Value::from(&point))?;
        let mut expansion = Expansion::new(value, system.clone()).ok()?;
        expansion
            .ends_within(MAX_ITEMS_FOR_SUGGESTIONS)
            .then_some(())?;
        let list = system
            .show_all(expansion.known())
            .join(", ")
            .replacen(',', ";", 1);
        Some(format!("; the list of the same value is [{list}]"))
    }

    /// Returns a suffix for an error message that names systems in which the list is legal.
    fn suggestions(&self, system: &System) -> String {
        if !self.is_short() {
            return String::new();
        }
        let names: Vec<String> = System::all_over(system.base().unwrap_or(Base::DEFAULT))
            .filter(|other| {
                self.validate(other, &mut RootContext::new(other.field().clone()))
                    .is_ok()
            })
            .take(MAX_SUGGESTIONS)
            .map(|other| format!("`{}`", other.name()))
            .collect();
        if names.is_empty() {
            return String::new();
        }
        format!("; this list is possible under {}", names.join(" or "))
    }
}
