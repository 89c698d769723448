//! Runs the valuation rule and the exact rule on the same problem, to compare their moves.

use crate::machine::{Counts, Goal, Move, Name, Network, NodeMove, ProblemError, Rule, Status};

/// The position, and the counts, just after an output of the result.
#[derive(Clone, Copy, Debug)]
pub struct OutputPosition {
    pub position: usize,
    pub counts: Counts,
}

/// The run of one rule.
#[derive(Clone, Debug)]
pub struct RuleRun {
    pub network: Network,
    pub moves: Vec<NodeMove>,
    pub outputs: Vec<OutputPosition>,
    pub end: Result<Status, ProblemError>,
}

impl RuleRun {
    fn run(mut network: Network, rule: Rule, goal: Goal) -> Result<Self, ProblemError> {
        network.restart();
        network.set_rule(rule)?;
        let mut moves = Vec::new();
        let mut outputs = Vec::new();
        let outcome = network.run_watched(goal, |made, runner| {
            moves.push(made);
            if made == Move::Output.into() {
                outputs.push(OutputPosition {
                    position: moves.len(),
                    counts: runner.progress(Name::RESULT).counts,
                });
            }
        });
        Ok(Self {
            network,
            moves,
            outputs,
            end: outcome.map(|outcome| outcome.status),
        })
    }
}

/// Both rules, run from the start for the same number of terms.
#[derive(Clone, Debug)]
pub struct RuleComparison {
    /// The valuation rule, then the exact rule.
    pub lanes: [RuleRun; 2],
}

impl RuleComparison {
    /// Runs each rule on a copy of `network`, which may be at any position.
    pub fn run(network: &Network, terms: usize, patience: usize) -> Result<Self, ProblemError> {
        let goal = Goal {
            terms,
            patience,
            settle: false,
        };
        let run = |rule| RuleRun::run(network.clone(), rule, goal);
        Ok(Self {
            lanes: [run(Rule::Valuation)?, run(Rule::Exact)?],
        })
    }

    /// Returns how many moves the two runs share before they differ, or `None` if they never do.
    pub fn parting(&self) -> Option<usize> {
        let [valuation, exact] = &self.lanes;
        if valuation.moves == exact.moves {
            return None;
        }
        let pairs = valuation.moves.iter().zip(&exact.moves);
        Some(pairs.take_while(|(one, other)| one == other).count())
    }
}
