//! The valuation rule: in the good case, output once every head gives the digits that are needed.

use super::conditions::Conditions;
use super::{Case, Decision, DecisionSummary, Head, Metrics, Reason, Situation};
use crate::machine::{Next, PerSide, Side};
use crate::number::{Fraction, Valuation};

/// The digits that the next term needs, and those that the heads give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    /// v(γ).
    pub valuation: i64,
    /// The digits needed, m − v(γ), where γ modulo pᵐ fixes the term.
    pub need: i64,
    /// The digits that each live head t gives, h − v(t).
    pub gives: PerSide<Option<i64>>,
}

impl Tally {
    /// Returns how many digits of γ are known: the fewest that any head gives.
    pub fn known(&self) -> i64 {
        self.gives.into_iter().flatten().min().unwrap_or(0)
    }

    pub fn is_short(&self, side: Side) -> bool {
        self.gives[side].is_some_and(|gives| gives < self.need)
    }

    /// Returns the input to read, or `None` if the term is certain.
    pub fn side_to_read(self, turn: Side) -> Option<Side> {
        [turn, turn.other()]
            .into_iter()
            .find(|&side| self.is_short(side))
    }

    pub fn metrics(&self) -> Metrics {
        Metrics {
            case: Some(Case::Good),
            need: Some(self.need.max(0)),
            known: Some(self.known()),
            valuation: self.valuation.try_into().ok(),
        }
    }
}

/// The reason for a decision in the good case.
#[derive(Clone, Debug)]
pub struct Count {
    pub tally: Tally,
    /// γ at the heads.
    pub point: Fraction,
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let Some(conditions) = Conditions::of(situation) else {
        return read_zero_head(situation);
    };
    let Some(valuation) = conditions.valuation() else {
        let summary = DecisionSummary::take_turns(situation.turn, conditions.case());
        return summary.with_reason(Reason::Pathological(conditions));
    };
    let count = count(situation, valuation);
    let next = match count.tally.side_to_read(situation.turn) {
        Some(side) => Next::Read(side),
        None => situation.term_of(&count.point).into(),
    };
    Decision {
        next,
        metrics: count.tally.metrics(),
        reason: Reason::Count(count),
    }
}

/// Reads a head that is 0. Counting must wait, as the valuation of its remainder is unknown.
fn read_zero_head(situation: &Situation) -> Decision {
    let is_zero = |head: &Head| head.gives().is_none();
    let side = Side::BOTH
        .into_iter()
        .find(|&side| situation.heads[side].as_ref().is_some_and(is_zero))
        .unwrap_or(situation.turn);
    Decision::plain(Next::Read(side), Reason::ZeroHead)
}

/// Counts the digits in the good case, where v(γ) is `valuation`.
fn count(situation: &Situation, valuation: i64) -> Count {
    let [[.., num], [.., den]] = situation.local_rows();
    let point = Fraction { num, den };
    let need = match situation.into.need(&point, situation.index) {
        Valuation::Finite(modulus) => modulus - valuation,
        Valuation::Infinite => i64::MAX,
    };
    let gives = situation
        .heads
        .each_ref()
        .map(|head| head.as_ref().and_then(Head::gives));
    let mut tally = Tally {
        valuation,
        need,
        gives,
    };
    if situation.into.need_is_open() {
        // An open need (Schneider's) depends on unseen digits, so cap it at one past those known.
        tally.need = need.min(tally.known() + 1);
    }
    Count { tally, point }
}
