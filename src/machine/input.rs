//! An input tape.

use std::ops::Range;

use crate::number::Value;
use crate::system::{Expansion, ListError, PERIOD_SEARCH, Period, Tail, Term, TermList};

/// A glance at a tape ends once the terms seen have this many bits.
const GLANCE_BITS: u64 = 1 << 15;

/// Where an input's terms come from.
#[derive(Clone, Debug)]
pub enum Input {
    Value(Box<Expansion>),
    List(Box<TermList>),
}

/// Why an input that has not ended has no next term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shortage {
    /// No more were given.
    Prefix,
    /// The limit of precision gives none.
    Precision,
    /// Its formula gives one that the system cannot have.
    Illegal(ListError),
}

impl Input {
    /// Why there is no term after those known, once one has been asked for in vain.
    pub fn shortage(&self) -> Option<Shortage> {
        match self {
            Self::Value(expansion) => expansion.is_stuck().then_some(Shortage::Precision),
            Self::List(list) if list.is_supplied() => {
                list.failure().cloned().map(Shortage::Illegal)
            }
            Self::List(_) => self.is_prefix().then_some(Shortage::Prefix),
        }
    }

    /// Whether it is known only as far as it was given.
    pub fn is_prefix(&self) -> bool {
        matches!(self, Self::List(list) if list.tail() == Tail::Unknown && !list.is_supplied())
    }

    /// How many terms a prefix has. A long one makes them known only as they are fetched.
    pub fn prefix_length(&self) -> Option<usize> {
        match self {
            Self::List(list) if self.is_prefix() => Some(list.given()),
            _ => None,
        }
    }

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

    /// Makes up to `count` terms from index `first` known, and gives the period. It is for display:
    /// where the terms are huge it stops early, and may miss a period that [`Self::period`] would
    /// find.
    pub fn glance(&mut self, first: usize, count: usize) -> Option<Period> {
        for end in first + 1..=first + count {
            self.fetch(end);
            if self.bits_of(first..end) > GLANCE_BITS {
                break;
            }
        }
        let mut limit = 1;
        while limit < PERIOD_SEARCH && self.bits_of(0..PERIOD_SEARCH) <= GLANCE_BITS {
            limit = (4 * limit).min(PERIOD_SEARCH);
            if let Self::Value(expansion) = self {
                expansion.period_within(limit);
            }
        }
        match self {
            Self::Value(expansion) => expansion.known_period(),
            Self::List(list) => list.tail().period(),
        }
    }

    /// The size of the terms at these indices, as far as they are known.
    fn bits_of(&self, indices: Range<usize>) -> u64 {
        let terms = self.known().iter().take(indices.end).skip(indices.start);
        terms
            .map(|term| term.integer.bits() + term.exponent.unsigned_abs())
            .sum()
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

    /// The exact value. A prefix has none, and nor has a list by formula.
    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Value(expansion) => Some(expansion.value()),
            Self::List(list) => list.value(),
        }
    }

    /// The list, if this input is known only as a prefix.
    pub fn prefix(&mut self) -> Option<&mut TermList> {
        let is_prefix = self.is_prefix();
        match self {
            Self::List(list) if is_prefix => Some(list),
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
