//! Periods. A repeat among the terms only suggests one; a repeated complete quotient, checked exactly, proves it.

use super::Expansion;

/// How many terms are searched for a period unless more are asked for.
pub const PERIOD_SEARCH: usize = 1000;

/// How many terms must agree before two complete quotients are worth comparing.
const WITNESSES: usize = 16;

/// Where a stream starts to repeat, and how long the repeating part is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    pub start: usize,
    pub length: usize,
}

impl Period {
    /// The number of terms before the first repeat.
    pub fn end(self) -> usize {
        self.start + self.length
    }

    /// The first index that has the same remainder as `index`.
    pub fn first_like(self, index: usize) -> usize {
        if index < self.start {
            index
        } else {
            self.start + (index - self.start) % self.length
        }
    }
}

impl Expansion {
    /// The least period, if a complete quotient repeats within `limit` terms.
    pub fn period_within(&mut self, limit: usize) -> Option<Period> {
        while self.period.is_none() && self.searched < limit && self.value().can_repeat() {
            self.searched = self.searched.saturating_mul(4).max(WITNESSES).min(limit);
            self.period = self.period_at(self.searched);
        }
        self.period.filter(|period| period.end() <= limit)
    }

    /// The period, if a search so far has found it.
    pub fn known_period(&self) -> Option<Period> {
        self.period
    }

    /// Whether the expansion is sure never to end.
    pub fn is_endless(&mut self) -> bool {
        self.value()
            .fraction()
            .is_none_or(|point| self.system().never_ends(&point))
            || self.period_within(PERIOD_SEARCH).is_some()
    }

    /// Once a stream repeats it goes on repeating, so it is enough to look for an earlier copy of remainder `index`.
    fn period_at(&mut self, index: usize) -> Option<Period> {
        if self.ends_within(index + WITNESSES) {
            self.searched = usize::MAX;
            return None;
        }
        let (system, terms) = (self.system(), self.known());
        let repeats = |&length: &usize| {
            terms[index - length..][..WITNESSES] == terms[index..][..WITNESSES] && {
                let before = system.product(&terms[..index - length]).matrix;
                let around = system.product(&terms[index - length..index]).matrix;
                self.value()
                    .is_fixed_by(&(&(&before * &around) * &before.adjugate()))
            }
        };
        let length = (system.cycle()..=index)
            .step_by(system.cycle())
            .find(repeats)?;
        // A remainder is fixed by its term and the next remainder, so the period reaches back as far as the terms agree.
        let start = (0..index - length)
            .rev()
            .find(|&n| terms[n] != terms[n + length])
            .map_or(0, |n| n + 1);
        Some(Period { start, length })
    }
}
