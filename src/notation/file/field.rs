//! Converts one field of a file to a term, or explains why it is not one.

use std::borrow::Cow;

use super::rows::{QUOTES, before_ellipsis, is_separator};
use super::separators::{GroupMark, grouping_message};
use super::value::quoted;
use crate::notation::input::plain::{has_shape, is_plain, is_sign};

/// A double holds every integer of this many digits exactly.
const EXACT_DIGITS: usize = 15;

/// What programs print for a missing number.
const NOT_NUMBERS: [&str; 8] = [
    "nan", "inf", "-inf", "infinity", "na", "n/a", "null", "none",
];

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// A number as floating-point programs print it: `2.0`, `-1.40e+01`, `1E+15`.
struct Float<'a> {
    sign: &'a str,
    whole: &'a str,
    places: &'a str,
    exponent: i32,
}

impl<'a> Float<'a> {
    fn read(field: &'a str) -> Option<Self> {
        let unsigned = field.strip_prefix(is_sign).unwrap_or(field);
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, places) = match mantissa.split_once('.') {
            Some((whole, places)) => (whole, is_digits(places).then_some(places)?),
            None => (mantissa, ""),
        };
        (is_digits(whole) && has_shape(whole, "n")).then_some(Self {
            sign: &field[..field.len() - unsigned.len()],
            whole,
            places,
            exponent: exponent.parse().ok()?,
        })
    }

    /// Returns the number as an integer, if all its digits are written and none can be rounded.
    fn integer(&self) -> Result<String, &'static str> {
        const FRACTIONAL: &str = "is not a whole number: write a term as a fraction, such as -4/5";
        const ROUNDED: &str =
            "may have been rounded: write the term with all its digits and no point";
        let shift = usize::try_from(self.exponent).map_err(|_| FRACTIONAL)?;
        let (moved, fraction) = self.places.split_at_checked(shift).ok_or(ROUNDED)?;
        if fraction.bytes().any(|digit| digit != b'0') {
            return Err(FRACTIONAL);
        }
        let digits = [self.whole, moved].concat();
        match digits.trim_start_matches('0') {
            "" => Ok("0".into()),
            digits if digits.len() > EXACT_DIGITS => Err(ROUNDED),
            digits => Ok([self.sign, digits].concat()),
        }
    }
}

fn is_bare_term(field: &str) -> bool {
    is_plain(field) || has_shape(field, "n/n^n")
}

/// Returns whether the field is a term or a decimal.
pub(super) fn is_number(field: &str) -> bool {
    is_bare_term(field) || Float::read(field).is_some()
}

/// Returns the field as a term in the notation. `2.0` is 2, but `2.000` is `None`: it could be
/// 2000.
pub(super) fn term(field: &str) -> Option<Cow<'_, str>> {
    if is_bare_term(field) {
        return Some(field.into());
    }
    let integer = Float::read(field)?.integer().ok()?;
    (!GroupMark::Point.groups(field)).then_some(integer.into())
}

/// Matches a line number such as `3.`, `3)`, `3:` or `[3]`.
fn is_label(field: &str) -> bool {
    let number = field.strip_suffix(['.', ')', ':', ']']);
    number.is_some_and(|number| is_digits(number.trim_start_matches(['(', '['])))
}

pub(super) fn why_not_a_term(field: &str) -> String {
    let inside = field.trim_matches(QUOTES);
    if let Some(mark) = GroupMark::ALL.into_iter().find(|mark| mark.groups(inside)) {
        return grouping_message(inside, mark);
    }
    let cause = if let Some(Err(cause)) = Float::read(field).map(|float| float.integer()) {
        cause
    } else if has_decimal_comma(field) {
        DECIMAL_COMMA
    } else if is_digits(field.strip_prefix(is_sign).unwrap_or(field)) {
        "has a leading 0: write each term with no leading 0, thousands separator or decimal comma"
    } else if before_ellipsis(field).is_some() {
        "stands for terms that are missing: only the end of a list may be left out"
    } else if is_label(field) {
        "is not a term: lines may be numbered 1. 2. 3. with none missing, and a term has no mark \
         after it"
    } else if field.contains(QUOTES) {
        "has a stray quote"
    } else if field.contains(is_separator) {
        "is in quotes, so it must be one term, with no comma or space in it"
    } else if field.starts_with('#') {
        "is a spreadsheet's error, where a term should be"
    } else if NOT_NUMBERS
        .iter()
        .any(|word| field.eq_ignore_ascii_case(word))
    {
        "stands where a term should be: give the term, or end the list before it"
    } else if field.contains(|c: char| c.is_numeric() && !c.is_ascii()) {
        "has a digit that is not ASCII: write a term with 0 to 9, and a power with ^"
    } else if field.contains(char::is_alphabetic) {
        "is not a term such as 7, -4/5 or 2+i, and the file is not one value: begin a heading \
         with #, and break a formula after an operator"
    } else {
        "is not a term such as 7, -4/5 or 2+i, and the file is not one value: write a term with \
         no space in it and no mark beside it, and break a formula after an operator"
    };
    format!("{} {cause}", quoted(field))
}

pub(super) const DECIMAL_COMMA: &str = "seems to have a decimal comma: write a term as an \
    integer or a fraction, or, if these are two terms, put a space after the comma";

/// Matches `3,00` and `1.234,5`.
pub(super) fn has_decimal_comma(text: &str) -> bool {
    text.split_once(',').is_some_and(|(whole, places)| {
        let places = places
            .split_once(['e', 'E'])
            .map_or(places, |(places, _)| places);
        (has_shape(whole, "n") || GroupMark::Point.groups(whole)) && is_digits(places)
    })
}
