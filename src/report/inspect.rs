//! One entry in full.

use num_bigint::BigInt;

use super::numbers;
use super::{Block, Cell};
use crate::number::{Fraction, Value};
use crate::system::{Base, Expansion, System, SystemKind};

/// How many p-adic digits of a number are listed.
const DIGITS_SHOWN: usize = 48;

/// The digits of a number that is not 0, from its first one, centred if the system's are.
fn adic_digits(number: &Fraction, system: &System) -> Option<Block> {
    let prime = system.field().prime()?;
    let valuation = prime.valuation_of(number).finite()?;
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
    let listed = digits.show_all(expansion.take(DIGITS_SHOWN)).join(" ");
    let more = if expansion.ends_within(DIGITS_SHOWN) {
        ""
    } else {
        " …"
    };
    let kind = if system.is_centred() {
        "Centred digits"
    } else {
        "Digits"
    };
    Some(Block::text(format!(
        "Valuation {valuation}. {kind} from {prime}^{valuation} upwards: {listed}{more}"
    )))
}

/// All the figures of a number that is shown shortened.
pub(super) fn unshortened(number: &Fraction) -> Option<Block> {
    let text = number.written(BigInt::to_string);
    (text != number.written(numbers::sized)).then(|| Block::text(format!("In full: {text}")))
}

pub(super) fn in_full(number: &Fraction, system: &System) -> Vec<Block> {
    let about = if system.field().is_adic() {
        adic_digits(number, system)
    } else {
        (number.integer().is_none())
            .then(|| Block::text(format!("About {}", numbers::rounded(number))))
    };
    [Block::text(number.written(numbers::sized))]
        .into_iter()
        .chain(about)
        .chain(unshortened(number))
        .collect()
}

pub fn entry_page(cell: &Cell, system: &System) -> Vec<Block> {
    let role = if cell.monomial.is_empty() {
        "a constant term".into()
    } else {
        format!("a coefficient of {}", cell.monomial)
    };
    [
        vec![Block::heading(format!("Entry {}, {role}", cell.letter))],
        in_full(&cell.entry.value(), system),
    ]
    .concat()
}
