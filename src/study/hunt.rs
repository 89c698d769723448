//! Hunting for a stall of the valuation rule on a periodic square root.

use num_traits::Signed;

use crate::machine::{Goal, Machine, Outcome, PATIENCE, Rule, Stall, StallKind, Status};
use crate::notation::{NotationError, Part, ProblemText, read_matrix};
use crate::number::Gauss;
use crate::system::Period;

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

/// All that the rest of a run depends on. A run that has the same phase twice repeats for ever.
#[derive(Debug, PartialEq)]
struct RunPhase {
    /// The state, with the sign that makes its first entry other than 0 positive.
    entries: Vec<Gauss>,
    /// The place of the head in the period of the input.
    head: usize,
    /// The place of the next output in the cycle of its system.
    output: usize,
}

impl RunPhase {
    fn of(machine: &Machine, period: Period) -> Option<Self> {
        let mut entries: Vec<Gauss> = machine.state().rows().iter().flatten().cloned().collect();
        let first = entries.iter().find(|entry| !entry.is_zero())?;
        if first.real().is_negative() {
            entries = entries.into_iter().map(|entry| -entry).collect();
        }
        Some(Self {
            entries,
            head: period.first_like(machine.progress().counts.all_reads()),
            output: machine.output().len() % machine.problem().target().cycle(),
        })
    }
}

impl Hunt {
    /// How many outputs a hunt waits for, unless it is told.
    pub const USUAL_TERMS: usize = 1000;

    /// A hunt on an expression in x, in the system that `setting` names.
    pub fn new(
        setting: ProblemText,
        expression: &str,
        terms: usize,
    ) -> Result<Self, NotationError> {
        read_matrix(expression)?;
        let problem = setting.with(Part::Expression, expression);
        // A prefix stands in for the roots: it has no value that could be at fault.
        let trial = problem
            .clone()
            .with(Part::X, "[...]")
            .with(Part::Rule, Rule::Valuation.name());
        match trial.read() {
            Ok(_) => Ok(Self { problem, terms }),
            Err(wrong) => Err(NotationError::all(wrong.error, expression)),
        }
    }

    /// What becomes of the rule on √m, whose expansion has this period.
    pub(super) fn quarry(&self, m: i64, period: Period) -> Quarry {
        let problem = self
            .problem
            .clone()
            .with(Part::X, format!("sqrt({m})"))
            .with(Part::Rule, Rule::Valuation.name());
        self.follow(problem, period).unwrap_or(Quarry::Unknown)
    }

    /// Runs the rule an output at a time. The phases after 1, 2, 4, … outputs are kept in turn, and
    /// each later one is compared with the one kept, which finds any cycle (Brent's method).
    fn follow(&self, problem: ProblemText, period: Period) -> Option<Quarry> {
        let mut network = problem.read().ok()?;
        let mut moves = Vec::new();
        let mut kept = None;
        for terms in 1..=self.terms {
            let goal = Goal {
                terms,
                patience: PATIENCE + period.end(),
                settle: false,
            };
            let outcome = network.run(goal).ok()?;
            moves.extend(outcome.moves);
            match outcome.status {
                Status::Enough => {}
                Status::Finished => return Some(Quarry::Never),
                Status::Stalled(ref stall @ Stall::Proven(_)) => {
                    let kind = stall.kind();
                    let outcome = Outcome { moves, ..outcome };
                    let catch = Catch {
                        kind,
                        problem,
                        machine: network.result().clone(),
                        outcome,
                        goal,
                    };
                    return Some(Quarry::Stalls(Box::new(catch)));
                }
                Status::Stalled(_) | Status::Starved(_) => return None,
            }
            let phase = RunPhase::of(network.result(), period)?;
            if kept.as_ref() == Some(&phase) {
                return Some(Quarry::Never);
            }
            if terms.is_power_of_two() {
                kept = Some(phase);
            }
        }
        None
    }
}
