//! Digits in a base B = ±p/q: the affine step α = a + B·α′, or a/q + B·α′ in Akiyama, Frougny and
//! Sakarovitch's system.

use std::ops::RangeInclusive;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Pow, Signed};

use super::{
    Alphabet, Base, BaseError, BuildResult, Cell, End, Ending, NotIntegral, Nouns, Numeration,
    StepForm, SystemKind, Term, Writing,
};
use crate::number::{Field, Fraction, Matrix, Place, Step, Valuation};

pub(super) const PLAIN: SystemKind = SystemKind {
    name: "digits",
    about: "p-adic digits 0 to p − 1, in a base p or ±p/q",
    build: |base| DigitSet::Plain.over(base),
};
pub(super) const BALANCED: SystemKind = SystemKind {
    name: "balanced",
    about: "p-adic digits centred on 0, in an odd base",
    build: |base| DigitSet::Balanced.over(base),
};
pub(super) const AFS: SystemKind = SystemKind {
    name: "afs",
    about: "p-adic digits in a base ±p/q, each divided by q",
    build: |base| DigitSet::Afs.over(base),
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum DigitSet {
    Plain,
    Balanced,
    Afs,
}

impl DigitSet {
    fn over(self, base: Base) -> BuildResult {
        let is_odd_integer = base.is_positive_integer() && !base.p.is_multiple_of(2);
        if self == Self::Balanced && !is_odd_integer {
            return Err(BaseError::NotOdd(base));
        }
        Ok(Arc::new(Digits {
            set: self,
            base,
            field: Field::Adic(Place::all_of(base.p)),
        }))
    }
}

/// A digit system. The first digit of a stream carries its shift ℓ: the stream is that of α·B^ℓ.
#[derive(Debug)]
pub struct Digits {
    set: DigitSet,
    base: Base,
    field: Field,
}

impl Digits {
    pub fn base(&self) -> Base {
        self.base
    }

    /// Returns ±p, the numerator of the base.
    pub fn signed_p(&self) -> BigInt {
        let p = BigInt::from(self.base.p);
        if self.base.negative { -p } else { p }
    }

    /// Returns the w for which a digit a has the value a·w/q.
    pub fn weight(&self) -> u64 {
        match self.set {
            DigitSet::Afs => 1,
            DigitSet::Plain | DigitSet::Balanced => self.base.q,
        }
    }

    pub fn alphabet(&self) -> RangeInclusive<i64> {
        let top = (self.base.p - 1) as i64;
        if self.is_centred() {
            -top / 2..=top / 2
        } else {
            0..=top
        }
    }

    /// Returns B^shift.
    pub fn power(&self, shift: i64) -> Fraction {
        let shift = u64::try_from(shift).expect("a shift is not negative");
        Fraction::new(
            Pow::pow(self.signed_p(), shift),
            Pow::pow(BigInt::from(self.base.q), shift),
        )
    }

    /// Returns the least ℓ ≥ 0 for which point·B^ℓ is integral at every prime factor of p. Only the
    /// first digit has a shift, since later remainders are integral already.
    fn shift_of(&self, point: &Fraction, index: usize) -> i64 {
        if index > 0 {
            return 0;
        }
        let at = |place: &Place| match place.prime.valuation_of(point) {
            Valuation::Finite(valuation) => -valuation.div_euclid(place.multiplicity),
            Valuation::Infinite => 0,
        };
        self.field.places().iter().map(at).fold(0, i64::max)
    }
}

impl Numeration for Digits {
    fn title(&self) -> String {
        let name = match self.set {
            DigitSet::Plain => "digits",
            DigitSet::Balanced => "balanced digits",
            DigitSet::Afs => "AFS digits",
        };
        format!("{name}, base {}", self.base)
    }

    fn field(&self) -> &Field {
        &self.field
    }

    /// α = (±p·α′ + a·weight)/q · B^−ℓ.
    fn step(&self, term: &Term) -> Step {
        let power = self.power(term.exponent());
        let unshift = Fraction::new(power.den, power.num).over_real();
        let factor = unshift.num.real();
        let den = unshift.den.real() * self.base.q;
        let worth = term.number().real() * self.weight();
        Step {
            matrix: Matrix::new(self.signed_p() * factor, worth * factor, 0, den.clone()),
            den,
        }
    }

    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::Ball(1 - term.exponent())
    }

    /// The digit is point·B^ℓ·q/weight modulo p.
    fn term_of(&self, point: &Fraction, index: usize) -> Result<Term, NotIntegral> {
        let shift = self.shift_of(point, index);
        let power = self.power(shift);
        let mut num = point.num.real() * power.num.real() * self.base.q;
        let mut den = point.den.real() * power.den.real() * self.weight();
        for prime in self.field.places().iter().map(|place| place.prime) {
            let common = prime.finite_valuation(&den);
            if common > 0 {
                num = prime.cancel(&num, common);
                den = prime.cancel(&den, common);
            }
        }
        let p = BigInt::from(self.base.p);
        let inverse = den
            .mod_floor(&p)
            .modinv(&p)
            .expect("the primes of p have been cancelled");
        let mut digit = (num % &p * inverse).mod_floor(&p);
        if digit > BigInt::from(*self.alphabet().end()) {
            digit -= p;
        }
        Ok(Term::new(digit, shift))
    }

    fn check(&self, terms: &[Term], _ending: Ending) -> Result<(), String> {
        let Some(last) = terms.last() else {
            return Ok(());
        };
        let (min, max) = self.alphabet().into_inner();
        match i64::try_from(last.number().real()) {
            Ok(digit) if (min..=max).contains(&digit) => Ok(()),
            _ => Err(format!("a digit lies from {min} to {max}")),
        }
    }

    fn centre(&self, term: &Term) -> Fraction {
        let Matrix([[_, num], [_, den]]) = self.step(term).matrix;
        Fraction { num, den }
    }

    fn end(&self) -> End {
        End::Zero
    }

    /// The value of a finite word has only the primes of p and q in its denominator, and can be
    /// negative only if the base or some digit is.
    fn never_ends(&self, point: &Fraction) -> bool {
        let Fraction { num, den } = point.over_real();
        let mut coprime_part = den.into_real();
        let of_q = Place::all_of(self.base.q);
        for Place { prime, .. } in self.field.places().iter().chain(of_q.iter()) {
            coprime_part = prime.cancel(&coprime_part, prime.finite_valuation(&coprime_part));
        }
        let has_negative_parts = self.base.negative || self.is_centred();
        !num.real().is_multiple_of(&coprime_part)
            || (num.real().is_negative() && !has_negative_parts)
    }

    fn need(&self, point: &Fraction, index: usize) -> Valuation {
        Valuation::Finite(1 - self.shift_of(point, index))
    }

    fn shift(&self, first: &Term) -> i64 {
        first.exponent()
    }

    fn step_form(&self, term: &Term) -> StepForm {
        let worth = self.centre(&Term::integer(term.number())).reduced();
        StepForm::Digit {
            worth,
            base: self.base,
            shift: term.exponent(),
        }
    }

    fn writing(&self) -> Writing {
        Writing::Word(Alphabet(self.alphabet()))
    }

    fn nouns(&self) -> Nouns {
        Nouns {
            term: "digit",
            remainder: "remainder",
            convergent: "partial sum",
        }
    }

    fn is_centred(&self) -> bool {
        self.set == DigitSet::Balanced
    }

    fn as_digits(&self) -> Option<&Digits> {
        Some(self)
    }
}
