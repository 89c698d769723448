//! Rounding fractions to decimals, without hiding on which side of a cell's edge a number lies.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed, Zero};

use crate::number::Fraction;
use crate::text::{Math, digits_in, formula};

/// Decimals have four places, so they are stored as multiples of 1/`UNITS`.
const UNITS: u32 = 10_000;

/// The direction of rounding. Bounds are rounded outwards, so that they stay bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rounding {
    Down,
    Nearest,
    Up,
}

impl Rounding {
    /// Rounds num/den to an integer. `den` must be positive.
    fn quotient(self, num: &BigInt, den: &BigInt) -> BigInt {
        match self {
            Self::Down => num.div_floor(den),
            // ⌊num/den + 1/2⌋.
            Self::Nearest => (num * 2u8 + den).div_floor(&(den * 2u8)),
            Self::Up => Integer::div_ceil(num, den),
        }
    }
}

enum Decimal {
    Infinite,
    /// A number of ten-thousandths.
    Fixed(BigInt),
    /// The multiple of 1/2 at `edge` ten-thousandths, and a difference too small for four places.
    NearEdge {
        edge: BigInt,
        offset: Offset,
    },
}

struct Offset {
    is_negative: bool,
    size: Math,
}

impl Offset {
    /// Rounds num/den, which is small but not 0, to two significant digits. `den` must be positive.
    fn new(num: &BigInt, den: &BigInt, rounding: Rounding) -> Self {
        let ten = BigInt::from(10);
        // Enough places for the quotient to have more than two digits.
        let places = digits_in(den.bits().saturating_sub(num.bits())) + 4;
        let scaled = num * Pow::pow(&ten, places);
        let dropped = (scaled.abs() / den).to_string().len().saturating_sub(2);
        let kept = rounding.quotient(&scaled, &(den * Pow::pow(&ten, dropped)));
        let digits = kept.magnitude().to_string();
        Self {
            is_negative: kept.is_negative(),
            size: Math::Scientific {
                mantissa: format!("{}.{}", &digits[..1], digits.get(1..2).unwrap_or("0")),
                exponent: (digits.len() + dropped) as i64 - 1 - places as i64,
            },
        }
    }
}

impl Decimal {
    /// Rounds num/den. `den` must not be negative.
    fn new(num: &BigInt, den: &BigInt, rounding: Rounding) -> Self {
        if den.is_zero() {
            return Self::Infinite;
        }
        // The edges of cells are multiples of 1/2, and num/den = halves/2 + rest/(2·den).
        let halves = Rounding::Nearest.quotient(&(num * 2), den);
        let rest: BigInt = num * 2 - &halves * den;
        let is_near_edge = !rest.is_zero() && rest.abs() * (UNITS / 2) < *den;
        if !is_near_edge {
            return Self::Fixed(rounding.quotient(&(num * UNITS), den));
        }
        Self::NearEdge {
            edge: halves * (UNITS / 2),
            offset: Offset::new(&rest, &(den * 2), rounding),
        }
    }

    fn math(&self) -> Math {
        match self {
            Self::Infinite => Math::Symbol('∞'),
            Self::Fixed(units) => four_places(units),
            Self::NearEdge { edge, offset } => {
                let size = &offset.size;
                match (edge.is_zero(), offset.is_negative) {
                    (true, true) => formula!("-{size}", size),
                    (true, false) => size.clone(),
                    (false, true) => formula!("{edge} - {size}", edge = four_places(edge), size),
                    (false, false) => formula!("{edge} + {size}", edge = four_places(edge), size),
                }
            }
        }
    }
}

/// Formats a number of ten-thousandths as a decimal without trailing zeros.
fn four_places(units: &BigInt) -> Math {
    let (whole, places) = units.abs().div_rem(&UNITS.into());
    let places = format!("{places:04}");
    with_places(units.is_negative(), &whole, places.trim_end_matches('0'))
}

/// A real fraction to four places, or as `2 - 3.1e-12` where that would hide its side of an edge.
pub fn decimal(x: &Fraction) -> Math {
    decimal_rounding(x, Rounding::Nearest)
}

/// Like [`decimal`], but rounds in the given direction.
pub fn decimal_rounding(x: &Fraction, rounding: Rounding) -> Math {
    let Fraction { num, den } = x.over_real();
    Decimal::new(num.real(), den.real(), rounding).math()
}

/// A real or complex fraction, rounded.
pub fn rounded(z: &Fraction) -> Math {
    let Fraction { num, den } = z.over_real();
    let part = |num| Decimal::new(num, den.real(), Rounding::Nearest);
    let re = part(&num.re).math();
    match part(&num.im) {
        Decimal::Fixed(im) if im.is_zero() => re,
        Decimal::Fixed(im) if im.is_negative() => {
            formula!("{re} - {size}i", re, size = four_places(&-im))
        }
        im @ Decimal::NearEdge { .. } => formula!("{re} + ({im})i", re, im = im.math()),
        im => formula!("{re} + {im}i", re, im = im.math()),
    }
}

/// `-3.14`, from the sign, the size of the integer part and the decimal places, if any.
pub fn with_places(is_negative: bool, whole: &BigInt, places: &str) -> Math {
    let size = match Math::integer(whole) {
        whole if places.is_empty() => whole,
        Math::Number(figures) => Math::Number(format!("{figures}.{places}")),
        long => Math::side_by_side([long, Math::Number(format!(".{places}"))]),
    };
    size.negated_if(is_negative)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_near_an_edge_shows_its_side() {
        let shown = |num: i64, den: i64| decimal(&Fraction::new(num, den)).to_string();
        assert_eq!(shown(22, 7), "3.1429");
        assert_eq!(shown(-1, 2), "-0.5");
        assert_eq!(shown(1_999_999_969, 1_000_000_000), "2 - 3.1e-8");
        assert_eq!(shown(-1, 300_000), "-3.3e-6");
    }
}
