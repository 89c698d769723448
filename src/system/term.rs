//! Terms and cells, in the form that all systems share.

use std::sync::Arc;

use num_traits::ToPrimitive;

use crate::number::{Fraction, Gauss};

/// One term of a stream: a number and an exponent, to which its system gives their meaning.
///
/// A long run keeps millions of terms, so a small one takes two words and nothing on the heap.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term(Stored);

/// A term that fits is always stored as `Short`, so that the derived `Eq` and `Hash` are right.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Stored {
    Short {
        re: i64,
        im: i32,
        exponent: i16,
    },
    Long(Arc<Long>),
    /// The numerators and denominators of a and b, in a generalised fraction.
    Pair(Arc<[[Gauss; 2]; 2]>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
struct Long {
    number: Gauss,
    exponent: i64,
}

impl Term {
    pub fn new(number: impl Into<Gauss>, exponent: i64) -> Self {
        let number = number.into();
        match (number.re.to_i64(), number.im.to_i32(), exponent.try_into()) {
            (Some(re), Some(im), Ok(exponent)) => Self(Stored::Short { re, im, exponent }),
            _ => Self(Stored::Long(Arc::new(Long { number, exponent }))),
        }
    }

    /// Returns a term with the exponent 0.
    pub fn integer(number: impl Into<Gauss>) -> Self {
        Self::new(number, 0)
    }

    /// Returns the pair (a, b) of a generalised fraction, for fractions in lowest terms.
    pub fn of_pair(pair: [Fraction; 2]) -> Self {
        Self(Stored::Pair(Arc::new(
            pair.map(|Fraction { num, den }| [num, den]),
        )))
    }

    pub fn is_pair(&self) -> bool {
        matches!(self.0, Stored::Pair(_))
    }

    /// Returns the partial numerator and denominator. Those of an integer term t are 1 and t.
    pub fn pair(&self) -> [Fraction; 2] {
        match &self.0 {
            Stored::Pair(pair) => (**pair).clone().map(|[num, den]| Fraction { num, den }),
            _ => [Gauss::ONE.into(), self.number().into()],
        }
    }

    /// Returns the term itself, the numerator of a p-adic term, Schneider's b, or a digit.
    pub fn number(&self) -> Gauss {
        match &self.0 {
            Stored::Short { re, im, .. } => Gauss::new(*re, *im),
            Stored::Long(long) => long.number.clone(),
            Stored::Pair(pair) => pair[1][0].clone(),
        }
    }

    /// Returns the power of p in a p-adic term's denominator, Schneider's e (0 in a last term), or
    /// the first digit's shift.
    pub fn exponent(&self) -> i64 {
        match &self.0 {
            Stored::Short { exponent, .. } => (*exponent).into(),
            Stored::Long(long) => long.exponent,
            Stored::Pair(_) => 0,
        }
    }

    /// Returns the term in machine words, if its number is real and can be negated in an `i64`.
    pub fn small(&self) -> Option<Small> {
        match self.0 {
            Stored::Short { re, im: 0, .. } if re != i64::MIN => Some(Small {
                integer: re,
                exponent: self.exponent(),
            }),
            _ => None,
        }
    }
}

/// A [`Term`] whose number is real and fits in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Small {
    pub integer: i64,
    pub exponent: i64,
}

impl From<Small> for Term {
    fn from(small: Small) -> Self {
        match small.exponent.try_into() {
            Ok(exponent) => Self(Stored::Short {
                re: small.integer,
                im: 0,
                exponent,
            }),
            Err(_) => Self::new(small.integer, small.exponent),
        }
    }
}

/// A term as typed, before its system checks it: a number, and for `b:e` an exponent.
#[derive(Clone, Debug)]
pub struct Written {
    pub number: Fraction,
    pub exponent: Option<i64>,
}

/// The region that a term confines its value to.
#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// The ball of this exponent around the term's centre.
    Ball(i64),
    /// The closed unit interval or square centred on `twice_middle`/2. The offset of that centre
    /// from the term is the same for every term of a system.
    Unit { twice_middle: Gauss },
    /// The real interval from 0 to this positive number.
    UpTo(Fraction),
}

/// Whether a term is the last of its stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    Last,
    NotLast,
}

/// A value that Schneider's system has no expansion for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "`schneider` expands only p-adic integers, and this value is not one: its valuation is \
     {valuation}; multiply it by p^{}, or use `ruban`",
    valuation.unsigned_abs()
)]
pub struct NotIntegral {
    pub valuation: i64,
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;

    #[test]
    fn a_term_of_any_size_gives_back_its_parts() {
        assert_eq!(size_of::<Term>(), 16);
        let near_limits = [0, 15, 31, 63, 200].into_iter().flat_map(|bits| {
            let power = BigInt::ONE << bits;
            [&power - 1, -&power - 1, -&power, power]
        });
        let sizes: Vec<BigInt> = near_limits.collect();
        for (re, im) in sizes
            .iter()
            .flat_map(|re| sizes.iter().map(move |im| (re, im)))
        {
            for exponent in [0, 32_767, 32_768, i64::MAX] {
                let number = Gauss::new(re.clone(), im.clone());
                let term = Term::new(number.clone(), exponent);
                assert_eq!((term.number(), term.exponent()), (number, exponent));
                assert!(term.small().is_none_or(|small| Term::from(small) == term));
            }
        }
    }
}
