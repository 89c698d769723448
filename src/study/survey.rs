//! A survey of square roots: which are periodic, what Moore's predictor says of them, and where they stall.

use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use crate::machine::{Goal, Machine, Outcome, PATIENCE, Rule, Stall, StallKind, Status};
use crate::notation::{Part, ProblemText};
use crate::number::{Field, Gauss, Roots, Value, exact_sqrt};
use crate::system::{Expansion, Period, System};

/// The predictor looks at the convergent of this many terms, and calls it close within one part in this many.
const PREDICTOR_TERMS: usize = 1000;
const PREDICTOR_PARTS: u32 = 1000;

/// What is asked of each root.
#[derive(Clone, Debug)]
pub struct Survey {
    pub system: System,
    /// How many terms are searched for a repeat.
    pub max_terms: usize,
    pub predicts: bool,
    pub hunt: Option<Hunt>,
}

/// A search for stalls of the valuation rule.
#[derive(Clone, Debug)]
pub struct Hunt {
    /// The problem, but for its x.
    pub problem: ProblemText,
    /// How many outputs to wait for.
    pub terms: usize,
}

/// What became of the valuation rule on one root.
#[derive(Clone, Debug)]
pub enum Quarry {
    /// It stalls for certain.
    Stalls(Box<Catch>),
    /// It finishes, or comes back to a position that it has been at, and so never stalls.
    Never,
    /// Neither was shown within the outputs waited for.
    Unknown,
}

/// A run that stands at a proven stall.
#[derive(Clone, Debug)]
pub struct Catch {
    pub kind: StallKind,
    pub problem: ProblemText,
    pub machine: Machine,
    pub outcome: Outcome,
    pub goal: Goal,
}

/// The findings on one root.
#[derive(Clone, Debug)]
pub struct Finding {
    pub m: i64,
    /// `None` says only that no complete quotient repeats within the terms searched.
    pub period: Option<Period>,
    /// Whether the predictor guesses that the root is periodic. It has no guess for a negative m.
    pub guess: Option<bool>,
    pub quarry: Option<Quarry>,
}

impl Survey {
    /// The findings on √m, unless m is a square, has a factor p, or has no root in the field.
    pub fn examine(&self, m: i64) -> Option<Finding> {
        let (square, field) = (BigInt::from(m), self.system.field());
        let is_shared = field
            .prime()
            .is_some_and(|prime| prime.low_digit(&square) == 0);
        if is_shared
            || exact_sqrt(&square).is_some()
            || (*field == Field::Complex && exact_sqrt(&-&square).is_some())
        {
            return None;
        }
        let root = Roots::new(field.clone())
            .sqrt(&BigRational::from_integer(square))
            .ok()?;
        let mut expansion = Expansion::new(Value::Surd(root), self.system.clone()).ok()?;
        let period = expansion.period_within(self.max_terms);
        let guess = (self.predicts && m > 0).then(|| predict(&mut expansion, m));
        let quarry = self
            .hunt
            .as_ref()
            .zip(period)
            .map(|(hunt, period)| hunt.follow(m, period).unwrap_or(Quarry::Unknown));
        Some(Finding {
            m,
            period,
            guess,
            quarry,
        })
    }
}

/// Moore's guess: the root is periodic if a late convergent A/B is close to ±√m as a real number. So m is positive.
fn predict(expansion: &mut Expansion, m: i64) -> bool {
    let system = expansion.system().clone();
    let convergent = system.evaluate(expansion.take(PREDICTOR_TERMS));
    let aim = (&convergent.den * &convergent.den).times(&m.into());
    (&convergent.num * &convergent.num - &aim).taxicab() * PREDICTOR_PARTS < aim.re.abs() * 2
}

impl Hunt {
    /// Runs the valuation rule an output at a time. The positions after 1, 2, 4, … outputs are kept in turn, and each
    /// later one is compared with the one kept, which finds any cycle (Brent's method).
    fn follow(&self, m: i64, period: Period) -> Option<Quarry> {
        let problem = self
            .problem
            .clone()
            .with(Part::X, format!("sqrt({m})"))
            .with(Part::Rule, Rule::Valuation.name());
        let mut machine = Machine::new(Arc::new(problem.read().ok()?));
        let (mut moves, mut kept) = (Vec::new(), None);
        for terms in 1..=self.terms {
            let goal = Goal {
                terms,
                patience: PATIENCE + period.end(),
                settle: false,
            };
            let outcome = machine.run(goal).ok()?;
            moves.extend(outcome.moves);
            match outcome.status {
                Status::Enough => {}
                Status::Finished => return Some(Quarry::Never),
                Status::Stalled(ref stall @ Stall::Proven(_)) => {
                    let (kind, outcome) = (stall.kind(), Outcome { moves, ..outcome });
                    return Some(Quarry::Stalls(Box::new(Catch {
                        kind,
                        problem,
                        machine,
                        outcome,
                        goal,
                    })));
                }
                Status::Stalled(_) | Status::Starved(_) => return None,
            }
            let entries: Vec<Gauss> = machine.state().rows().iter().flatten().cloned().collect();
            let is_negative = entries
                .iter()
                .find(|entry| !entry.is_zero())?
                .re
                .is_negative();
            let entries: Vec<Gauss> = entries
                .into_iter()
                .map(|entry| if is_negative { -entry } else { entry })
                .collect();
            let place = period.first_like(machine.progress().counts.all_reads());
            let position = Some((entries, place, terms % machine.problem().target().cycle()));
            if position == kept {
                return Some(Quarry::Never);
            }
            if terms.is_power_of_two() {
                kept = position;
            }
        }
        None
    }
}
