//! Schneider's continued fraction of a p-adic integer: α = b + pᵉ/α′ with b = α mod p and e = v(α − b).

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Base, Built, Cell, Ending, Family, NotIntegral, Numeration, Term, Wait, Written};
use crate::number::{Field, Fraction, Limit, Matrix, Prime, Step, Valuation};

pub(super) fn over(base: Base) -> Built {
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

    fn family(&self) -> Family {
        Family::Schneider
    }

    fn step(&self, term: &Term) -> Step {
        Step {
            matrix: Matrix::new(term.integer.clone(), self.prime.pow(term.exponent), 1, 0),
            den: BigInt::ONE,
        }
    }

    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::Ball(term.exponent.max(1))
    }

    fn term_of(&self, point: &Fraction, _index: usize) -> Result<Term, NotIntegral> {
        let part = self.prime.part_below(point, 1);
        if part.lowest < 0 {
            return Err(NotIntegral {
                valuation: part.lowest,
            });
        }
        let rest = point.minus(&Fraction::new(part.digits.clone(), 1));
        Ok(Term {
            integer: part.digits.into(),
            exponent: self.prime.valuation_of(&rest).finite().unwrap_or(0),
        })
    }

    /// The exponent e is certain once the digit of index e is seen, so a last term never is.
    fn need(&self, point: &Fraction, index: usize) -> Valuation {
        match self.term_of(point, index) {
            Ok(Term { exponent: 0, .. }) => Valuation::Infinite,
            Ok(term) => Valuation::Finite(term.exponent + 1),
            Err(NotIntegral { valuation }) => Valuation::Finite(valuation + 1),
        }
    }

    /// No finite list of terms is negative.
    fn never_ends(&self, point: &Fraction) -> bool {
        point.over_real().num.re.is_negative()
    }

    fn expected_wait(&self, need: i64) -> Option<Wait> {
        Some(Wait {
            factor: 1,
            exponent: (need - 1).max(0),
        })
    }

    fn read(&self, written: &Written) -> Result<Term, String> {
        let exponent = written.exponent.unwrap_or(0);
        if exponent > self.prime.digits_for(Limit::NUMBER_BITS) {
            return Err(format!("p^e is {}", Limit::Bits));
        }
        let integer = written
            .number
            .integer()
            .filter(|_| written.exponent.is_none_or(|e| e >= 1));
        integer
            .map(|integer| Term { integer, exponent })
            .ok_or_else(|| "a term is b:e with integers b and e ≥ 1".into())
    }

    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String> {
        let Some((term, before)) = terms.split_last() else {
            return Ok(());
        };
        let digit = &term.integer.re;
        if digit.is_negative() || *digit >= self.prime.pow(1) {
            Err(format!("b is a digit from 0 to {}", self.prime.get() - 1))
        } else if digit.is_zero() && !before.is_empty() {
            Err("only the first term can have b = 0".into())
        } else if (term.exponent == 0) != (ending == Ending::Last) {
            Err("a last term is written b, and every other term b:e".into())
        } else {
            Ok(())
        }
    }

    fn show(&self, term: &Term) -> String {
        match term.exponent {
            0 => term.integer.to_string(),
            exponent => format!("{}:{exponent}", term.integer),
        }
    }
}
