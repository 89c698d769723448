//! π and e to any number of binary places, by binary splitting.

use std::ops::Range;

use num_bigint::BigInt;

use super::sqrt::floor_sqrt;
use crate::job::leave_if_abandoned;

/// Consecutive terms of a series Σₖ aₖ · Π_{j ≤ k} pⱼ/qⱼ: their sum is t/q, and their last product
/// is p/q.
struct SeriesSum {
    p: BigInt,
    q: BigInt,
    t: BigInt,
}

impl SeriesSum {
    /// The terms with these indices, of which there is at least one.
    fn over(indices: Range<u64>, term: fn(u64) -> Self) -> Self {
        let Range { start, end } = indices;
        if end - start == 1 {
            return term(start);
        }
        let middle = start.midpoint(end);
        let left = Self::over(start..middle, term);
        let right = Self::over(middle..end, term);
        leave_if_abandoned();
        // t/q = left.t/left.q + (left.p/left.q)·(right.t/right.q).
        Self {
            t: left.t * &right.q + &left.p * right.t,
            p: left.p * right.p,
            q: left.q * right.q,
        }
    }
}

/// Term k of the Chudnovskys' series, whose sum is 426880·√10005/π:
///
/// aₖ = 13591409 + 545140134k, pₖ = −(6k − 5)(2k − 1)(6k − 1), qₖ = k³·640320³/24, and p₀ = q₀ = 1.
fn chudnovsky_term(k: u64) -> SeriesSum {
    let a = BigInt::from(k) * 545_140_134 + 13_591_409;
    if k == 0 {
        return SeriesSum {
            p: BigInt::ONE,
            q: BigInt::ONE,
            t: a,
        };
    }
    let p = -BigInt::from(6 * k - 5) * (2 * k - 1) * (6 * k - 1);
    let q = BigInt::from(k) * k * k * (640_320u64.pow(3) / 24);
    SeriesSum { t: &p * a, p, q }
}

/// π·2^bits to within 2.
pub(super) fn pi(bits: u64) -> BigInt {
    const BITS_PER_TERM: u64 = 47;
    let series = SeriesSum::over(0..bits / BITS_PER_TERM + 3, chudnovsky_term);
    floor_sqrt(&(BigInt::from(10_005) << (2 * bits))) * 426_880 * series.q / series.t
}

/// Term k of Σ 1/k!: aₖ = pₖ = 1, qₖ = k, and q₀ = 1.
fn exponential_term(k: u64) -> SeriesSum {
    SeriesSum {
        p: BigInt::ONE,
        q: k.max(1).into(),
        t: BigInt::ONE,
    }
}

/// e·2^bits to within 2, from Σ 1/k! taken until k! passes 2^(bits + 2).
pub(super) fn e(bits: u64) -> BigInt {
    let mut count = 2u64;
    let mut factorial_bits = 0;
    while factorial_bits < bits + 2 {
        factorial_bits += u64::from(count.ilog2());
        count += 1;
    }
    let series = SeriesSum::over(0..count, exponential_term);
    (series.t << bits) / series.q
}
