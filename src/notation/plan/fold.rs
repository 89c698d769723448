//! As much of a formula as one machine holds: a ratio in at most two heads.

use super::ratio::Ratio;
use crate::machine::{PerSide, Side};
use crate::notation::tree::Operator;
use crate::number::{Fraction, Gauss};

/// A tape before it has a name: by its place among the planner's inputs, or its machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TapeId {
    Input(usize),
    Machine(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Fold {
    /// The tape under each head. Both may be on the same.
    pub tapes: PerSide<Option<TapeId>>,
    pub ratio: Ratio,
}

impl Fold {
    pub(super) fn constant(value: Fraction) -> Self {
        Self {
            tapes: [None; 2],
            ratio: Ratio::constant(value),
        }
    }

    pub(super) fn of_tape(tape: TapeId, side: Side) -> Self {
        let mut tapes = [None; 2];
        tapes[side] = Some(tape);
        Self {
            tapes,
            ratio: Ratio::variable(side),
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.tapes.iter().all(Option::is_some)
    }

    pub(super) fn with_ratio(&self, ratio: Ratio) -> Self {
        Self {
            tapes: self.tapes,
            ratio,
        }
    }

    /// The same value with the two heads exchanged.
    pub(super) fn swapped(&self) -> Self {
        let [x, y] = self.tapes;
        Self {
            tapes: [y, x],
            ratio: self.ratio.swapped(),
        }
    }

    /// With two heads on one tape, the part of degree 1 goes to the first. The second is dropped if
    /// that leaves it nothing. So a machine's matrix depends on its formula and not on how that was
    /// written.
    pub(super) fn tidied(mut self) -> Self {
        if self.tapes[Side::X].is_none() || self.tapes[Side::X] != self.tapes[Side::Y] {
            return self;
        }
        for [_, first, second, _] in [&mut self.ratio.num, &mut self.ratio.den] {
            *first += &std::mem::replace(second, Gauss::ZERO);
        }
        if self.ratio.num[0].is_zero() && self.ratio.den[0].is_zero() {
            self.tapes[Side::Y] = None;
        }
        self
    }

    /// Whether the two have the same value by their forms alone.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        [other.clone(), other.swapped()]
            .iter()
            .any(|other| self.tapes == other.tapes && self.ratio.is_multiple_of(&other.ratio))
    }

    /// The sum or product in one machine, if there is a way to share its heads. The operator does
    /// not subtract or divide: those come as a negated or an inverted operand.
    pub(super) fn combined(&self, operator: Operator, other: &Self) -> Option<Self> {
        let attempt = |a: &Self, b: &Self| {
            let mut tapes = a.tapes;
            for side in Side::BOTH {
                match (a.tapes[side], b.tapes[side]) {
                    (Some(one), Some(another)) if one != another => return None,
                    (one, another) => tapes[side] = one.or(another),
                }
            }
            let ratio = match operator {
                Operator::Add => a.ratio.plus(&b.ratio),
                _ => a.ratio.times(&b.ratio),
            };
            Some(Self {
                tapes,
                ratio: ratio?,
            })
        };
        let fold = attempt(self, other).or_else(|| attempt(self, &other.swapped()))?;
        Some(fold.tidied())
    }
}
