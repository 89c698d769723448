//! Arithmetic on the low p-adic digits that fit in one machine word, without the processor's slow
//! division.

use num_bigint::{BigInt, BigUint};
use num_modular::Normalized2by1Divisor;
use num_traits::Signed;

/// Words that stand for their residue modulo the largest power of p below 2^63.
#[derive(Clone, Copy, Debug)]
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
}

/// The inverse of an odd number modulo 2^64.
///
/// The number is its own inverse to 3 bits, and five of Newton's steps x ↦ x(2 − nx) make that 96.
fn inverse_of_odd(n: u64) -> u64 {
    (0..5).fold(n, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)))
    })
}

/// `n mod modulus`, with the faster narrow division where it will do.
fn remainder(n: u64, modulus: u64) -> u64 {
    if (n | modulus) >> 32 == 0 {
        (n as u32 % modulus as u32).into()
    } else {
        n % modulus
    }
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

/// The negative number that has these digits in two's complement, lowest first.
fn from_complement(mut digits: Vec<u32>) -> BigInt {
    // The bits of −n are those of n − 1, inverted.
    for digit in &mut digits {
        *digit = !*digit;
    }
    -BigInt::from(BigUint::new(digits) + 1u8)
}

impl WordRing {
    pub(super) fn new(p: u64) -> Self {
        let digits = (u64::MAX >> 1).ilog(p);
        let modulus = p.pow(digits);
        let multiple = modulus << modulus.leading_zeros();
        Self {
            p,
            digits,
            multiple,
            divisor: Normalized2by1Divisor::<u64>::new(multiple),
            inverse: inverse_of_odd(p),
            largest_quotient: u64::MAX / p,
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
        self.p.pow(self.digits)
    }

    /// p^exponent, if a word holds it.
    pub fn power(&self, exponent: i64) -> Option<i64> {
        (0..=self.digits())
            .contains(&exponent)
            .then(|| self.p.pow(exponent as u32) as i64)
    }

    /// The word for ±rest, where `rest` is below `multiple`.
    fn signed(&self, rest: u64, is_negative: bool) -> i64 {
        let word = if rest >> 63 == 0 {
            rest as i64
        } else {
            -((self.multiple - rest) as i64)
        };
        if is_negative { -word } else { word }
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
        while count < cap && n.wrapping_mul(self.inverse) <= self.largest_quotient {
            n = n.wrapping_mul(self.inverse);
            count += 1;
        }
        count
    }

    /// A multiple of p^count, over p^count.
    pub fn cancel(&self, word: i64, count: i64) -> i64 {
        if self.p == 2 {
            word >> count
        } else {
            word.wrapping_mul(self.inverse.wrapping_pow(count as u32) as i64)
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
        let divisor = self.p.pow(count as u32);
        let inverse = self.inverse.wrapping_pow(count as u32);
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
        let reduced = |n: i64| remainder(n.unsigned_abs(), modulus as u64);
        let inverse = signed_inverse(reduced(den) as u32, modulus as u32);
        let size = remainder(reduced(num) * inverse.unsigned_abs(), modulus as u64) as i64;
        let is_negative = (num < 0) ^ (den < 0) ^ (inverse < 0);
        if is_negative && size != 0 {
            modulus - size
        } else {
            size
        }
    }
}
