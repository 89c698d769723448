//! p-adic floors that choose, among the terms that are p-adically right, one that is also near in
//! the reals.
//!
//! With s and t those of `mr`, the term lies in s + pZ at an even index and in t + Z at an odd one.
//! The choice needs the exact value, so these floors expand rationals and quadratics, and are never
//! a machine's output.

use std::sync::Arc;

use num_bigint::{BigInt, Sign};
use num_traits::Zero;

use super::{BuildResult, Cell, Ending, NotIntegral, Numeration, Term, Written, floor};
use crate::number::{Field, Fraction, Prime, Step};
use crate::value::{FormRoot, QuadraticForm, Value};

/// The distance from s or t to the complete quotient, in units of the candidates' spacing: (whole +
/// √D·scale)/den. The denominator and the scale may have any sign.
pub(super) struct Offset<'a> {
    pub whole: BigInt,
    pub scale: BigInt,
    pub den: BigInt,
    pub root: &'a FormRoot,
}

/// A p-adic floor that picks among its candidates by distance in the reals.
#[derive(Clone, Copy, Debug)]
pub struct NearFloor {
    name: &'static str,
    prime: Prime,
    /// Returns the chosen candidate's distance from s or t, in units of the spacing.
    choose: fn(&Offset) -> BigInt,
}

impl NearFloor {
    pub(super) fn system(
        name: &'static str,
        prime: Prime,
        choose: fn(&Offset) -> BigInt,
    ) -> BuildResult {
        Ok(Arc::new(NearSystem {
            floor: Self {
                name,
                prime,
                choose,
            },
            field: Field::at(prime),
        }))
    }

    /// Returns the term of the quotient `form`. `point` must agree with it up to the digit of p⁰.
    pub(super) fn term(
        &self,
        point: &Fraction,
        form: &QuadraticForm,
        root: &FormRoot,
        index: usize,
    ) -> Term {
        let end = cell_exponent(index);
        let mut part = self.prime.part_below(point, end);
        if self.prime.get() != 2 {
            part = part.centred(self.prime, end);
        }
        // s or t is digits/p^exponent, and the candidates are `spacing`/p^exponent apart.
        let exponent = if part.digits.is_zero() {
            0
        } else {
            -part.lowest
        };
        let scale = self.prime.pow(exponent);
        let spacing = self.prime.pow(exponent + end);
        let steps = (self.choose)(&Offset {
            whole: &form.p * &scale - &part.digits * &form.q,
            den: &form.q * &spacing,
            scale,
            root,
        });
        Term::new(part.digits + steps * spacing, exponent)
    }
}

fn cell_exponent(index: usize) -> i64 {
    i64::from(index.is_multiple_of(2))
}

#[derive(Debug)]
struct NearSystem {
    floor: NearFloor,
    field: Field,
}

impl Numeration for NearSystem {
    fn title(&self) -> String {
        format!("{}, p = {}", self.floor.name, self.floor.prime)
    }

    fn field(&self) -> &Field {
        &self.field
    }

    fn step(&self, term: &Term) -> Step {
        Step::quotient(&term.number(), self.floor.prime.pow(term.exponent()))
    }

    fn cell(&self, _term: &Term, index: usize) -> Cell {
        Cell::Ball(cell_exponent(index))
    }

    fn term_of(&self, point: &Fraction, index: usize) -> Result<Term, NotIntegral> {
        let value = Value::from(point);
        let form = value.surd().and_then(|surd| surd.quadratic_form());
        let (form, root) = form.expect("a p-adic point is rational");
        debug_assert_eq!(root.sign, Sign::NoSign);
        Ok(self.floor.term(point, &form, &root, index))
    }

    /// Only valuations can be checked term by term. A whole list is checked by expanding its value.
    fn check(&self, terms: &[Term], _ending: Ending) -> Result<(), String> {
        let [_, .., term] = terms else { return Ok(()) };
        let p = self.floor.prime;
        if cell_exponent(terms.len() - 1) == 0 && term.exponent() == 0 {
            Err(format!("a term in an odd place has {p} in its denominator"))
        } else if p.low_digit(term.number().real()) == 0 {
            Err(format!("only the first term can be a multiple of {p}"))
        } else {
            Ok(())
        }
    }

    fn centre(&self, term: &Term) -> Fraction {
        Fraction::new(term.number(), self.floor.prime.pow(term.exponent()))
    }

    fn cycle(&self) -> usize {
        2
    }

    fn near_floor(&self) -> Option<&NearFloor> {
        Some(&self.floor)
    }

    fn read(&self, written: &Written) -> Result<Term, String> {
        floor::parse_adic_term(self.floor.prime, written)
    }

    fn power_below(&self, term: &Term) -> Option<(Prime, i64)> {
        (term.exponent() > 0).then_some((self.floor.prime, term.exponent()))
    }

    fn is_centred(&self) -> bool {
        self.floor.prime.get() != 2
    }
}
