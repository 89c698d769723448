//! A stream given by its terms, checked against its system.

use super::{Ending, Expansion, Period, System, Term};
use crate::number::{Field, Fraction, Matrix, RootError, Roots, Value};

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

/// Terms that their system can produce, with their value unless they are only a prefix.
#[derive(Clone, Debug)]
pub struct TermList {
    system: System,
    terms: Vec<Term>,
    tail: Tail,
    value: Option<Value>,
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
    fn choose(&self, mut candidates: Vec<Value>) -> Result<Value, ListError> {
        if candidates.len() == 1 && *self.system.field() != Field::Complex {
            return Ok(candidates.remove(0));
        }
        let count = self.terms.len();
        let mut best = 0;
        for value in candidates {
            let Ok(mut expansion) = Expansion::new(value, self.system.clone()) else {
                continue;
            };
            let agreed = (0..count)
                .take_while(|&n| expansion.take(n + 1).get(n) == self.terms.get(n))
                .count();
            if agreed == count {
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
        &self.terms[..count.min(self.terms.len())]
    }

    /// Adds the next term to a prefix.
    pub fn push(&mut self, term: Term) -> Result<(), ListError> {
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

    pub fn value(&self) -> Option<&Value> {
        self.value.as_ref()
    }
}
