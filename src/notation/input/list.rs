//! Holding a list of numbers to a system, and pointing at the item that it refuses.

use crate::notation::error::{At, NotationError, Parsed};
use crate::notation::evaluate::Evaluator;
use crate::notation::tree::List;
use crate::number::Limit;
use crate::system::{Base, ListError, System, Tail, Term, TermList, Written};
use crate::value::Roots;

/// Other systems are suggested for a list only if trying them is quick.
const LONGEST_LIST_TRIED: usize = 100;
const LARGEST_TERM_TRIED_BITS: u64 = 64;
const MOST_SUGGESTIONS: usize = 3;

/// The term that the item at `index` stands for. `text` is the item as it was typed.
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

/// The index of the item that an error is about. A later period has the items of the first.
pub(super) fn item_at_fault(cause: &ListError, tail: Tail) -> Option<usize> {
    let &ListError::Illegal { index, .. } = cause else {
        return None;
    };
    Some(
        tail.period()
            .map_or(index, |period| period.first_like(index)),
    )
}

pub(super) fn numbers_of(list: &List, roots: &mut Roots) -> Parsed<Vec<Written>> {
    let mut evaluator = Evaluator::new(roots);
    list.items
        .iter()
        .map(|item| evaluator.written(item))
        .collect()
}

pub(super) fn listed(
    list: List,
    text: &str,
    system: &System,
    roots: &mut Roots,
) -> Parsed<TermList> {
    let listed = EvaluatedList {
        numbers: numbers_of(&list, roots)?,
        list,
        text,
    };
    listed.under(system, roots).map_err(|error| {
        NotationError::new(error.message + &listed.other_homes(system), error.span)
    })
}

/// A list whose items have been evaluated, but not yet held to a system.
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

    fn under(&self, system: &System, roots: &mut Roots) -> Parsed<TermList> {
        let tail = self.list.tail;
        let list = TermList::new(system.clone(), self.terms(system)?, tail, roots);
        list.map_err(|cause| match item_at_fault(&cause, tail) {
            Some(index) => NotationError::new(cause, self.list.items[index].span.clone()),
            None => NotationError::all(cause, self.text),
        })
    }

    /// The end of a sentence that names systems which do take the list.
    fn other_homes(&self, system: &System) -> String {
        let is_small = |Written { number, .. }: &Written| {
            number.bits() <= LARGEST_TERM_TRIED_BITS && number.rational().is_some()
        };
        if self.numbers.len() > LONGEST_LIST_TRIED || !self.numbers.iter().all(is_small) {
            return String::new();
        }
        let names: Vec<String> = System::all_over(system.base().unwrap_or(Base::DEFAULT))
            .filter(|other| {
                self.under(other, &mut Roots::new(other.field().clone()))
                    .is_ok()
            })
            .take(MOST_SUGGESTIONS)
            .map(|home| format!("`{}`", home.name()))
            .collect();
        if names.is_empty() {
            return String::new();
        }
        format!("; this list is possible under {}", names.join(" or "))
    }
}
