//! The pairs (a, b) of a generalised fraction with positive parts: α = a/(b + α′).
//!
//! This is a system of inputs only. No value has a stream of its own here, so it is not in
//! `SYSTEMS`, and the machine that reads it writes ordinary terms.

use std::sync::Arc;

use super::{Base, Cell, Ending, NotIntegral, Nouns, Numeration, StepForm, System, Term};
use crate::number::{Field, Fraction, Matrix, Step};

#[derive(Debug)]
struct Generalised;

impl System {
    pub fn generalised() -> Self {
        Self {
            name: "generalised",
            base: Base::DEFAULT,
            numeration: Arc::new(Generalised),
        }
    }
}

impl Numeration for Generalised {
    fn title(&self) -> String {
        "generalised".into()
    }

    fn field(&self) -> &Field {
        &Field::Real
    }

    fn step(&self, term: &Term) -> Step {
        let [a, b] = term.pair();
        let den = &a.den * &b.den;
        Step {
            matrix: Matrix::new(0, &a.num * &b.den, den.clone(), &b.num * &a.den),
            den: den.into_real(),
        }
    }

    /// The remainder α′ is positive, so α lies between 0 and a/b.
    fn cell(&self, term: &Term, _index: usize) -> Cell {
        Cell::UpTo(self.centre(term))
    }

    fn centre(&self, term: &Term) -> Fraction {
        let [a, b] = term.pair();
        Fraction::new(&a.num * &b.den, &a.den * &b.num)
    }

    fn term_of(&self, _point: &Fraction, _index: usize) -> Result<Term, NotIntegral> {
        unreachable!("no machine outputs pairs")
    }

    fn check(&self, terms: &[Term], _ending: Ending) -> Result<(), String> {
        let parts = terms.last().into_iter().flat_map(Term::pair);
        for (part, name) in parts.zip(["numerator", "denominator"]) {
            if part.compare(&Fraction::new(0, 1)).is_le() {
                return Err(format!("the {name} is {part}, and must be positive"));
            }
        }
        Ok(())
    }

    fn step_form(&self, _term: &Term) -> StepForm {
        StepForm::Pair
    }

    fn nouns(&self) -> Nouns {
        Nouns {
            term: "pair",
            remainder: "tail",
            convergent: "convergent",
        }
    }
}
