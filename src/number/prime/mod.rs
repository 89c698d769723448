//! [`Prime`] and the p-adic arithmetic of integers. Powers and valuations are here; the other files
//! add methods for residues, square roots and cancelling a common power.

mod common_power;
mod high_valuation;
mod low_digits;
mod root;

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_prime::nt_funcs::is_prime64;
use num_traits::{Pow, Zero};

use super::{Fraction, Limit, Valuation, WordRing, long};
use crate::job::check_cancelled;
use crate::text::{Phrase, ToPhrase};

/// The fewest digits that [`Prime::digits_for`] returns.
const MIN_DIGITS: i64 = 4;

/// Up to this many words of digits, cancelling a word at a time is quicker than a long division.
const WORDS_CANCELLED_SINGLY: i64 = 4;

/// The factor by which [`Prime::cross_valuation`] raises its precision on each attempt.
const CROSS_GROWTH: i64 = 8;

/// A prime below 2^63.
#[derive(Clone, Copy)]
pub struct Prime(&'static WordRing);

impl PartialEq for Prime {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl Eq for Prime {}

impl Prime {
    pub fn new(p: u64) -> Option<Self> {
        (p < Limit::BASE_BELOW && is_prime64(p)).then(|| Self(WordRing::of(p)))
    }

    pub fn get(self) -> u64 {
        self.0.p()
    }

    pub fn ring(self) -> &'static WordRing {
        self.0
    }

    /// About how many digits carry as much as `bits` bits, and never fewer than 4.
    pub fn digits_for(self, bits: u64) -> i64 {
        let word_bits = self.0.modulus().ilog2() + 1;
        (bits as i64 * self.0.digits() / i64::from(word_bits)).max(MIN_DIGITS)
    }

    /// About how many bits `digits` base-p digits carry.
    pub fn bits_for(self, digits: i64) -> u64 {
        let word_bits = self.0.modulus().ilog2() + 1;
        (digits * i64::from(word_bits) / self.0.digits()).max(0) as u64
    }

    /// p to the power `exponent`, and 1 for a negative exponent.
    pub fn pow(self, exponent: i64) -> BigInt {
        if let Some(word) = self.0.power(exponent.max(0)) {
            return word.into();
        }
        check_cancelled();
        Pow::pow(BigUint::from(self.get()), exponent as u64).into()
    }

    /// Divides `n` by p^count, which must divide it.
    pub fn cancel(self, n: &BigInt, count: i64) -> BigInt {
        check_cancelled();
        if self.get() == 2 {
            return n >> count;
        }
        if count > WORDS_CANCELLED_SINGLY * self.0.digits() {
            return long::quotient(n, &self.pow(count));
        }
        let mut limbs = Vec::from_iter(n.iter_u64_digits());
        self.cancel_limbs(&mut limbs, count);
        long::from_limbs(n.sign(), &limbs)
    }

    /// As [`Self::cancel`], in place, for a number in two's complement.
    pub fn cancel_limbs(self, limbs: &mut [u64], mut count: i64) {
        while count > 0 {
            let at_once = count.min(self.0.digits());
            self.0.cancel_limbs(limbs, at_once);
            count -= at_once;
        }
    }

    /// The valuation, or `None` if the digits that fit in a word are all 0.
    fn low_valuation(self, n: &BigInt) -> Option<i64> {
        let word = self.0.digits();
        let found = self.0.valuation(self.0.low(n), word);
        (found < word).then_some(found)
    }

    pub fn valuation(self, n: &BigInt) -> Valuation {
        if n.is_zero() {
            return Valuation::Infinite;
        }
        Valuation::Finite(match self.low_valuation(n) {
            Some(found) => found,
            None if self.get() == 2 => n.trailing_zeros().expect("the number is not 0") as i64,
            None => high_valuation::valuation(self, n),
        })
    }

    /// The valuation of a number that cannot be 0.
    #[track_caller]
    pub fn finite_valuation(self, n: &BigInt) -> i64 {
        self.valuation(n).finite().expect("the number is not 0")
    }

    /// v(a/b) = v(a) − v(b), for a real fraction whose denominator is not 0.
    pub fn valuation_of(self, x: &Fraction) -> Valuation {
        self.valuation(x.num.real()) + -self.finite_valuation(x.den.real())
    }

    /// v(ad − bc), or `cap` if that is less. The factors come in the order a, d, b, c.
    pub fn cross_valuation_up_to(self, factors: [&BigInt; 4], cap: i64) -> Valuation {
        let [a, d, b, c] = factors.map(|n| self.low_digits(n, cap));
        self.valuation(&(a * d - b * c)).min(Valuation::Finite(cap))
    }

    /// v(ad − bc), from as few low digits as will show it.
    pub fn cross_valuation(self, factors: [&BigInt; 4]) -> Valuation {
        let [a, d, b, c] = factors;
        // Low digits save time only while they are far shorter than a product's shorter factor.
        let factor_digits = self.digits_for(a.bits().min(d.bits()).max(b.bits().min(c.bits())));
        let mut cap = self.0.digits().max(CROSS_GROWTH);
        while cap * CROSS_GROWTH < factor_digits {
            let found = self.cross_valuation_up_to(factors, cap);
            if found < Valuation::Finite(cap) {
                return found;
            }
            cap *= CROSS_GROWTH;
        }
        self.valuation(&(a * d - b * c))
    }
}

impl fmt::Debug for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Prime").field(&self.get()).finish()
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.get(), f)
    }
}

impl ToPhrase for Prime {
    fn to_phrase(&self) -> Phrase {
        self.get().to_phrase()
    }
}
