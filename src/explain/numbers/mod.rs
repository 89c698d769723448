//! Turns fractions, terms, values and entries of the state into [`Math`] for display.
//!
//! `decimal.rs` rounds to decimals, and `digits.rs` finds p-adic digits.

mod decimal;
mod digits;

pub use decimal::{Rounding, decimal, decimal_rounding, rounded, with_places};
pub use digits::digit_kind;
pub use digits::digits_at;

use crate::machine::Entry;
use crate::number::{Field, Fraction, Gauss, Prime};
use crate::system::{StepForm, System, Term};
use crate::text::{Length, Math, ToPhrase, formula};
use crate::value::Value;

/// A product of prime powers is multiplied out if it has at most about this many bits.
const SMALL_POWER_BITS: i64 = 20;

pub fn fraction(fraction: &Fraction) -> Math {
    fraction.reduced().math()
}

/// The closed form of a value of this field, cut if it is very long.
pub fn value(value: &Value, field: &Field) -> Math {
    let room = Length::Pane.most_characters();
    value.closed_form(field).clipped(room)
}

/// `5^-2`, and `5` for the first power.
pub fn power(base: impl ToPhrase, exponent: i64) -> Math {
    if exponent == 1 {
        formula!("{base}", base)
    } else {
        formula!("{base}^{exponent}", base, exponent)
    }
}

/// Formats a factor of a product, in brackets if it contains a plus or a minus sign.
pub fn factor(number: &(impl ToPhrase + ?Sized)) -> Math {
    let number = formula!("{number}", number);
    let has_sign = number.has_sign();
    number.bracketed_if(has_sign)
}

/// Whether a product of prime powers is short enough to be multiplied out.
pub fn is_small_product(powers: &[(Prime, i64)]) -> bool {
    let bits = powers
        .iter()
        .map(|&(prime, exponent)| exponent.saturating_mul(prime.get().ilog2().into()));
    bits.fold(0, i64::saturating_add) <= SMALL_POWER_BITS
}

/// An entry of the state. A large denominator stays factored.
pub fn entry(entry: &Entry) -> Math {
    if is_small_product(&entry.below) {
        return entry.value().math();
    }
    let Fraction { num, den } = &entry.fraction;
    let powers = entry
        .below
        .iter()
        .map(|&(prime, exponent)| power(prime, exponent));
    let mut factors = Vec::from_iter((*den != Gauss::ONE).then(|| den.math()));
    factors.extend(powers);
    let is_product = factors.len() > 1;
    num.math()
        .over(Math::product(factors, '·').bracketed_if(is_product))
}

pub fn term(system: &System, term: &Term) -> Math {
    match system.power_below(term) {
        Some(power) => entry(&Entry {
            fraction: term.number().into(),
            below: vec![power],
        }),
        None => system.math(term),
    }
}

/// Returns a term's value as written: a digit without its shift, or the b of Schneider's b:e.
pub fn plain_value(term: &Term, system: &System) -> Fraction {
    match system.step_form(term) {
        StepForm::Digit { .. } => term.number().into(),
        _ => system.centre(term),
    }
}
