//! The Inspect view's page: one entry of the state, with its p-adic digits or its decimals.

use super::listing::spaced;
use super::page::Block;
use super::position::Coefficient;
use crate::explain::numbers::{self, digit_kind};
use crate::number::Fraction;
use crate::system::{Base, Expansion, System, SystemKind};
use crate::text::{Length, phrase};
use crate::value::Value;

/// How many p-adic digits of a number are listed.
const DIGITS_SHOWN: usize = 48;

pub fn entry_page(coefficient: &Coefficient, system: &System) -> Vec<Block> {
    let (letter, monomial) = (coefficient.letter, coefficient.monomial);
    let heading = if monomial.is_empty() {
        phrase!("Entry {letter}, a constant term", letter)
    } else {
        phrase!(
            "Entry {letter}, a coefficient of ${monomial}$",
            letter,
            monomial
        )
    };
    let mut blocks = vec![Block::Heading(heading)];
    blocks.extend(in_full(&coefficient.entry.value(), system));
    blocks
}

/// Shows a number shortened, then as p-adic digits or a decimal, then unshortened if it is long.
pub(super) fn in_full(number: &Fraction, system: &System) -> Vec<Block> {
    let mut blocks = vec![with_length(number)];
    if system.field().is_adic() {
        blocks.extend(adic_digits(number, system));
    } else if number.integer().is_none() {
        let rounded = numbers::rounded(number);
        blocks.push(Block::Text(phrase!("About {rounded}", rounded)));
    }
    blocks.extend(unshortened(number));
    blocks
}

/// Shows a number with the digit count of each part that is shortened.
pub(super) fn with_length(number: &Fraction) -> Block {
    Block::text(number.math().with_digit_counts())
}

/// Writes a number out in full. Returns `None` if it is too short to have been shortened.
pub(super) fn unshortened(number: &Fraction) -> Option<Block> {
    let shortened = number.math();
    shortened.longest_number()?;
    let figures = Length::Whole.fit(&shortened);
    Some(Block::Text(phrase!("In full: ${figures}$", figures)))
}

/// Lists the p-adic digits of a nonzero number from its lowest, centred if the system's are.
fn adic_digits(number: &Fraction, system: &System) -> Option<Block> {
    let prime = system.field().prime()?;
    let valuation = prime.valuation_of(number).finite()?;
    // number/p^valuation, as `pow` gives 1 for a negative exponent.
    let unit = Fraction::new(
        number.num.times(&prime.pow(-valuation)),
        number.den.times(&prime.pow(valuation)),
    );
    let name = if system.is_centred() {
        "balanced"
    } else {
        "digits"
    };
    let digits = SystemKind::named(name)?
        .over(Base::integer(prime.get()))
        .ok()?;
    let mut expansion = Expansion::new(Value::from(&unit), digits.clone()).ok()?;
    let mut listed = spaced(&digits, expansion.take(DIGITS_SHOWN));
    if !expansion.ends_within(DIGITS_SHOWN) {
        listed += " …";
    }
    Some(Block::Text(phrase!(
        "Valuation {valuation}. {kind} from ${prime}^{valuation}$ upwards: {listed}",
        valuation,
        kind = digit_kind(system.is_centred()),
        prime,
        listed
    )))
}
