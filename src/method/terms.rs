//! Lists of terms, short enough for a sentence.

use std::ops::Range;

use crate::explain::numbers;
use crate::number::{Gauss, Matrix};
use crate::system::{System, Term, Writing};
use crate::text::{Math, formula};

/// How many terms of a list are written in a sentence.
const SHOWN: usize = 16;

pub(super) const DOTS: Math = Math::Operator('…');

/// The integer terms that a method reads or writes. They need not be those of any system.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Integers {
    pub terms: Vec<Gauss>,
    pub has_more: bool,
}

impl Integers {
    /// Returns `terms` as the prefix of a longer list.
    pub(super) fn unfinished(terms: Vec<Gauss>) -> Self {
        Self {
            terms,
            has_more: true,
        }
    }

    pub(super) fn items(&self) -> ShortList {
        ShortList::new(self.terms.iter().map(Gauss::math), self.has_more)
    }

    /// Formats the terms as `[3; 7, 15, …]`.
    pub(super) fn listed(&self) -> Math {
        self.items().as_fraction()
    }

    /// Formats the terms in full, for JSON.
    pub(super) fn texts(&self) -> Vec<String> {
        self.terms.iter().map(Gauss::to_string).collect()
    }
}

/// The first few terms of a list, and `…` if there is more.
pub(super) struct ShortList(Vec<Math>);

impl ShortList {
    fn new(mut terms: impl Iterator<Item = Math>, has_more: bool) -> Self {
        let mut items: Vec<Math> = terms.by_ref().take(SHOWN).collect();
        if has_more || terms.next().is_some() {
            items.push(DOTS);
        }
        Self(items)
    }

    pub(super) fn of_terms(system: &System, terms: &[Term], has_more: bool) -> Self {
        let terms = terms.iter().map(|term| numbers::term(system, term));
        Self::new(terms, has_more)
    }

    /// Formats the terms as `[3; 7, 15]`.
    fn as_fraction(&self) -> Math {
        match &self.0[..] {
            [first, rest @ ..] if !rest.is_empty() => {
                formula!("[{first}; {rest}]", first, rest = commas(rest.to_vec()))
            }
            _ => self.as_row(),
        }
    }

    /// Formats the terms as `[3, 7, 15]`.
    pub(super) fn as_row(&self) -> Math {
        formula!("[{items}]", items = commas(self.0.clone()))
    }

    pub(super) fn in_system(&self, system: &System) -> Math {
        match system.writing() {
            Writing::List => self.as_fraction(),
            Writing::Word(_) => self.as_row(),
        }
    }
}

pub(super) fn commas(items: impl IntoIterator<Item = Math>) -> Math {
    Math::separated(items, ',')
}

/// Returns the terms in `shown`, after `…` if there are earlier ones, with the one at `mark` in
/// angle brackets.
pub(super) fn excerpt(terms: &[Gauss], shown: Range<usize>, mark: Option<usize>) -> Vec<Math> {
    let mut items = Vec::new();
    if shown.start > 0 {
        items.push(DOTS);
    }
    for (index, term) in terms.iter().enumerate().take(shown.end).skip(shown.start) {
        let term = term.math();
        items.push(if Some(index) == mark {
            formula!("<{term}>", term)
        } else {
            term
        });
    }
    items
}

pub(super) fn as_terms(integers: &[Gauss]) -> Vec<Term> {
    integers.iter().cloned().map(Term::integer).collect()
}

/// Returns the matrix that maps the remainder after these terms to the value.
pub(super) fn product(system: &System, integers: &[Gauss]) -> Matrix {
    system.product(&as_terms(integers)).matrix
}
