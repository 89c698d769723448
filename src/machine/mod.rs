//! The one machine: its state, its tapes, the moves, the rules and the stall proofs; and networks
//! of it. No text and no files.

pub mod column;
mod deciding;
mod fast;
mod inner;
mod input;
mod making;
mod moves;
mod name;
mod network;
mod problem;
pub mod rule;
mod seeking;
mod stall;
mod state;
#[cfg(test)]
mod tests;
mod truth;

use std::sync::{Arc, OnceLock};

use fast::Runner;
pub use inner::InnerTape;
pub use input::{Input, Shortage};
pub use moves::{Counts, Move, Next, PerSide, Progress, Refusal, Side};
pub use name::{HeadName, Name};
pub use network::{
    DefinedInput, Due, Goal, Network, NetworkRunner, NodeMove, Outcome, PATIENCE, Snapshot, Status,
};
pub use problem::{Layout, Problem, ProblemError};
pub use rule::{Case, Decision, Gauge, Outlook, Reason, Rule};
pub use stall::{Proof, Stall, StallKind, Vanishing};
pub use state::{Entry, State};
pub use truth::exact_value;

use crate::system::{Expansion, Term};
use crate::value::Value;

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
    /// The last state that was worked out. Moves are only counted until the next is asked for.
    applied: Checkpoint,
    /// The state at `progress`, once it has been asked for.
    current: OnceLock<State>,
    progress: Progress,
    rule: Rule,
}

impl Machine {
    fn new(problem: Arc<Problem>) -> Self {
        let mut machine = Self {
            inputs: Side::BOTH.map(|side| problem.input(side).cloned()),
            truth: problem.truth().cloned(),
            output: Vec::new(),
            progress: Progress::default(),
            applied: Checkpoint::start(&problem),
            current: OnceLock::new(),
            rule: problem.rule(),
            problem,
        };
        machine.seek(machine.first_progress(), std::iter::empty());
        machine
    }

    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    /// The state here. The first question after some moves multiplies them in.
    pub fn state(&self) -> &State {
        if self.applied.counts == self.progress.counts {
            return &self.applied.state;
        }
        self.current.get_or_init(|| self.caught_up())
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    pub fn rule(&self) -> Rule {
        self.rule
    }

    fn set_rule(&mut self, rule: Rule) -> Result<(), ProblemError> {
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
        self.input(side).is_some() && !self.has_ended(side, self.progress.counts)
    }

    /// Whether, at these counts, an input's last term or its end mark has been read.
    fn has_ended(&self, side: Side, counts: Counts) -> bool {
        let has_read_all = |input: &Input| input.ends_within(counts.read(side));
        counts.end_marks[side] || self.input(side).is_some_and(has_read_all)
    }

    /// Whether this head is on the end mark of an inner tape.
    pub fn is_at_end_mark(&self, side: Side) -> bool {
        matches!(self.input(side), Some(Input::Inner(tape)) if tape.has_end_mark())
            && self.is_live(side)
            && self.head(side).is_none()
    }

    /// What to call a head. One that has no tape is called x or y.
    pub fn head_name(&self, side: Side) -> HeadName {
        self.problem.head_name(side)
    }

    /// The inputs that are on this tape.
    fn views_of(&mut self, tape: Name) -> impl Iterator<Item = &mut Input> {
        let is_on_it = Side::BOTH.map(|side| self.problem.tape(side) == Some(tape));
        let inputs = self.inputs.iter_mut().zip(is_on_it);
        inputs.filter_map(|(input, is_on_it)| input.as_mut().filter(|_| is_on_it))
    }

    /// Brings an inner tape to what its writer has output.
    fn follow_writer(&mut self, side: Side, writer: &Self) {
        if let Some(Input::Inner(tape)) = &mut self.inputs[side] {
            tape.follow(writer.output(), writer.has_finished());
        }
    }

    pub fn live(&self) -> PerSide<bool> {
        Side::BOTH.map(|side| self.is_live(side))
    }
}
