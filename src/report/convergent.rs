//! The convergent of the outputs, digit by digit beside the true value.

use num_bigint::BigInt;
use num_traits::{Pow, Signed};

use super::digits::digits_at;
use super::numbers::{self, counted, grouped};
use super::{Block, inspect};
use crate::machine::Machine;
use crate::number::{Field, Fraction, Gauss, Matrix, Prime, Value};
use crate::study::{Closeness, closeness};
use crate::system::{Base, Expansion, System, SystemKind};

/// The columns that a row has for its digits. With its label, the bar and two ellipses in ASCII it then takes 74.
const ROOM: usize = 52;

/// How many decimal places are shown after those that are sure to be close.
const MORE_PLACES: i64 = 8;

/// A stretch of the digits of the convergent, and the same stretch of those of the true value.
struct Rows {
    digits: [Vec<String>; 2],
    /// What stands between two digits.
    gap: &'static str,
    /// Whether digits are left out before the stretch.
    is_late: bool,
    /// Whether digits are left out after it.
    goes_on: bool,
}

/// The index of the first digit that differs.
fn parting([own, truth]: &[Vec<String>; 2]) -> Option<usize> {
    own.iter().zip(truth).position(|(one, other)| one != other)
}

impl Rows {
    /// Two labelled lines, with a bar before the first digit that differs.
    fn figure(&self) -> Block {
        let width = self
            .digits
            .iter()
            .flatten()
            .map(String::len)
            .max()
            .unwrap_or(0);
        let line = |label: &str, digits: &[String]| {
            let mut cells: Vec<String> = digits
                .iter()
                .map(|digit| format!("{digit:>width$}"))
                .collect();
            if let Some(at) = parting(&self.digits) {
                cells.insert(at, "|".into());
            }
            let before = if self.is_late { "… " } else { "" };
            let after = if self.goes_on { " …" } else { "" };
            format!("{label}  {before}{}{after}", cells.join(self.gap))
        };
        Block::Figure(vec![
            line("convergent", &self.digits[0]),
            line("true value", &self.digits[1]),
        ])
    }
}

/// The valuation of `value − fraction`, unless they are equal.
fn distance_at(value: &Value, fraction: &Fraction, field: &Field) -> Option<i64> {
    match closeness(value, fraction, field)? {
        Closeness::Modulo(exponent) => Some(exponent),
        Closeness::Equal | Closeness::Decimals(_) => None,
    }
}

/// A fraction that agrees with the value modulo p^end.
fn agreeing(value: &Value, prime: Prime, end: i64) -> Fraction {
    let mut bits = 128;
    // The value is finite, so the radius grows with the bits.
    loop {
        let estimate = value.estimate(&Field::at(prime), bits);
        if estimate
            .radius(prime)
            .is_some_and(|radius| radius.finite().is_none_or(|known| known >= end))
        {
            return estimate.point;
        }
        bits *= 2;
    }
}

/// The digits of both at one prime, around the place where they part.
fn adic_rows(
    value: &Value,
    convergent: &Fraction,
    prime: Prime,
    is_centred: bool,
) -> Option<Vec<Block>> {
    let parting = distance_at(value, convergent, &Field::at(prime))?;
    let lowest = prime
        .valuation_of(convergent)
        .finite()
        .map_or(parting, |valuation| valuation.min(parting));
    let widest = (prime.get() - 1).to_string().len() + usize::from(is_centred);
    let count = (ROOM / (widest + 1)) as i64;
    let start = lowest.max(parting - count * 2 / 3);
    let truth = agreeing(value, prime, start + count);
    let digits = [convergent, &truth].map(|number| {
        digits_at(number, prime, is_centred, start..start + count)
            .iter()
            .map(BigInt::to_string)
            .collect()
    });
    let kind = if is_centred {
        "Centred digits"
    } else {
        "Digits"
    };
    Some(vec![
        Block::text(format!(
            "{kind} from {prime}^{start} upwards. They part at the bar, at {prime}^{parting}:"
        )),
        Rows {
            digits,
            gap: " ",
            is_late: start > lowest,
            goes_on: true,
        }
        .figure(),
    ])
}

/// value·10^places, with each coordinate rounded to the nearest integer.
fn scaled(value: &Value, places: usize, field: &Field) -> Option<Gauss> {
    let name = if *field == Field::Complex {
        "hurwitz"
    } else {
        "nearest"
    };
    let nearest = SystemKind::named(name)?.over(Base::DEFAULT).ok()?;
    let large = value.under(&Matrix::new(Pow::pow(BigInt::from(10), places), 0, 0, 1))?;
    Some(
        Expansion::new(large, nearest)
            .ok()?
            .take(1)
            .first()?
            .integer
            .clone(),
    )
}

/// Two numbers of units of 10^−places as decimals, around the place where they part.
fn decimal_figure(units: [&BigInt; 2], places: usize) -> Block {
    let texts = units.map(|units| {
        let digits = format!("{:0>1$}", units.magnitude().to_string(), places + 1);
        let (whole, part) = digits.split_at(digits.len() - places);
        format!(
            "{}{whole}.{part}",
            if units.is_negative() { "-" } else { "" }
        )
    });
    let length = texts[0].len().max(texts[1].len());
    let all = texts.map(|text| {
        let padding = " ".repeat(length - text.len());
        (padding + &text)
            .chars()
            .map(String::from)
            .collect::<Vec<_>>()
    });
    let end = length.min(ROOM.max(parting(&all).unwrap_or(length) + ROOM / 3));
    let start = end.saturating_sub(ROOM);
    let digits = all.map(|row| row[start..end].to_vec());
    Rows {
        digits,
        gap: "",
        is_late: start > 0,
        goes_on: end < length,
    }
    .figure()
}

/// The decimals of both, which differ by less than 10^−close.
fn decimal_rows(
    value: &Value,
    convergent: &Fraction,
    close: i64,
    field: &Field,
) -> Option<Vec<Block>> {
    let places = (close.max(0) + MORE_PLACES) as usize;
    let own = scaled(&convergent.into(), places, field)?;
    let truth = scaled(value, places, field)?;
    let about = Block::text(format!(
        "Rounded to {} places, with a bar where they part:",
        grouped(places)
    ));
    let real = decimal_figure([&own.re, &truth.re], places);
    if *field == Field::Real {
        return Some(vec![about, real]);
    }
    let imaginary = decimal_figure([&own.im, &truth.im], places);
    Some(vec![
        about,
        Block::text("The real parts:"),
        real,
        Block::text("The imaginary parts:"),
        imaginary,
    ])
}

/// How well the convergent agrees with the value, and the digits of both. `None` if it is infinite.
fn comparison(
    value: &Value,
    convergent: &Fraction,
    system: &System,
) -> Option<(String, Vec<Block>)> {
    let field = system.field();
    Some(match closeness(value, convergent, field)? {
        Closeness::Equal => ("It is the true value.".into(), Vec::new()),
        Closeness::Decimals(places) => (
            format!("It is within 10^{} of the true value.", -places),
            decimal_rows(value, convergent, places, field).unwrap_or_default(),
        ),
        Closeness::Modulo(exponent) => {
            let lowest = distance_at(value, &Fraction::new(0, 1), field)
                .map_or(exponent, |v| v.min(exponent));
            let digits = counted(exponent - lowest, "digit");
            let rows = field
                .places()
                .iter()
                .filter_map(|place| adic_rows(value, convergent, place.prime, system.is_centred()));
            (
                format!(
                    "It agrees with the true value mod {}^{exponent}: to {digits}.",
                    system.base()?.p
                ),
                rows.flatten().collect(),
            )
        }
    })
}

pub fn convergent_page(machine: &Machine) -> Vec<Block> {
    let (into, output) = (machine.problem().target(), machine.output());
    let truth = match machine.exact() {
        Some(value) => Block::text(format!("The true value is {}.", numbers::value(value))),
        None => Block::text("The true value is not known."),
    };
    let heading = Block::heading(match output.len() {
        0 => {
            return vec![
                Block::heading("Convergent"),
                Block::text("There is no output yet."),
                truth,
            ];
        }
        1 => "Convergent of the output so far".into(),
        count => format!("Convergent of the {} outputs so far", grouped(count)),
    });
    let convergent = into.evaluate(output).reduced();
    let Some((agreement, rows)) = machine
        .exact()
        .and_then(|value| comparison(value, &convergent, into))
    else {
        return [
            vec![heading],
            inspect::in_full(&convergent, into),
            vec![truth],
        ]
        .concat();
    };
    if rows.is_empty() {
        return [
            vec![heading],
            inspect::in_full(&convergent, into),
            vec![Block::text(agreement), truth],
        ]
        .concat();
    }
    let sentences = [
        heading,
        Block::text(convergent.written(numbers::sized)),
        Block::text(agreement),
        truth,
    ];
    sentences
        .into_iter()
        .chain(rows)
        .chain(inspect::unshortened(&convergent))
        .collect()
}
