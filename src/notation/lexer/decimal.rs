//! Numbers written in decimal digits: `12`, `1.25`, `0.1(6)`.

use num_bigint::BigInt;
use num_traits::Pow;

use crate::job::leave_if_abandoned;
use crate::number::Fraction;

/// Reading digit by digit takes quadratic time, so a longer run is split in halves.
const LONGEST_RUN: usize = 2000;

/// The three runs of digits of a number. Any of them may be empty, but not all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Numeral {
    whole: String,
    places: String,
    period: String,
}

/// The digits at the start of a text, and the rest.
fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_digit).count())
}

/// The digits of a `(6)` or an `\overline{6}` at the start of a text, and its length.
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

/// The value of ASCII digits, of which there may be none.
fn integer(digits: &str) -> BigInt {
    if digits.is_empty() {
        return BigInt::ZERO;
    }
    if digits.len() <= LONGEST_RUN {
        return digits.parse().expect("there are only digits");
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    leave_if_abandoned();
    integer(high) * power_of_ten(low.len()) + integer(low)
}

impl Numeral {
    /// The number at the start of a text, and its length.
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

    pub fn whole(digits: String) -> Self {
        Self {
            whole: digits,
            places: String::new(),
            period: String::new(),
        }
    }

    /// How far into the number the bracket of its period stands, if it has one.
    pub fn period_offset(&self) -> Option<usize> {
        (!self.period.is_empty()).then_some(self.whole.len() + ".".len() + self.places.len())
    }

    /// The worth of its last place, unless it has a period.
    pub fn unit(&self) -> Option<Fraction> {
        (self.period.is_empty()).then(|| Fraction::new(1, power_of_ten(self.places.len())))
    }

    /// With k places and a period of n digits, 10^(k+n)·x − 10^k·x is the difference of two
    /// integers: the digits up to the end of the period, and those before it.
    pub fn value(&self) -> Fraction {
        let Self {
            whole,
            places,
            period,
        } = self;
        let before_period = integer(&format!("{whole}{places}"));
        let scale = power_of_ten(places.len());
        if period.is_empty() {
            return Fraction::new(before_period, scale);
        }
        let through_period = integer(&format!("{whole}{places}{period}"));
        Fraction::new(
            through_period - before_period,
            scale * (power_of_ten(period.len()) - 1),
        )
    }
}
