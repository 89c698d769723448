//! The convergent of the outputs, digit by digit beside the true value.

use num_bigint::BigInt;
use num_traits::{Pow, Signed};

use super::inspect;
use super::page::Block;
use crate::explain::numbers::{self, digit_kind, digits_at};
use crate::machine::Machine;
use crate::number::{Field, Fraction, Gauss, Matrix, Prime};
use crate::study::{Closeness, closeness};
use crate::system::{Base, Expansion, System, SystemKind};
use crate::text::{Phrase, counted, grouped, phrase};
use crate::value::Value;

/// The columns available for digits. With its label, the bar and two ASCII ellipses, a row has 74.
const ROOM: usize = 52;

/// How many decimal places are shown beyond the error bound.
const MORE_PLACES: i64 = 8;

/// The precision of the first estimate of the true value.
const FIRST_BITS: u64 = 128;

/// Returns the page that compares the convergent of a machine's output with the exact value.
pub fn convergent_page(machine: &Machine) -> Vec<Block> {
    let into = machine.problem().target();
    let output = machine.output();
    let truth = Block::Text(match machine.exact() {
        Some(value) => phrase!(
            "The true value is {value}.",
            value = numbers::value(value, into.field())
        ),
        None => "The true value is not known.".into(),
    });
    if output.is_empty() {
        return vec![
            Block::heading("Convergent"),
            Block::text("There is no output yet."),
            truth,
        ];
    }
    let mut blocks = vec![Block::heading(match output.len() {
        1 => "Convergent of the output so far".into(),
        count => format!("Convergent of the {} outputs so far", grouped(count)),
    })];
    let convergent = into.evaluate(output).reduced();
    let comparison = machine
        .exact()
        .and_then(|value| Comparison::new(value, &convergent, into));
    match comparison {
        Some(Comparison { agreement, digits }) if !digits.is_empty() => {
            blocks.extend([
                inspect::with_length(&convergent),
                Block::Text(agreement),
                truth,
            ]);
            blocks.extend(digits);
            blocks.extend(inspect::unshortened(&convergent));
        }
        _ => {
            blocks.extend(inspect::in_full(&convergent, into));
            blocks.extend(comparison.map(|comparison| Block::Text(comparison.agreement)));
            blocks.push(truth);
        }
    }
    blocks
}

/// How well a convergent agrees with the value, and the digits of both where they differ.
struct Comparison {
    agreement: Phrase,
    digits: Vec<Block>,
}

impl Comparison {
    /// Returns `None` if the convergent is infinite, or cannot be told apart from the value.
    fn new(value: &Value, convergent: &Fraction, system: &System) -> Option<Self> {
        let field = system.field();
        Some(match closeness(value, convergent, field)? {
            Closeness::Equal => Self {
                agreement: "It is the true value.".into(),
                digits: Vec::new(),
            },
            Closeness::Decimals(places) => Self {
                agreement: phrase!("It is within $10^{k}$ of the true value.", k = -places),
                digits: decimal_rows(value, convergent, places, field).unwrap_or_default(),
            },
            Closeness::Modulo(exponent) => Self::modulo(exponent, value, convergent, system)?,
        })
    }

    fn modulo(
        exponent: i64,
        value: &Value,
        convergent: &Fraction,
        system: &System,
    ) -> Option<Self> {
        // Digits are counted from the value's first one.
        let shared = match distance_at(value, &Fraction::new(0, 1), system.field()) {
            Some(valuation) => (exponent - valuation).max(0),
            None => 0,
        };
        let agreement = phrase!(
            "It agrees with the true value mod ${p}^{exponent}$: to {digits}.",
            p = system.base()?.p,
            exponent,
            digits = counted(shared, "digit")
        );
        let rows = |prime| adic_rows(value, convergent, prime, system.is_centred());
        let primes = system.field().places().iter().map(|place| place.prime);
        let digits = primes.filter_map(rows).flatten().collect();
        Some(Self { agreement, digits })
    }
}

/// The same range of digits of the convergent and of the true value.
struct DigitRows {
    digits: [Vec<String>; 2],
    /// The separator between digits.
    gap: &'static str,
    /// Whether digits are left out before the range.
    is_cut_before: bool,
    /// Whether digits are left out after the range.
    is_cut_after: bool,
}

/// The index of the first digit that differs.
fn first_difference([own, truth]: &[Vec<String>; 2]) -> Option<usize> {
    own.iter().zip(truth).position(|(one, other)| one != other)
}

impl DigitRows {
    /// Two labelled lines, with a bar before the first digit that differs.
    fn figure(&self) -> Block {
        let all = self.digits.iter().flatten();
        let width = all.map(String::len).max().unwrap_or(0);
        let before = if self.is_cut_before { "… " } else { "" };
        let after = if self.is_cut_after { " …" } else { "" };
        let line = |label: &str, digits: &[String]| {
            let mut cells: Vec<String> = digits.iter().map(|d| format!("{d:>width$}")).collect();
            if let Some(at) = first_difference(&self.digits) {
                cells.insert(at, "|".into());
            }
            format!("{label}  {before}{}{after}", cells.join(self.gap))
        };
        let [own, truth] = &self.digits;
        Block::Figure(vec![line("convergent", own), line("true value", truth)])
    }
}

/// The valuation of `value − fraction`, unless they are equal.
fn distance_at(value: &Value, fraction: &Fraction, field: &Field) -> Option<i64> {
    match closeness(value, fraction, field)? {
        Closeness::Modulo(exponent) => Some(exponent),
        Closeness::Equal | Closeness::Decimals(_) => None,
    }
}

/// Returns a fraction congruent to `value` mod p^end, or `None` at the limit of precision.
fn approximation(value: &Value, prime: Prime, end: i64) -> Option<Fraction> {
    let mut bits = FIRST_BITS;
    let needed = end.unsigned_abs() * u64::from(prime.get().ilog2() + 1);
    let most = value.spare_bits().map(|spare| needed + spare);
    // The value is finite, so the radius grows with the bits.
    loop {
        let estimate = value.estimate(&Field::at(prime), bits);
        if let Some(radius) = estimate.radius(prime)
            && radius.finite().is_none_or(|known| known >= end)
        {
            return Some(estimate.point);
        }
        if most.is_some_and(|most| bits >= most) {
            return None;
        }
        bits *= 2;
    }
}

/// Returns a caption and the digits of both numbers at one prime, around the first difference.
fn adic_rows(
    value: &Value,
    convergent: &Fraction,
    prime: Prime,
    is_centred: bool,
) -> Option<[Block; 2]> {
    let parting = distance_at(value, convergent, &Field::at(prime))?;
    let lowest = match prime.valuation_of(convergent).finite() {
        Some(valuation) => valuation.min(parting),
        None => parting,
    };
    let digit_width = (prime.get() - 1).to_string().len() + usize::from(is_centred);
    let count = (ROOM / (digit_width + 1)) as i64;
    // Up to two thirds of a row come before the bar.
    let start = lowest.max(parting - count * 2 / 3);
    let truth = approximation(value, prime, start + count)?;
    let shown = |number| {
        let digits = digits_at(number, prime, is_centred, start..start + count);
        digits.iter().map(BigInt::to_string).collect()
    };
    let rows = DigitRows {
        digits: [convergent, &truth].map(shown),
        gap: " ",
        is_cut_before: start > lowest,
        is_cut_after: true,
    };
    let caption = phrase!(
        "{kind} from ${prime}^{start}$ upwards. They part at the bar, at ${prime}^{parting}$:",
        kind = digit_kind(is_centred),
        prime,
        start,
        parting
    );
    Some([Block::Text(caption), rows.figure()])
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
    let mut expansion = Expansion::new(large, nearest).ok()?;
    Some(expansion.take(1).first()?.number())
}

/// Formats units·10^−places as a decimal, with trailing zeros.
fn with_point(units: &BigInt, places: usize) -> String {
    let digits = format!("{:0>1$}", units.magnitude().to_string(), places + 1);
    let (whole, part) = digits.split_at(digits.len() - places);
    let sign = if units.is_negative() { "-" } else { "" };
    format!("{sign}{whole}.{part}")
}

/// Shows two multiples of 10^−places as decimals, around their first difference.
fn decimal_figure(units: [&BigInt; 2], places: usize) -> Block {
    let texts = units.map(|units| with_point(units, places));
    let length = texts[0].len().max(texts[1].len());
    let all: [Vec<String>; 2] = texts.map(|text| {
        let padded = " ".repeat(length - text.len()) + &text;
        padded.chars().map(String::from).collect()
    });
    // At least a third of a row comes after the bar.
    let wanted_end = first_difference(&all).unwrap_or(length) + ROOM / 3;
    let end = wanted_end.max(ROOM).min(length);
    let start = end.saturating_sub(ROOM);
    let rows = DigitRows {
        digits: all.map(|row| row[start..end].to_vec()),
        gap: "",
        is_cut_before: start > 0,
        is_cut_after: end < length,
    };
    rows.figure()
}

/// Shows the value and the convergent, which differ by less than 10^−close, as decimals.
fn decimal_rows(
    value: &Value,
    convergent: &Fraction,
    close: i64,
    field: &Field,
) -> Option<Vec<Block>> {
    let places = (close.max(0) + MORE_PLACES) as usize;
    let own = scaled(&convergent.into(), places, field)?;
    let truth = scaled(value, places, field)?;
    let caption = Block::text(format!(
        "Rounded to {} places, with a bar where they part:",
        grouped(places)
    ));
    let real = decimal_figure([&own.re, &truth.re], places);
    if *field == Field::Real {
        return Some(vec![caption, real]);
    }
    Some(vec![
        caption,
        Block::text("The real parts:"),
        real,
        Block::text("The imaginary parts:"),
        decimal_figure([&own.im, &truth.im], places),
    ])
}
