//! Digits in a base B = ±p/q: the affine step α = a + B·α′, or a/q + B·α′ in Akiyama, Frougny and Sakarovitch's system.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed};

use super::{Base, BaseError, Built, Cell, Ending, Family, NotIntegral, Numeration, Term};
use crate::number::{Field, Fraction, Matrix, Place, Step, Valuation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Plain,
    Balanced,
    Afs,
}

impl Style {
    pub(super) fn over(self, base: Base) -> Built {
        if self == Self::Balanced && (base.p.is_multiple_of(2) || base != Base::integer(base.p)) {
            return Err(BaseError::NotOdd(base));
        }
        Ok(Arc::new(Digits {
            style: self,
            base,
            field: Field::Adic(Place::all_of(base.p)),
        }))
    }
}

/// A digit system. The first digit of a stream carries its shift ℓ: the stream is that of α·B^ℓ.
#[derive(Debug)]
pub struct Digits {
    style: Style,
    base: Base,
    field: Field,
}

impl Digits {
    pub fn base(&self) -> Base {
        self.base
    }

    /// ±p, the numerator of the base.
    pub fn signed_p(&self) -> BigInt {
        if self.base.negative {
            -BigInt::from(self.base.p)
        } else {
            self.base.p.into()
        }
    }

    /// A digit a is worth a·weight/q.
    pub fn weight(&self) -> u64 {
        if self.style == Style::Afs {
            1
        } else {
            self.base.q
        }
    }

    /// The digits, in increasing order.
    pub fn alphabet(&self) -> std::ops::RangeInclusive<i64> {
        let top = (self.base.p - 1) as i64;
        if self.is_centred() {
            -top / 2..=top / 2
        } else {
            0..=top
        }
    }

    /// B^shift.
    pub fn power(&self, shift: i64) -> Fraction {
        let shift = shift.unsigned_abs();
        Fraction::new(
            Pow::pow(self.signed_p(), shift),
            Pow::pow(BigInt::from(self.base.q), shift),
        )
    }

    /// The least ℓ ≥ 0 for which point·B^ℓ is integral at every prime factor of p.
    fn shift(&self, point: &Fraction, index: usize) -> i64 {
        let at = |place: &Place| {
            let valuation = place.prime.valuation_of(point).finite().unwrap_or(0);
            -valuation.div_euclid(place.multiplicity)
        };
        if index == 0 {
            self.field.places().iter().map(at).fold(0, i64::max)
        } else {
            0
        }
    }
}

impl Numeration for Digits {
    fn title(&self) -> String {
        let name = match self.style {
            Style::Plain => "digits",
            Style::Balanced => "balanced digits",
            Style::Afs => "AFS digits",
        };
        format!("{name}, base {}", self.base)
    }

    fn field(&self) -> &Field {
        &self.field
    }

    fn family(&self) -> Family {
        Family::Digits
    }

    fn centre(&self, term: &Term) -> Fraction {
        let Matrix([[_, num], [_, den]]) = self.step(term).matrix;
        Fraction { num, den }
    }

    fn step(&self, term: &Term) -> Step {
        let Fraction {
            num: above,
            den: below,
        } = self.power(term.exponent).over_real();
        let down = Fraction::new(below, above).over_real();
        let den = &down.den.re * self.base.q;
        let digit = &term.integer.re * self.weight();
        Step {
            matrix: Matrix::new(
                self.signed_p() * &down.num.re,
                digit * &down.num.re,
                0,
                den.clone(),
            ),
            den,
        }
    }

    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::Ball(1 - term.exponent)
    }

    fn term_of(&self, point: &Fraction, index: usize) -> Result<Term, NotIntegral> {
        let exponent = self.shift(point, index);
        let power = self.power(exponent);
        let mut num = &point.num.re * power.num.re * self.base.q;
        let mut den = &point.den.re * power.den.re * self.weight();
        for prime in self.field.places().iter().map(|place| place.prime) {
            if let Valuation::Finite(common @ 1..) = prime.valuation(&den) {
                (num, den) = (prime.cancel(&num, common), prime.cancel(&den, common));
            }
        }
        let p = BigInt::from(self.base.p);
        let digit = (num % &p * den.mod_floor(&p).modinv(&p).unwrap_or_default()).mod_floor(&p);
        let digit = if digit > BigInt::from(*self.alphabet().end()) {
            digit - p
        } else {
            digit
        };
        Ok(Term {
            integer: digit.into(),
            exponent,
        })
    }

    fn need(&self, point: &Fraction, index: usize) -> Valuation {
        Valuation::Finite(1 - self.shift(point, index))
    }

    /// A finite word has only the primes of p and q in its denominator, and without negative parts it is not negative.
    fn never_ends(&self, point: &Fraction) -> bool {
        let Fraction { num, den } = point.over_real();
        let without = |n: BigInt, place: &Place| {
            place
                .prime
                .cancel(&n, place.prime.valuation(&n).finite().unwrap_or(0))
        };
        let foreign = self
            .field
            .places()
            .iter()
            .chain(Place::all_of(self.base.q).iter())
            .fold(den.re, without);
        !num.re.is_multiple_of(&foreign)
            || (num.re.is_negative() && !self.base.negative && !self.is_centred())
    }

    fn is_centred(&self) -> bool {
        self.style == Style::Balanced
    }

    fn check(&self, terms: &[Term], _ending: Ending) -> Result<(), String> {
        let alphabet = self.alphabet();
        let is_digit = |term: &Term| {
            i64::try_from(&term.integer.re).is_ok_and(|digit| alphabet.contains(&digit))
        };
        if terms.last().is_none_or(is_digit) {
            Ok(())
        } else {
            Err(format!(
                "a digit lies from {} to {}",
                alphabet.start(),
                alphabet.end()
            ))
        }
    }

    fn digits(&self) -> Option<&Digits> {
        Some(self)
    }
}
