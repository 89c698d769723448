//! Valuations of long numbers that an odd prime divides many times.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::Prime;
use crate::job::check_cancelled;
use crate::number::long;

/// Guessed exponents are rounded down to a multiple of this, so that the cached power often fits.
const EXPONENT_STEP: i64 = 256;

/// The power guessed for a number leaves at least this many of its bits to the other factor.
const COFACTOR_BITS: u64 = 1 << 13;

/// Guard bits of a trial quotient. Unless they are all 0, the division is not exact.
const CHECK_BITS: u64 = 64;

/// After this many doublings of the exponent, [`by_doubling`] tries its `guess`.
const POWERS_BEFORE_GUESSING: usize = 4;

/// The valuation of a nonzero multiple of p^word, where `word` is the number of digits in a word.
pub(super) fn valuation(prime: Prime, n: &BigInt) -> i64 {
    by_doubling(prime, n, || of_near_power(prime, n))
}

/// Finds the valuation by squaring p^word until it does not divide `n`, then halving the exponent
/// back down. `guess` may return the valuation early.
pub(super) fn by_doubling(prime: Prime, n: &BigInt, guess: impl Fn() -> Option<i64>) -> i64 {
    let mut powers = vec![prime.pow(prime.ring().digits())];
    loop {
        check_cancelled();
        if powers.len() == POWERS_BEFORE_GUESSING
            && let Some(found) = guess()
        {
            return found;
        }
        let next = powers[powers.len() - 1].pow(2);
        let rest = long::residue(n, &next);
        if !rest.is_zero() {
            return by_halving(prime, rest, &powers);
        }
        powers.push(next);
    }
}

/// The valuation of a number that the square of the last of `powers` does not divide, where
/// `powers[j]` is p^(2^j · word).
fn by_halving(prime: Prime, mut rest: BigInt, powers: &[BigInt]) -> i64 {
    let ring = prime.ring();
    let mut count = 0;
    for (level, power) in powers.iter().enumerate().rev() {
        check_cancelled();
        let (quotient, remainder) = long::div_rem(&rest, power);
        if remainder.is_zero() {
            count += ring.digits() << level;
            rest = quotient;
        } else {
            rest = remainder;
        }
    }
    count + ring.valuation(ring.low(&rest), ring.digits())
}

/// The valuation of `n`, if it is a high power of p times a far shorter cofactor.
fn of_near_power(prime: Prime, n: &BigInt) -> Option<i64> {
    // p^EXPONENT_STEP lies between 2^(step_bits − 1) and 2^step_bits, so a quotient by p^count has
    // from COFACTOR_BITS to `most_bits` bits.
    let step_bits = prime.pow(EXPONENT_STEP).bits();
    let steps = n.bits().checked_sub(COFACTOR_BITS)? / step_bits;
    let most_bits = n.bits() - steps * (step_bits - 1);
    if steps == 0 || most_bits >= n.bits() / 2 {
        return None;
    }
    let count = steps as i64 * EXPONENT_STEP;
    let quotient = low_quotient(prime, n, count, most_bits + CHECK_BITS);
    if quotient.bits() > most_bits || &quotient * cached_power(prime, count) != *n {
        return None;
    }
    Some(count + prime.finite_valuation(&quotient))
}

/// `±n·p^−count` modulo 2^bits, for a positive count. If p^count divides n and the quotient is
/// below 2^bits, this is the quotient.
fn low_quotient(prime: Prime, n: &BigInt, count: i64, bits: u64) -> BigInt {
    let mask: BigInt = (BigInt::ONE << bits) - 1;
    let p = BigInt::from(prime.get());
    // Newton's step doubles the right bits of an inverse, and an odd number is its own to 3 bits.
    let mut inverse = p.clone();
    for _ in 0..=bits.ilog2() {
        inverse = (&inverse * (2u8 - &p * &inverse)) & &mask;
    }
    // inverse^count, by squaring from the highest bit of the exponent down.
    let mut power = BigInt::ONE;
    for bit in (0..=count.ilog2()).rev() {
        check_cancelled();
        power = (&power * &power) & &mask;
        if count >> bit & 1 == 1 {
            power = (power * &inverse) & &mask;
        }
    }
    (((n.abs() & &mask) * power) & mask) * n.signum()
}

/// p^count. The last result is cached, since consecutive states need the same power.
fn cached_power(prime: Prime, count: i64) -> BigInt {
    static LAST: Mutex<Option<(Prime, i64, BigInt)>> = Mutex::new(None);
    let last = || LAST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((last_prime, last_count, value)) = last().as_ref()
        && (*last_prime, *last_count) == (prime, count)
    {
        return value.clone();
    }
    let value = prime.pow(count);
    *last() = Some((prime, count, value.clone()));
    value
}
