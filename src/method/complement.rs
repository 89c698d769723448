//! Negating a p-adic number by hand, with the complement of its digits.

use num_bigint::BigInt;
use num_traits::Zero;

use super::compare::{MachineTerms, problem};
use super::digits::{DIGITS, P, plain_digits};
use super::figure::GrowingTable;
use super::parameter::Parameter;
use super::parsers::AnyValue;
use super::terms::Integers;
use super::{Arguments, Method, MethodError, Walkthrough};
use crate::explain::numbers;
use crate::report::Block;
use crate::text::{Phrase, formula, phrase};

const VALUE: Parameter<AnyValue> =
    Parameter::required("value", "A number, or a word of digits", AnyValue);

pub(super) static METHOD: Method = Method {
    name: "complement",
    about: "Negate a p-adic number by taking the complement of its digits",
    parameters: &[VALUE.info.example("35"), P.info.example("5"), DIGITS.info],
    build,
};

/// Returns the digit that makes its column add up to 0 or to p, and a sentence on why.
fn opposite(digit: &BigInt, carry: u8, p: u64) -> (BigInt, Phrase) {
    if carry > 0 {
        let top = p - 1;
        let why = phrase!("With the carry, each later digit is taken from {top}.", top);
        (top - digit, why)
    } else if digit.is_zero() {
        let why = phrase!("A $0$ before the first other digit stays $0$.");
        (BigInt::ZERO, why)
    } else {
        let why = phrase!(
            "The first digit that is not $0$ is taken from {p}, and starts the carry.",
            p
        );
        (p - digit, why)
    }
}

fn build(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let p = arguments.parse(&P)?;
    let system = plain_digits(p)?;
    let x = arguments.prefix(&VALUE, &system, &DIGITS)?;
    let shift = x.shift;

    let title = phrase!("Negating {x} in base {p}", x = arguments.quoted(&VALUE), p);
    let mut walk = Walkthrough::new(title);
    let aim = phrase!(
        "$x + (-x)$ must have the digit $0$ in every place. So each column must add up to $0$ or \
         to {p}, carry included.",
        p
    );
    walk.stage("start", [Block::Text(aim)]);
    let mut table = GrowingTable::new([&"place", &"carry", &'x', &formula!("-x")]);
    let mut found = Vec::new();
    let mut carry = 0;
    for (place, digit) in (-shift..).zip(x.into_digits()) {
        let (opposite, why) = opposite(digit.real(), carry, p);
        table.push([&numbers::power(p, place), &carry, &digit, &opposite]);
        let headline = phrase!("{digit} becomes {opposite}", digit, opposite);
        walk.stage(headline, [Block::Text(why), table.latest()]);
        found.push(opposite.into());
        if !digit.is_zero() {
            carry = 1;
        }
    }
    let certain = MachineTerms::run(&problem("-x", arguments.text(&VALUE), &system), found.len())?;
    walk.conclude(&Integers::unfinished(found), &certain);
    walk.fact("shift", shift);
    Ok(walk)
}
