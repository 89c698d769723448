//! The decimal digits of a real number that a prefix of its continued fraction determines.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::number::{Field, Fraction};
use crate::system::{Cell, System, Tail, Term};

/// The most decimal places that are computed.
const MAX_PLACES: usize = 1000;

/// The fewest places computed for a finished expansion, all of whose places are certain.
const MIN_FRACTION_PLACES: usize = 50;

/// How many terms are tried first. Almost every number needs about one term for each place.
const INITIAL_TERMS: usize = 2 * MAX_PLACES;

/// The beginning of a decimal number, truncated and not rounded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimals {
    pub is_negative: bool,
    /// The integer part, without the sign.
    pub whole: BigInt,
    /// The digits right of the point.
    pub places: String,
    /// Whether these are all the digits.
    pub is_exact: bool,
}

impl fmt::Display for Decimals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sign = if self.is_negative { "-" } else { "" };
        let point = if self.places.is_empty() { "" } else { "." };
        write!(f, "{sign}{}{point}{}", self.whole, self.places)
    }
}

impl Decimals {
    /// Returns the digits shared by all numbers that begin with `terms`, or `None` if there are
    /// none or the system is not real.
    pub fn of_terms(system: &System, terms: &[Term], tail: Tail) -> Option<Self> {
        if *system.field() != Field::Real || terms.is_empty() {
            return None;
        }
        if tail == Tail::End {
            return Self::of_fraction(&system.evaluate(terms).over_real());
        }
        let mut count = INITIAL_TERMS;
        while count < terms.len() {
            match Self::of_prefix(system, &terms[..count]) {
                Some(found) if found.places.len() == MAX_PLACES => return Some(found),
                _ => count *= 4,
            }
        }
        Self::of_prefix(system, terms)
    }

    /// Expands a fraction to about twice as many places as its denominator has digits, within the
    /// limits. That many distinguish it from every simpler fraction.
    fn of_fraction(point: &Fraction) -> Option<Self> {
        let (num, den) = (point.num.real(), point.den.real());
        if den.is_zero() {
            return None;
        }
        // A decimal digit is more than 3 bits.
        let count = (2 * den.bits() as usize / 3).clamp(MIN_FRACTION_PLACES, MAX_PLACES);
        let (units, rest) = (num.abs() * ten_to(count)).div_rem(den);
        let mut found = Self::of_units(num.is_negative(), &units, count);
        if rest.is_zero() {
            found.is_exact = true;
            found.places = found.places.trim_end_matches('0').into();
        }
        Some(found)
    }

    /// Returns the digits shared by the images of the two ends of the last term's cell. The earlier
    /// terms' map has no pole in that cell, so every number with these terms lies between them.
    fn of_prefix(system: &System, terms: &[Term]) -> Option<Self> {
        let (last, earlier) = terms.split_last()?;
        let index = earlier.len();
        let Cell::Unit { twice_middle } = system.cell(last, index) else {
            return None;
        };
        let before = system.product(earlier).matrix;
        let mut ends = [-1, 1].map(|side| {
            let edge = Fraction::new(twice_middle.real() + side, 2);
            CellEnd {
                point: before.apply(&edge).over_real(),
                is_included: system.term_of(&edge, index).is_ok_and(|term| term == *last),
            }
        });
        ends.sort_by(|a, b| a.point.compare(&b.point));
        let [low, high] = ends;
        let is_negative = low.point.num.real().is_negative();
        if is_negative && high.point.num.real().is_positive() {
            return None;
        }
        let (inner, outer) = if is_negative {
            (high, low)
        } else {
            (low, high)
        };
        let [inner, outer] = [inner.min_units(), outer.max_units()]
            .map(|units| Self::of_units(is_negative, &units, MAX_PLACES));
        inner.common_prefix(&outer)
    }

    /// Returns ±units·10^−count.
    fn of_units(is_negative: bool, units: &BigInt, count: usize) -> Self {
        let (whole, part) = units.div_rem(&ten_to(count));
        Self {
            is_negative,
            whole,
            places: format!("{:0>count$}", part.to_string()),
            is_exact: false,
        }
    }

    /// Returns the common prefix of two numbers of the same sign. A bare "-0" does not count.
    fn common_prefix(mut self, other: &Self) -> Option<Self> {
        let pairs = self.places.bytes().zip(other.places.bytes());
        let count = pairs.take_while(|(one, other)| one == other).count();
        self.places.truncate(count);
        let is_bare_sign = self.is_negative && self.whole.is_zero() && count == 0;
        (self.whole == other.whole && !is_bare_sign).then_some(self)
    }
}

fn ten_to(exponent: usize) -> BigInt {
    BigInt::from(10).pow(exponent as u32)
}

/// An end of an interval, over a positive denominator. A unit is 10^−MAX_PLACES.
struct CellEnd {
    point: Fraction,
    is_included: bool,
}

impl CellEnd {
    /// Returns the fewest whole units in |x| for x in the interval, if this end is the nearer to 0.
    fn min_units(&self) -> BigInt {
        self.point.num.real().abs() * ten_to(MAX_PLACES) / self.point.den.real()
    }

    /// Returns the most whole units in |x| for x in the interval, if this end is the further from
    /// 0.
    fn max_units(&self) -> BigInt {
        let scaled = self.point.num.real().abs() * ten_to(MAX_PLACES);
        (scaled - u8::from(!self.is_included)) / self.point.den.real()
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{expansion, rational, seeded, system, system_where};

    fn of_list(name: &str, integers: &[i64], tail: Tail) -> Option<String> {
        let terms: Vec<Term> = integers.iter().map(|&n| Term::integer(n)).collect();
        Decimals::of_terms(&system(name), &terms, tail).map(|found| found.to_string())
    }

    #[test]
    fn a_prefix_gives_the_digits_that_all_its_numbers_share() {
        for (name, terms, expected) in [
            ("regular", &[3, 7, 15, 1, 292][..], Some("3.141592653")),
            ("regular", &[1], Some("1")),
            ("regular", &[0, 4], Some("0.2")),
            ("regular", &[0, 5], Some("0")),
            ("regular", &[-2, 1, 1, 2, 2, 2], Some("-1.41")),
            ("regular", &[-1], None),
            ("regular", &[], None),
            ("nearest", &[0], None),
            ("nearest", &[3], None),
            ("negative", &[2, 2, 4, 2], Some("1.4")),
            ("hurwitz", &[3, 7, 16], None),
        ] {
            let found = of_list(name, terms, Tail::Unknown);
            assert_eq!(found.as_deref(), expected, "{name} {terms:?}");
        }
    }

    #[test]
    fn the_number_of_places_is_bounded() {
        let finished = |terms| of_list("regular", terms, Tail::End).unwrap();
        assert_eq!(finished(&[-1, 1, 3]), "-0.25");
        assert_eq!(finished(&[7]), "7");
        assert_eq!(finished(&[0, 1, 2]), format!("0.{}", "6".repeat(50)));
        let golden = of_list("regular", &[1; 9000], Tail::Unknown).unwrap();
        assert!(golden.starts_with("1.6180339887498948482"));
        assert_eq!(golden.len(), 2 + MAX_PLACES);
    }

    proptest! {
        #![proptest_config(seeded(200))]

        #[test]
        fn the_digits_of_a_prefix_begin_those_of_the_number(
            value in rational(),
            system in system_where(|system| *system.field() == Field::Real),
            count in 1..8usize,
        ) {
            let mut expansion = expansion(&value, system.name()).unwrap();
            let point = expansion.value().fraction().unwrap();
            if let Some(found) = Decimals::of_terms(&system, expansion.take(count), Tail::Unknown) {
                let units = point.num.real().abs() * ten_to(99) / point.den.real();
                let all = Decimals::of_units(point.num.real().is_negative(), &units, 99);
                prop_assert_eq!(&all.whole, &found.whole);
                prop_assert!(all.to_string().starts_with(&found.to_string()));
            }
        }
    }
}
