//! Numbers for people: shortened when huge, grouped, and approximated for display.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};

use super::{Math, ToPhrase, formula};
use crate::machine::Entry;
use crate::number::{Fraction, Gauss, Prime, Value};
use crate::system::{Family, System, Term};

/// A number with more digits than this is shortened.
const LONGEST: usize = 24;

/// `4,112`.
pub fn grouped(number: impl ToString) -> String {
    let digits = number.to_string();
    let start = usize::from(digits.starts_with('-'));
    let needs_comma = |index: usize| index > start && (digits.len() - index).is_multiple_of(3);
    digits
        .char_indices()
        .flat_map(|(index, c)| needs_comma(index).then_some(',').into_iter().chain([c]))
        .collect()
}

/// `1 digit`, `3 digits`.
pub fn counted(count: impl ToString, noun: &str) -> String {
    let count = grouped(count);
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// ⌊n / 10^k⌋ for a short quotient, from bounds on the leading bits of 10^k where those decide it.
fn leading(n: &BigInt, k: u64) -> BigInt {
    let (mut low, mut high, mut shift) = (BigInt::ONE, BigInt::ONE, 0);
    for bit in (0..=k.max(1).ilog2()).rev() {
        let factor = if k >> bit & 1 == 1 { 10 } else { 1 };
        let excess = (2 * high.bits()).saturating_sub(256);
        low = (&low * &low * factor) >> excess;
        high = ((&high * &high * factor) >> excess) + u8::from(excess > 0);
        shift = 2 * shift + excess;
    }
    let top = n >> shift;
    let least: BigInt = &top / high;
    if least == (top + 1) / low {
        least
    } else {
        n / Pow::pow(BigInt::from(10), k)
    }
}

/// The first four and last four decimal digits of a positive number, and how many it has.
fn ends(n: &BigInt) -> (String, usize) {
    let dropped = (n.bits() * 30_102 / 100_000).saturating_sub(8);
    let front = leading(n, dropped).to_string();
    // 2^64 ends in 1616. A constant modulus spares a division for each limb.
    let back = n
        .iter_u64_digits()
        .rev()
        .fold(0, |high, limb| (high * 1616 + limb % 10_000) % 10_000);
    (
        format!("{}…{back:04}", &front[..4]),
        front.len() + dropped as usize,
    )
}

fn is_long(n: &BigInt) -> bool {
    n.bits() > 128 || n.to_string().len() > LONGEST
}

/// How many digits the longer part of a number has, if it is one that gets shortened.
pub fn length_if_long(number: &Gauss) -> Option<usize> {
    Some(number.re.abs().max(number.im.abs()))
        .filter(is_long)
        .map(|part| ends(&part).1)
}

/// A number that is not negative: in full, or as `1873…0425 (4,112 digits)`.
pub fn sized(n: &BigInt) -> String {
    if is_long(n) {
        let (text, count) = ends(n);
        format!("{text} ({} digits)", grouped(count))
    } else {
        n.to_string()
    }
}

/// A number that is not negative: in full, or as `1873…0425`.
pub fn brief(n: &BigInt) -> String {
    if is_long(n) { ends(n).0 } else { n.to_string() }
}

/// A number that is not negative, in at most nine characters.
pub fn briefest(n: &BigInt) -> String {
    if n.bits() > 29 {
        ends(n).0
    } else {
        n.to_string()
    }
}

/// Any integer: in full, or as `-1873…0425`.
pub fn signed(n: &BigInt) -> Math {
    gauss(&n.clone().into())
}

pub fn gauss(number: &Gauss) -> Math {
    Math::read(&number.written(brief))
}

/// `5^-2`, and `5` for the first power.
pub fn power(base: impl ToPhrase, exponent: i64) -> Math {
    if exponent == 1 {
        formula!("{base}", base)
    } else {
        formula!("{base}^{exponent}", base, exponent)
    }
}

/// A power of a prime, multiplied out while it is small.
pub fn prime_power(prime: Prime, exponent: i64) -> String {
    let is_small = (0..=20 / i64::from(prime.get().ilog2())).contains(&exponent);
    if is_small {
        prime.pow(exponent).to_string()
    } else {
        power(prime, exponent).to_string()
    }
}

/// An entry of the state, with `digits` writing its numbers.
pub fn entry(entry: &Entry, digits: impl Fn(&BigInt) -> String) -> String {
    let below = entry
        .below
        .iter()
        .map(|&(prime, count)| count.saturating_mul(prime.get().ilog2().into()));
    if below.fold(0, i64::saturating_add) <= 20 {
        return entry.value().written(digits);
    }
    let fixed = Some(&entry.fraction.den)
        .filter(|den| **den != Gauss::ONE)
        .map(|den| den.written(&digits));
    let factors: Vec<String> = fixed
        .into_iter()
        .chain(
            entry
                .below
                .iter()
                .map(|&(prime, count)| power(prime, count).to_string()),
        )
        .collect();
    let den = if factors.len() == 1 {
        factors.concat()
    } else {
        format!("({})", factors.join("·"))
    };
    format!("{}/{den}", entry.fraction.num.written(digits))
}

pub fn term(system: &System, term: &Term) -> Math {
    Math::read(&match system
        .field()
        .prime()
        .filter(|_| system.family() == Family::ContinuedFraction && term.exponent > 0)
    {
        Some(prime) => entry(
            &Entry {
                fraction: term.integer.clone().into(),
                below: vec![(prime, term.exponent)],
            },
            brief,
        ),
        None if is_long(&term.integer.taxicab()) => term.integer.written(brief),
        None => system.show(term),
    })
}

pub fn fraction(fraction: &Fraction) -> Math {
    Math::read(&fraction.reduced().written(brief))
}

pub fn value(value: &Value) -> Math {
    Math::read(&value.written(brief))
}

/// A factor of a product: in brackets if it has a sign.
pub fn factor(number: &(impl ToPhrase + ?Sized)) -> Math {
    let number = formula!("{number}", number);
    if number.to_string().contains(['-', '+']) {
        formula!("({number})", number)
    } else {
        number
    }
}

/// Which way a number goes when digits are dropped. A bound goes outwards, so that it stays a bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Nearest,
    Up,
}

impl Rounding {
    /// num/den as an integer, for a positive denominator.
    fn quotient(self, num: &BigInt, den: &BigInt) -> BigInt {
        match self {
            Self::Down => num.div_floor(den),
            Self::Nearest => (num * 2u8 + den).div_floor(&(den * 2u8)),
            Self::Up => Integer::div_ceil(num, den),
        }
    }
}

/// A small number other than 0, over a positive denominator, as `3.1e-12`.
fn scientific(num: &BigInt, den: &BigInt, rounding: Rounding) -> String {
    let places = (den.bits().saturating_sub(num.bits())) * 30_102 / 100_000 + 4;
    let scaled = num * Pow::pow(BigInt::from(10), places);
    let dropped = (scaled.abs() / den).to_string().len().saturating_sub(2);
    let kept = rounding.quotient(&scaled, &(den * Pow::pow(BigInt::from(10), dropped)));
    let digits = kept.magnitude().to_string();
    let exponent = (digits.len() + dropped) as i64 - 1 - places as i64;
    let sign = if kept.is_negative() { "-" } else { "" };
    format!(
        "{sign}{}.{}e{exponent}",
        &digits[..1],
        digits.get(1..2).unwrap_or("0")
    )
}

/// A number of ten-thousandths, without zeros at its end.
fn four_places(units: &BigInt) -> String {
    let (whole, places) = units.abs().div_rem(&10_000.into());
    let sign = if units.is_negative() { "-" } else { "" };
    format!("{sign}{}.{places:04}", brief(&whole))
        .trim_end_matches('0')
        .trim_end_matches('.')
        .into()
}

/// A real fraction rounded to four places, or as `2 - 3.1e-12` where rounding would hide its side of a cell's edge.
pub fn decimal(x: &Fraction) -> String {
    decimal_towards(x, Rounding::Nearest)
}

/// The same, rounded in a given direction.
pub fn decimal_towards(x: &Fraction, rounding: Rounding) -> String {
    let Fraction {
        num: Gauss { re: num, .. },
        den: Gauss { re: den, .. },
    } = x.over_real();
    if den.is_zero() {
        return "∞".into();
    }
    // The edges of cells are multiples of 1/2, and x = halves/2 + rest/(2·den).
    let halves = Rounding::Nearest.quotient(&(&num * 2), &den);
    let rest: BigInt = &num * 2 - &halves * &den;
    if rest.is_zero() || rest.abs() * 5000 >= den || is_long(&halves) {
        return four_places(&rounding.quotient(&(num * 10_000), &den));
    }
    let offset = scientific(&rest, &(den * 2), rounding);
    let edge = four_places(&(&halves * 5000));
    match offset.strip_prefix('-') {
        _ if halves.is_zero() => offset,
        Some(size) => format!("{edge} - {size}"),
        None => format!("{edge} + {offset}"),
    }
}

/// A real or complex fraction, rounded.
pub fn rounded(z: &Fraction) -> String {
    let Fraction { num, den } = z.over_real();
    let [re, im] = [num.re, num.im].map(|part| decimal(&Fraction::new(part, den.clone())));
    match im.strip_prefix('-') {
        _ if im == "0" => re,
        _ if im.contains([' ', 'e']) => format!("{re} + ({im})i"),
        Some(size) => format!("{re} - {size}i"),
        None => format!("{re} + {im}i"),
    }
}
