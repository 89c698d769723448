//! Arithmetic on the low p-adic digits that fit in one machine word, without the processor's slow
//! division.

use std::collections::BTreeMap;
use std::hint::select_unpredictable;
use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_modular::Normalized2by1Divisor;
use num_traits::Signed;

/// The most entries in the lookup table of valuations and inverses.
const MAX_TABLE_LEN: u32 = 1 << 10;

/// How many limbs [`WordRing::low`] sums between reductions.
const BLOCK: usize = 16;

/// The integers modulo the largest power of p below 2^63, each held in an `i64`.
#[derive(Debug)]
pub struct WordRing {
    p: u64,
    digits: u32,
    modulus: Power,
    /// The modulus times the power of 2 that brings it to 64 bits.
    multiple: u64,
    /// Divides by `multiple` with a multiplication.
    divisor: Normalized2by1Divisor<u64>,
    /// The powers of 2^64, modulo `multiple`.
    limb_weights: [u64; BLOCK + 1],
    /// For an odd p, its inverse modulo 2^64.
    inverse: u64,
    /// For an odd p, n is a multiple of p exactly when n·inverse mod 2^64, which is then n/p, is
    /// at most this.
    largest_quotient: u64,
    /// 1, p, p² and so on, to the modulus.
    powers: Vec<Power>,
    /// The modulus of `table`, which has an entry for each residue: a small power of p, or 1.
    table_modulus: Power,
    table: Vec<Residue>,
}

#[derive(Clone, Copy, Debug)]
struct Residue {
    /// `None` for 0.
    valuation: Option<u8>,
    /// 0 if the residue is not a unit.
    inverse: u16,
}

#[derive(Clone, Copy, Debug)]
struct Power {
    value: i64,
    /// For an odd p, its inverse modulo 2^64.
    inverse: u64,
}

impl Power {
    /// The residue of `n` times a fixed unit.
    ///
    /// For an odd p the unit is −2^−64, after Montgomery: it is the high word of the multiple of
    /// this power whose low word is `n`.
    fn scaled_residue(self, n: u64) -> u64 {
        let value = self.value as u64;
        if value.is_multiple_of(2) {
            return n & (value - 1);
        }
        ((u128::from(n.wrapping_mul(self.inverse)) * u128::from(value)) >> 64) as u64
    }
}

/// The inverse of an odd number modulo 2^64.
///
/// The number is its own inverse to 3 bits, and five of Newton's steps x ↦ x(2 − nx) make that 96.
fn inverse_of_odd(n: u64) -> u64 {
    (0..5).fold(n, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)))
    })
}

/// An x with unit·x = 1 modulo `modulus`, of either sign.
///
/// Extended Euclid: each remainder is its cofactor times the unit.
fn signed_inverse(unit: u32, modulus: u32) -> i64 {
    let (mut earlier, mut later) = (modulus, unit);
    let (mut earlier_cofactor, mut cofactor) = (0i64, 1i64);
    while later > 1 {
        let times = earlier / later;
        (earlier, later) = (later, earlier - times * later);
        (earlier_cofactor, cofactor) = (cofactor, earlier_cofactor - i64::from(times) * cofactor);
    }
    debug_assert!(later == 1 || modulus == 1, "only a unit has an inverse");
    cofactor
}

fn table_of_residues(p: u64, digits: u32) -> Vec<Residue> {
    let modulus = p.pow(digits) as u32;
    let residue = |n: u32| {
        let valuation = (0..digits).find(|&count| !u64::from(n).is_multiple_of(p.pow(count + 1)));
        let inverse = match valuation {
            Some(0) => signed_inverse(n, modulus).rem_euclid(modulus.into()),
            _ => 0,
        };
        Residue {
            valuation: valuation.map(|count| count as u8),
            inverse: inverse as u16,
        }
    };
    (0..modulus).map(residue).collect()
}

impl WordRing {
    /// The ring of a prime. Its tables are built once and never freed.
    pub(super) fn of(p: u64) -> &'static Self {
        static RINGS: Mutex<BTreeMap<u64, &WordRing>> = Mutex::new(BTreeMap::new());
        let mut rings = RINGS.lock().unwrap_or_else(PoisonError::into_inner);
        rings
            .entry(p)
            .or_insert_with(|| Box::leak(Box::new(Self::new(p))))
    }

    fn new(p: u64) -> Self {
        let digits = (u64::MAX >> 1).ilog(p);
        let modulus = p.pow(digits);
        let multiple = modulus << modulus.leading_zeros();
        let mut limb_weights = [1; BLOCK + 1];
        for place in 1..=BLOCK {
            let raised = u128::from(limb_weights[place - 1]) << 64;
            limb_weights[place] = (raised % u128::from(multiple)) as u64;
        }
        let table_digits = u64::from(MAX_TABLE_LEN).ilog(p);
        let power = |exponent| Power {
            value: p.pow(exponent) as i64,
            inverse: inverse_of_odd(p).wrapping_pow(exponent),
        };
        Self {
            p,
            digits,
            modulus: power(digits),
            multiple,
            divisor: Normalized2by1Divisor::<u64>::new(multiple),
            limb_weights,
            inverse: inverse_of_odd(p),
            largest_quotient: u64::MAX / p,
            powers: (0..=digits).map(power).collect(),
            table_modulus: power(table_digits),
            table: table_of_residues(p, table_digits),
        }
    }

    pub fn p(&self) -> u64 {
        self.p
    }

    /// How many digits a word holds.
    pub fn digits(&self) -> i64 {
        self.digits.into()
    }

    /// The largest power of p that a word holds.
    pub(super) fn modulus(&self) -> u64 {
        self.modulus.value as u64
    }

    /// p^exponent, if a word holds it.
    pub fn power(&self, exponent: i64) -> Option<i64> {
        Some(self.powers.get(usize::try_from(exponent).ok()?)?.value)
    }

    /// An `i64` congruent to ±rest, where `rest` is below `multiple`.
    fn signed(&self, rest: u64, is_negative: bool) -> i64 {
        let below_zero = rest.wrapping_sub(self.multiple);
        let word = select_unpredictable(rest >> 63 == 0, rest, below_zero) as i64;
        select_unpredictable(is_negative, -word, word)
    }

    /// Horner's rule, from a residue and the limbs below it, the highest first.
    fn with_limbs(&self, high: u64, limbs: impl Iterator<Item = u64>) -> u64 {
        limbs.fold(high, |high, limb| {
            let wide = (u128::from(high) << 64) | u128::from(limb);
            self.divisor.div_rem_2by1(wide).1
        })
    }

    /// The low digits of `n`.
    ///
    /// Uses Horner's rule on blocks of limbs. Within a block the weighted limbs are summed in three
    /// words, so that the multiplications are independent.
    pub fn low(&self, n: &BigInt) -> i64 {
        let weighted =
            |limb: u64, place: usize| u128::from(limb) * u128::from(self.limb_weights[place]);
        let mut rest = 0;
        let mut sum = 0u128;
        let mut carries = 0;
        for (place, limb) in n.iter_u64_digits().enumerate().rev() {
            let has_carried;
            (sum, has_carried) = sum.overflowing_add(weighted(limb, place % BLOCK));
            carries += u64::from(has_carried);
            if place.is_multiple_of(BLOCK) {
                rest = self.with_limbs(carries, [(sum >> 64) as u64, sum as u64].into_iter());
                sum = weighted(rest, BLOCK);
                carries = 0;
            }
        }
        self.signed(rest, n.is_negative())
    }

    /// The low digits of a number in two's complement, lowest limb first.
    pub fn low_of_limbs(&self, limbs: &[u64]) -> i64 {
        // The sign extension of a negative number has the value −1.
        let is_negative = limbs.last().is_some_and(|top| top >> 63 == 1);
        let above = if is_negative { self.multiple - 1 } else { 0 };
        self.signed(self.with_limbs(above, limbs.iter().rev().copied()), false)
    }

    /// a·x + b·y, times a fixed unit, which changes no valuation and no quotient of two such sums.
    ///
    /// For an odd p the unit is 2^−64, after Montgomery: the multiple of the modulus that has the
    /// sum's low word is taken off, which leaves only a high word.
    #[inline]
    pub fn scaled_sum(&self, a: i64, x: i64, b: i64, y: i64) -> i64 {
        let sum = i128::from(a) * i128::from(x) + i128::from(b) * i128::from(y);
        let Power { value, inverse } = self.modulus;
        if self.p == 2 {
            return sum as i64 & (value - 1);
        }
        let times = (sum as i64).wrapping_mul(inverse as i64);
        let high = (sum >> 64) - ((i128::from(times) * i128::from(value)) >> 64);
        match i64::try_from(high) {
            Ok(word) if word != i64::MIN => word,
            _ => (high % i128::from(value)) as i64,
        }
    }

    /// The valuation of a word, but no more than `cap`.
    #[inline]
    pub fn valuation(&self, word: i64, cap: i64) -> i64 {
        let n = word.unsigned_abs();
        match self.table[self.table_modulus.scaled_residue(n) as usize].valuation {
            Some(small) => cap.min(small.into()),
            None => self.valuation_past_table(n, cap),
        }
    }

    fn valuation_past_table(&self, mut n: u64, cap: i64) -> i64 {
        if n == 0 {
            return cap;
        }
        if self.p == 2 {
            return cap.min(n.trailing_zeros().into());
        }
        let mut count = 0;
        while count < cap && n.wrapping_mul(self.inverse) <= self.largest_quotient {
            n = n.wrapping_mul(self.inverse);
            count += 1;
        }
        count
    }

    /// Divides `word` by p^count, which must divide it and fit in a word.
    pub fn cancel(&self, word: i64, count: i64) -> i64 {
        if self.p == 2 {
            word >> count
        } else {
            word.wrapping_mul(self.powers[count as usize].inverse as i64)
        }
    }

    /// Divides a multiple of p^count in two's complement, lowest limb first, by that power, which a
    /// word holds.
    ///
    /// For an odd p it is one pass from the low limb up: an exact division by an odd number is a
    /// multiplication by its inverse (Jebelean).
    pub(super) fn cancel_limbs(&self, limbs: &mut [u64], count: i64) {
        if self.p == 2 {
            let mut above = limbs.last().map_or(0, |&top| (top as i64 >> 63) as u64);
            for limb in limbs.iter_mut().rev() {
                let both = (u128::from(above) << 64) | u128::from(*limb);
                (above, *limb) = (*limb, (both >> count) as u64);
            }
            return;
        }
        let Power { value, inverse } = self.powers[count as usize];
        let mut carry = 0;
        for limb in limbs {
            // The low word of quotient·p^count is the limb, so only the high word is carried.
            let (rest, has_borrowed) = limb.overflowing_sub(carry);
            *limb = rest.wrapping_mul(inverse);
            carry = ((u128::from(*limb) * value as u128) >> 64) as u64 + u64::from(has_borrowed);
        }
    }

    /// num/den modulo p^digits, which is below 2^31, for a unit `den`.
    #[inline]
    pub fn quotient(&self, num: i64, den: i64, digits: i64) -> i64 {
        let power = self.powers[digits as usize];
        let modulus = power.value as u64;
        debug_assert!(modulus < 1 << 31, "a product of residues fits in a word");
        let reduced = |n: i64| power.scaled_residue(n.unsigned_abs());
        let inverse = self.small_inverse(reduced(den) as u32, modulus as u32);
        let size = reduced(num) * inverse.unsigned_abs() % modulus;
        let is_negative = (num < 0) ^ (den < 0) ^ (inverse < 0);
        select_unpredictable(is_negative & (size != 0), modulus - size, size) as i64
    }

    /// An inverse of either sign, for a unit that is below the modulus.
    fn small_inverse(&self, unit: u32, modulus: u32) -> i64 {
        if modulus as usize <= self.table.len() {
            self.table[unit as usize].inverse.into()
        } else {
            signed_inverse(unit, modulus)
        }
    }
}

#[cfg(test)]
mod tests {
    use num_integer::Integer;
    use proptest::prelude::*;
    use proptest::sample::select;

    use super::*;
    use crate::testing::seeded;

    fn ring() -> impl Strategy<Value = &'static WordRing> {
        let primes = vec![2, 3, 5, 31, 1021, 1031, 1_000_003, (1 << 63) - 25];
        select(primes).prop_map(WordRing::of)
    }

    /// Up to a few blocks long, with runs of zeros and of ones.
    fn integer() -> impl Strategy<Value = BigInt> {
        let byte = prop_oneof![1 => Just(0), 6 => Just(255), 1 => any::<u8>()];
        let bytes = proptest::collection::vec(byte, 0..32 * BLOCK);
        bytes.prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes))
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_low_word_has_the_residue_of_its_number(ring in ring(), n in integer()) {
            prop_assert!((&n - ring.low(&n)).is_multiple_of(&ring.modulus().into()));
        }

        #[test]
        fn a_quotient_times_its_divisor_is_its_dividend(
            ring in ring(),
            num in -i64::MAX..,
            den in -i64::MAX..,
            digits in 1..31i64,
        ) {
            prop_assume!(den % ring.p() as i64 != 0);
            let digits = digits.min(((1u64 << 31) - 1).ilog(ring.p()).into());
            let modulus = ring.power(digits).unwrap();
            let quotient = ring.quotient(num, den, digits);
            prop_assert!((0..modulus).contains(&quotient));
            prop_assert!((BigInt::from(quotient) * den - num).is_multiple_of(&modulus.into()));
        }
    }
}
