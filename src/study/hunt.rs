//! Searching for a stall of the valuation rule on a periodic square root (`survey --hunt`).

use num_traits::Signed;

use crate::machine::{Goal, Machine, Outcome, PATIENCE, Rule, Stall, StallKind, Status};
use crate::notation::{NotationError, Part, ProblemText, read_matrix};
use crate::number::Gauss;
use crate::system::Period;

/// A search for stalls of the valuation rule.
#[derive(Clone, Debug)]
pub struct StallSearch {
    /// The problem, without a value for x.
    pub problem: ProblemText,
    /// How many outputs to wait for.
    pub terms: usize,
}

/// The outcome of running the valuation rule on one root.
#[derive(Clone, Debug)]
pub enum SearchOutcome {
    /// The run reaches a proven stall.
    Stalls(Box<FoundStall>),
    /// The run finishes or enters a cycle, and so never stalls.
    Never,
    /// Neither a stall nor a cycle was proven within the outputs waited for.
    Unknown,
}

/// A run that has stopped at a proven stall.
#[derive(Clone, Debug)]
pub struct FoundStall {
    pub kind: StallKind,
    pub problem: ProblemText,
    pub machine: Machine,
    pub outcome: Outcome,
    pub goal: Goal,
}

/// Everything that the rest of a run depends on. A run that repeats a phase repeats for ever.
#[derive(Debug, PartialEq)]
struct RunPhase {
    /// The entries of the state, with the sign that makes the first nonzero one positive.
    entries: Vec<Gauss>,
    /// The index of the head, reduced by the period of the input.
    head: usize,
    /// The index of the next output, modulo the cycle of its system.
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

impl StallSearch {
    pub const USUAL_TERMS: usize = 1000;

    /// Checks an expression in x, and returns a hunt on it in the system that `setting` names.
    pub fn new(
        setting: ProblemText,
        expression: &str,
        terms: usize,
    ) -> Result<Self, NotationError> {
        read_matrix(expression)?;
        let problem = setting.with(Part::Expression, expression);
        let hunt = Self { problem, terms };
        // An empty prefix stands in for the roots, so that no error can come from the value of x.
        match hunt.problem_at("[...]").read() {
            Ok(_) => Ok(hunt),
            Err(invalid) => Err(NotationError::all(invalid.error, expression)),
        }
    }

    /// Returns the problem at this value of x, under the valuation rule.
    fn problem_at(&self, x: &str) -> ProblemText {
        let problem = self.problem.clone().with(Part::X, x);
        problem.with(Part::Rule, Rule::Valuation.name())
    }

    /// Runs the rule on √m, whose expansion has this period, an output at a time. Returns `None` if
    /// the outcome is unknown. Cycles are found by Brent's method: each phase is compared with the
    /// last one that was saved, after 1, 2, 4, … outputs.
    pub(super) fn run(&self, m: i64, period: Period) -> Option<SearchOutcome> {
        let problem = self.problem_at(&format!("sqrt({m})"));
        let mut network = problem.read().ok()?;
        let mut moves = Vec::new();
        let mut saved = None;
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
                Status::Finished => return Some(SearchOutcome::Never),
                Status::Stalled(ref stall @ Stall::Proven(_)) => {
                    let found = FoundStall {
                        kind: stall.kind(),
                        problem,
                        machine: network.result().clone(),
                        outcome: Outcome { moves, ..outcome },
                        goal,
                    };
                    return Some(SearchOutcome::Stalls(Box::new(found)));
                }
                Status::Stalled(_) | Status::Starved(_) => return None,
            }
            let phase = RunPhase::of(network.result(), period)?;
            if saved.as_ref() == Some(&phase) {
                return Some(SearchOutcome::Never);
            }
            if terms.is_power_of_two() {
                saved = Some(phase);
            }
        }
        None
    }
}
