//! The exponential, the logarithm and roots of p-adic integers, modulo a power of p.
//!
//! The two series use the bit-burst method: an argument is split into pieces, each with about twice
//! the valuation of the one before and no more digits than that.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::job::check_cancelled;
use crate::number::{Prime, Valuation};
use crate::value::ball::series::SeriesSum;

/// The integers modulo p^digits, for at least one digit.
pub(super) struct Residues {
    prime: Prime,
    pub digits: i64,
    modulus: BigInt,
}

/// A quotient of units, kept apart so that a long product needs only one inverse.
struct Quotient {
    num: BigInt,
    den: BigInt,
}

impl Residues {
    pub fn new(prime: Prime, digits: i64) -> Self {
        Self {
            prime,
            digits,
            modulus: prime.pow(digits),
        }
    }

    pub fn reduced(&self, n: &BigInt) -> BigInt {
        check_cancelled();
        if self.prime.get() == 2 {
            return n & (&self.modulus - 1u8);
        }
        n.mod_floor(&self.modulus)
    }

    pub fn inverse(&self, unit: &BigInt) -> BigInt {
        self.prime.inverse(unit, self.digits)
    }

    fn times(&self, a: &BigInt, b: &BigInt) -> BigInt {
        self.reduced(&(a * b))
    }

    fn over(&self, n: &BigInt, unit: &BigInt) -> BigInt {
        self.times(&self.reduced(n), &self.inverse(unit))
    }

    /// Repeated squaring, since `num-bigint`'s `modpow` takes quadratic time.
    fn power(&self, base: &BigInt, exponent: u64) -> BigInt {
        let mut power = BigInt::ONE;
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            power = self.times(&power, &power);
            if exponent >> bit & 1 == 1 {
                power = self.times(&power, base);
            }
        }
        power
    }

    /// The ring whose modulus truncates a piece of this valuation. A piece has at least a quarter
    /// of a word of digits, which cost little more than one digit beside the factorials.
    fn for_piece(&self, valuation: i64) -> Self {
        let digits = (2 * valuation).max(self.prime.ring().digits() / 4);
        Self::new(self.prime, digits.min(self.digits))
    }

    /// Multiplies `product` by exp x, for an x of valuation v in the disc of convergence.
    ///
    /// As v(k!) ≤ k/(p − 1), term k has a valuation of at least k(v − 1/(p − 1)), and those for
    /// which that reaches `digits` are left out. The sum t/q of the others is a unit, so t and q
    /// have the same valuation, which for q = n! is Σ ⌊n/pʲ⌋.
    fn times_exp(&self, product: &Quotient, x: &BigInt, valuation: i64) -> Quotient {
        let p = u128::from(self.prime.get());
        let count = (self.digits as u128 * (p - 1)).div_ceil(valuation as u128 * (p - 1) - 1);
        let series = SeriesSum::exponential(x, 0, count as u64);
        let shared: u128 = (1..=count.ilog(p)).map(|j| (count - 1) / p.pow(j)).sum();
        let unit = |n| self.reduced(&self.prime.cancel(n, shared as i64));
        Quotient {
            num: self.times(&product.num, &unit(&series.t)),
            den: self.times(&product.den, &unit(&series.q)),
        }
    }

    /// exp x, for x in the disc of convergence. Each piece at least doubles the rest's valuation.
    pub fn exp(&self, x: BigInt) -> BigInt {
        let mut rest = self.reduced(&x);
        let mut product = Quotient {
            num: BigInt::ONE,
            den: BigInt::ONE,
        };
        while let Valuation::Finite(valuation) = self.prime.valuation(&rest) {
            let piece = self.for_piece(valuation).reduced(&rest);
            product = self.times_exp(&product, &piece, valuation);
            rest -= piece;
        }
        self.over(&product.num, &product.den)
    }

    /// log u = log(u^(p − 1))/(p − 1), and that power is 1 modulo p. For p = 2, one of ±u is 1
    /// modulo 4.
    pub fn log(&self, unit: &BigInt) -> BigInt {
        match self.prime.get() {
            2 if unit.bit(1) => self.log_near_one(-unit),
            2 => self.log_near_one(unit.clone()),
            p => self.over(&self.log_near_one(self.power(unit, p - 1)), &(p - 1).into()),
        }
    }

    /// log y = s + log(y·exp(−s)), for y − 1 in the disc.
    ///
    /// If y − 1 has valuation v and s is its part below p^2v, the next y − 1 has valuation at least
    /// 2v, or 2v − 1 for p = 2. That is more than v, so y comes to 1.
    fn log_near_one(&self, y: BigInt) -> BigInt {
        let mut sum = BigInt::ZERO;
        let mut y = Quotient {
            num: y,
            den: BigInt::ONE,
        };
        loop {
            let gap = self.reduced(&(&y.num - &y.den));
            let Valuation::Finite(valuation) = self.prime.valuation(&gap) else {
                return sum;
            };
            let piece = self.for_piece(valuation).over(&gap, &y.den);
            y = self.times_exp(&y, &-&piece, valuation);
            sum += piece;
        }
    }
}

/// The n-th root of a unit u modulo p^digits, from a `start` that has its first two digits. `None`
/// if the start proves not to have them.
///
/// Newton's step is y ↦ y + (u − yⁿ)/(n·yⁿ⁻¹). If y is the root times 1 + δ, the error after it is
/// a sum of integer multiples of δʲ/j for j ≥ 2, so k ≥ 2 right digits become 2k − 1.
pub(super) fn root(
    prime: Prime,
    unit: &BigInt,
    index: u32,
    start: &BigInt,
    digits: i64,
) -> Option<BigInt> {
    let n = BigInt::from(index);
    let lost = prime.finite_valuation(&n);
    let ring = Residues::new(prime, digits + lost);
    let unit = ring.reduced(unit);
    let right = if digits > 2 { digits / 2 + 1 } else { digits };
    let rough = if digits > 2 {
        root(prime, &unit, index, start, right)?
    } else {
        ring.reduced(start)
    };
    let lower_power = ring.power(&rough, u64::from(index - 1));
    let gap = ring.reduced(&(unit - &lower_power * &rough));
    if !prime.low_digits(&gap, right + lost).is_zero() {
        return None;
    }
    let slope = lower_power * prime.cancel(&n, lost);
    Some(rough + ring.over(&prime.cancel(&gap, lost), &slope))
}
