//! Square roots of integers in Q_p.

use num_bigint::BigInt;
use num_integer::Integer;
use num_modular::{ModularCoreOps, ModularPow, ModularUnaryOps};

use super::Prime;
use crate::number::long;

/// Euler's criterion: a unit n is a square modulo an odd prime when n^((p−1)/2) = 1.
fn is_square_mod(n: u64, p: u64) -> bool {
    n.powm((p - 1) / 2, &p) == 1
}

/// A root of a unit that is a square modulo an odd prime, after Tonelli and Shanks.
///
/// Throughout, root² = square · error. The order of the error is a power of 2, and each round
/// halves the bound on it.
fn root_mod(square: u64, p: u64) -> u64 {
    // p − 1 = odd · 2^twos.
    let twos = (p - 1).trailing_zeros();
    let odd = (p - 1) >> twos;
    let non_square = (2..p)
        .find(|&n| !is_square_mod(n, p))
        .expect("half of the units are no squares");
    let mut generator = non_square.powm(odd, &p);
    let mut root = square.powm(odd.div_ceil(2), &p);
    let mut error = square.powm(odd, &p);
    for level in (0..twos - 1).rev() {
        let squared = generator.sqm(&p);
        if error.powm(1 << level, &p) != 1 {
            root = root.mulm(generator, &p);
            error = error.mulm(squared, &p);
        }
        generator = squared;
    }
    root
}

impl Prime {
    /// The first digit of `sqrt(unit)`, or `None` if the unit is not a square in Q_p.
    ///
    /// The digit is at most (p−1)/2. For p = 2 the squares are 1 mod 8, and the root is 1 mod 4.
    pub fn first_root_digit(self, unit: &BigInt) -> Option<u64> {
        let p = self.get();
        if p == 2 {
            return (self.residue(unit, 8) == 1).then_some(1);
        }
        let square = self.low_digit(unit);
        if !is_square_mod(square, p) {
            return None;
        }
        let root = root_mod(square, p);
        Some(root.min(p - root))
    }

    /// `sqrt(n)` modulo p^digits, or `None` if `n` is 0 or no square in Q_p.
    ///
    /// For n = p^v·u it is p^(v/2)·u/√u.
    pub fn root(self, n: &BigInt, digits: i64) -> Option<BigInt> {
        let valuation = self.valuation(n).finite()?;
        if valuation % 2 != 0 {
            return None;
        }
        let unit = n / self.pow(valuation);
        let inverse_root = self.inverse_root(&unit, digits)?;
        Some(self.low_digits(&(unit * inverse_root * self.pow(valuation / 2)), digits))
    }

    /// y = 1/√u to `digits` digits, by Newton's step y ↦ y + y(1 − uy²)/2.
    fn inverse_root(self, unit: &BigInt, digits: i64) -> Option<BigInt> {
        let first_digit = BigInt::from(self.first_root_digit(unit)?);
        let mut y = self.inverse(&first_digit, 1);
        for size in self.newton_precisions(digits) {
            let modulus = self.pow(size);
            let near_one = long::product(&(unit % &modulus), &long::product(&y, &y));
            let error = long::residue(&(1 - near_one), &modulus);
            let half_error: BigInt = if error.is_even() {
                error / 2
            } else {
                (error + &modulus) / 2
            };
            y = long::residue(&(long::product(&y, &half_error) + y), &modulus);
        }
        Some(y)
    }

    /// The precision in digits of each Newton step, from the first digit of a root up to `digits`.
    ///
    /// A step takes k digits to 2k. At p = 2 the halving costs two of those, but uy² = 1 holds to
    /// three digits from the start.
    fn newton_precisions(self, digits: i64) -> Vec<i64> {
        let (known, loss) = if self.get() == 2 { (3, 2) } else { (1, 0) };
        let mut sizes = Vec::new();
        let mut size = digits.max(1) + loss;
        while size > known {
            sizes.push(size);
            size = (size + loss + 1) / 2;
        }
        sizes.reverse();
        sizes
    }
}
