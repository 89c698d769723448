//! Huge integers, shortened to their ends without being written out in decimal.

use num_bigint::BigInt;
use num_traits::Pow;

use super::count::grouped;

/// The bits that are kept of a power of ten.
const PRECISION: u64 = 256;

/// Returns a lower bound on the decimal digits in `bits` bits: log₁₀ 2 is just over 0.30102.
pub fn digits_in(bits: u64) -> u64 {
    bits * 30_102 / 100_000
}

/// Returns ⌊n / 10^k⌋ for a short quotient. Bounds on the leading bits of 10^k usually decide it.
fn leading(n: &BigInt, k: u64) -> BigInt {
    // Square and multiply, keeping low·2^shift ≤ 10^j ≤ high·2^shift for the top bits j of k.
    let mut low = BigInt::ONE;
    let mut high = BigInt::ONE;
    let mut shift = 0;
    for bit in (0..=k.max(1).ilog2()).rev() {
        let factor = if k >> bit & 1 == 1 { 10 } else { 1 };
        let excess = (2 * high.bits()).saturating_sub(PRECISION);
        low = (&low * &low * factor) >> excess;
        high = ((&high * &high * factor) >> excess) + u8::from(excess > 0);
        shift = 2 * shift + excess;
    }
    // top/high ≤ n/10^k < (top + 1)/low.
    let top = n >> shift;
    let least: BigInt = &top / high;
    if least == (top + 1) / low {
        least
    } else {
        n / Pow::pow(BigInt::from(10), k)
    }
}

/// n mod 10^4, by Horner's rule. The sum is only kept below 2^80, and reduced once at the end.
fn trailing(n: &BigInt) -> u64 {
    const MODULUS: u128 = 10_000;
    const LIMB: u128 = (1 << 64) % MODULUS;
    const TWO_LIMBS: u64 = (LIMB * LIMB % MODULUS) as u64;
    let sum = n.iter_u64_digits().rev().fold(0u128, |sum, limb| {
        let (high, low) = ((sum >> 64) as u64, sum as u64);
        u128::from(high * TWO_LIMBS) + u128::from(low) * LIMB + u128::from(limb)
    });
    (sum % MODULUS) as u64
}

/// A positive integer that is printed as its ends, `1873…0425`, unless there is room for it.
#[derive(Debug, PartialEq, Eq)]
pub struct LongInteger {
    pub(super) value: BigInt,
    /// The first four and the last four decimal digits, with an ellipsis between them.
    pub ends: String,
    /// The number of decimal digits.
    pub length: usize,
}

impl LongInteger {
    /// `value` must have at least eight digits.
    pub(super) fn new(value: BigInt) -> Self {
        // The quotient keeps twice the four digits that are shown.
        let dropped = digits_in(value.bits()).saturating_sub(8);
        let front = leading(&value, dropped).to_string();
        Self {
            ends: format!("{}…{:04}", &front[..4], trailing(&value)),
            length: front.len() + dropped as usize,
            value,
        }
    }

    /// ` (4,112 digits)`.
    pub fn length_remark(&self) -> String {
        format!(" ({} digits)", grouped(self.length))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;
    use crate::text::{Length, Math};

    #[test]
    fn each_length_has_its_longest_number() {
        let shown = |length: Length, digits: usize| {
            let nines = Math::integer(&"9".repeat(digits).parse().unwrap());
            length.fit(&nines).to_string()
        };
        for (length, most) in [(Length::Pane, 24), (Length::Page, 200)] {
            assert_eq!(shown(length, most), "9".repeat(most));
            assert_eq!(shown(length, most + 1), "9999…9999");
        }
        assert_eq!(shown(Length::Whole, 5000).len(), 5000);
    }

    proptest! {
        #![proptest_config(seeded(150))]

        #[test]
        fn a_huge_number_keeps_its_ends_and_its_length(
            base in 2..20u32,
            exponent in 90..4000u32,
            offset in -1..2i8,
        ) {
            let n: BigInt = Pow::pow(BigInt::from(base), exponent) + offset;
            let digits = n.to_string();
            let first = &digits[..4];
            let last = &digits[digits.len() - 4..];
            let length = grouped(digits.len());
            let shown = Math::integer(&n).with_digit_counts().to_string();
            prop_assert_eq!(shown, format!("{first}…{last} ({length} digits)"));
        }
    }
}
