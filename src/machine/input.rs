//! An input tape: the expansion of a value, a list of terms, or the output of another machine.

use std::ops::Range;

use super::InnerTape;
use crate::system::{
    Expansion, ListError, NoExpansion, PERIOD_SEARCH, Period, Tail, Term, TermList,
};
use crate::value::Value;

/// A preview of a tape stops once the terms that it has fetched total this many bits.
const PREVIEW_BITS: u64 = 1 << 15;

/// Where an input's terms come from.
#[derive(Clone, Debug)]
pub enum Input {
    Value(Box<Expansion>),
    List(Box<TermList>),
    Inner(Box<InnerTape>),
}

/// Why an input that has not ended has no next term.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StarvationCause {
    /// The input is a prefix, and all of its terms are read.
    Prefix,
    /// The next term cannot be decided within the limit of precision.
    Precision,
    /// The formula of a list produced a term that the system does not allow.
    Illegal(ListError),
}

impl Input {
    /// Returns why no term follows the known ones. Meaningful only after a fetch has come up short.
    pub fn starvation_cause(&self) -> Option<StarvationCause> {
        match self {
            Self::Value(expansion) => expansion.is_stuck().then_some(StarvationCause::Precision),
            Self::List(list) if list.is_supplied() => {
                list.failure().cloned().map(StarvationCause::Illegal)
            }
            Self::Inner(_) => None,
            Self::List(_) => self.is_prefix().then_some(StarvationCause::Prefix),
        }
    }

    /// Whether the input is a list with an unknown continuation, such as `[1; 2, ...]`.
    pub fn is_prefix(&self) -> bool {
        matches!(self, Self::List(list) if list.tail() == Tail::Unknown && !list.is_supplied())
    }

    /// Returns the number of terms in a prefix, including any that are not yet fetched.
    pub fn prefix_length(&self) -> Option<usize> {
        match self {
            Self::List(list) if self.is_prefix() => Some(list.given()),
            _ => None,
        }
    }

    /// Makes the first `count` terms known, or as many as there are.
    pub fn fetch(&mut self, count: usize) {
        match self {
            Self::Value(expansion) if count > expansion.known().len() => {
                if count > PERIOD_SEARCH {
                    // Once the period is known, further terms cost no arithmetic.
                    expansion.period_within(PERIOD_SEARCH);
                }
                expansion.take(count);
            }
            Self::List(list) => _ = list.take(count),
            Self::Value(_) | Self::Inner(_) => {}
        }
    }

    /// Returns the first `count` terms, even if an inner tape lacks them so far. For proofs only.
    pub fn peek(&mut self, count: usize) -> &[Term] {
        match self {
            Self::Value(expansion) => expansion.take(count),
            Self::List(list) => list.take(count),
            Self::Inner(tape) => tape.exact.as_mut().map_or(&[], |exact| exact.take(count)),
        }
    }

    /// Returns the terms that [`Self::peek`] has computed so far.
    pub fn foreseen(&self) -> &[Term] {
        match self {
            Self::Inner(tape) => tape.exact.as_ref().map_or(&[], Expansion::known),
            _ => self.known(),
        }
    }

    /// Returns the known terms, plus those of an inner tape that lie ahead after seeking back.
    pub(super) fn recorded(&self) -> &[Term] {
        match self {
            Self::Inner(tape) => &tape.recorded,
            _ => self.known(),
        }
    }

    /// Fetches up to `count` terms from index `first` for display, and returns the period. Stops
    /// early on huge terms, so it may miss a period that [`Self::period`] would find.
    pub fn glance(&mut self, first: usize, count: usize) -> Option<Period> {
        for end in first + 1..=first + count {
            self.fetch(end);
            if bits_of(self.known(), first..end) > PREVIEW_BITS {
                break;
            }
        }
        let expansion = match self {
            Self::Value(expansion) => expansion,
            Self::List(list) => return list.tail().period(),
            Self::Inner(_) => return None,
        };
        expansion.glance_at_verdict();
        let is_short = |terms: &[Term]| bits_of(terms, 0..PERIOD_SEARCH) <= PREVIEW_BITS;
        let mut limit = 1;
        while limit < PERIOD_SEARCH && is_short(expansion.known()) {
            limit = (4 * limit).min(PERIOD_SEARCH);
            expansion.period_within(limit);
        }
        expansion.known_period()
    }

    pub fn known(&self) -> &[Term] {
        match self {
            Self::Value(expansion) => expansion.known(),
            Self::List(list) => list.known(),
            Self::Inner(tape) => tape.written(),
        }
    }

    /// Whether the stream has at most `count` terms, given that so many were fetched. Always false
    /// for an inner tape, which ends with its end mark instead.
    pub fn ends_within(&self, count: usize) -> bool {
        let has_ended = match self {
            Self::Value(expansion) => expansion.has_ended(),
            Self::List(list) => list.tail() == Tail::End,
            Self::Inner(_) => false,
        };
        has_ended && self.known().len() <= count
    }

    /// Returns the direct expansion of the exact value, if any. A list's own terms may differ.
    pub fn expansion(&self) -> Option<Result<Expansion, NoExpansion>> {
        match self {
            Self::Value(expansion) => Some(Ok((**expansion).clone())),
            Self::List(list) => list.expansion(),
            Self::Inner(tape) => tape.exact.clone().map(Ok),
        }
    }

    /// Returns the exact value. Prefixes and lists defined by a formula have none.
    pub fn value(&self) -> Option<&Value> {
        match self {
            Self::Value(expansion) => Some(expansion.value()),
            Self::List(list) => list.value(),
            Self::Inner(tape) => tape.exact.as_ref().map(Expansion::value),
        }
    }

    /// Returns the list, if the input is a prefix.
    pub fn prefix(&mut self) -> Option<&mut TermList> {
        let is_prefix = self.is_prefix();
        match self {
            Self::List(list) if is_prefix => Some(list),
            _ => None,
        }
    }

    /// Returns the period that a list states, or one found within [`PERIOD_SEARCH`] terms.
    pub fn period(&mut self) -> Option<Period> {
        match self {
            Self::Value(expansion) => expansion.period_within(PERIOD_SEARCH),
            Self::List(list) => list.tail().period(),
            Self::Inner(tape) => tape.exact.as_mut()?.period_within(PERIOD_SEARCH),
        }
    }

    /// Whether the stream is sure never to end and never to run out.
    pub fn is_endless(&mut self) -> bool {
        match self {
            Self::List(list) => list.tail().period().is_some(),
            Self::Value(expansion) => expansion.is_endless(),
            Self::Inner(tape) => tape.exact.as_mut().is_some_and(Expansion::is_endless),
        }
    }
}

/// Returns the total size in bits of the terms at `indices`, which may reach past the last term.
fn bits_of(terms: &[Term], indices: Range<usize>) -> u64 {
    let bits = |term: &Term| term.number().bits() + term.exponent().unsigned_abs();
    let terms = terms.iter().take(indices.end).skip(indices.start);
    terms.map(bits).sum()
}
