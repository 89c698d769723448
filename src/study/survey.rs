//! A survey of square roots √m: which are periodic, what Moore's predictor guesses, and on which
//! the valuation rule stalls.

use num_bigint::BigInt;
use num_rational::BigRational;

pub use super::hunt::{FoundStall, SearchOutcome, StallSearch};
use crate::number::{Field, Fraction, Prime, exact_sqrt};
use crate::system::{Expansion, Period, Search, System, Verdict, Writing};
use crate::value::{RootContext, Value};

/// The least positive m that is not a square.
pub const FIRST_M: i64 = 2;

/// The predictor looks at the convergent of this many terms.
const PREDICTOR_TERMS: usize = 1000;

/// The predictor takes a convergent to be close to √m within one part in this many.
const PREDICTOR_PARTS: u32 = 1000;

/// The settings of a survey: what to compute for each root.
#[derive(Clone, Debug)]
pub struct Survey {
    pub system: System,
    pub search: Search,
    /// Whether an m that p divides is examined too.
    pub takes_multiples: bool,
    pub predicts: bool,
    pub hunt: Option<StallSearch>,
}

/// The results for one root √m.
#[derive(Clone, Debug)]
pub struct Finding {
    pub m: i64,
    pub verdict: Verdict,
    /// Whether the predictor guesses that the root is periodic. `None` if not asked, or if m < 0.
    pub guess: Option<bool>,
    pub outcome: Option<SearchOutcome>,
}

impl Finding {
    pub fn period(&self) -> Option<Period> {
        self.verdict.period()
    }

    pub fn is_periodic(&self) -> bool {
        self.verdict.is_periodic() == Some(true)
    }
}

impl Survey {
    /// Rejects digit systems, in which no irrational root is periodic.
    pub fn check_system(system: &System) -> Result<(), &'static str> {
        match system.writing() {
            Writing::List => Ok(()),
            Writing::Word(_) => Err(
                "the digits of an irrational root never repeat: survey a system of continued \
                 fractions",
            ),
        }
    }

    /// Examines √m. Returns `None` if m is a square, has no root in the field, or is skipped as a
    /// multiple of p.
    pub fn examine(&self, m: i64) -> Option<Finding> {
        let divides = |prime: Prime| prime.low_digit(&m.into()) == 0;
        if !self.takes_multiples && self.system.field().prime().is_some_and(divides) {
            return None;
        }
        let root = irrational_root(m, self.system.field())?;
        let mut expansion = Expansion::new(root, self.system.clone()).ok()?;
        let verdict = expansion.verdict(self.search);
        let guess = (self.predicts && m > 0).then(|| predict(&mut expansion, m));
        let outcome = match (&self.hunt, verdict.period()) {
            (Some(hunt), Some(period)) => {
                Some(hunt.run(m, period).unwrap_or(SearchOutcome::Unknown))
            }
            _ => None,
        };
        Some(Finding {
            m,
            verdict,
            guess,
            outcome,
        })
    }
}

/// Returns √m, if it is irrational and lies in the field.
fn irrational_root(m: i64, field: &Field) -> Option<Value> {
    let m = BigInt::from(m);
    let is_square = exact_sqrt(&m).is_some();
    let is_gaussian_square = *field == Field::Complex && exact_sqrt(&-&m).is_some();
    if is_square || is_gaussian_square {
        return None;
    }
    let root = RootContext::new(field.clone()).sqrt(&BigRational::from_integer(m));
    root.ok().map(Value::Surd)
}

/// Returns Moore's guess for a positive m: the root is periodic if a late convergent A/B is close
/// to ±√m as a real number. The relative error of A/B is about |A² − mB²| / 2mB².
fn predict(expansion: &mut Expansion, m: i64) -> bool {
    let system = expansion.system().clone();
    let Fraction { num, den } = system.evaluate(expansion.take(PREDICTOR_TERMS));
    let target = (&den * &den).times(&m.into());
    let error = &num * &num - &target;
    error.taxicab() * PREDICTOR_PARTS < target.taxicab() * 2
}
