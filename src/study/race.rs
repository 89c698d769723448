//! The two rules side by side on one problem.

use crate::machine::{Counts, Goal, Machine, Move, ProblemError, Rule, Status};

/// How one rule got on.
#[derive(Clone, Debug)]
pub struct Lane {
    pub machine: Machine,
    pub moves: Vec<Move>,
    /// The counts just after each output.
    pub outputs: Vec<Counts>,
    pub end: Result<Status, ProblemError>,
}

impl Lane {
    fn run(mut machine: Machine, rule: Rule, goal: Goal) -> Result<Self, ProblemError> {
        machine.restart();
        machine.set_rule(rule)?;
        let mut moves = Vec::new();
        let mut outputs = Vec::new();
        let outcome = machine.run_watched(goal, |made, runner| {
            moves.push(made);
            if made == Move::Output {
                outputs.push(runner.progress().counts);
            }
        });
        Ok(Self {
            machine,
            moves,
            outputs,
            end: outcome.map(|outcome| outcome.status),
        })
    }
}

/// Both rules, run from the start for the same number of terms.
#[derive(Clone, Debug)]
pub struct Race {
    /// The valuation rule, then the exact rule.
    pub lanes: [Lane; 2],
}

impl Race {
    /// Races copies of `machine`, which may be at any position.
    pub fn run(machine: &Machine, terms: usize, patience: usize) -> Result<Self, ProblemError> {
        let goal = Goal {
            terms,
            patience,
            settle: false,
        };
        let lane = |rule| Lane::run(machine.clone(), rule, goal);
        Ok(Self {
            lanes: [lane(Rule::Valuation)?, lane(Rule::Exact)?],
        })
    }

    /// The number of moves that the rules have in common, if they then part.
    pub fn parting(&self) -> Option<usize> {
        let [valuation, exact] = &self.lanes;
        if valuation.moves == exact.moves {
            return None;
        }
        let pairs = valuation.moves.iter().zip(&exact.moves);
        Some(pairs.take_while(|(one, other)| one == other).count())
    }
}
