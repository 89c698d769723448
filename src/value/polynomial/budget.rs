//! A cap on the arithmetic that one search for roots may do.

use crate::job::check_cancelled;
use crate::number::Limit;

/// What any operation on big numbers costs, however short they are.
const OVERHEAD: u64 = 12;

/// From this many words on, a product takes three products of half the length.
const KARATSUBA_WORDS: u64 = 32;

/// The word operations that are left.
pub struct Budget(u64);

fn words(bits: u64) -> u64 {
    bits / 64 + 1
}

/// The word operations in a product of numbers of `short` and `long` words.
fn product_cost(short: u64, long: u64) -> u64 {
    if short <= KARATSUBA_WORDS {
        return short.saturating_mul(long);
    }
    product_cost(short / 2, long / 2).saturating_mul(3)
}

impl Budget {
    pub fn new() -> Self {
        Self(Limit::WORD_OPERATIONS)
    }

    /// For work whose size the caller has chosen, such as more digits of a known root.
    pub fn unlimited() -> Self {
        Self(u64::MAX)
    }

    /// Pays for `count` times `each` word operations.
    pub fn spend(&mut self, count: usize, each: u64) -> Result<(), Limit> {
        check_cancelled();
        let cost = each.saturating_mul(count as u64);
        self.0 = self.0.checked_sub(cost).ok_or(Limit::Work)?;
        Ok(())
    }

    /// Pays for `count` sums or shifts of numbers of this length.
    pub fn sums(&mut self, count: usize, bits: u64) -> Result<(), Limit> {
        self.spend(count, OVERHEAD + words(bits))
    }

    /// Pays for `count` products or quotients of numbers of these lengths.
    pub fn products(&mut self, count: usize, a_bits: u64, b_bits: u64) -> Result<(), Limit> {
        let cost = product_cost(words(a_bits.min(b_bits)), words(a_bits.max(b_bits)));
        self.spend(count, cost.saturating_add(2 * OVERHEAD).saturating_mul(2))
    }
}
