//! How close a fraction is to an exact value.

use num_bigint::BigInt;
use num_traits::Pow;

use crate::number::{Field, Fraction, Matrix};
use crate::value::Value;
use crate::window::{ErrorBound, Estimate};

/// The distance between a value and an approximation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closeness {
    Equal,
    /// The two agree modulo p^k and no further. In a composite base, k counts powers of the base.
    Modulo(i64),
    /// The two differ by less than 10^−k.
    Decimals(i64),
}

/// The first estimate has at least this many bits more than three times those of the fraction.
const EXTRA_BITS: u64 = 128;

/// The guard bits by which a numerator and denominator must exceed their error to show a size.
const GUARD_BITS: u64 = 8;

/// How many exponents below the first guess are tried, in finding the number of decimals.
const DECIMALS_MARGIN: i64 = 8;

/// Returns `None` if the fraction is infinite, or equals the value to the limit of precision.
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
    // A fine enough estimate shows the size of the difference, unless the value is a formula equal
    // to this fraction. Precisions that are powers of 2 let a formula reuse its estimates.
    let mut bits = (EXTRA_BITS + 3 * fraction.bits()).next_power_of_two();
    let max_bits = value.spare_bits().map(|spare| bits + spare);
    loop {
        let error = value.estimate(field, bits).under(&minus, field);
        let size = if field.is_adic() {
            digits(&error, field).map(Closeness::Modulo)
        } else {
            decimals(&error).map(Closeness::Decimals)
        };
        if size.is_some() || max_bits.is_some_and(|max_bits| bits >= max_bits) {
            return size;
        }
        bits *= 2;
    }
}

/// Returns the largest k for which the k-th power of the base divides `error`, if the estimate
/// shows it. For the base ∏ pᵐ, that is the least of the ⌊vₚ/m⌋.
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

/// Returns the largest k for which |`error`| is certainly below 10^−k, or `None` if the estimate is
/// too coarse to show its size.
fn decimals(error: &Estimate) -> Option<i64> {
    let Fraction { num, den } = &error.point;
    let slack = match error.error_bound {
        ErrorBound::None => BigInt::ZERO,
        bound if num.bits().min(den.bits()) > bound.bits() + GUARD_BITS => {
            BigInt::ONE << bound.bits()
        }
        _ => return None,
    };
    // The absolute value is at most top/bottom.
    let top = num.abs_bounds().end() + &slack;
    let bottom = den.abs_bounds().start() - slack;
    let ten_to = |k: i64| Pow::pow(BigInt::from(10), k.max(0) as u64);
    let is_below = |&k: &i64| &top * ten_to(k) < &bottom * ten_to(-k);
    // log₁₀ 2 ≈ 0.30103, and adding 2 makes the first guess a little too high.
    let highest = (bottom.bits() as i64 - top.bits() as i64) * 30_103 / 100_000 + 2;
    let lowest = highest - DECIMALS_MARGIN;
    Some(
        (lowest..=highest)
            .rev()
            .find(is_below)
            .unwrap_or(lowest - 1),
    )
}
