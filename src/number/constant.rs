//! Numbers known through an algorithm for their digits rather than through arithmetic.

use std::fmt;

use num_bigint::BigInt;
use num_traits::Signed;

use super::roots::floor_sqrt;
use super::{Doubt, Estimate, Fraction, Gauss, Prime};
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

/// Steele, Lea and Flood's SplitMix64. Saved sessions depend on every bit it gives, so it is frozen here.
#[derive(Clone, Debug)]
pub struct SplitMix(pub u64);

impl SplitMix {
    fn word(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number in 0 … bound − 1, from 128 bits so that the bias is below 2^-64.
    pub fn below(&mut self, bound: u64) -> u64 {
        let wide = (u128::from(self.word()) << 64) | u128::from(self.word());
        (wide % u128::from(bound.max(1))) as u64
    }
}

impl Constant {
    /// An estimate with about `bits` good bits.
    pub(super) fn estimate(&self, bits: u64) -> Estimate {
        let scaled = |num: Gauss| Estimate {
            point: Fraction::new(num, BigInt::ONE << bits),
            doubt: Doubt::Below { bits: 3 },
        };
        match self {
            Self::Pi => scaled(pi(bits).into()),
            Self::E => scaled(e(bits).into()),
            Self::Root(square) => scaled(root(square, bits)),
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

fn random_digits(prime: Prime, source: &mut SplitMix, count: i64) -> BigInt {
    leave_if_abandoned();
    if count == 1 {
        return source.below(prime.get()).into();
    }
    let low = random_digits(prime, source, count / 2);
    low + random_digits(prime, source, count - count / 2) * prime.pow(count / 2)
}

/// A stretch of the series Σ aₖ · Π pⱼ/qⱼ: its sum is t/q, and its last product is p/q.
struct Stretch {
    p: BigInt,
    q: BigInt,
    t: BigInt,
}

/// Sums the terms `from..to` by binary splitting.
fn sum(from: u64, to: u64, term: &impl Fn(u64) -> Stretch) -> Stretch {
    if to - from == 1 {
        return term(from);
    }
    let middle = from.midpoint(to);
    let (left, right) = (sum(from, middle, term), sum(middle, to, term));
    leave_if_abandoned();
    Stretch {
        t: left.t * &right.q + &left.p * right.t,
        p: left.p * right.p,
        q: left.q * right.q,
    }
}

/// π·2^bits to within 2, by the Chudnovskys' series, each term of which gives over 47 bits.
fn pi(bits: u64) -> BigInt {
    let series = sum(0, bits / 47 + 3, &|k| {
        if k == 0 {
            return Stretch {
                p: BigInt::ONE,
                q: BigInt::ONE,
                t: 13_591_409.into(),
            };
        }
        let p = -BigInt::from(6 * k - 5) * (2 * k - 1) * (6 * k - 1);
        let q = BigInt::from(k) * k * k * 10_939_058_860_032_000u64;
        Stretch {
            t: &p * (BigInt::from(k) * 545_140_134 + 13_591_409),
            p,
            q,
        }
    });
    floor_sqrt(&(BigInt::from(10_005) << (2 * bits))) * 426_880 * series.q / series.t
}

/// e·2^bits to within 2, from Σ 1/k! taken until k! passes 2^(bits + 2).
fn e(bits: u64) -> BigInt {
    let (mut count, mut factorial_bits) = (2u64, 0);
    while factorial_bits < bits + 2 {
        factorial_bits += u64::from(count.ilog2());
        count += 1;
    }
    let series = sum(0, count, &|k| Stretch {
        p: BigInt::ONE,
        q: k.max(1).into(),
        t: BigInt::ONE,
    });
    (series.t << bits) / series.q
}

/// √z·2^bits to within 2 in each part, which are √((|z| ± Re z)/2).
fn root(z: &Gauss, bits: u64) -> Gauss {
    let (abs, re) = (floor_sqrt(&(z.norm() << (4 * bits))), &z.re << (2 * bits));
    let im = floor_sqrt(&((&abs - &re) / 2u8));
    Gauss::new(
        floor_sqrt(&((abs + re) / 2u8)),
        if z.im.is_negative() { -im } else { im },
    )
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
