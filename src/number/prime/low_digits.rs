//! The low digits of integers and fractions: arithmetic modulo a power of p.

use num_bigint::BigInt;
use num_modular::ModularUnaryOps;

use super::Prime;
use crate::number::{Fraction, Valuation, long};

/// Some low digits of a p-adic number: the value `digits · p^lowest`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LowDigits {
    pub digits: BigInt,
    pub lowest: i64,
}

impl LowDigits {
    /// Rewrites the part below p^end with centred digits, for an odd p.
    ///
    /// k centred digits represent exactly the integers of absolute value below p^k/2.
    pub fn centred(mut self, prime: Prime, end: i64) -> Self {
        let modulus = prime.pow(end - self.lowest);
        if &self.digits * 2 > modulus {
            self.digits -= modulus;
        }
        self
    }
}

impl Prime {
    /// `n` modulo a power of p that a word holds, not negative.
    pub(super) fn residue(self, n: &BigInt, modulus: i64) -> u64 {
        self.ring().low(n).rem_euclid(modulus) as u64
    }

    /// The lowest digit of `n`.
    pub fn low_digit(self, n: &BigInt) -> u64 {
        self.residue(n, self.get() as i64)
    }

    /// `n mod p^digits`, not negative.
    pub fn low_digits(self, n: &BigInt, digits: i64) -> BigInt {
        match self.ring().power(digits.max(0)) {
            Some(modulus) => self.residue(n, modulus).into(),
            None => long::residue(n, &self.pow(digits)),
        }
    }

    /// The inverse of a unit u modulo p^digits.
    ///
    /// Newton's step x ↦ x(2 − ux) doubles the right digits.
    pub fn inverse(self, unit: &BigInt, digits: i64) -> BigInt {
        if let Some(modulus) = self.ring().power(digits) {
            let inverse = self.residue(unit, modulus).invm(&(modulus as u64));
            return inverse.expect("a unit has an inverse").into();
        }
        let modulus = self.pow(digits);
        let unit = long::residue(unit, &modulus);
        let rough = self.inverse(&unit, (digits + 1) / 2);
        let near_one = long::residue(&long::product(&unit, &rough), &modulus);
        long::residue(&long::product(&rough, &(2u8 - near_one)), &modulus)
    }

    /// The part below p^end, with digits 0 … p−1, of a real fraction whose denominator is not 0.
    ///
    /// For x = p^v·a/b with units a and b, it is p^v·(a·b⁻¹ mod p^(end − v)).
    pub fn part_below(self, x: &Fraction, end: i64) -> LowDigits {
        let (num, den) = (x.num.real(), x.den.real());
        let den_valuation = self.finite_valuation(den);
        let lowest = match self.valuation(num) + -den_valuation {
            Valuation::Finite(lowest) if lowest < end => lowest,
            _ => {
                return LowDigits {
                    digits: BigInt::ZERO,
                    lowest: end,
                };
            }
        };
        let count = end - lowest;
        let a = self.unit_digits(num, lowest + den_valuation, count);
        let b = self.unit_digits(den, den_valuation, count);
        LowDigits {
            digits: self.low_digits(&(a * self.inverse(&b, count)), count),
            lowest,
        }
    }

    /// The lowest `count` digits of n/p^valuation.
    fn unit_digits(self, n: &BigInt, valuation: i64, count: i64) -> BigInt {
        self.cancel(&self.low_digits(n, valuation + count), valuation)
    }
}
