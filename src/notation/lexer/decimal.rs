//! Numbers written in decimal digits: `12`, `1.25`, `0.1(6)`.

use num_bigint::BigInt;
use num_traits::Pow;

use crate::job::check_cancelled;
use crate::number::Fraction;

/// The most digits that are parsed directly, which takes quadratic time. Longer runs are halved.
const MAX_DIRECT_DIGITS: usize = 2000;

/// The digits of `whole.places(period)`. At least one of the three is not empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numeral {
    whole: String,
    places: String,
    period: String,
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// Returns the digits and the byte length of a `(6)` or `\overline{6}` at the start of `text`.
fn marked_period(text: &str) -> Option<(&str, usize)> {
    let marks = [("(", ')'), ("\\overline{", '}'), ("\\bar{", '}')];
    marks.into_iter().find_map(|(opening, closing)| {
        let (digits, rest) = split_digits(text.strip_prefix(opening)?);
        let is_period = !digits.is_empty() && rest.starts_with(closing);
        is_period.then_some((digits, opening.len() + digits.len() + 1))
    })
}

fn power_of_ten(exponent: usize) -> BigInt {
    Pow::pow(BigInt::from(10), exponent)
}

/// Parses ASCII digits. The empty string is 0.
fn parse_digits(digits: &str) -> BigInt {
    if digits.is_empty() {
        return BigInt::ZERO;
    }
    if digits.len() <= MAX_DIRECT_DIGITS {
        return digits.parse().expect("there are only digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    check_cancelled();
    parse_digits(high) * power_of_ten(low.len()) + parse_digits(low)
}

impl Numeral {
    /// Returns the number at the start of `text`, and its length in bytes.
    pub fn at_start_of(text: &str) -> Option<(Self, usize)> {
        let (whole, rest) = split_digits(text);
        let (places, (period, marked)) = match rest.strip_prefix('.').map(split_digits) {
            Some((places, rest)) => (places, marked_period(rest).unwrap_or_default()),
            None => ("", ("", 0)),
        };
        let length = match places.len() + marked {
            0 => whole.len(),
            after_point => whole.len() + ".".len() + after_point,
        };
        let decimal = Self {
            whole: whole.into(),
            places: places.into(),
            period: period.into(),
        };
        (length > 0).then_some((decimal, length))
    }

    pub fn integer(digits: String) -> Box<Self> {
        Box::new(Self {
            whole: digits,
            places: String::new(),
            period: String::new(),
        })
    }

    /// Returns the byte offset within the number at which its period is marked, if it has one.
    pub fn period_offset(&self) -> Option<usize> {
        (!self.period.is_empty()).then_some(self.whole.len() + ".".len() + self.places.len())
    }

    /// Returns the unit in the last place, such as 1/100 for `1.25`, or `None` if there is a
    /// period.
    pub fn unit(&self) -> Option<Fraction> {
        (self.period.is_empty()).then(|| Fraction::new(1, power_of_ten(self.places.len())))
    }

    /// Returns the number, if it is written as an integer that fits in a word.
    pub fn small(&self) -> Option<i64> {
        (self.places.is_empty() && self.period.is_empty()).then(|| self.whole.parse().ok())?
    }

    /// Returns the exact value x. With k places and a period of n digits, 10^(k+n)·x − 10^k·x is
    /// the difference of two integers: the digits up to the end of the period, and those before it.
    pub fn value(&self) -> Fraction {
        let Self {
            whole,
            places,
            period,
        } = self;
        let before_period = parse_digits(&format!("{whole}{places}"));
        let scale = power_of_ten(places.len());
        if period.is_empty() {
            return Fraction::new(before_period, scale);
        }
        let through_period = parse_digits(&format!("{whole}{places}{period}"));
        Fraction::new(
            through_period - before_period,
            scale * (power_of_ten(period.len()) - 1),
        )
    }
}
