//! Runs two rules on the same problem, to compare their moves.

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

/// Two rules, run from the start for the same number of terms.
#[derive(Clone, Debug)]
pub struct RuleComparison {
    /// The rule that sees less comes first.
    pub lanes: [RuleRun; 2],
}

impl RuleComparison {
    /// Runs the network's rule and `other` on copies of `network`, which may be at any position.
    /// The region rule, if it is the network's, is compared with the exact rule that it extends.
    pub fn run(
        network: &Network,
        other: Rule,
        terms: usize,
        patience: usize,
    ) -> Result<Self, ProblemError> {
        let goal = Goal {
            terms,
            patience,
            settle: false,
        };
        let [lower, higher] = match (network.rule(), other) {
            (Rule::Region, _) => [Rule::Exact, Rule::Region],
            (own, Rule::Valuation) => [Rule::Valuation, own],
            (own, other) => [own, other],
        };
        let run = |rule| RuleRun::run(network.clone(), rule, goal);
        Ok(Self {
            lanes: [run(lower)?, run(higher)?],
        })
    }

    /// Returns how many moves the two runs share before they differ, or `None` if they never do.
    pub fn parting(&self) -> Option<usize> {
        let [first, second] = &self.lanes;
        if first.moves == second.moves {
            return None;
        }
        let pairs = first.moves.iter().zip(&second.moves);
        Some(pairs.take_while(|(one, other)| one == other).count())
    }
}
