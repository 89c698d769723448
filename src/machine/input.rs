//! An input tape.

use crate::number::Value;
use crate::system::{Expansion, PERIOD_SEARCH, Period, Tail, Term, TermList};

/// Where an input's terms come from.
#[derive(Clone, Debug)]
pub enum Input {
    Value(Box<Expansion>),
    List(Box<TermList>),
}

impl Input {
    /// Makes the first `count` terms known, as far as there are that many.
    pub fn fetch(&mut self, count: usize) {
        if count > PERIOD_SEARCH {
            // From here on a periodic value costs nothing.
            self.period();
        }
        match self {
            Self::Value(expansion) => expansion.take(count),
            Self::List(list) => list.take(count),
        };
    }

    pub fn known(&self) -> &[Term] {
        match self {
            Self::Value(expansion) => expansion.known(),
            Self::List(list) => list.known(),
        }
    }

    /// Whether the stream has at most `count` terms, once that many have been fetched.
    pub fn ends_within(&self, count: usize) -> bool {
        let has_ended = match self {
            Self::Value(expansion) => expansion.has_ended(),
            Self::List(list) => list.tail() == Tail::End,
        };
        has_ended && self.known().len() <= count
    }

    /// The exact value. A prefix has none.
    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Value(expansion) => Some(expansion.value()),
            Self::List(list) => list.value(),
        }
    }

    /// The list, if this input is known only as a prefix.
    pub fn prefix(&mut self) -> Option<&mut TermList> {
        match self {
            Self::List(list) if list.tail() == Tail::Unknown => Some(list),
            _ => None,
        }
    }

    /// The period: as listed, or as found within the search limit.
    pub fn period(&mut self) -> Option<Period> {
        match self {
            Self::Value(expansion) => expansion.period_within(PERIOD_SEARCH),
            Self::List(list) => list.tail().period(),
        }
    }

    /// Whether the stream is sure never to end and never to run out.
    pub fn is_endless(&mut self) -> bool {
        match self {
            Self::List(list) => list.tail().period().is_some(),
            Self::Value(expansion) => expansion.is_endless(),
        }
    }
}
