//! How close a fraction is to an exact value.

use num_bigint::BigInt;
use num_traits::Pow;

use crate::number::{Doubt, Estimate, Field, Fraction, Matrix, Valuation, Value};

/// The distance between a value and an approximation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Closeness {
    Equal,
    /// They agree modulo p^k and no further. For a composite base, at every prime factor.
    Modulo(i64),
    /// They differ by less than 10^−k.
    Decimals(i64),
}

/// `None` if the fraction is infinite.
pub fn closeness(value: &Value, fraction: &Fraction, field: &Field) -> Option<Closeness> {
    let Fraction { num, den } = fraction;
    if den.is_zero() {
        return None;
    }
    if value.fraction().is_some_and(|exact| exact == *fraction) {
        return Some(Closeness::Equal);
    }
    let minus = Matrix::new(den.clone(), -num, 0, den.clone());
    // The difference is not 0, so a fine enough estimate shows its size.
    let mut bits = 128 + 3 * fraction.bits();
    loop {
        let error = value.estimate(field, bits).under(&minus, field);
        if field.is_adic() {
            let at_each = field.places().iter().map(|place| {
                let radius = error.radius(place.prime)?;
                let valuation = place.prime.valuation_of(&error.point);
                let is_sure = valuation < radius;
                Valuation::finite(valuation)
                    .filter(|_| is_sure)
                    .map(|v| v.div_euclid(place.multiplicity))
            });
            if let Some(least) = at_each.min().flatten() {
                return Some(Closeness::Modulo(least));
            }
        } else if error.doubt == Doubt::None
            || error.point.num.bits().min(error.point.den.bits()) > error.doubt.bits() + 8
        {
            return Some(Closeness::Decimals(decimals(&error)));
        }
        bits *= 2;
    }
}

/// The largest k for which the estimate shows its number to be below 10^−k in absolute value.
fn decimals(error: &Estimate) -> i64 {
    let slack = if error.doubt == Doubt::None {
        BigInt::ZERO
    } else {
        BigInt::ONE << error.doubt.bits()
    };
    let (most, least) = (
        error.point.num.abs_bounds().end() + &slack,
        error.point.den.abs_bounds().start() - slack,
    );
    let ten = |k: i64| Pow::pow(BigInt::from(10), k.max(0) as u64);
    // 0.30103 is log₁₀ 2 closely enough to start a little too high.
    let start = (least.bits() as i64 - most.bits() as i64) * 30_103 / 100_000 + 2;
    (start - 8..=start)
        .rev()
        .find(|&k| &most * ten(k) < &least * ten(-k))
        .unwrap_or(start - 9)
}
