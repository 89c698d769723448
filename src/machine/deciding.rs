//! Deciding the next move. The rule is consulted only while γ still depends on an input.

use super::rule::{Head, Situation};
use super::{Decision, Input, Machine, Name, Next, Reason, Rule, Side};
use crate::number::Fraction;
use crate::system::Term;

impl Machine {
    /// Returns the input to read when the inputs take turns: x first, then the one not read last.
    pub(super) fn turn(&self) -> Side {
        if self.problem.is_square_root() {
            return Side::X;
        }
        if self.uses_a_region() {
            return self.less_known();
        }
        let due = self.progress.last_read.map_or(Side::X, Side::other);
        if self.is_live(due) { due } else { due.other() }
    }

    pub(super) fn rule_head(&self, side: Side) -> Option<Head> {
        let index = self.progress.counts.read(side);
        Some(Head::new(self.problem.source(), self.head(side)?, index))
    }

    /// Returns the state and the heads, or else a live input whose head is not known, such as the
    /// feedback of a square root.
    pub fn situation(&self) -> Result<Situation<'_>, Side> {
        if self.problem.is_square_root() {
            return Err(Side::Y);
        }
        self.situation_with(&[None, None])
    }

    /// Returns the next move under the current rule, with its reason.
    pub fn decide(&self) -> Decision {
        self.decide_under(self.rule)
    }

    /// Decides under any rule. Regions are at hand only while the network has the region rule.
    pub fn decide_under(&self, rule: Rule) -> Decision {
        if self.progress.is_settled_to_end {
            return Decision::plain(Next::Finished, Reason::Settled);
        }
        if self.progress.settled > 0 {
            return Decision::plain(Next::Settle, Reason::Settled);
        }
        if self.owes_feedback() {
            return Decision::plain(Next::Read(Side::Y), Reason::Feedback);
        }
        if self.progress.is_constant
            && let Some(value) = self.constant()
        {
            return Decision::plain(self.next_of_constant(&value), Reason::Constant(value));
        }
        if rule == Rule::Region {
            return match (self.missing_head(), self.batch_side()) {
                (None, Some(side)) => Decision::plain(Next::Read(side), Reason::Batch),
                _ => self.decide_with_regions(),
            };
        }
        match self.situation_with(&[None, None]) {
            Ok(situation) => self.apply(rule, &situation),
            Err(side) => self.decide_without_head(side),
        }
    }

    /// Decides for an input with no head: an end mark is read at once, and otherwise it starves.
    pub(super) fn decide_without_head(&self, side: Side) -> Decision {
        if self.is_at_end_mark(side) {
            Decision::plain(Next::Read(side), Reason::EndMark)
        } else {
            Decision::plain(Next::Starved(side), Reason::NoHead)
        }
    }

    /// Whether the next move depends on the heads, as it does until γ is constant or settled.
    pub(super) fn needs_heads(&self) -> bool {
        let progress = self.progress;
        !progress.is_constant && !progress.is_settled_to_end && progress.settled == 0
    }

    /// Returns the input for which the rule has neither head nor region. Does not compute the state.
    pub(super) fn missing_head(&self) -> Option<Side> {
        let is_missing = |&side: &Side| {
            self.head(side).is_none() && self.takes_input(side) && self.region(side).is_none()
        };
        Side::BOTH
            .into_iter()
            .find(is_missing)
            .filter(|_| self.needs_heads() && !self.owes_feedback())
    }

    /// Returns the input that the rule needs more of but cannot read.
    pub fn waits_for(&self) -> Option<Side> {
        let wanted = self.regions.wanted.filter(|_| self.rule == Rule::Region);
        self.missing_head()
            .or(wanted)
            .filter(|&side| !self.is_at_end_mark(side))
    }

    /// Returns the machine that must write a term, or narrow its region, before this one can go on.
    pub fn awaited(&self) -> Option<Name> {
        let side = self.waits_for()?;
        let is_inner = matches!(self.input(side), Some(Input::Inner(_)));
        (self.problem.tape(side)).filter(|_| is_inner)
    }

    /// Whether the output has ended. Computes the state only if γ is constant.
    pub fn has_finished(&self) -> bool {
        !self.needs_heads() && self.decide().next == Next::Finished
    }

    /// Returns the decision if a prefix continued with `term`, or `None` if it cannot.
    pub fn decide_with(&mut self, side: Side, term: Term) -> Option<Decision> {
        let tape = self.problem.tape(side)?;
        for input in self.inputs_on(tape) {
            input.prefix()?.push(term.clone()).ok()?;
        }
        let decision = self.decide();
        for prefix in self.inputs_on(tape).filter_map(Input::prefix) {
            prefix.pop();
        }
        Some(decision)
    }

    /// Expands a constant γ directly. An infinite γ can end an expansion, but not begin one.
    fn next_of_constant(&self, value: &Fraction) -> Next {
        let into = self.problem.target();
        let index = self.progress.counts.outputs;
        let is_indeterminate = value.num.is_zero() && value.den.is_zero();
        if index > 0 && into.end().is_reached(value) && !is_indeterminate {
            Next::Finished
        } else if value.den.is_zero() {
            Next::Undefined
        } else {
            into.term_of(value, index).into()
        }
    }
}
