//! One entry in full, and the convergent of the outputs.

use num_bigint::BigInt;

use super::numbers::{self, counted, grouped};
use super::{Block, Cell};
use crate::machine::Machine;
use crate::number::{Fraction, Value};
use crate::study::{Closeness, closeness};
use crate::system::{Base, Entry, Expansion, System};

/// How many p-adic digits of a number are listed.
const DIGITS_SHOWN: usize = 48;

/// The digits of a number that is not 0, from its first one, centred if the system's are.
fn adic_digits(number: &Fraction, system: &System) -> Option<Block> {
    let prime = system.field().prime()?;
    let valuation = prime.valuation_of(number).finite()?;
    let unit = Fraction::new(number.num.times(&prime.pow(-valuation)), number.den.times(&prime.pow(valuation)));
    let name = if system.is_centred() { "balanced" } else { "digits" };
    let digits = Entry::named(name)?.over(Base::integer(prime.get())).ok()?;
    let mut expansion = Expansion::new(Value::from(&unit), digits.clone()).ok()?;
    let listed = digits.show_all(expansion.take(DIGITS_SHOWN)).join(" ");
    let more = if expansion.ends_within(DIGITS_SHOWN) { "" } else { " …" };
    let kind = if system.is_centred() { "Centred digits" } else { "Digits" };
    Some(Block::Text(format!("Valuation {valuation}. {kind} from {prime}^{valuation} upwards: {listed}{more}")))
}

fn in_full(number: &Fraction, system: &System) -> Vec<Block> {
    let about = if system.field().is_adic() {
        adic_digits(number, system)
    } else {
        (number.integer().is_none()).then(|| Block::Text(format!("About {}", numbers::rounded(number))))
    };
    let text = number.written(BigInt::to_string);
    let short = number.written(numbers::sized);
    let exact = (text != short).then(|| Block::Text(format!("In full: {text}")));
    [Block::Text(short)].into_iter().chain(about).chain(exact).collect()
}

pub fn entry_page(cell: &Cell, system: &System) -> Vec<Block> {
    let role =
        if cell.monomial.is_empty() { "a constant term".into() } else { format!("a coefficient of {}", cell.monomial) };
    [vec![Block::Heading(format!("Entry {}, {role}", cell.letter))], in_full(&cell.entry.value(), system)].concat()
}

/// Says how well an approximation agrees with a value.
pub(super) fn agreement(value: &Value, convergent: &Fraction, system: &System) -> Option<String> {
    Some(match closeness(value, convergent, system.field())? {
        Closeness::Equal => "It is the true value.".into(),
        Closeness::Decimals(places @ 1..) => {
            format!("It is within 10^-{places} of the true value: {}.", counted(places, "decimal place"))
        }
        Closeness::Decimals(places) => format!("It is within 10^{} of the true value.", -places),
        Closeness::Modulo(exponent) => {
            let lowest = match closeness(value, &Fraction::new(0, 1), system.field())? {
                Closeness::Modulo(valuation) => valuation.min(exponent),
                _ => exponent,
            };
            format!(
                "It agrees with the true value mod {}^{exponent}: to {}.",
                system.base()?.p,
                counted(exponent - lowest, "digit")
            )
        }
    })
}

pub fn convergent_page(machine: &Machine) -> Vec<Block> {
    let (into, output) = (machine.problem().target(), machine.output());
    let truth = machine
        .exact()
        .map_or("The true value is not known.".into(), |value| format!("The true value is {}.", numbers::value(value)));
    if output.is_empty() {
        return vec![Block::Heading("Convergent".into()), Block::text("There is no output yet."), Block::Text(truth)];
    }
    let convergent = into.evaluate(output).reduced();
    let heading = Block::Heading(
        format!("Convergent of the {} outputs so far", grouped(output.len())).replace(" 1 outputs", " output"),
    );
    let agreement = machine.exact().and_then(|value| agreement(value, &convergent, into));
    let mut blocks = in_full(&convergent, into);
    blocks.splice(1..1, agreement.into_iter().chain([truth]).map(Block::Text));
    [vec![heading], blocks].concat()
}
