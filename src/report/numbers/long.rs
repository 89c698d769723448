//! Huge integers, shortened to their ends without being written out in decimal.

use std::cell::RefCell;

use num_bigint::BigInt;
use num_traits::{Pow, Signed};

use super::count::grouped;
use super::length::Length;
use crate::number::Gauss;

/// The bits that are kept of a power of ten.
const PRECISION: u64 = 256;

/// A lower bound on the decimal digits that so many bits are worth: log₁₀ 2 is just over 0.30102.
pub(super) fn digits_in(bits: u64) -> u64 {
    bits * 30_102 / 100_000
}

/// ⌊n / 10^k⌋ for a short quotient, from bounds on the leading bits of 10^k if those decide it.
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

/// n mod 10^4, by Horner's rule. A constant modulus spares a division for each limb.
fn trailing(n: &BigInt) -> u64 {
    const MODULUS: u64 = 10_000;
    const LIMB: u64 = ((1u128 << 64) % MODULUS as u128) as u64;
    n.iter_u64_digits()
        .rev()
        .fold(0, |high, limb| (high * LIMB + limb % MODULUS) % MODULUS)
}

/// A positive number as its first four and last four decimal digits.
#[derive(Clone)]
struct Elided {
    text: String,
    /// How many digits the whole number has.
    length: usize,
}

impl Elided {
    fn of(n: &BigInt) -> Self {
        // The quotient keeps twice the four digits that are shown.
        let dropped = digits_in(n.bits()).saturating_sub(8);
        let front = leading(n, dropped).to_string();
        Self {
            text: format!("{}…{:04}", &front[..4], trailing(n)),
            length: front.len() + dropped as usize,
        }
    }
}

pub(super) fn is_long(n: &BigInt) -> bool {
    let most = Length::current().most_digits() as u64;
    // A digit is worth between 3 and 4 bits, which spares writing out all but a few numbers.
    match n.bits() {
        bits if bits / 3 < most => false,
        bits if bits / 4 > most => true,
        _ => n.magnitude().to_string().len() as u64 > most,
    }
}

/// Writes numbers that are not negative in several lengths, and finds the ends of each only once.
#[derive(Default)]
pub struct Speller(RefCell<Vec<(BigInt, Elided)>>);

impl Speller {
    fn elided(&self, n: &BigInt) -> Elided {
        let mut known = self.0.borrow_mut();
        if let Some((_, elided)) = known.iter().find(|(earlier, _)| earlier == n) {
            return elided.clone();
        }
        let elided = Elided::of(n);
        known.push((n.clone(), elided.clone()));
        elided
    }

    /// How many digits the longer part of a number has, if it is one that gets shortened.
    pub fn length_if_long(&self, number: &Gauss) -> Option<usize> {
        let longer = number.re.abs().max(number.im.abs());
        is_long(&longer).then(|| self.elided(&longer).length)
    }

    /// In full, or as `1873…0425 (4,112 digits)`.
    pub fn sized(&self, n: &BigInt) -> String {
        if !is_long(n) {
            return n.to_string();
        }
        let Elided { text, length } = self.elided(n);
        format!("{text} ({} digits)", grouped(length))
    }

    /// In full, or as `1873…0425`.
    pub fn brief(&self, n: &BigInt) -> String {
        if is_long(n) {
            self.elided(n).text
        } else {
            n.to_string()
        }
    }

    /// In at most nine characters.
    pub fn briefest(&self, n: &BigInt) -> String {
        // 2^29 < 10^9.
        if n.bits() > 29 {
            self.elided(n).text
        } else {
            n.to_string()
        }
    }
}

/// [`Speller::sized`], for a number that is written once.
pub fn sized(n: &BigInt) -> String {
    Speller::default().sized(n)
}

/// [`Speller::brief`], for a number that is written once.
pub fn brief(n: &BigInt) -> String {
    Speller::default().brief(n)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn each_length_has_its_longest_number() {
        let shown = |length: Length, digits: usize| {
            length.during(|| brief(&"9".repeat(digits).parse().unwrap()))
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
            prop_assert_eq!(sized(&n), format!("{first}…{last} ({length} digits)"));
        }
    }
}
