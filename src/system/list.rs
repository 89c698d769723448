//! A stream given by its terms, checked against its system.

use std::fmt;
use std::sync::Arc;

use num_bigint::Sign;

use super::{Ending, Expansion, NoExpansion, PackedTerms, Period, System, Term};
use crate::job::check_cancelled;
use crate::number::{Field, Fraction, Matrix};
use crate::value::{RootContext, RootError, Value};

/// The least number of earlier terms that `Numeration::check` sees in a long prefix. It is even, so
/// that dropping this many keeps the parity of the indices.
const CHECK_CONTEXT: usize = 8;

/// How many terms of a long prefix are unpacked in advance.
const UNPACKED_AT_FIRST: usize = 100;

/// What follows the listed terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tail {
    End,
    Repeat(Period),
    /// More terms, not yet known.
    Unknown,
}

impl Tail {
    pub fn period(self) -> Option<Period> {
        if let Self::Repeat(period) = self {
            Some(period)
        } else {
            None
        }
    }
}

/// Why a list is not the expansion of any number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ListError {
    #[error(
        "the system {system} cannot have {term} as term {} (index {index}): {cause}",
        index + 1
    )]
    Illegal {
        system: String,
        index: usize,
        term: String,
        cause: String,
    },
    #[error("in {fraction} at k = {k}, {cause}")]
    Pair {
        fraction: String,
        k: usize,
        cause: String,
    },
    #[error(transparent)]
    Root(#[from] RootError),
}

impl ListError {
    fn illegal(system: &System, index: usize, term: &Term, cause: String) -> Self {
        Self::Illegal {
            system: system.name().into(),
            index,
            term: system.show(term),
            cause,
        }
    }
}

/// An endless generator of terms, such as a formula in the index. Terms are computed on demand.
pub trait TermSource: fmt::Debug + Send + Sync {
    /// Returns the term at `index`, counted from the source's first, or why there is none.
    fn term(&self, index: usize, system: &System) -> Result<Term, String>;

    /// Returns the error for the term at `index`, in a list that has `start` terms before the source.
    fn refusal(&self, index: usize, start: usize, system: &System, cause: String) -> ListError;
}

/// The source that continues a list after its explicit terms.
#[derive(Clone, Debug)]
struct Continuation {
    source: Arc<dyn TermSource>,
    /// The index in the list of the source's first term.
    start: usize,
    /// The error that stopped the source.
    failure: Option<ListError>,
}

/// A list of terms that is legal in its system, with its value unless it is only a prefix.
#[derive(Clone, Debug)]
pub struct TermList {
    system: System,
    terms: Vec<Term>,
    tail: Tail,
    value: Option<Value>,
    /// The sign of the square root's real image that produces these terms under a `NearFloor`.
    root_sign: Sign,
    continuation: Option<Continuation>,
    /// All of a long prefix, of which `terms` has only as many as have been asked for.
    packed: Option<Arc<PackedTerms>>,
}

impl TermList {
    fn unchecked(system: System, terms: Vec<Term>, tail: Tail) -> Self {
        Self {
            system,
            terms,
            tail,
            value: None,
            root_sign: Sign::Plus,
            continuation: None,
            packed: None,
        }
    }

    pub fn new(
        system: System,
        terms: Vec<Term>,
        tail: Tail,
        roots: &mut RootContext,
    ) -> Result<Self, ListError> {
        let mut list = Self::unchecked(system, terms, tail);
        list.check_all()?;
        let candidates = match tail {
            Tail::Unknown => return Ok(list),
            Tail::End => Vec::from_iter(list.finite_value()),
            Tail::Repeat(period) => list.periodic_values(period, roots)?,
        };
        list.value = Some(list.choose_value(candidates)?);
        Ok(list)
    }

    /// Builds a prefix that is checked at once, but unpacked only as far as it is read.
    pub fn long_prefix(system: System, packed: PackedTerms) -> Result<Self, ListError> {
        let mut window = Vec::new();
        for (index, term) in packed.starting_at(0).enumerate() {
            if window.len() == 2 * CHECK_CONTEXT {
                check_cancelled();
                window.drain(..CHECK_CONTEXT);
            }
            window.push(term.clone());
            let to_error = |cause| ListError::illegal(&system, index, term, cause);
            system.check(&window, Ending::NotLast).map_err(to_error)?;
        }
        Ok(Self::packed_prefix(system, packed))
    }

    /// Builds a prefix of terms that an expansion has given, and so need no check.
    pub fn certain_prefix(system: System, terms: Vec<Term>) -> Self {
        Self::unchecked(system, terms, Tail::Unknown)
    }

    pub(super) fn packed_prefix(system: System, packed: PackedTerms) -> Self {
        let mut list = Self::certain_prefix(system, Vec::new());
        list.packed = Some(Arc::new(packed));
        list.take(UNPACKED_AT_FIRST);
        list
    }

    /// Returns the number of terms in a prefix, including those still packed.
    pub fn given(&self) -> usize {
        let still_packed = |packed: &PackedTerms| packed.starting_at(self.terms.len()).len();
        self.terms.len() + self.packed.as_deref().map_or(0, still_packed)
    }

    /// Continues a prefix with the terms of `source`.
    pub fn supplied_by(mut self, source: Arc<dyn TermSource>) -> Self {
        debug_assert_eq!(self.tail, Tail::Unknown);
        self.continuation = Some(Continuation {
            source,
            start: self.terms.len(),
            failure: None,
        });
        self
    }

    pub fn is_supplied(&self) -> bool {
        self.continuation.is_some()
    }

    /// Returns the error that stopped the source, if it has failed.
    pub fn failure(&self) -> Option<&ListError> {
        self.continuation.as_ref()?.failure.as_ref()
    }

    /// Takes terms from the source until there are `count`, or one is illegal.
    fn fill_from_source(&mut self, count: usize) {
        let Some(mut continuation) = self.continuation.take() else {
            return;
        };
        while self.terms.len() < count && continuation.failure.is_none() {
            check_cancelled();
            continuation.failure = self.push_from_source(&continuation).err();
        }
        self.continuation = Some(continuation);
    }

    fn push_from_source(
        &mut self,
        Continuation { source, start, .. }: &Continuation,
    ) -> Result<(), ListError> {
        let index = self.terms.len();
        let system = self.system.clone();
        let illegal = |cause| source.refusal(index - start, *start, &system, cause);
        self.terms
            .push(source.term(index - start, &system).map_err(illegal)?);
        system.check(&self.terms, Ending::NotLast).map_err(|cause| {
            self.terms.pop();
            illegal(cause)
        })
    }

    fn check_all(&mut self) -> Result<(), ListError> {
        // Going round a period three times meets each term at both parities and after each
        // predecessor.
        if let Tail::Repeat(period) = self.tail {
            self.take(period.end() + 2 * period.length + 4);
        }
        for index in 0..self.terms.len() {
            let is_last = self.tail == Tail::End && index + 1 == self.terms.len();
            let ending = if is_last {
                Ending::Last
            } else {
                Ending::NotLast
            };
            self.check(index, ending)?;
        }
        Ok(())
    }

    fn finite_value(&self) -> Option<Value> {
        let point = self.system.evaluate(&self.terms);
        (!point.den.is_zero()).then(|| Value::from(&point))
    }

    fn check(&self, index: usize, ending: Ending) -> Result<(), ListError> {
        let to_error = |cause| ListError::illegal(&self.system, index, &self.terms[index], cause);
        self.system
            .check(&self.terms[..=index], ending)
            .map_err(to_error)
    }

    /// Returns the candidate values of a periodic list: those whose remainder at the start of the
    /// period is a fixed point of the period's map.
    fn periodic_values(
        &self,
        period: Period,
        roots: &mut RootContext,
    ) -> Result<Vec<Value>, RootError> {
        let [before, around] = period.matrices(&self.system, &self.terms);
        let Matrix([[a, b], [c, d]]) = &around;
        let fixed = if !c.is_zero() {
            Value::fixed_points(&around, roots)?.to_vec()
        } else if a != d {
            vec![(&Fraction::new(b.clone(), d.clone() - a)).into()]
        } else {
            Vec::new()
        };
        Ok(fixed
            .iter()
            .filter_map(|value| value.under(&before))
            .collect())
    }

    /// Returns the candidate that expands to this list.
    ///
    /// A single candidate needs no expanding where the term-by-term checks are sufficient. Those
    /// allow two harmless forms that an expansion never has: a last term 1, and leading zero
    /// digits.
    fn choose_value(&mut self, mut candidates: Vec<Value>) -> Result<Value, ListError> {
        let is_checked =
            *self.system.field() != Field::Complex && self.system.near_floor().is_none();
        if candidates.len() == 1 && is_checked {
            return Ok(candidates.remove(0));
        }
        let count = self.terms.len();
        let mut best = 0;
        let turned =
            |value| [Sign::Plus, Sign::Minus].map(|root_sign| (Value::clone(value), root_sign));
        for (value, root_sign) in candidates.iter().flat_map(turned) {
            let Ok(mut expansion) = Expansion::turned(value, self.system.clone(), root_sign) else {
                continue;
            };
            let agreed = (0..count)
                .take_while(|&n| expansion.take(n + 1).get(n) == self.terms.get(n))
                .count();
            if agreed == count {
                self.root_sign = root_sign;
                return Ok(expansion.value().clone());
            }
            best = best.max(agreed);
        }
        let cause = "with the terms after it, the value lies outside this term's cell".into();
        Err(ListError::illegal(
            &self.system,
            best,
            &self.terms[best],
            cause,
        ))
    }

    /// Returns the first `count` terms, or all of them if there are fewer.
    pub fn take(&mut self, count: usize) -> &[Term] {
        if let Tail::Repeat(period) = self.tail {
            for index in self.terms.len()..count {
                self.terms.push(self.terms[index - period.length].clone());
            }
        }
        if let Some(packed) = &self.packed {
            let wanted = count.saturating_sub(self.terms.len());
            let more = packed.starting_at(self.terms.len()).take(wanted);
            self.terms.extend(more.cloned());
        }
        self.fill_from_source(count);
        &self.terms[..count.min(self.terms.len())]
    }

    /// Adds the next term to a prefix.
    pub fn push(&mut self, term: Term) -> Result<(), ListError> {
        self.take(self.given());
        self.terms.push(term);
        let checked = self.check(self.terms.len() - 1, Ending::NotLast);
        if checked.is_err() {
            self.terms.pop();
        }
        checked
    }

    /// Undoes the last `push`.
    pub fn pop(&mut self) {
        self.terms.pop();
    }

    pub fn known(&self) -> &[Term] {
        &self.terms
    }

    pub fn tail(&self) -> Tail {
        self.tail
    }

    /// Returns the expansion of the list's value, or `None` for a prefix.
    pub fn expansion(&self) -> Option<Result<Expansion, NoExpansion>> {
        let value = self.value.clone()?;
        Some(Expansion::turned(
            value,
            self.system.clone(),
            self.root_sign,
        ))
    }

    pub fn value(&self) -> Option<&Value> {
        self.value.as_ref()
    }
}
