//! Formats a region as a statement about the remainder that it holds.

use num_bigint::BigInt;

use super::numbers::{self, power};
use crate::machine::{Region, Subject};
use crate::number::Field;
use crate::text::{Math, formula};

/// A real or complex centre with more bits than this is rounded to a decimal.
const SHORT_CENTRE_BITS: u64 = 10;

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
