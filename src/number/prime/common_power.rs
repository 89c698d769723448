//! Cancelling the power of p that several numbers share.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Prime, WORDS_CANCELLED_SINGLY, high_valuation};
use crate::number::{Entries, Gauss, Valuation, long};

impl Prime {
    /// Divides real entries by their highest common power of p, and returns its exponent. The
    /// caller knows that the start of `counts` can be cancelled; no more than its end is.
    pub fn cancel_shared(self, entries: &mut impl Entries, counts: RangeInclusive<i64>) -> i64 {
        let (least, most) = counts.into_inner();
        self.cancel_each(entries, least);
        let mut count = least;
        let shared = match self.least_low_valuation(entries.all().map(Gauss::real)) {
            Some(shared) => Valuation::Finite(shared),
            None => {
                count += self.cancel_guess(entries, most - count);
                self.least_valuation(entries.all().map(Gauss::real))
            }
        };
        let rest = match shared {
            // Entries that are all exactly 0 have nothing to cancel.
            Valuation::Infinite if most == i64::MAX => 0,
            shared => shared.at_most(most - count),
        };
        self.cancel_each(entries, rest);
        count + rest
    }

    fn cancel_each(self, entries: &mut impl Entries, count: i64) {
        if count == 0 {
            return;
        }
        let is_long = self.get() != 2 && count > WORDS_CANCELLED_SINGLY * self.ring().digits();
        let power = is_long.then(|| self.pow(count));
        for entry in entries.all_mut() {
            *entry = match &power {
                Some(power) => entry.map(|part| long::quotient(part, power)),
                None => self.cancel(entry.real(), count).into(),
            };
        }
    }

    /// The least valuation, if the low words show it.
    fn least_low_valuation<'a>(self, numbers: impl Iterator<Item = &'a BigInt>) -> Option<i64> {
        let mut least = None;
        for found in numbers.filter_map(|n| self.low_valuation(n)) {
            if found == 0 {
                return Some(0);
            }
            least = Some(found.min(least.unwrap_or(found)));
        }
        least
    }

    /// The least valuation among `numbers`. Low words are tried first, so that a single high
    /// valuation is never computed in full.
    pub fn least_valuation<'a>(
        self,
        numbers: impl Iterator<Item = &'a BigInt> + Clone,
    ) -> Valuation {
        match self.least_low_valuation(numbers.clone()) {
            Some(least) => Valuation::Finite(least),
            None => numbers
                .map(|n| self.valuation(n))
                .fold(Valuation::Infinite, Valuation::min),
        }
    }

    /// Cancels a guessed power of p, at most p^most, from entries that are all multiples of p^word.
    /// Returns its exponent, or 0 if the guess fails.
    ///
    /// The sum's valuation is seldom much above the least, so the guess is a little less than that.
    /// This computes one high valuation instead of one for each entry.
    fn cancel_guess(self, entries: &mut impl Entries, most: i64) -> i64 {
        let sum: BigInt = entries.all().map(Gauss::real).sum();
        if sum.is_zero() || self.get() == 2 {
            return 0;
        }
        let of_sum = high_valuation::by_doubling(self, &sum, || None);
        let guess = (of_sum - self.ring().digits() / 2).clamp(0, most);
        let power = self.pow(guess);
        let exact_quotient = |entry: &Gauss| {
            let (quotient, remainder) = long::div_rem(entry.real(), &power);
            remainder.is_zero().then_some(quotient)
        };
        let quotients: Option<Vec<_>> = entries.all().map(exact_quotient).collect();
        let Some(quotients) = quotients else {
            return 0;
        };
        for (entry, quotient) in entries.all_mut().zip(quotients) {
            *entry = quotient.into();
        }
        guess
    }
}
