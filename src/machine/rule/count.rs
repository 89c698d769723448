//! The valuation rule: in the good case, output when every head gives as many digits as the term
//! needs.

use super::conditions::Conditions;
use super::{Case, Decision, Gauge, Head, Reason, Situation};
use crate::machine::{Next, PerSide, Side};
use crate::number::{Fraction, Valuation};

/// The digits needed against the digits given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tally {
    /// v(γ).
    pub valuation: i64,
    /// m − v(γ).
    pub need: i64,
    /// h − v(t) for each live head.
    pub gives: PerSide<Option<i64>>,
}

impl Tally {
    /// The digits of γ that are known: as many as the poorest head gives.
    pub fn known(&self) -> i64 {
        self.gives.into_iter().flatten().min().unwrap_or(0)
    }

    pub fn is_short(&self, side: Side) -> bool {
        self.gives[side].is_some_and(|gives| gives < self.need)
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
        return Decision {
            next: Next::Read(situation.turn),
            gauge: Gauge {
                case: Some(conditions.case()),
                ..Gauge::default()
            },
            reason: Reason::Pathological(conditions),
        };
    };
    let count = count(situation, valuation);
    let next = match count.tally.to_read(situation.turn) {
        Some(side) => Next::Read(side),
        None => situation.term_of(&count.point).into(),
    };
    Decision {
        next,
        gauge: count.tally.gauge(),
        reason: Reason::Count(count),
    }
}

/// A head of 0 does not tell the valuation of its remainder, so it is read before anything is
/// counted.
fn read_zero_head(situation: &Situation) -> Decision {
    let is_zero = |head: &Head| head.gives().is_none();
    let side = Side::BOTH
        .into_iter()
        .find(|&side| situation.heads[side].as_ref().is_some_and(is_zero))
        .unwrap_or(situation.turn);
    Decision::plain(Next::Read(side), Reason::ZeroHead)
}

/// The count in the good case, where v(γ) is `valuation`.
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
        // An open need depends on digits not yet known. All that is sure is that it is more than
        // those known.
        tally.need = need.min(tally.known() + 1);
    }
    Count { tally, point }
}
