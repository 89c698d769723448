//! Estimates of a surd, in Q_p and in the complex numbers.

use num_bigint::BigInt;

use super::{Surd, in_subset};
use crate::number::sqrt::floor_sqrt;
use crate::number::{Fraction, Gauss, Prime};
use crate::window::Estimate;

impl Surd {
    /// The number with its numerator right to `digits` p-adic digits.
    pub(in crate::value) fn adic_estimate(&self, prime: Prime, digits: i64) -> Estimate {
        let roots = self.adic_roots(prime, digits);
        let modulus = prime.pow(digits);
        let mut num = BigInt::ZERO;
        for (subset, c) in self.terms() {
            num += in_subset(&roots, subset)
                .fold(c.real().clone(), |term, root| term * root % &modulus);
        }
        Estimate::adic(Fraction::new(num, self.den.clone()), prime, digits)
    }

    /// The root of each radicand modulo p^digits. A root that no term has is not taken, and 0
    /// holds its place.
    fn adic_roots(&self, prime: Prime, digits: i64) -> Vec<BigInt> {
        let used = self.terms().fold(0, |all, (subset, _)| all | subset);
        let mut roots = vec![BigInt::ZERO; self.radicands.len()];
        for (bit, radicand) in self.radicands.iter().enumerate() {
            if used >> bit & 1 == 1 {
                let root = prime.root(radicand, digits);
                roots[bit] = root.expect("a radicand is a square in its field");
            }
        }
        roots
    }

    /// The number with each product of roots right to `bits` binary places.
    ///
    /// Scaled by 2^bits, each is off by less than 1, and so the numerator by less than the sum of
    /// the sizes of the coefficients.
    pub(in crate::value) fn binary_estimate(&self, bits: u64) -> Estimate {
        let mut num = Gauss::ZERO;
        let mut error = BigInt::ZERO;
        for (subset, c) in self.terms() {
            let root = if subset == 0 {
                BigInt::ONE << bits
            } else {
                let radicand: BigInt = in_subset(&self.radicands, subset).product();
                floor_sqrt(&(radicand << (2 * bits)))
            };
            num += &c.times(&root);
            error += c.taxicab();
        }
        Estimate::absolute(Fraction::new(num, &self.den << bits), error.bits())
    }
}
