//! Formats a region as a statement about the remainder that it holds, or about a stuck value.

use num_bigint::BigInt;

use super::numbers::{self, power};
use crate::machine::{Region, Subject};
use crate::number::{Field, Fraction};
use crate::system::Expansion;
use crate::text::{Math, Phrase, formula, phrase};
use crate::value::Value;

/// A real or complex centre with more bits than this is rounded to a decimal.
const SHORT_CENTRE_BITS: u64 = 10;

/// A near miss is named if it has at most this many bits, and listed if this many terms.
const SHORT_VALUE_BITS: u64 = 128;
const MAX_TERMS_SHOWN: usize = 12;

/// `v(α) ≤ -17`, `α ≡ 2 mod 5^7`, `|α| ≥ 2^40` or `α = 2 ± 2^-40`, with `name` for α.
pub fn statement(region: &Region, name: &str, field: &Field) -> Math {
    let (centre, exponent) = (&region.centre, region.exponent);
    let subject = match region.subject {
        Subject::Remainder => formula!("{name}", name),
        Subject::Reciprocal => formula!("1/{name}", name),
    };
    let is_near_infinity = region.subject == Subject::Reciprocal && centre.num.is_zero();
    match field.prime() {
        Some(_) if is_near_infinity => formula!("v({name}) ≤ {most}", name, most = -exponent),
        Some(_) if centre.num.is_zero() => formula!("v({name}) ≥ {exponent}", name, exponent),
        Some(prime) => formula!(
            "{subject} ≡ {centre} mod {modulus}",
            subject,
            centre = numbers::fraction(centre),
            modulus = power(prime, exponent)
        ),
        None if is_near_infinity && exponent > 0 => {
            // A corner of a square is √2 times as far out as its sides.
            let least = power_of_two(exponent - i64::from(*field == Field::Complex));
            formula!("|{name}| ≥ {least}", name, least)
        }
        None => {
            let radius = power_of_two(-exponent);
            let (sign, centre) = match centre.den.bits() {
                ..=SHORT_CENTRE_BITS => ('=', numbers::fraction(centre)),
                _ => ('≈', numbers::rounded(centre)),
            };
            formula!(
                "{subject} {sign} {centre} ± {radius}",
                subject,
                sign,
                centre,
                radius
            )
        }
    }
}

fn power_of_two(exponent: i64) -> Math {
    match exponent {
        0..=4 => Math::integer(&(BigInt::ONE << exponent)),
        _ => power(2, exponent),
    }
}

/// Says what a stuck expansion has found: `within 10^-19000 of 1/2, which is [0; 2]`. Returns
/// `None` unless its last estimate is around a short rational.
pub fn near_miss(expansion: &Expansion) -> Option<Phrase> {
    let (system, terms) = (expansion.system(), expansion.known());
    let field = system.field();
    let region = Region::of_estimate(expansion.stuck_remainder()?, system, terms.len())?;
    let map = &system.product(terms).matrix * &region.chart(field);
    let point = map.apply(&Fraction::new(0, 1));
    let point = (!point.den.is_zero())
        .then(|| point.reduced())
        .filter(|point| point.bits() <= SHORT_VALUE_BITS)?;
    let distance = |num, den| {
        map.apply(&Fraction::new(num, den))
            .over_real()
            .minus(&point)
    };
    let value = numbers::fraction(&point);
    let nearness = match field {
        Field::Adic(_) => {
            let prime = field.prime()?;
            let modulus = power(prime, prime.valuation_of(&distance(1, 1)).finite()?);
            phrase!("{value} modulo {modulus}", value, modulus)
        }
        Field::Real => {
            let bits = |end: Fraction| end.den.bits().saturating_sub(end.num.bits() + 1);
            // log₁₀ 2 is above 3/10.
            let places = bits(distance(1, 2)).min(bits(distance(-1, 2))) * 3 / 10;
            phrase!(
                "within {error} of {value}",
                error = power(10, -(places as i64)),
                value
            )
        }
        Field::Complex => return None,
    };
    let mut own = Expansion::new(Value::from(&point), system.clone()).ok()?;
    let list = own.ends_within(MAX_TERMS_SHOWN).then(|| {
        let list = system
            .show_all(own.known())
            .join(", ")
            .replacen(',', ";", 1);
        phrase!(
            ", which is {list}",
            list = Phrase::literal(format!("[{list}]"))
        )
    });
    Some(phrase!("The value is {nearness}{list}.", nearness, list))
}
