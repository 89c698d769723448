//! Numbers known through an algorithm for their digits rather than through arithmetic.

use std::fmt;

use num_bigint::BigInt;

use super::sqrt::complex_sqrt;
use super::{Doubt, Estimate, Fraction, Gauss, Prime, SplitMix, series};
use crate::job::leave_if_abandoned;

/// A number that is not a sum of square roots of rationals.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Constant {
    Pi,
    E,
    /// The p-adic integer whose digits, lowest first, [`SplitMix`] draws from the seed.
    Random {
        prime: Prime,
        seed: u64,
    },
    /// The root with positive real part of a Gaussian integer whose norm is no square.
    Root(Gauss),
}

impl Constant {
    /// An estimate with about `bits` good bits.
    pub(super) fn estimate(&self, bits: u64) -> Estimate {
        // Each part of a numerator is right to within 2, so the whole is to within 2^3.
        let scaled = |num: Gauss| Estimate {
            point: Fraction::new(num, BigInt::ONE << bits),
            doubt: Doubt::Below { bits: 3 },
        };
        match self {
            Self::Pi => scaled(series::pi(bits).into()),
            Self::E => scaled(series::e(bits).into()),
            Self::Root(square) => scaled(complex_sqrt(square, bits)),
            &Self::Random { prime, seed } => {
                let digits = prime.digits_for(bits);
                let num = random_digits(prime, &mut SplitMix(seed), digits);
                Estimate {
                    point: Fraction::new(num, 1),
                    doubt: Doubt::Beyond { prime, digits },
                }
            }
        }
    }
}

/// The number with the next `count` digits of `source`, lowest first. It is built by halves, so
/// that long factors meet only each other.
fn random_digits(prime: Prime, source: &mut SplitMix, count: i64) -> BigInt {
    leave_if_abandoned();
    if count == 1 {
        return source.below(prime.get()).into();
    }
    let half = count / 2;
    let low = random_digits(prime, source, half);
    let high = random_digits(prime, source, count - half);
    low + high * prime.pow(half)
}

impl fmt::Display for Constant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Pi => f.write_str("π"),
            Self::E => f.write_str("e"),
            Self::Random { seed, .. } => write!(f, "random({seed})"),
            Self::Root(square) => write!(f, "√({square})"),
        }
    }
}
