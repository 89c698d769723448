//! What a square-root machine does differently: it reads its own output, and has its own rule.

use super::rule::Situation;
use super::rule::root::{self, Feedback};
use super::{Decision, Input, Machine, Region, Rule, Side};
use crate::number::Fraction;

impl Machine {
    /// Whether the head is on another tape than the machine's own, and that has not ended.
    pub fn takes_input(&self, side: Side) -> bool {
        self.is_live(side) && !self.problem.is_feedback(side)
    }

    /// Whether an output has yet to be read back. Until then γ is no fixed point of the state.
    pub(super) fn owes_feedback(&self) -> bool {
        self.problem.is_square_root() && self.head(Side::Y).is_some()
    }

    /// Updates the tape under the second head to match the output.
    pub(super) fn follow_own_output(&mut self) {
        if !self.problem.is_square_root() {
            return;
        }
        let output = &self.output[..self.progress.counts.outputs];
        if let Some(Input::Inner(tape)) = &mut self.inputs[Side::Y] {
            tape.follow(output, false);
        }
        if self.separated_from.is_none() && root::separates(output, self.problem.target()) {
            self.separated_from = Some(output.len());
        }
    }

    pub(super) fn is_separated(&self) -> bool {
        self.separated_from
            .is_some_and(|count| count <= self.progress.counts.outputs)
    }

    /// Decides on a situation by `rule`, or by the rule of a square root.
    pub(super) fn apply(&self, rule: Rule, situation: &Situation) -> Decision {
        if !self.problem.is_square_root() {
            return rule.decide(situation);
        }
        let feedback = Feedback {
            output: self.output(),
            is_separated: self.is_separated(),
        };
        root::decide(situation, feedback)
    }

    /// Returns the region of γ in a situation.
    pub(super) fn region_in(&self, situation: &Situation) -> Option<Region> {
        if !self.problem.is_square_root() {
            return Region::of_image(situation);
        }
        root::region(situation, self.output())
    }

    /// Returns γ if it is rational and no longer depends on an input.
    pub(super) fn constant(&self) -> Option<Fraction> {
        if !self.problem.is_square_root() {
            return self.state().constant();
        }
        let situation = self
            .situation_with(&[None, None])
            .ok()
            .filter(|_| !self.is_live(Side::X))?;
        root::constant(&situation, self.output())
    }
}
