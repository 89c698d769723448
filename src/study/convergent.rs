//! How close a fraction is to an exact value.

use crate::number::{Field, Fraction, Matrix, Valuation, Value};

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
                let valuation = place.prime.valuation_of(&error.point);
                let is_sure = error.radius(place.prime).is_some_and(|radius| valuation < radius);
                Valuation::finite(valuation).filter(|_| is_sure).map(|v| v.div_euclid(place.multiplicity))
            });
            if let Some(least) = at_each.min().flatten() {
                return Some(Closeness::Modulo(least));
            }
        } else if error.doubt == crate::number::Doubt::None
            || error.point.num.bits().min(error.point.den.bits()) > error.doubt.bits() + 8
        {
            let below = error.point.den.bits() as i64 - error.point.num.bits() as i64 - 2;
            // 0.30102 is just under log₁₀ 2, and 0.30103 just over.
            let per_bit = if below < 0 { 30_103 } else { 30_102 };
            return Some(Closeness::Decimals((below * per_bit).div_euclid(100_000)));
        }
        bits *= 2;
    }
}
