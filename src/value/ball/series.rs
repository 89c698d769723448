//! Series summed by binary splitting, and π and e to any number of binary places.

use std::ops::Range;

use num_bigint::BigInt;

use crate::job::check_cancelled;
use crate::number::sqrt::floor_sqrt;

/// Consecutive terms of a series Σₖ aₖ · Π_{j ≤ k} pⱼ/qⱼ: their sum is t/(q·2^shift), and their
/// last product is p/(q·2^shift).
pub(super) struct SeriesSum {
    p: BigInt,
    pub q: BigInt,
    pub t: BigInt,
    pub shift: u64,
}

impl SeriesSum {
    /// The first `count` terms, at least one, of the series that begins with 1 and in which term k
    /// is the one before times x/(divisor(k)·2^shift).
    pub fn of_powers(x: &BigInt, shift: u64, divisor: fn(u64) -> u128, count: u64) -> Self {
        Self::over(0..count.max(1), &|k| match k {
            0 => Self::term(BigInt::ONE, BigInt::ONE, BigInt::ONE, 0),
            _ => Self::term(x.clone(), divisor(k).into(), x.clone(), shift),
        })
    }

    /// The first `count` terms of Σ (x/2^shift)^k/k!.
    pub fn exponential(x: &BigInt, shift: u64, count: u64) -> Self {
        Self::of_powers(x, shift, u128::from, count)
    }

    /// A single term aₖ·pₖ/(qₖ·2^shift), where t = aₖ·pₖ.
    fn term(p: BigInt, q: BigInt, t: BigInt, shift: u64) -> Self {
        Self { p, q, t, shift }
    }

    /// The terms with these indices, of which there is at least one.
    fn over(indices: Range<u64>, term: &impl Fn(u64) -> Self) -> Self {
        let Range { start, end } = indices;
        if end - start == 1 {
            return term(start);
        }
        let middle = start.midpoint(end);
        let left = Self::over(start..middle, term);
        let right = Self::over(middle..end, term);
        check_cancelled();
        // t/q = left.t/left.q + (left.p/left.q)·(right.t/right.q), each q with its shift.
        Self {
            t: ((left.t * &right.q) << right.shift) + &left.p * right.t,
            p: left.p * right.p,
            q: left.q * right.q,
            shift: left.shift + right.shift,
        }
    }
}

/// Term k of the Chudnovskys' series, whose sum is 426880·√10005/π:
///
/// aₖ = 13591409 + 545140134k, pₖ = −(6k − 5)(2k − 1)(6k − 1), qₖ = k³·640320³/24, and p₀ = q₀ = 1.
fn chudnovsky_term(k: u64) -> SeriesSum {
    let a = BigInt::from(k) * 545_140_134 + 13_591_409;
    if k == 0 {
        return SeriesSum::term(BigInt::ONE, BigInt::ONE, a, 0);
    }
    let p = -BigInt::from(6 * k - 5) * (2 * k - 1) * (6 * k - 1);
    let q = BigInt::from(k) * k * k * (640_320u64.pow(3) / 24);
    let t = &p * a;
    SeriesSum::term(p, q, t, 0)
}

/// π·2^bits to within 2.
pub fn pi(bits: u64) -> BigInt {
    const BITS_PER_TERM: u64 = 47;
    let series = SeriesSum::over(0..bits / BITS_PER_TERM + 3, &chudnovsky_term);
    floor_sqrt(&(BigInt::from(10_005) << (2 * bits))) * 426_880 * series.q / series.t
}

/// e·2^bits to within 2, from Σ 1/k! taken until k! passes 2^(bits + 2).
pub fn e(bits: u64) -> BigInt {
    let mut count = 2u64;
    let mut factorial_bits = 0;
    while factorial_bits < bits + 2 {
        factorial_bits += u64::from(count.ilog2());
        count += 1;
    }
    let series = SeriesSum::exponential(&BigInt::ONE, 0, count);
    (series.t << bits) / series.q
}
