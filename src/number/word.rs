//! Arithmetic on the low p-adic digits that fit in one machine word, without the processor's slow division.

use num_bigint::{BigInt, BigUint};
use num_modular::Normalized2by1Divisor;
use num_traits::Signed;

/// Words that stand for their residue modulo the largest power of p below 2^63.
#[derive(Clone, Copy, Debug)]
pub struct WordRing {
    p: u64,
    digits: u32,
    /// The modulus times the power of 2 that brings it to 64 bits, and what divides by that with a multiplication.
    multiple: u64,
    divisor: Normalized2by1Divisor<u64>,
    /// For an odd p, n is a multiple of p exactly when n·inverse mod 2^64, which is then n/p, is at most `most`.
    inverse: u64,
    most: u64,
}

/// The inverse of an odd number modulo 2^64, by Newton's step from its own 3 right bits.
fn inverse_of_odd(n: u64) -> u64 {
    (0..5).fold(n, |x, _| {
        x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)))
    })
}

/// `n mod modulus`, with the faster narrow division where it will do.
fn rest(n: u64, modulus: u64) -> u64 {
    if (n | modulus) >> 32 == 0 {
        (n as u32 % modulus as u32).into()
    } else {
        n % modulus
    }
}

impl WordRing {
    pub(super) fn new(p: u64) -> Self {
        let digits = (u64::MAX >> 1).ilog(p);
        let multiple = p.pow(digits) << p.pow(digits).leading_zeros();
        Self {
            p,
            digits,
            multiple,
            divisor: Normalized2by1Divisor::<u64>::new(multiple),
            inverse: inverse_of_odd(p),
            most: u64::MAX / p,
        }
    }

    pub fn p(&self) -> u64 {
        self.p
    }

    /// How many digits a word holds.
    pub fn digits(&self) -> i64 {
        self.digits.into()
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

    /// The low digits of `n`.
    pub fn low(&self, n: &BigInt) -> i64 {
        let step = |high: u64, limb: u64| {
            self.divisor
                .div_rem_2by1((u128::from(high) << 64) | u128::from(limb))
                .1
        };
        self.signed(n.iter_u64_digits().rev().fold(0, step), n.is_negative())
    }

    /// a·x + b·y.
    pub fn combine(&self, a: i64, x: i64, b: i64, y: i64) -> i64 {
        let sum = i128::from(a) * i128::from(x) + i128::from(b) * i128::from(y);
        self.signed(self.divisor.div_rem_2by1(sum.unsigned_abs()).1, sum < 0)
    }

    /// The valuation of a word, but no more than `cap`.
    pub fn valuation(&self, word: i64, cap: i64) -> i64 {
        let (mut n, mut count) = (word.unsigned_abs(), 0);
        if self.p == 2 || n == 0 {
            return if n == 0 {
                cap
            } else {
                cap.min(n.trailing_zeros().into())
            };
        }
        while count < cap && n.wrapping_mul(self.inverse) <= self.most {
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

    /// (Σ number·factor)/p^count, where that is an integer. `count` is at most a word of digits, and the factors add up
    /// to less than 2^63 in absolute value.
    ///
    /// It is one pass from the low limb up, in two's complement: an exact division by an odd number is a multiplication
    /// by its inverse (Jebelean).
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
        let (divisor, inverse) = (
            self.p.pow(count as u32),
            self.inverse.wrapping_pow(count as u32),
        );
        let mut limbs = summands.map(|(n, factor)| {
            (
                n.iter_u64_digits(),
                i128::from(if n.is_negative() { -factor } else { factor }),
            )
        });
        let length = limbs
            .iter()
            .map(|(digits, _)| digits.len())
            .max()
            .unwrap_or(0)
            + 1;
        let (mut halves, mut carry) = (Vec::with_capacity(2 * length), 0i128);
        for _ in 0..length {
            let sum = limbs.iter_mut().fold(carry, |sum, (digits, factor)| {
                sum + i128::from(digits.next().unwrap_or(0)) * *factor
            });
            let quotient = (sum as u64).wrapping_mul(inverse);
            carry = (sum >> 64) - ((u128::from(quotient) * u128::from(divisor)) >> 64) as i128;
            halves.extend_from_slice(&[quotient as u32, (quotient >> 32) as u32]);
        }
        if carry == 0 {
            return BigUint::new(halves).into();
        }
        // The bits of −n are those of n − 1, inverted.
        halves.iter_mut().for_each(|half| *half = !*half);
        -BigInt::from(BigUint::new(halves) + 1u8)
    }

    /// num/den modulo a power of p that is below 2^31, for a unit `den`.
    pub fn quotient(&self, num: i64, den: i64, modulus: i64) -> i64 {
        let reduced = |n: i64| rest(n.unsigned_abs(), modulus as u64);
        // Euclid's algorithm, keeping each remainder's multiple of the denominator.
        let (mut earlier, mut later) = ((modulus as u32, 0i64), (reduced(den) as u32, 1i64));
        while later.0 > 1 {
            let times = earlier.0 / later.0;
            (earlier, later) = (
                later,
                (
                    earlier.0 - times * later.0,
                    earlier.1 - i64::from(times) * later.1,
                ),
            );
        }
        let size = rest(reduced(num) * later.1.unsigned_abs(), modulus as u64) as i64;
        if size != 0 && (num < 0) ^ (den < 0) ^ (later.1 < 0) {
            modulus - size
        } else {
            size
        }
    }
}
