//! A stream given by its terms, checked against its system.

use std::fmt;
use std::sync::Arc;

use num_bigint::Sign;

use super::{Ending, Expansion, NoExpansion, PackedTerms, Period, System, Term};
use crate::job::leave_if_abandoned;
use crate::number::{Field, Fraction, Matrix};
use crate::value::{RootError, Roots, Value};

/// How many terms a system is shown before one that it checks. It is even, so that dropping this
/// many keeps odd places odd.
const WINDOW: usize = 8;

/// How many terms of a long prefix are known before any is asked for.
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

/// A rule that gives terms without end. Nothing is known of one until it is asked for.
pub trait TermSource: fmt::Debug + Send + Sync {
    /// Its term at `index`, counted from its own first, or why there is none.
    fn term(&self, index: usize, system: &System) -> Result<Term, String>;

    /// What to call that term in a message.
    fn name(&self, index: usize) -> String;
}

/// How a list goes on after the terms that were listed.
#[derive(Clone, Debug)]
struct Supply {
    source: Arc<dyn TermSource>,
    /// The index in the list of the source's first term.
    start: usize,
    /// Why it gives no more.
    failure: Option<ListError>,
}

/// Terms that their system can produce, with their value unless they are only a prefix.
#[derive(Clone, Debug)]
pub struct TermList {
    system: System,
    terms: Vec<Term>,
    tail: Tail,
    value: Option<Value>,
    /// Which real image of its root gives these terms, under a floor that looks at one.
    turn: Sign,
    supply: Option<Supply>,
    /// All of a long prefix, of which `terms` has only as many as have been asked for.
    packed: Option<Arc<PackedTerms>>,
}

impl TermList {
    pub fn new(
        system: System,
        terms: Vec<Term>,
        tail: Tail,
        roots: &mut Roots,
    ) -> Result<Self, ListError> {
        let mut list = Self {
            system,
            terms,
            tail,
            value: None,
            turn: Sign::Plus,
            supply: None,
            packed: None,
        };
        list.check_all()?;
        let candidates = match tail {
            Tail::Unknown => return Ok(list),
            Tail::End => Vec::from_iter(list.finite_value()),
            Tail::Repeat(period) => list.limits(period, roots)?,
        };
        list.value = Some(list.choose(candidates)?);
        Ok(list)
    }

    /// A prefix that is checked at once, and unpacked only as far as it is read.
    pub fn long_prefix(system: System, packed: PackedTerms) -> Result<Self, ListError> {
        let mut window = Vec::new();
        for (index, term) in packed.starting_at(0).enumerate() {
            if window.len() == 2 * WINDOW {
                leave_if_abandoned();
                window.drain(..WINDOW);
            }
            window.push(term.clone());
            let refuse = |cause| ListError::illegal(&system, index, term, cause);
            system.check(&window, Ending::GoesOn).map_err(refuse)?;
        }
        Ok(Self {
            system,
            terms: packed
                .starting_at(0)
                .take(UNPACKED_AT_FIRST)
                .cloned()
                .collect(),
            tail: Tail::Unknown,
            value: None,
            turn: Sign::Plus,
            supply: None,
            packed: Some(Arc::new(packed)),
        })
    }

    /// How many terms a prefix has, whether or not they have been taken.
    pub fn given(&self) -> usize {
        let still_packed = |packed: &PackedTerms| packed.starting_at(self.terms.len()).len();
        self.terms.len() + self.packed.as_deref().map_or(0, still_packed)
    }

    /// A prefix that goes on with the terms of `source`.
    pub fn supplied_by(self, source: Arc<dyn TermSource>) -> Self {
        debug_assert_eq!(self.tail, Tail::Unknown);
        let supply = Supply {
            source,
            start: self.terms.len(),
            failure: None,
        };
        Self {
            supply: Some(supply),
            ..self
        }
    }

    pub fn is_supplied(&self) -> bool {
        self.supply.is_some()
    }

    /// Why the source gave no term after those known, if it was asked for one.
    pub fn failure(&self) -> Option<&ListError> {
        self.supply.as_ref()?.failure.as_ref()
    }

    /// Takes terms from the source until there are `count`, or one is illegal.
    fn draw(&mut self, count: usize) {
        let Some(mut supply) = self.supply.take() else {
            return;
        };
        while self.terms.len() < count && supply.failure.is_none() {
            leave_if_abandoned();
            supply.failure = self.draw_one(&supply).err();
        }
        self.supply = Some(supply);
    }

    fn draw_one(&mut self, Supply { source, start, .. }: &Supply) -> Result<(), ListError> {
        let index = self.terms.len();
        let system = self.system.clone();
        let illegal = |cause| ListError::Illegal {
            system: system.name().into(),
            index,
            term: source.name(index - start),
            cause,
        };
        self.terms
            .push(source.term(index - start, &system).map_err(illegal)?);
        system.check(&self.terms, Ending::GoesOn).map_err(|cause| {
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
            self.check(
                index,
                if is_last {
                    Ending::Last
                } else {
                    Ending::GoesOn
                },
            )?;
        }
        Ok(())
    }

    fn finite_value(&self) -> Option<Value> {
        let point = self.system.evaluate(&self.terms);
        (!point.den.is_zero()).then(|| Value::from(&point))
    }

    fn check(&self, index: usize, ending: Ending) -> Result<(), ListError> {
        let refuse = |cause| ListError::illegal(&self.system, index, &self.terms[index], cause);
        self.system
            .check(&self.terms[..=index], ending)
            .map_err(refuse)
    }

    /// The numbers whose remainder at the start of the period is fixed by the period.
    fn limits(&self, period: Period, roots: &mut Roots) -> Result<Vec<Value>, RootError> {
        let before = self.system.product(&self.terms[..period.start]).matrix;
        let around = self
            .system
            .product(&self.terms[period.start..period.end()])
            .matrix;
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

    /// The candidate whose own expansion this is.
    ///
    /// With one candidate outside the complex field the term-by-term checks have already shown
    /// that. They allow the two harmless spellings that expanding would not give back: a last term
    /// 1, and leading zero digits.
    fn choose(&mut self, mut candidates: Vec<Value>) -> Result<Value, ListError> {
        let is_checked =
            *self.system.field() != Field::Complex && self.system.near_floor().is_none();
        if candidates.len() == 1 && is_checked {
            return Ok(candidates.remove(0));
        }
        let count = self.terms.len();
        let mut best = 0;
        let turned = |value| [Sign::Plus, Sign::Minus].map(|turn| (Value::clone(value), turn));
        for (value, turn) in candidates.iter().flat_map(turned) {
            let Ok(mut expansion) = Expansion::turned(value, self.system.clone(), turn) else {
                continue;
            };
            let agreed = (0..count)
                .take_while(|&n| expansion.take(n + 1).get(n) == self.terms.get(n))
                .count();
            if agreed == count {
                self.turn = turn;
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

    /// The first `count` terms, or all that are known if there are fewer.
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
        self.draw(count);
        &self.terms[..count.min(self.terms.len())]
    }

    /// Adds the next term to a prefix.
    pub fn push(&mut self, term: Term) -> Result<(), ListError> {
        self.take(self.given());
        self.terms.push(term);
        let checked = self.check(self.terms.len() - 1, Ending::GoesOn);
        if checked.is_err() {
            self.terms.pop();
        }
        checked
    }

    /// Takes back the term last pushed.
    pub fn pop(&mut self) {
        self.terms.pop();
    }

    pub fn known(&self) -> &[Term] {
        &self.terms
    }

    pub fn tail(&self) -> Tail {
        self.tail
    }

    /// The expansion of its value, if it has one.
    pub fn expansion(&self) -> Option<Result<Expansion, NoExpansion>> {
        let value = self.value.clone()?;
        Some(Expansion::turned(value, self.system.clone(), self.turn))
    }

    pub fn value(&self) -> Option<&Value> {
        self.value.as_ref()
    }
}
