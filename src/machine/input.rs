//! An input tape.

use std::ops::Range;

use super::InnerTape;
use crate::system::{
    Expansion, ListError, NoExpansion, PERIOD_SEARCH, Period, Tail, Term, TermList,
};
use crate::value::Value;

/// A glance at a tape ends once the terms seen have this many bits.
const GLANCE_BITS: u64 = 1 << 15;

/// Where an input's terms come from.
#[derive(Clone, Debug)]
pub enum Input {
    Value(Box<Expansion>),
    List(Box<TermList>),
    Inner(Box<InnerTape>),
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
            Self::Inner(_) => None,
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
        match self {
            Self::Value(expansion) => fetch_from(expansion, count),
            Self::List(list) => _ = list.take(count),
            Self::Inner(_) => {}
        }
    }

    /// The first `count` terms that the tape has or is sure to get. Only a proof may look at them.
    pub fn foresee(&mut self, count: usize) -> &[Term] {
        match self {
            Self::Value(expansion) => expansion.take(count),
            Self::List(list) => list.take(count),
            Self::Inner(tape) => tape.truth.as_mut().map_or(&[], |truth| truth.take(count)),
        }
    }

    /// The terms that have been foreseen so far.
    pub fn foreseen(&self) -> &[Term] {
        match self {
            Self::Inner(tape) => tape.truth.as_ref().map_or(&[], Expansion::known),
            _ => self.known(),
        }
    }

    /// The known terms, and those of an inner tape that were gone back from.
    pub(super) fn recorded(&self) -> &[Term] {
        match self {
            Self::Inner(tape) => tape.recorded(),
            _ => self.known(),
        }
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
        if let Self::Value(expansion) = self {
            expansion.glance_at_verdict();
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
            Self::Inner(_) => None,
        }
    }

    /// The size of the terms at these indices, as far as they are known.
    fn bits_of(&self, indices: Range<usize>) -> u64 {
        let terms = self.known().iter().take(indices.end).skip(indices.start);
        terms
            .map(|term| term.number().bits() + term.exponent().unsigned_abs())
            .sum()
    }

    pub fn known(&self) -> &[Term] {
        match self {
            Self::Value(expansion) => expansion.known(),
            Self::List(list) => list.known(),
            Self::Inner(tape) => tape.written(),
        }
    }

    /// Whether the stream has at most `count` terms, once that many have been fetched. An
    /// inner tape ends with its mark instead.
    pub fn ends_within(&self, count: usize) -> bool {
        let has_ended = match self {
            Self::Value(expansion) => expansion.has_ended(),
            Self::List(list) => list.tail() == Tail::End,
            Self::Inner(_) => false,
        };
        has_ended && self.known().len() <= count
    }

    /// The direct expansion of the exact value, if there is one. A list may be spelt otherwise.
    pub fn expansion(&self) -> Option<Result<Expansion, NoExpansion>> {
        match self {
            Self::Value(expansion) => Some(Ok((**expansion).clone())),
            Self::List(list) => list.expansion(),
            Self::Inner(tape) => tape.truth.clone().map(Ok),
        }
    }

    /// The exact value. A prefix has none, and nor has a list by formula.
    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Value(expansion) => Some(expansion.value()),
            Self::List(list) => list.value(),
            Self::Inner(tape) => tape.truth.as_ref().map(Expansion::value),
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
            Self::Inner(tape) => tape.truth.as_mut()?.period_within(PERIOD_SEARCH),
        }
    }

    /// Whether the stream is sure never to end and never to run out.
    pub fn is_endless(&mut self) -> bool {
        match self {
            Self::List(list) => list.tail().period().is_some(),
            Self::Value(expansion) => expansion.is_endless(),
            Self::Inner(tape) => tape.truth.as_mut().is_some_and(Expansion::is_endless),
        }
    }
}

fn fetch_from(expansion: &mut Expansion, count: usize) {
    if count <= expansion.known().len() {
        return;
    }
    if count > PERIOD_SEARCH {
        // From here on a periodic value costs nothing.
        expansion.period_within(PERIOD_SEARCH);
    }
    expansion.take(count);
}
