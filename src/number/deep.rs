//! Valuations of long numbers that an odd prime divides many times.

use std::sync::{Mutex, PoisonError};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::{Prime, Valuation};
use crate::job::leave_if_abandoned;

/// Powers are rounded down to a multiple of this exponent, so that the one remembered is often the one wanted.
const GRID: i64 = 256;

/// `±n·p^−count` modulo 2^bits. If p^count divides n and the quotient is below 2^bits, this is the quotient.
fn low_quotient(prime: Prime, n: &BigInt, count: i64, bits: u64) -> BigInt {
    let mask: BigInt = (BigInt::ONE << bits) - 1;
    let p = BigInt::from(prime.get());
    // Newton's step doubles the right bits of an inverse, and an odd number is its own to 3 bits.
    let inverse = (0..=bits.ilog2()).fold(p.clone(), |x, _| (&x * (2u8 - &p * &x)) & &mask);
    let power = (0..=count.max(1).ilog2())
        .rev()
        .fold(BigInt::ONE, |power, bit| {
            leave_if_abandoned();
            let square = (&power * &power) & &mask;
            if count >> bit & 1 == 1 {
                (square * &inverse) & &mask
            } else {
                square
            }
        });
    (((n.abs() & &mask) * power) & mask) * n.signum()
}

/// p^count. The last one is remembered, since the entries of neighbouring states ask for the same.
fn remembered_power(prime: Prime, count: i64) -> BigInt {
    struct Power {
        prime: Prime,
        count: i64,
        value: BigInt,
    }
    static LAST: Mutex<Option<Power>> = Mutex::new(None);
    let last = || LAST.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = last()
        .as_ref()
        .filter(|known| known.prime == prime && known.count == count)
    {
        return known.value.clone();
    }
    let value = prime.pow(count);
    *last() = Some(Power {
        prime,
        count,
        value: value.clone(),
    });
    value
}

/// The valuation of a number that is a power of p times something far shorter, as a long power's multiples are.
fn of_near_power(prime: Prime, n: &BigInt) -> Option<i64> {
    // p^GRID lies between 2^(size − 1) and 2^size, so a quotient by p^count has from 2^13 to `bits` bits.
    let size = prime.pow(GRID).bits();
    let count = (n.bits().checked_sub(1 << 13)? / size) as i64 * GRID;
    let bits = n.bits() - (count / GRID) as u64 * (size - 1);
    let quotient =
        (count > 0 && bits < n.bits() / 2).then(|| low_quotient(prime, n, count, bits + 64))?;
    let is_exact = quotient.bits() <= bits && &quotient * remembered_power(prime, count) == *n;
    is_exact
        .then(|| prime.valuation(&quotient) + count)
        .and_then(Valuation::finite)
}

/// The valuation of a multiple of p^word that is not 0. It finds a power p^(2^j · word) that does not divide the number,
/// then halves the exponent back down.
pub(super) fn valuation(prime: Prime, n: &BigInt) -> i64 {
    let word = prime.ring().digits();
    let mut powers = vec![prime.pow(word)];
    let mut rest = loop {
        leave_if_abandoned();
        if let Some(found) = (powers.len() == 4)
            .then(|| of_near_power(prime, n))
            .flatten()
        {
            return found;
        }
        let next = powers[powers.len() - 1].pow(2);
        let rest = n % &next;
        if !rest.is_zero() {
            break rest;
        }
        powers.push(next);
    };
    let mut count = 0;
    for (level, power) in powers.iter().enumerate().rev() {
        leave_if_abandoned();
        let (quotient, low) = rest.div_rem(power);
        rest = if low.is_zero() {
            count += word << level;
            quotient
        } else {
            low
        };
    }
    count + prime.ring().valuation(prime.ring().low(&rest), word)
}
