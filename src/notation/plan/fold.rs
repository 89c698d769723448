//! A [`Fold`] is a subexpression that fits one machine: a bilinear ratio of at most two tapes.

use super::ratio::Ratio;
use crate::machine::{PerSide, Side};
use crate::notation::tree::Operator;
use crate::number::{Fraction, Gauss};

/// A tape that may not have a name yet: an index into the planner's inputs or machines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TapeId {
    Input(usize),
    Machine(usize),
}

#[derive(Clone, Debug)]
pub(super) struct Fold {
    /// The tape under each head. Both heads may read the same tape, as in `x*x`.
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

    pub(super) fn uses_both_heads(&self) -> bool {
        self.tapes.iter().all(Option::is_some)
    }

    /// Returns the same function with its only tape, if it has one, under the first head.
    pub(super) fn on_first_head(&self) -> Self {
        if self.tapes[Side::X].is_none() {
            self.swapped()
        } else {
            self.clone()
        }
    }

    /// Returns the tape, if the fold is just that tape's value.
    pub(super) fn as_tape(&self) -> Option<TapeId> {
        let fold = self.on_first_head();
        fold.tapes[Side::X].filter(|&tape| fold.is_equivalent(&Self::of_tape(tape, Side::X)))
    }

    pub(super) fn with_ratio(&self, ratio: Ratio) -> Self {
        Self {
            tapes: self.tapes,
            ratio,
        }
    }

    /// Returns the same function with the two heads exchanged.
    pub(super) fn swapped(&self) -> Self {
        let [x, y] = self.tapes;
        Self {
            tapes: [y, x],
            ratio: self.ratio.swapped(),
        }
    }

    /// If both heads read one tape, moves the linear terms to the first head, and drops the second
    /// if it is then unused. This makes the matrix independent of how the formula was written.
    pub(super) fn normalized(mut self) -> Self {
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

    /// Returns whether the tapes match and the coefficients are proportional, in either head order.
    pub(super) fn is_equivalent(&self, other: &Self) -> bool {
        [other.clone(), other.swapped()]
            .iter()
            .any(|other| self.tapes == other.tapes && self.ratio.is_multiple_of(&other.ratio))
    }

    /// Applies `operator` within one machine, or returns `None` if the result does not fit.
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
                Operator::Add => a.ratio.plus(&b.ratio)?,
                Operator::Subtract => a.ratio.plus(&b.ratio.negated())?,
                Operator::Multiply => a.ratio.times(&b.ratio)?,
                Operator::Divide => a.ratio.times(&b.ratio.inverted())?,
            };
            Some(Self { tapes, ratio })
        };
        let fold = attempt(self, other).or_else(|| attempt(self, &other.swapped()))?;
        Some(fold.normalized())
    }
}
