//! A prime, and integer arithmetic modulo its powers.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_modular::{ModularCoreOps, ModularPow, ModularUnaryOps};
use num_traits::{Pow, Zero};

use super::{Fraction, Valuation, WordRing};
use crate::job::leave_if_abandoned;

/// A prime below 2^63.
#[derive(Clone, Copy, Debug)]
pub struct Prime(WordRing);

impl PartialEq for Prime {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl Eq for Prime {}

impl Prime {
    pub fn new(p: u64) -> Option<Self> {
        (p < super::Limit::BASE_BELOW && num_prime::nt_funcs::is_prime64(p))
            .then(|| Self(WordRing::new(p)))
    }

    pub fn get(self) -> u64 {
        self.0.p()
    }

    pub fn ring(&self) -> &WordRing {
        &self.0
    }

    /// `n` modulo a power of p that a word holds, not negative.
    fn residue(self, n: &BigInt, modulus: i64) -> u64 {
        self.0.low(n).rem_euclid(modulus) as u64
    }

    /// The lowest digit of `n`.
    pub fn low_digit(self, n: &BigInt) -> u64 {
        self.residue(n, self.get() as i64)
    }

    /// About how many digits carry as much as `bits` bits, and never fewer than 4.
    pub fn digits_for(self, bits: u64) -> i64 {
        let word_bits = self
            .0
            .power(self.0.digits())
            .map_or(63, |word| word.ilog2() + 1);
        (bits as i64 * self.0.digits() / i64::from(word_bits)).max(4)
    }

    /// p to the power `exponent`, and 1 for a negative exponent.
    pub fn pow(self, exponent: i64) -> BigInt {
        if let Some(word) = self.0.power(exponent.max(0)) {
            return word.into();
        }
        leave_if_abandoned();
        Pow::pow(BigUint::from(self.get()), exponent as u64).into()
    }

    /// A multiple of p^count, over p^count.
    pub fn cancel(self, n: &BigInt, count: i64) -> BigInt {
        leave_if_abandoned();
        let word = self.0.digits();
        match count {
            _ if count <= word || self.get() == 2 => self.0.cancel_sum([(n, 1)], count),
            _ if count <= 4 * word => self.cancel(&self.0.cancel_sum([(n, 1)], word), count - word),
            _ => n / self.pow(count),
        }
    }

    /// The valuation, if it is less than the digits of a word.
    fn low_valuation(self, n: &BigInt) -> Option<i64> {
        Some(self.0.valuation(self.0.low(n), self.0.digits()))
            .filter(|&found| found < self.0.digits())
    }

    pub fn valuation(self, n: &BigInt) -> Valuation {
        if n.is_zero() {
            return Valuation::Infinite;
        }
        Valuation::Finite(match self.low_valuation(n) {
            Some(found) => found,
            None if self.get() == 2 => n.trailing_zeros().unwrap_or(0) as i64,
            None => super::deep::valuation(self, n),
        })
    }

    /// The valuation of a number that cannot be 0.
    #[track_caller]
    pub fn finite_valuation(self, n: &BigInt) -> i64 {
        self.valuation(n).finite().expect("the number is not 0")
    }

    /// The valuation of a real fraction whose denominator is not 0.
    pub fn valuation_of(self, x: &Fraction) -> Valuation {
        self.valuation(&x.num.re) + -self.valuation(&x.den.re).finite().unwrap_or(0)
    }

    /// The least valuation among `numbers`. It looks at low words first, so one deep valuation costs nothing.
    pub fn least_valuation<'a>(
        self,
        numbers: impl Iterator<Item = &'a BigInt> + Clone,
    ) -> Valuation {
        let mut least = Valuation::Infinite;
        for found in numbers.clone().filter_map(|n| self.low_valuation(n)) {
            least = least.min(Valuation::Finite(found));
            if least == Valuation::Finite(0) {
                break;
            }
        }
        match least {
            Valuation::Infinite => numbers.map(|n| self.valuation(n)).min().unwrap_or(least),
            found => found,
        }
    }

    /// v(ad − bc), or `cap` if that is less.
    pub fn cross_valuation_up_to(self, factors: [&BigInt; 4], cap: i64) -> Valuation {
        let [a, d, b, c] = factors.map(|n| self.low_digits(n, cap));
        self.valuation(&(a * d - b * c)).min(Valuation::Finite(cap))
    }

    /// v(ad − bc), from as few low digits as will show it.
    pub fn cross_valuation(self, factors @ [a, d, b, c]: [&BigInt; 4]) -> Valuation {
        let size = self.digits_for(a.bits().min(d.bits()).max(b.bits().min(c.bits())));
        let caps = std::iter::successors(Some(self.0.digits().max(8)), |cap| Some(cap * 8))
            .take_while(|cap| cap * 8 < size);
        let mut found = caps.filter_map(|cap| {
            Some(self.cross_valuation_up_to(factors, cap)).filter(|&v| v < Valuation::Finite(cap))
        });
        found
            .next()
            .unwrap_or_else(|| self.valuation(&(a * d - b * c)))
    }

    /// `n mod p^digits`, not negative.
    pub fn low_digits(self, n: &BigInt, digits: i64) -> BigInt {
        self.0.power(digits.max(0)).map_or_else(
            || n.mod_floor(&self.pow(digits)),
            |word| self.residue(n, word).into(),
        )
    }

    /// The inverse of a unit modulo p^digits, by Newton's step x ↦ x(2 − ux), which doubles the right digits.
    fn inverse(self, unit: &BigInt, digits: i64) -> BigInt {
        if let Some(word) = self.0.power(digits) {
            return self
                .residue(unit, word)
                .invm(&(word as u64))
                .unwrap_or(0)
                .into();
        }
        let modulus = self.pow(digits);
        let unit = unit.mod_floor(&modulus);
        let half = self.inverse(&unit, (digits + 1) / 2);
        leave_if_abandoned();
        (&half * (2u8 - (unit * &half) % &modulus)).mod_floor(&modulus)
    }

    /// The part of `x` below p^end, with digits 0 … p−1.
    pub fn part_below(self, x: &Fraction, end: i64) -> Part {
        let below = self.valuation(&x.den.re).finite().unwrap_or(0);
        let above = match self.valuation(&x.num.re) {
            Valuation::Finite(above) if above - below < end => above,
            _ => {
                return Part {
                    digits: BigInt::ZERO,
                    lowest: end,
                };
            }
        };
        let count = end - (above - below);
        let unit = |n: &BigInt, valuation: i64| {
            self.cancel(&self.low_digits(n, valuation + count), valuation)
        };
        let quotient = unit(&x.num.re, above) * self.inverse(&unit(&x.den.re, below), count);
        Part {
            digits: self.low_digits(&quotient, count),
            lowest: above - below,
        }
    }

    /// The first digit of the root of a unit that `sqrt` means, or `None` if the unit is no square in Q_p.
    ///
    /// That digit is at most (p−1)/2. For p = 2 the root is 1 mod 4.
    pub fn first_root_digit(self, unit: &BigInt) -> Option<u64> {
        let p = self.get();
        if p == 2 {
            return (self.residue(unit, 8) == 1).then_some(1);
        }
        let square = self.low_digit(unit);
        let is_square = |n: u64| n.powm((p - 1) / 2, &p) == 1;
        if !is_square(square) {
            return None;
        }
        // Tonelli and Shanks: root² = square · error, and each round halves the order of the error.
        let twos = (p - 1).trailing_zeros();
        let odd = (p - 1) >> twos;
        let mut generator = (2..p).find(|&n| !is_square(n))?.powm(odd, &p);
        let (mut root, mut error) = (square.powm(odd.div_ceil(2), &p), square.powm(odd, &p));
        for level in (0..twos - 1).rev() {
            let squared = generator.sqm(&p);
            if error.powm(1 << level, &p) != 1 {
                root = root.mulm(generator, &p);
                error = error.mulm(squared, &p);
            }
            generator = squared;
        }
        Some(root.min(p - root))
    }

    /// `sqrt(n)` modulo p^digits, or `None` if `n` is 0 or no square in Q_p.
    pub fn root(self, n: &BigInt, digits: i64) -> Option<BigInt> {
        let valuation = self.valuation(n).finite().filter(|v| v % 2 == 0)?;
        let unit = n / self.pow(valuation);
        let first = BigInt::from(self.first_root_digit(&unit)?);
        // Newton's step for y = 1/√u is y ↦ y + y(1 − uy²)/2. At p = 2 the halving costs two digits.
        let (start, loss) = if self.get() == 2 { (3, 2) } else { (1, 0) };
        let mut sizes = vec![digits.max(1) + loss];
        while let Some(&size) = sizes.last().filter(|&&size| size > start) {
            sizes.push((size + loss + 1) / 2);
        }
        let mut inverse = self.inverse(&first, 1);
        for &size in sizes.iter().rev().skip(1) {
            leave_if_abandoned();
            let modulus = self.pow(size);
            let error: BigInt = (1 - unit.mod_floor(&modulus) * &inverse * &inverse) % &modulus;
            let half: BigInt = if error.is_even() {
                error / 2
            } else {
                (error + &modulus) / 2
            };
            inverse = (&inverse * half + inverse).mod_floor(&modulus);
        }
        Some(self.low_digits(&(unit * inverse * self.pow(valuation / 2)), digits))
    }
}

/// Some low digits of a p-adic number: the value `digits · p^lowest`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub digits: BigInt,
    pub lowest: i64,
}

impl Part {
    /// The same part below p^end written with centred digits, for an odd p.
    pub fn centred(self, prime: Prime, end: i64) -> Self {
        let modulus = prime.pow(end - self.lowest);
        if &self.digits * 2 > modulus {
            Self {
                digits: self.digits - modulus,
                ..self
            }
        } else {
            self
        }
    }
}

impl fmt::Display for Prime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.get().fmt(f)
    }
}
