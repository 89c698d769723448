//! The one machine: its state, its tapes, the moves, the rules and the stall proofs. No text and no files.

mod fast;
mod input;
mod moves;
mod problem;
pub mod rule;
mod run;
mod stall;
mod state;
#[cfg(test)]
mod tests;
mod truth;

use std::sync::Arc;

pub use fast::Runner;
pub use input::Input;
pub use moves::{Counts, Move, Next, PerSide, Progress, Refusal, Side};
pub use problem::{Problem, ProblemError};
pub use rule::{Case, Decision, Gauge, Outlook, Reason, Rule};
pub use run::{Goal, Outcome, PATIENCE, Status};
pub use stall::{Proof, Stall, StallKind, Vanishing};
pub use state::{Entry, State};

use crate::number::{Fraction, Matrix, Step, Value};
use crate::system::{End, Expansion, Term};
use rule::{Head, Situation};

/// A state together with the counts of moves that lead to it. The order of the moves makes no difference.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Checkpoint {
    state: State,
    counts: Counts,
}

/// A problem in the course of being worked.
#[derive(Clone, Debug)]
pub struct Machine {
    problem: Arc<Problem>,
    inputs: [Option<Input>; 2],
    /// The direct expansion of the exact result, where that is known. No rule looks at it: only proofs and settling.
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
            applied: Checkpoint {
                state: problem.start().clone(),
                counts: Counts::default(),
            },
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
        self.inputs[side as usize].as_ref()
    }

    pub fn input_mut(&mut self, side: Side) -> Option<&mut Input> {
        self.inputs[side as usize].as_mut()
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
        for (input, read) in self.inputs.iter_mut().zip(self.progress.counts.reads) {
            if let Some(input) = input {
                input.fetch(read + count);
            }
        }
    }

    /// The next term of an input, if it is known.
    pub fn head(&self, side: Side) -> Option<&Term> {
        self.input(side)?
            .known()
            .get(self.progress.counts.read(side))
    }

    /// Whether the state still has this input's variable.
    pub fn is_live(&self, side: Side) -> bool {
        self.input(side)
            .is_some_and(|input| !input.ends_within(self.progress.counts.read(side)))
    }

    pub fn live(&self) -> [bool; 2] {
        Side::BOTH.map(|side| self.is_live(side))
    }

    /// The input to read when a rule says to take turns: x first, then the one not read last.
    fn turn(&self) -> Side {
        let due = self.progress.last_read.map_or(Side::X, Side::other);
        if self.is_live(due) { due } else { due.other() }
    }

    fn head_in_full(&self, side: Side) -> Option<Head> {
        Some(Head::new(
            self.problem.source(),
            self.head(side)?,
            self.progress.counts.read(side),
        ))
    }

    /// All that a rule may look at. `Err` names a live input whose head is not known.
    pub fn situation(&self) -> Result<Situation<'_>, Side> {
        if let Some(side) = Side::BOTH
            .into_iter()
            .find(|&side| self.is_live(side) && self.head(side).is_none())
        {
            return Err(side);
        }
        Ok(Situation {
            state: self.state(),
            heads: Side::BOTH.map(|side| self.head_in_full(side)),
            from: self.problem.source(),
            into: self.problem.target(),
            index: self.progress.counts.outputs,
            turn: self.turn(),
        })
    }

    /// The next move under the current rule, with its reason.
    pub fn decide(&self) -> Decision {
        self.decide_under(self.rule)
    }

    pub fn decide_under(&self, rule: Rule) -> Decision {
        let progress = self.progress;
        if progress.is_closed || progress.settled > 0 {
            return Decision::plain(
                if progress.is_closed {
                    Next::Finished
                } else {
                    Next::Settle
                },
                Reason::Settled,
            );
        }
        if let Some(value) = progress
            .is_constant
            .then(|| self.state().constant())
            .flatten()
        {
            return Decision::plain(self.next_of_constant(&value), Reason::Constant(value));
        }
        match self.situation() {
            Ok(situation) => rule.decide(&situation),
            Err(side) => Decision::plain(Next::Starved(side), Reason::NoHead),
        }
    }

    /// What the rule would do if a prefix went on with `term`. `None` if that term cannot come next.
    pub fn decide_with(&mut self, side: Side, term: Term) -> Option<Decision> {
        self.input_mut(side)?.prefix()?.push(term).ok()?;
        let decision = self.decide();
        self.input_mut(side)?.prefix()?.pop();
        Some(decision)
    }

    fn next_of_constant(&self, value: &Fraction) -> Next {
        let (into, index) = (self.problem.target(), self.progress.counts.outputs);
        let is_indeterminate = value.num.is_zero() && value.den.is_zero();
        if index > 0 && into.end().is_reached(value) && !is_indeterminate {
            Next::Finished
        } else if value.den.is_zero() {
            Next::Undefined
        } else {
            into.term_of(value, index).into()
        }
    }

    /// Whether a move is legal, given what the rule says comes next. Any known head may be read, but only a certain
    /// term may be output.
    pub fn check(&self, chosen: Move, next: &Next) -> Result<(), Refusal> {
        Err(match chosen {
            Move::Read(side) if self.head(side).is_some() => return Ok(()),
            Move::Read(side) if self.input(side).is_none() => Refusal::NoInput(side),
            Move::Read(side) if self.is_live(side) => Refusal::Unknown(side),
            Move::Read(side) => Refusal::Ended(side),
            _ if *next == Next::Finished => Refusal::Finished,
            Move::Output if !matches!(next, Next::Output(_)) => Refusal::NotCertain,
            Move::Settle if self.truth.is_none() => Refusal::NoExactValue,
            Move::Output | Move::Settle => return Ok(()),
        })
    }

    /// Counts a legal move without touching the state.
    fn note(&mut self, chosen: Move, next: Next) -> Result<(), Refusal> {
        self.check(chosen, &next)?;
        match (chosen, next) {
            (Move::Read(side), _) => self.note_read(side),
            (Move::Output, Next::Output(term)) => self.note_output(term),
            _ => self.note_settled(),
        }
        Ok(())
    }

    fn note_read(&mut self, side: Side) {
        self.progress.counts.reads[side as usize] += 1;
        self.progress.last_read = Some(side);
        self.progress.waiting += 1;
        self.look_ahead(1);
        // Every other move is invertible, so only an input's end can make the rows proportional.
        if !self.is_live(side) {
            self.catch_up();
            self.progress.is_constant = self.state().constant().is_some();
        }
    }

    fn note_output(&mut self, term: Term) {
        if self.output.len() == self.progress.counts.outputs {
            self.output.push(term);
        }
        self.progress.counts.outputs += 1;
        self.progress.waiting = 0;
    }

    fn note_settled(&mut self) {
        let index = self.progress.counts.outputs;
        let Some(truth) = &mut self.truth else { return };
        let term = truth.take(index + 1).get(index).cloned();
        self.progress.is_closed = truth.ends_within(index + 1);
        if let Some(term) = term {
            self.note_output(term);
            self.progress.settled += 1;
        }
    }

    /// The step for an input's terms `range`. A last term is put for the variable, which leaves the state.
    fn reading(&self, input: &Input, range: std::ops::Range<usize>) -> Step {
        let (from, ends) = (self.problem.source(), input.ends_within(range.end));
        match &input.known()[range] {
            [before @ .., last] if ends => {
                let Fraction { num, den } = from.centre(last);
                from.product(before).then(&Step {
                    matrix: Matrix::new(0, num, 0, den.clone()),
                    den: den.re,
                })
            }
            terms => from.product(terms),
        }
    }

    /// Brings the state to the counts in `progress`, with one product for each tape.
    fn catch_up(&mut self) {
        let (from, to) = (self.applied.counts, self.progress.counts);
        for side in Side::BOTH {
            let (old, new) = (from.read(side), to.read(side));
            if let Some(input) = self.input(side).filter(|_| old != new) {
                let step = if old < new {
                    self.reading(input, old..new)
                } else {
                    self.reading(input, new..old).inverse()
                };
                self.applied.state.read(side, &step);
            }
        }
        let (old, new, into) = (from.outputs, to.outputs, self.problem.target());
        if old < new {
            self.applied
                .state
                .transform(&into.product(&self.output[old..new]).inverse());
        } else if new < old {
            self.applied
                .state
                .transform(&into.product(&self.output[new..old]));
        }
        if from != to {
            self.applied.state.cancel();
            self.applied.counts = to;
        }
    }

    pub fn checkpoint(&self) -> Checkpoint {
        self.applied.clone()
    }

    /// Goes to a position that this machine has been at, from the nearest state that can reach it.
    pub fn seek(&mut self, target: Progress, checkpoints: &[Checkpoint]) {
        let start = Checkpoint {
            state: self.problem.start().clone(),
            counts: Counts::default(),
        };
        let reaches = |from: &&Checkpoint| {
            let loses = |side| {
                self.input(side)
                    .is_some_and(|input| input.ends_within(from.counts.read(side)))
            };
            Side::BOTH
                .into_iter()
                .all(|side| from.counts.read(side) <= target.counts.read(side) || !loses(side))
        };
        let known = [&self.applied, &start]
            .into_iter()
            .chain(checkpoints)
            .filter(reaches);
        let nearest = known
            .min_by_key(|from| from.counts.distance(target.counts))
            .unwrap_or(&start);
        if nearest.counts != self.applied.counts {
            self.applied = nearest.clone();
        }
        self.progress = target;
        self.look_ahead(1);
        self.catch_up();
    }

    /// Goes back to before the first move.
    pub fn restart(&mut self) {
        self.seek(
            Progress {
                is_constant: self.problem.start().constant().is_some(),
                ..Progress::default()
            },
            &[],
        );
    }

    /// Whether the output system's stream ends with an infinite remainder.
    fn ends_at_pole(&self) -> bool {
        self.problem.target().end() == End::Infinite
    }
}
