//! The valuation rule: in the good case, output when every head gives as many digits as the term needs.

use super::conditions::Conditions;
use super::{Case, Decision, Gauge, Head, Reason, Situation};
use crate::machine::{Next, Side};
use crate::number::{Fraction, Valuation};

/// The digits needed against the digits given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    /// v(γ).
    pub valuation: i64,
    /// m − v(γ).
    pub need: i64,
    /// h − v(t) for each live head.
    pub gives: [Option<i64>; 2],
}

impl Tally {
    /// The digits of γ that are known: as many as the poorest head gives.
    pub fn known(&self) -> i64 {
        self.gives.into_iter().flatten().min().unwrap_or(0)
    }

    pub fn is_short(&self, side: Side) -> bool {
        self.gives[side as usize].is_some_and(|gives| gives < self.need)
    }

    /// The input to read, or `None` if the term is certain.
    pub fn to_read(self, turn: Side) -> Option<Side> {
        [turn, turn.other()]
            .into_iter()
            .find(|&side| self.is_short(side))
    }

    pub fn gauge(&self) -> Gauge {
        Gauge {
            case: Some(Case::Good),
            need: Some(self.need.max(0)),
            known: Some(self.known()),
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
        let is_zero = |side: &Side| {
            situation.heads[*side as usize]
                .as_ref()
                .is_some_and(|head| head.gives().is_none())
        };
        let side = Side::BOTH
            .into_iter()
            .find(is_zero)
            .unwrap_or(situation.turn);
        return Decision::plain(Next::Read(side), Reason::ZeroHead);
    };
    let Some(valuation) = conditions.valuation() else {
        let gauge = Gauge {
            case: Some(conditions.case()),
            ..Gauge::default()
        };
        return Decision {
            next: Next::Read(situation.turn),
            gauge,
            reason: Reason::Pathological(conditions),
        };
    };
    let [[.., num], [.., den]] = situation.local_rows();
    let point = Fraction { num, den };
    let gives = situation
        .heads
        .each_ref()
        .map(|head| head.as_ref().and_then(Head::gives));
    let mut tally = Tally {
        valuation,
        need: 0,
        gives,
    };
    let mut need = situation.into.need(&point, situation.index) + -valuation;
    if situation.into.need_is_open() {
        // Schneider's need depends on digits not yet known. All that is sure is that it is more than those known.
        need = need.min(Valuation::Finite(tally.known() + 1));
    }
    tally.need = need.finite().unwrap_or(i64::MAX);
    let next = match tally.to_read(situation.turn) {
        Some(side) => Next::Read(side),
        None => situation.into.term_of(&point, situation.index).into(),
    };
    Decision {
        next,
        gauge: tally.gauge(),
        reason: Reason::Count(Count { tally, point }),
    }
}
