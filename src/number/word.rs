//! Arithmetic on the low p-adic digits that fit in one machine word, without the processor's slow
//! division.

use std::collections::BTreeMap;
use std::hint::select_unpredictable;
use std::sync::{Mutex, OnceLock, PoisonError};

use num_bigint::{BigInt, BigUint};
use num_modular::Normalized2by1Divisor;
use num_traits::Signed;

/// Inverses are looked up modulo the powers of p up to this.
const LARGEST_TABLE: u32 = 1 << 12;

/// A valuation is tried this many factors at a time, with no branch between them. It is small and
/// cannot be foreseen, and a wrong guess costs the processor more than a few multiplications.
const FACTORS_AT_ONCE: i64 = 4;

/// Words that stand for their residue modulo the largest power of p below 2^63.
#[derive(Debug)]
pub struct WordRing {
    p: u64,
    digits: u32,
    /// The modulus times the power of 2 that brings it to 64 bits.
    multiple: u64,
    /// Divides by `multiple` with a multiplication.
    divisor: Normalized2by1Divisor<u64>,
    /// For an odd p, its inverse modulo 2^64.
    inverse: u64,
    /// For an odd p, n is a multiple of p exactly when n·inverse mod 2^64, which is then n/p, is
    /// at most this.
    largest_quotient: u64,
    /// 1, p, p² and so on, to the modulus.
    powers: Vec<Power>,
    /// The inverse of each unit below some power of p, modulo that power.
    inverses: OnceLock<Vec<u16>>,
}

#[derive(Clone, Copy, Debug)]
struct Power {
    value: i64,
    /// For an odd p, its inverse modulo 2^64.
    inverse: u64,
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
/// It is Euclid's algorithm, in which each remainder is its cofactor times the unit.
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

/// The negative number that has these digits in two's complement, lowest first, and ones above.
fn from_complement(mut digits: Vec<u32>) -> BigInt {
    // The bits of −n are those of n − 1, inverted.
    let mut has_carry = true;
    for digit in &mut digits {
        (*digit, has_carry) = (!*digit).overflowing_add(has_carry.into());
    }
    debug_assert!(!has_carry, "the top digit holds the sign");
    -BigInt::from(BigUint::new(digits))
}

impl WordRing {
    /// The ring of a prime. Its tables are made once, and kept for as long as the program runs.
    pub(super) fn of(p: u64) -> &'static Self {
        static MADE: Mutex<BTreeMap<u64, &WordRing>> = Mutex::new(BTreeMap::new());
        let mut made = MADE.lock().unwrap_or_else(PoisonError::into_inner);
        made.entry(p)
            .or_insert_with(|| Box::leak(Box::new(Self::new(p))))
    }

    fn new(p: u64) -> Self {
        let digits = (u64::MAX >> 1).ilog(p);
        let modulus = p.pow(digits);
        let multiple = modulus << modulus.leading_zeros();
        let power = |exponent| Power {
            value: p.pow(exponent) as i64,
            inverse: inverse_of_odd(p).wrapping_pow(exponent),
        };
        Self {
            p,
            digits,
            multiple,
            divisor: Normalized2by1Divisor::<u64>::new(multiple),
            inverse: inverse_of_odd(p),
            largest_quotient: u64::MAX / p,
            powers: (0..=digits).map(power).collect(),
            inverses: OnceLock::new(),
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
        self.powers[self.digits as usize].value as u64
    }

    /// p^exponent, if a word holds it.
    pub fn power(&self, exponent: i64) -> Option<i64> {
        Some(self.powers.get(usize::try_from(exponent).ok()?)?.value)
    }

    /// The word for ±rest, where `rest` is below `multiple`.
    fn signed(&self, rest: u64, is_negative: bool) -> i64 {
        let below_zero = rest.wrapping_sub(self.multiple);
        let word = select_unpredictable(rest >> 63 == 0, rest, below_zero) as i64;
        select_unpredictable(is_negative, -word, word)
    }

    /// `wide mod multiple`, where the high word of `wide` is below `multiple`.
    fn reduce(&self, wide: u128) -> u64 {
        let (_, rest) = self.divisor.div_rem_2by1(wide);
        rest
    }

    /// The low digits of `n`, by Horner's rule over its limbs.
    pub fn low(&self, n: &BigInt) -> i64 {
        let append =
            |high: u64, limb: u64| self.reduce((u128::from(high) << 64) | u128::from(limb));
        self.signed(n.iter_u64_digits().rev().fold(0, append), n.is_negative())
    }

    /// a·x + b·y.
    pub fn combine(&self, a: i64, x: i64, b: i64, y: i64) -> i64 {
        let sum = i128::from(a) * i128::from(x) + i128::from(b) * i128::from(y);
        self.signed(self.reduce(sum.unsigned_abs()), sum < 0)
    }

    /// The valuation of a word, but no more than `cap`.
    pub fn valuation(&self, word: i64, cap: i64) -> i64 {
        let mut n = word.unsigned_abs();
        if n == 0 {
            return cap;
        }
        if self.p == 2 {
            return cap.min(n.trailing_zeros().into());
        }
        let mut count = 0;
        let mut divides = true;
        while divides && count < cap {
            for _ in 0..FACTORS_AT_ONCE {
                n = n.wrapping_mul(self.inverse);
                divides &= n <= self.largest_quotient;
                count += i64::from(divides);
            }
        }
        count.min(cap)
    }

    /// A multiple of p^count, over p^count, where a word holds that power.
    pub fn cancel(&self, word: i64, count: i64) -> i64 {
        if self.p == 2 {
            word >> count
        } else {
            word.wrapping_mul(self.powers[count as usize].inverse as i64)
        }
    }

    /// (Σ number·factor)/p^count, where that is an integer. For an odd p, `count` is at most a word
    /// of digits, and the factors add up to less than 2^63 in absolute value.
    ///
    /// It is one pass from the low limb up, in two's complement: an exact division by an odd number
    /// is a multiplication by its inverse (Jebelean).
    pub(super) fn cancel_sum<const N: usize>(
        &self,
        summands: [(&BigInt, i64); N],
        count: i64,
    ) -> BigInt {
        if self.p == 2 {
            return summands
                .into_iter()
                .map(|(number, factor)| number * factor)
                .sum::<BigInt>()
                >> count;
        }
        let Power { value, inverse } = self.powers[count as usize];
        let divisor = value as u64;
        // Limbs are those of the absolute value, so each sign moves to its factor.
        let mut summands = summands.map(|(n, factor)| {
            let signed_factor = if n.is_negative() { -factor } else { factor };
            (n.iter_u64_digits(), i128::from(signed_factor))
        });
        let longest = summands.iter().map(|(limbs, _)| limbs.len()).max();
        let length = longest.unwrap_or(0) + 1;
        let mut halves = Vec::with_capacity(2 * length);
        let mut carry = 0i128;
        for _ in 0..length {
            let mut sum = carry;
            for (limbs, factor) in &mut summands {
                // A shorter number goes on with zeros.
                sum += i128::from(limbs.next().unwrap_or(0)) * *factor;
            }
            // The low word of quotient·divisor is that of the sum, so only the high words carry.
            let quotient = (sum as u64).wrapping_mul(inverse);
            carry = (sum >> 64) - ((u128::from(quotient) * u128::from(divisor)) >> 64) as i128;
            halves.extend_from_slice(&[quotient as u32, (quotient >> 32) as u32]);
        }
        if carry == 0 {
            BigUint::new(halves).into()
        } else {
            from_complement(halves)
        }
    }

    /// num/den modulo a power of p that is below 2^31, for a unit `den`.
    pub fn quotient(&self, num: i64, den: i64, modulus: i64) -> i64 {
        debug_assert!(modulus < 1 << 31, "a product of residues fits in a word");
        let modulus = modulus as u64;
        let reduced = |n: i64| n.unsigned_abs() % modulus;
        let inverse = self.small_inverse(reduced(den) as u32, modulus as u32);
        let size = reduced(num) * inverse.unsigned_abs() % modulus;
        let is_negative = (num < 0) ^ (den < 0) ^ (inverse < 0);
        select_unpredictable(is_negative & (size != 0), modulus - size, size) as i64
    }

    /// An inverse of either sign, for a unit that is below the modulus.
    fn small_inverse(&self, unit: u32, modulus: u32) -> i64 {
        let table = self.inverses.get_or_init(|| self.table_of_inverses());
        if modulus as usize <= table.len() {
            table[unit as usize].into()
        } else {
            signed_inverse(unit, modulus)
        }
    }

    fn table_of_inverses(&self) -> Vec<u16> {
        let modulus = self.p.pow(u64::from(LARGEST_TABLE).ilog(self.p)) as u32;
        let inverse = |n: u32| match u64::from(n) % self.p {
            0 => 0,
            _ => signed_inverse(n, modulus).rem_euclid(modulus.into()) as u16,
        };
        (0..modulus).map(inverse).collect()
    }
}
