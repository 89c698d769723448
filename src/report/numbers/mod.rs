//! Numbers for people: shortened when huge, grouped, and rounded for display.

mod count;
mod decimal;
mod digits;
mod length;
mod long;

use num_bigint::BigInt;

pub use count::{counted, grouped};
pub use decimal::{Towards, decimal, decimal_towards, rounded};
pub(super) use digits::digit_kind;
pub use digits::digits_at;
pub use length::Length;
pub use long::{Speller, brief, sized};

use super::plain::shortened;
use super::text::{Math, ToPhrase, formula};
use crate::machine::Entry;
use crate::number::{Field, Fraction, Gauss, Prime};
use crate::system::{System, Term};
use crate::value::Value;

/// A product of prime powers is multiplied out while it has about this many bits at most.
const SMALL_POWER_BITS: i64 = 20;

/// Any integer: in full, or as `-1873…0425`.
pub fn signed(n: &BigInt) -> Math {
    gauss(&n.clone().into())
}

pub fn gauss(number: &Gauss) -> Math {
    Math::read(&number.written(brief))
}

pub fn fraction(fraction: &Fraction) -> Math {
    Math::read(&fraction.reduced().written(brief))
}

/// The closed form of a value of this field, cut if it is very long.
pub fn value(value: &Value, field: &Field) -> Math {
    let text = value.closed_form(field, brief);
    Math::read(&shortened(&text, Length::current().most_characters()))
}

/// `5^-2`, and `5` for the first power.
pub fn power(base: impl ToPhrase, exponent: i64) -> Math {
    if exponent == 1 {
        formula!("{base}", base)
    } else {
        formula!("{base}^{exponent}", base, exponent)
    }
}

/// A factor of a product: in brackets if a reader would see a sign in it.
pub fn factor(number: &(impl ToPhrase + ?Sized)) -> Math {
    let number = formula!("{number}", number);
    if number.to_string().contains(['-', '+']) {
        formula!("({number})", number)
    } else {
        number
    }
}

/// Whether a product of prime powers is short enough to be multiplied out.
pub(super) fn is_small_product(powers: &[(Prime, i64)]) -> bool {
    let bits = powers
        .iter()
        .map(|&(prime, exponent)| exponent.saturating_mul(prime.get().ilog2().into()));
    bits.fold(0, i64::saturating_add) <= SMALL_POWER_BITS
}

/// An entry of the state, with `digits` writing its numbers. A large denominator stays factored.
pub fn entry(entry: &Entry, digits: impl Fn(&BigInt) -> String) -> Math {
    if is_small_product(&entry.below) {
        return Math::read(&entry.value().written(digits));
    }
    let Fraction { num, den } = &entry.fraction;
    let mut factors = Vec::new();
    if *den != Gauss::ONE {
        factors.push(den.written(&digits));
    }
    for &(prime, exponent) in &entry.below {
        factors.push(power(prime, exponent).to_string());
    }
    let num = num.written(digits);
    match &factors[..] {
        [only] => formula!("{num}/{only}", num, only),
        several => formula!("{num}/({product})", num, product = several.join("·")),
    }
}

pub fn term(system: &System, term: &Term) -> Math {
    match system.power_below(term) {
        Some(power) => {
            let scaled = Entry {
                fraction: term.number().into(),
                below: vec![power],
            };
            entry(&scaled, brief)
        }
        None if long::is_long(&term.number().taxicab()) => gauss(&term.number()),
        None => Math::read(&system.show(term)),
    }
}
