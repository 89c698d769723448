//! Gosper's machine: its state, tapes, moves, rules and stall proofs, and networks of machines.
//! Nothing here reads or writes files.
//!
//! A [`Machine`] works on a [`Problem`]. Its [`Rule`] makes a [`Decision`], and each [`Move`]
//! changes the [`State`]. Other modules move machines only through a [`Network`]. Begin with
//! `Machine` below, then read `deciding.rs`, `recording.rs` and `seeking.rs`. `regions.rs` adds
//! the region rule, and `feedback.rs` the square root.

pub mod column;
mod deciding;
mod exact;
mod fast;
mod feedback;
mod inner;
mod input;
mod moves;
mod name;
mod network;
mod problem;
mod recording;
mod regions;
pub mod rule;
mod seeking;
mod stall;
mod state;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

pub use exact::exact_value;
use fast::Runner;
pub use inner::InnerTape;
pub use input::{Input, StarvationCause};
pub use moves::{Counts, Move, MoveError, Next, PerSide, Progress, Side};
pub use name::{HeadName, Name};
pub use network::{
    DefinedInput, Due, Goal, Network, NetworkRunner, NodeMove, Outcome, PATIENCE, Snapshot, Status,
};
pub use problem::{Kind, Layout, Problem, ProblemError};
use regions::{Offer, RegionState};
pub use rule::region::{Region, Subject};
pub use rule::{Case, Decision, DecisionSummary, Metrics, Reason, Rule};
pub use stall::{Proof, Stall, StallKind, Vanishing};
pub use state::{Entry, State};

use crate::system::{Expansion, Term};
use crate::value::Value;

/// A state and the counts of the moves that lead to it, in whatever order they were made.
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

/// A problem being worked: the tapes, and the position reached on them.
#[derive(Clone, Debug)]
pub struct Machine {
    problem: Arc<Problem>,
    inputs: PerSide<Option<Input>>,
    /// The direct expansion of the exact result, if known. Only stall proofs and settling use it.
    exact: Option<Expansion>,
    /// Every term ever output. After seeking back, some lie ahead of the current position.
    output: Vec<Term>,
    /// An earlier computed state. Moves since then are only counted until the state is needed.
    applied: Checkpoint,
    /// The cached state at `progress`.
    current: OnceLock<State>,
    progress: Progress,
    rule: Rule,
    regions: RegionState,
    /// For a p-adic square root, the least number of outputs that tell its two roots apart.
    separated_from: Option<usize>,
}

impl Machine {
    fn new(problem: Arc<Problem>) -> Self {
        let mut machine = Self {
            inputs: Side::BOTH.map(|side| problem.input(side).cloned()),
            exact: problem.truth().cloned(),
            output: Vec::new(),
            progress: Progress::default(),
            applied: Checkpoint::start(&problem),
            current: OnceLock::new(),
            rule: problem.rule(),
            regions: RegionState::default(),
            separated_from: None,
            problem,
        };
        machine.seek(machine.first_progress(), std::iter::empty());
        machine
    }

    pub fn problem(&self) -> &Arc<Problem> {
        &self.problem
    }

    /// Returns the current state. The first call after some moves multiplies them in.
    pub fn state(&self) -> &State {
        if self.applied.counts == self.progress.counts {
            return &self.applied.state;
        }
        self.current.get_or_init(|| self.compute_state())
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    pub fn rule(&self) -> Rule {
        self.rule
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

    /// Returns the outputs of any position visited before, given how many it had.
    pub fn output_up_to(&self, count: usize) -> &[Term] {
        &self.output[..count]
    }

    /// Returns the exact value of the result, if known.
    pub fn exact(&self) -> Option<&Value> {
        self.exact.as_ref().map(Expansion::value)
    }

    /// Fetches the term under each head.
    fn fetch_heads(&mut self) {
        for side in Side::BOTH {
            if let Some(input) = &mut self.inputs[side] {
                input.fetch(self.progress.counts.read(side) + 1);
            }
        }
    }

    /// Returns the next unread term of an input, if it is known.
    pub fn head(&self, side: Side) -> Option<&Term> {
        self.input(side)?
            .known()
            .get(self.progress.counts.read(side))
    }

    /// Returns why a live input has no head.
    pub fn starvation_cause(&self, side: Side) -> Option<StarvationCause> {
        self.input(side)?.starvation_cause()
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
        matches!(self.input(side), Some(Input::Inner(tape)) if tape.has_end_mark)
            && self.is_live(side)
            && self.head(side).is_none()
    }

    pub fn head_name(&self, side: Side) -> HeadName {
        self.problem.head_name(side)
    }

    /// Returns the inputs that read `tape`. Both may, as in x² + x.
    fn inputs_on(&mut self, tape: Name) -> impl Iterator<Item = &mut Input> {
        let is_on_tape = Side::BOTH.map(|side| self.problem.tape(side) == Some(tape));
        let inputs = self.inputs.iter_mut().zip(is_on_tape);
        inputs.filter_map(|(input, is_on_tape)| input.as_mut().filter(|_| is_on_tape))
    }

    /// Updates the inner tape under a head to match the output of its `writer`.
    fn follow_writer(&mut self, side: Side, writer: &Self) {
        if let Some(Input::Inner(tape)) = &mut self.inputs[side] {
            tape.follow(writer.output(), writer.has_finished());
        }
    }

    pub fn live(&self) -> PerSide<bool> {
        Side::BOTH.map(|side| self.is_live(side))
    }
}
