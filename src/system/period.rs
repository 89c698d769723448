//! Finds the period of an expansion. Repeating terms only suggest one; a repeated complete
//! quotient, checked exactly, proves it.

use super::{Expansion, System, Term};
use crate::number::Matrix;
use crate::value::Nature;

/// How many terms are searched for a period unless more are asked for.
pub const PERIOD_SEARCH: usize = 1000;

/// How many terms must agree before two complete quotients are worth comparing.
const MATCHING_TERMS: usize = 16;

/// Where a stream starts to repeat, and how long the repeating part is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Period {
    pub start: usize,
    pub length: usize,
}

impl Period {
    /// Returns the number of terms before the first repeat.
    pub fn end(self) -> usize {
        self.start + self.length
    }

    /// Returns the product of the terms before the period, and that of one period.
    pub fn matrices(self, system: &System, terms: &[Term]) -> [Matrix; 2] {
        [0..self.start, self.start..self.end()].map(|range| system.product(&terms[range]).matrix)
    }

    /// Returns the first index that has the same remainder as `index`.
    pub fn first_like(self, index: usize) -> usize {
        if index < self.start {
            index
        } else {
            self.start + (index - self.start) % self.length
        }
    }
}

impl Expansion {
    /// Returns the least period, if a complete quotient repeats within `limit` terms.
    pub fn period_within(&mut self, limit: usize) -> Option<Period> {
        if let Some(start) = &self.start
            && self.period.is_none()
            && self.searched < limit
        {
            self.searched = limit;
            if let Some(period) = start.period_within(limit) {
                self.set_period(period);
            }
        }
        while self.period.is_none() && self.searched < limit && self.value().can_repeat() {
            let index = self
                .searched
                .saturating_mul(4)
                .max(MATCHING_TERMS)
                .min(limit);
            if self.ends_within(index + MATCHING_TERMS)
                || self.known().len() < index + MATCHING_TERMS
            {
                self.searched = usize::MAX;
            } else {
                self.searched = index;
                self.period = self.period_at(index);
            }
        }
        self.period.filter(|period| period.end() <= limit)
    }

    /// Records a period that was proven without storing terms, and computes the terms up to its
    /// end.
    pub(super) fn set_period(&mut self, period: Period) {
        self.take(period.end());
        self.period = Some(period);
    }

    /// Returns the period if an earlier search has found it.
    pub fn known_period(&self) -> Option<Period> {
        self.period
    }

    /// Whether the expansion is sure never to end.
    pub fn is_endless(&mut self) -> bool {
        match self.value().fraction() {
            None => self.value().nature() == Nature::Irrational,
            Some(point) => {
                self.system().never_ends(&point) || self.period_within(PERIOD_SEARCH).is_some()
            }
        }
    }

    /// Returns the period if the remainder at `index` has occurred before. Checking one index is
    /// enough, since a stream that repeats goes on repeating.
    fn period_at(&mut self, index: usize) -> Option<Period> {
        let length = self.repeating_length(index, MATCHING_TERMS)?;
        let length = if self.has_same_remainder(index - length, index) {
            length
        } else {
            // An exact test is slow, and a long run of one term would ask for one at every length.
            // By the theorem of Fine and Wilf, only the least length that fits twice as many
            // terms again can be the period.
            let count = 2 * index + MATCHING_TERMS;
            self.take(index + count).get(index + count - 1)?;
            let length = self.repeating_length(index, count)?;
            (self.has_same_remainder(index - length, index)).then_some(length)?
        };
        let terms = self.known();
        // A remainder is fixed by its term and the next remainder, so the period reaches back as
        // far as the terms agree.
        let last_difference = (0..index - length).rfind(|&n| terms[n] != terms[n + length]);
        Some(Period {
            start: last_difference.map_or(0, |n| n + 1),
            length,
        })
    }

    /// Returns the least length by which the `count` terms from `index` on repeat earlier ones.
    fn repeating_length(&self, index: usize, count: usize) -> Option<usize> {
        let cycle = self.system().cycle();
        let from = |start: usize| &self.known()[start..][..count];
        let mut lengths = (cycle..=index).step_by(cycle);
        lengths.find(|length| from(index - length) == from(index))
    }

    /// Whether the remainders at two indices are equal. With B the product of the terms before
    /// `earlier` and A that of the terms from there to `later`, they are when B·A·B⁻¹ fixes the
    /// value.
    fn has_same_remainder(&self, earlier: usize, later: usize) -> bool {
        let terms = self.known();
        let before = self.system().product(&terms[..earlier]).matrix;
        let around = self.system().product(&terms[earlier..later]).matrix;
        let map = &(&before * &around) * &before.adjugate();
        self.value().is_fixed_by(&map, self.system().field())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::expansion;

    #[test]
    fn lehmer_steps_pass_over_no_period() {
        for name in ["regular", "nearest", "negative"] {
            for value in [
                "sqrt(94)",
                "sqrt(1000003)",
                "(3 - sqrt(99991))/77",
                "sqrt(123456789)/5",
                "1 + sqrt(2)/3000",
            ] {
                let mut expansion = expansion(value, name).unwrap();
                let mut runner = expansion.start.clone().unwrap();
                let mut seen = std::collections::HashMap::new();
                let start = std::iter::repeat(()).find_map(|()| {
                    let earlier = seen.insert(runner.form.clone(), runner.index);
                    runner.next_term();
                    earlier
                });
                let start = start.unwrap();
                let period = Period {
                    start,
                    length: runner.index - 1 - start,
                };
                assert_eq!(
                    expansion.period_within(period.end() - 1),
                    None,
                    "{value} {name}"
                );
                assert_eq!(
                    expansion.period_within(10 * period.end()),
                    Some(period),
                    "{value} {name}"
                );
            }
        }
    }

    #[test]
    fn a_long_run_of_one_term_is_not_taken_for_the_period() {
        let list = format!("[1; ({}2)]", "7, ".repeat(900));
        let period = expansion(&list, "regular")
            .unwrap()
            .period_within(PERIOD_SEARCH);
        assert_eq!(
            period,
            Some(Period {
                start: 1,
                length: 901
            })
        );
    }
}
