//! The one machine: its state, its tapes, the moves, the rules and the stall proofs. No text and no
//! files.

pub mod column;
mod deciding;
mod fast;
mod input;
mod making;
mod moves;
mod problem;
pub mod rule;
mod run;
mod seeking;
mod stall;
mod state;
#[cfg(test)]
mod tests;
mod truth;

use std::sync::Arc;

pub use fast::Runner;
pub use input::{Input, Shortage};
pub use moves::{Counts, Move, Next, PerSide, Progress, Refusal, Side};
pub use problem::{Problem, ProblemError};
pub use rule::{Case, Decision, Gauge, Outlook, Reason, Rule};
pub use run::{Goal, Outcome, PATIENCE, Status};
pub use stall::{Proof, Stall, StallKind, Vanishing};
pub use state::{Entry, State};

use crate::number::Value;
use crate::system::{Expansion, Term};

/// A state together with the counts of moves that lead to it. The order of the moves makes no
/// difference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    state: State,
    counts: Counts,
}

impl Checkpoint {
    fn start(problem: &Problem) -> Self {
        Self {
            state: problem.start().clone(),
            counts: Counts::default(),
        }
    }
}

/// A problem in the course of being worked.
#[derive(Clone, Debug)]
pub struct Machine {
    problem: Arc<Problem>,
    inputs: PerSide<Option<Input>>,
    /// The direct expansion of the exact result, where that is known. No rule looks at it: only
    /// proofs and settling.
    truth: Option<Expansion>,
    /// Every term output so far, those ahead of a position that was gone back to included.
    output: Vec<Term>,
    /// The state, which lags behind `progress` while a [`Runner`] is at work.
    applied: Checkpoint,
    progress: Progress,
    rule: Rule,
}

impl Machine {
    pub fn new(problem: Arc<Problem>) -> Self {
        let mut machine = Self {
            inputs: Side::BOTH.map(|side| problem.input(side).cloned()),
            truth: problem.truth().cloned(),
            output: Vec::new(),
            progress: Progress::default(),
            applied: Checkpoint::start(&problem),
            rule: problem.rule(),
            problem,
        };
        machine.restart();
        machine
    }

    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    pub fn state(&self) -> &State {
        &self.applied.state
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    pub fn rule(&self) -> Rule {
        self.rule
    }

    pub fn set_rule(&mut self, rule: Rule) -> Result<(), ProblemError> {
        self.problem.check_rule(rule)?;
        self.rule = rule;
        Ok(())
    }

    pub fn input(&self, side: Side) -> Option<&Input> {
        self.inputs[side].as_ref()
    }

    pub fn input_mut(&mut self, side: Side) -> Option<&mut Input> {
        self.inputs[side].as_mut()
    }

    pub fn output(&self) -> &[Term] {
        self.output_up_to(self.progress.counts.outputs)
    }

    /// The outputs of any position that this machine has been at.
    pub fn output_up_to(&self, count: usize) -> &[Term] {
        &self.output[..count]
    }

    /// The exact result, where it is known.
    pub fn exact(&self) -> Option<&Value> {
        self.truth.as_ref().map(Expansion::value)
    }

    /// Makes sure that the next `count` terms of each input are at hand.
    pub fn look_ahead(&mut self, count: usize) {
        for side in Side::BOTH {
            if let Some(input) = &mut self.inputs[side] {
                input.fetch(self.progress.counts.read(side) + count);
            }
        }
    }

    /// The next term of an input, if it is known.
    pub fn head(&self, side: Side) -> Option<&Term> {
        self.input(side)?
            .known()
            .get(self.progress.counts.read(side))
    }

    /// Why a live input has no head.
    pub fn shortage(&self, side: Side) -> Option<Shortage> {
        self.input(side)?.shortage()
    }

    /// Whether the state still has this input's variable.
    pub fn is_live(&self, side: Side) -> bool {
        self.input(side)
            .is_some_and(|input| !input.ends_within(self.progress.counts.read(side)))
    }

    pub fn live(&self) -> PerSide<bool> {
        Side::BOTH.map(|side| self.is_live(side))
    }
}
