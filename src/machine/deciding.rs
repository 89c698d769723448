//! What the machine would do next. The rule is asked only while γ still depends on an input.

use super::rule::{Head, Situation};
use super::{Decision, Input, Machine, Name, Next, Reason, Rule, Side};
use crate::number::Fraction;
use crate::system::Term;

impl Machine {
    /// The input to read when a rule says to take turns: x first, then the one not read last.
    pub(super) fn turn(&self) -> Side {
        let due = self.progress.last_read.map_or(Side::X, Side::other);
        if self.is_live(due) { due } else { due.other() }
    }

    pub(super) fn head_in_full(&self, side: Side) -> Option<Head> {
        let index = self.progress.counts.read(side);
        Some(Head::new(self.problem.source(), self.head(side)?, index))
    }

    /// All that a rule may look at. `Err` names a live input whose head is not known.
    pub fn situation(&self) -> Result<Situation<'_>, Side> {
        if let Some(side) = self.headless() {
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
        if self.progress.is_closed {
            return Decision::plain(Next::Finished, Reason::Settled);
        }
        if self.progress.settled > 0 {
            return Decision::plain(Next::Settle, Reason::Settled);
        }
        if self.progress.is_constant
            && let Some(value) = self.state().constant()
        {
            return Decision::plain(self.next_of_constant(&value), Reason::Constant(value));
        }
        match self.situation() {
            Ok(situation) => rule.decide(&situation),
            Err(side) => self.without_head(side),
        }
    }

    /// An end mark is read at once. For any other lack of a head the machine waits.
    pub(super) fn without_head(&self, side: Side) -> Decision {
        if self.is_at_end_mark(side) {
            Decision::plain(Next::Read(side), Reason::EndMark)
        } else {
            Decision::plain(Next::Starved(side), Reason::NoHead)
        }
    }

    /// The first live input that has no term under its head.
    fn headless(&self) -> Option<Side> {
        let is_headless = |&side: &Side| self.head(side).is_none() && self.is_live(side);
        Side::BOTH.into_iter().find(is_headless)
    }

    /// Whether the next move depends on the heads. It does not once γ is known exactly.
    pub(super) fn needs_heads(&self) -> bool {
        let progress = self.progress;
        !progress.is_constant && !progress.is_closed && progress.settled == 0
    }

    /// The head that the rule needs and lacks. Finding it takes no arithmetic.
    pub(super) fn lacking(&self) -> Option<Side> {
        self.headless().filter(|_| self.needs_heads())
    }

    /// The machine that must write a term before this one can go on.
    pub fn awaited(&self) -> Option<Name> {
        let side = self.lacking()?;
        let is_inner = matches!(self.input(side), Some(Input::Inner(_)));
        (self.problem.tape(side)).filter(|_| is_inner && !self.is_at_end_mark(side))
    }

    /// Whether the output has ended. This looks at the state only if γ is known exactly.
    pub fn has_finished(&self) -> bool {
        !self.needs_heads() && self.decide().next == Next::Finished
    }

    /// What the rule would do if a prefix went on with `term`. `None` if that term cannot come
    /// next.
    pub fn decide_with(&mut self, side: Side, term: Term) -> Option<Decision> {
        let tape = self.problem.tape(side)?;
        for view in self.views_of(tape) {
            view.prefix()?.push(term.clone()).ok()?;
        }
        let decision = self.decide();
        for prefix in self.views_of(tape).filter_map(Input::prefix) {
            prefix.pop();
        }
        Some(decision)
    }

    /// A constant γ is expanded directly. An infinite one can end a stream, but not begin one.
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
