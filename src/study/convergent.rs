//! How close a fraction is to an exact value.

use num_bigint::BigInt;
use num_traits::Pow;

use crate::number::{Field, Fraction, Matrix};
use crate::value::Value;
use crate::window::{Doubt, Estimate};

/// The distance between a value and an approximation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closeness {
    Equal,
    /// They agree modulo p^k and no further. For a composite base, at every prime factor.
    Modulo(i64),
    /// They differ by less than 10^−k.
    Decimals(i64),
}

/// The first estimate has this many bits more than three times those of the fraction.
const SPARE_BITS: u64 = 128;

/// An estimate shows the size of a number once both of its parts stand this far above its doubt.
const CLEAR_BITS: u64 = 8;

/// How far below its first guess the number of decimals is looked for.
const DECIMALS_MARGIN: i64 = 8;

/// `None` if the fraction is infinite, or the limit of precision does not tell the two apart.
pub fn closeness(value: &Value, fraction: &Fraction, field: &Field) -> Option<Closeness> {
    let Fraction { num, den } = fraction;
    if den.is_zero() {
        return None;
    }
    if value.fraction().is_some_and(|exact| exact == *fraction) {
        return Some(Closeness::Equal);
    }
    // x ↦ (den·x − num)/den = x − num/den.
    let minus = Matrix::new(den.clone(), -num, 0, den.clone());
    // A fine enough estimate shows the size of the difference, unless the value is a formula that
    // comes to this fraction. Powers of 2 let a formula use its estimates again.
    let mut bits = (SPARE_BITS + 3 * fraction.bits()).next_power_of_two();
    let most = value.spare_bits().map(|spare| bits + spare);
    loop {
        let error = value.estimate(field, bits).under(&minus, field);
        let size = if field.is_adic() {
            digits(&error, field).map(Closeness::Modulo)
        } else {
            decimals(&error).map(Closeness::Decimals)
        };
        if size.is_some() || most.is_some_and(|most| bits >= most) {
            return size;
        }
        bits *= 2;
    }
}

/// The largest k for which the k-th power of the base divides the number, if the estimate shows it.
/// For the base ∏ pᵐ, that is the least of the ⌊vₚ/m⌋.
fn digits(error: &Estimate, field: &Field) -> Option<i64> {
    let mut least = i64::MAX;
    for place in field.places() {
        let radius = error.radius(place.prime)?;
        let valuation = place.prime.valuation_of(&error.point);
        if valuation >= radius {
            return None;
        }
        least = least.min(valuation.finite()?.div_euclid(place.multiplicity));
    }
    Some(least)
}

/// The largest k for which the estimate shows its number to be below 10^−k in absolute value, if it
/// is fine enough to show the size.
fn decimals(error: &Estimate) -> Option<i64> {
    let Fraction { num, den } = &error.point;
    let slack = match error.doubt {
        Doubt::None => BigInt::ZERO,
        doubt if num.bits().min(den.bits()) > doubt.bits() + CLEAR_BITS => {
            BigInt::ONE << doubt.bits()
        }
        _ => return None,
    };
    // The absolute value is at most top/bottom.
    let top = num.abs_bounds().end() + &slack;
    let bottom = den.abs_bounds().start() - slack;
    let ten_to = |k: i64| Pow::pow(BigInt::from(10), k.max(0) as u64);
    let is_below = |&k: &i64| &top * ten_to(k) < &bottom * ten_to(-k);
    // 0.30103 is log₁₀ 2 closely enough to start a little too high.
    let highest = (bottom.bits() as i64 - top.bits() as i64) * 30_103 / 100_000 + 2;
    let lowest = highest - DECIMALS_MARGIN;
    Some(
        (lowest..=highest)
            .rev()
            .find(is_below)
            .unwrap_or(lowest - 1),
    )
}
