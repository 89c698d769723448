//! Schneider's continued fraction of a p-adic integer: α = b + pᵉ/α′ with b = α mod p and
//! e = v(α − b). A last term has only b, and is held with e = 0.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{
    Base, BuildResult, Cell, Ending, NotIntegral, Numeration, StepForm, SystemKind, Term, Wait,
    Written,
};
use crate::number::{Field, Fraction, Limit, Matrix, Prime, Step, Valuation};

pub(super) const KIND: SystemKind = SystemKind {
    name: "schneider",
    about: "p-adic integers: one digit, and a power of p above",
    build,
};

/// The exponent of a last term.
const LAST: i64 = 0;

fn build(base: Base) -> BuildResult {
    let prime = base.prime()?;
    Ok(Arc::new(Schneider {
        prime,
        field: Field::at(prime),
    }))
}

#[derive(Debug)]
struct Schneider {
    prime: Prime,
    field: Field,
}

impl Numeration for Schneider {
    fn title(&self) -> String {
        format!("Schneider, p = {}", self.prime)
    }

    fn field(&self) -> &Field {
        &self.field
    }

    fn step(&self, term: &Term) -> Step {
        Step {
            matrix: Matrix::new(term.number(), self.prime.pow(term.exponent()), 1, 0),
            den: BigInt::ONE,
        }
    }

    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::Ball(term.exponent().max(1))
    }

    fn term_of(&self, point: &Fraction, _index: usize) -> Result<Term, NotIntegral> {
        let part = self.prime.part_below(point, 1);
        if part.lowest < 0 {
            return Err(NotIntegral {
                valuation: part.lowest,
            });
        }
        let rest = point.minus(&Fraction::new(part.digits.clone(), 1));
        let exponent = match self.prime.valuation_of(&rest) {
            Valuation::Finite(exponent) => exponent,
            Valuation::Infinite => LAST,
        };
        Ok(Term::new(part.digits, exponent))
    }

    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String> {
        let Some((term, before)) = terms.split_last() else {
            return Ok(());
        };
        let digit = term.number().into_real();
        if digit.is_negative() || digit >= self.prime.pow(1) {
            Err(format!("b is a digit from 0 to {}", self.prime.get() - 1))
        } else if digit.is_zero() && !before.is_empty() {
            Err("only the first term can have b = 0".into())
        } else if (term.exponent() == LAST) != (ending == Ending::Last) {
            Err("a last term is written b, and every other term b:e".into())
        } else {
            Ok(())
        }
    }

    /// No finite list of terms is negative.
    fn never_ends(&self, point: &Fraction) -> bool {
        point.over_real().num.real().is_negative()
    }

    /// The exponent e is certain once the digit of pᵉ is seen, so a last term never is.
    fn need(&self, point: &Fraction, index: usize) -> Valuation {
        match self.term_of(point, index) {
            Ok(term) if term.exponent() == LAST => Valuation::Infinite,
            Ok(term) => Valuation::Finite(term.exponent() + 1),
            Err(NotIntegral { valuation }) => Valuation::Finite(valuation + 1),
        }
    }

    fn has_no_negative_term(&self) -> bool {
        true
    }

    fn need_is_open(&self) -> bool {
        true
    }

    fn has_valuation_rule(&self) -> bool {
        true
    }

    /// A term gives e digits, and e is k or more with probability p^(1−k).
    fn expected_wait(&self, need: i64) -> Option<Wait> {
        Some(Wait {
            factor: 1,
            exponent: (need - 1).max(0),
        })
    }

    fn read(&self, written: &Written) -> Result<Term, String> {
        match (written.number.integer(), written.exponent) {
            (_, Some(exponent)) if exponent > self.prime.digits_for(Limit::NUMBER_BITS) => {
                Err(format!("p^e is {}", Limit::Bits))
            }
            (Some(integer), Some(exponent @ 1..)) => Ok(Term::new(integer, exponent)),
            (Some(integer), None) => Ok(Term::new(integer, LAST)),
            _ => Err("a term is b:e with integers b and e ≥ 1".into()),
        }
    }

    fn written_exponent(&self, term: &Term) -> Option<i64> {
        Some(term.exponent()).filter(|&exponent| exponent != LAST)
    }

    fn step_form(&self, term: &Term) -> StepForm {
        match term.exponent() {
            LAST => StepForm::Whole,
            exponent => StepForm::Power {
                whole: self.centre(term),
                prime: self.prime,
                exponent,
            },
        }
    }

    fn legend(&self) -> Option<&'static str> {
        Some(
            "Schneider's fraction has powers of p for numerators: the term b:e stands for \
             b + p^e/(the rest).",
        )
    }
}
