//! The digits of a p-adic number at chosen places.

use std::ops::Range;

use num_bigint::BigInt;
use num_integer::Integer;

use crate::number::{Fraction, Prime};

/// Returns the first words of a sentence that lists digits.
pub fn digit_kind(is_centred: bool) -> &'static str {
    if is_centred {
        "Centred digits"
    } else {
        "Digits"
    }
}

/// The digits of p^k in `number`, for k in `places`.
pub fn digits_at(
    number: &Fraction,
    prime: Prime,
    is_centred: bool,
    places: Range<i64>,
) -> Vec<BigInt> {
    let part = prime.part_below(number, places.end);
    let lowest = part.lowest.min(places.start);
    let mut all = part.digits * prime.pow(part.lowest - lowest);
    // (pⁿ − 1)/2 has the digit (p − 1)/2 in each place, so adding it raises every centred digit
    // to an ordinary one.
    let half = if is_centred { (prime.get() - 1) / 2 } else { 0 };
    if is_centred {
        all += (prime.pow(places.end - lowest) - 1) / 2;
    }
    let mut rest = all / prime.pow(places.start - lowest);
    let p = prime.pow(1);
    let mut digits = Vec::new();
    for _ in places {
        let (higher, digit) = rest.div_mod_floor(&p);
        digits.push(digit - half);
        rest = higher;
    }
    digits
}
