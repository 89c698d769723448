//! Lists of terms, short enough for a sentence.

use std::ops::Range;

use crate::number::{Gauss, Matrix};
use crate::report::numbers;
use crate::system::{System, Term, Writing};
use crate::text::{Math, formula};

/// How many terms of a list are written in a sentence.
const SHOWN: usize = 16;

pub(super) const DOTS: Math = Math::Operator('…');

/// The integer terms that a method reads or writes. They need not be those of any system.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Integers {
    pub terms: Vec<Gauss>,
    pub goes_on: bool,
}

impl Integers {
    /// The beginning of a longer list.
    pub(super) fn unfinished(terms: Vec<Gauss>) -> Self {
        Self {
            terms,
            goes_on: true,
        }
    }

    pub(super) fn items(&self) -> Items {
        Items::new(self.terms.iter().map(Gauss::math), self.goes_on)
    }

    /// `[3; 7, 15, …]`.
    pub(super) fn listed(&self) -> Math {
        self.items().as_fraction()
    }

    /// `[3, 7, 15, …]`.
    pub(super) fn as_row(&self) -> Math {
        self.items().as_digits()
    }

    /// The terms for JSON, in full.
    pub(super) fn texts(&self) -> Vec<String> {
        self.terms.iter().map(Gauss::to_string).collect()
    }
}

/// The first few terms of a list, and `…` if there is more.
pub(super) struct Items(Vec<Math>);

impl Items {
    fn new(mut terms: impl Iterator<Item = Math>, goes_on: bool) -> Self {
        let mut items: Vec<Math> = terms.by_ref().take(SHOWN).collect();
        if goes_on || terms.next().is_some() {
            items.push(DOTS);
        }
        Self(items)
    }

    pub(super) fn of_terms(system: &System, terms: &[Term], goes_on: bool) -> Self {
        Self::new(
            terms.iter().map(|term| numbers::term(system, term)),
            goes_on,
        )
    }

    /// `[3; 7, 15]`.
    fn as_fraction(&self) -> Math {
        match &self.0[..] {
            [first, rest @ ..] if !rest.is_empty() => {
                formula!("[{first}; {rest}]", first, rest = commas(rest.to_vec()))
            }
            _ => self.as_digits(),
        }
    }

    /// `[3, 7, 15]`.
    fn as_digits(&self) -> Math {
        formula!("[{items}]", items = commas(self.0.clone()))
    }

    pub(super) fn in_system(&self, system: &System) -> Math {
        match system.writing() {
            Writing::List => self.as_fraction(),
            Writing::Word(_) => self.as_digits(),
        }
    }
}

/// `1, 2, 3`.
pub(super) fn commas(items: impl IntoIterator<Item = Math>) -> Math {
    Math::separated(items, ',')
}

/// The terms in `shown`, after `…` if there are earlier ones, with the one at `mark` in angle
/// brackets.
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

/// The matrix that gives a value from its remainder after these terms.
pub(super) fn product(system: &System, integers: &[Gauss]) -> Matrix {
    system.product(&as_terms(integers)).matrix
}
