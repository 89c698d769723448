//! Numbers one over the other, digit under digit, with what is certain of each.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use num_bigint::BigInt;
use num_traits::Zero;

use crate::text::Phrase;

/// No more digits of a number are worked out than its lowest this many.
pub(super) const MOST_WRITTEN: i64 = 24;

/// What stands at one power in one row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Digit {
    /// A 0 before the number begins, which is not written.
    Blank,
    Known(BigInt),
    /// A 0 of a sum, where its parts have begun.
    Cancelled,
    /// Known, but too far in to be worked out.
    Unwritten,
    Unknown,
    /// Not known, and the next term needs it.
    Missing,
}

/// What is known of one number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Certainty {
    Unknown,
    Zero,
    /// It is known below the power `known.end`, and has only zeros below `known.start`.
    Partial {
        known: Range<i64>,
        /// The digits from `known.start` on, perhaps not all.
        digits: Vec<BigInt>,
    },
}

impl Certainty {
    /// `write` gives the digits of a range that is short and not empty.
    pub fn partial(known: Range<i64>, write: impl FnOnce(Range<i64>) -> Vec<BigInt>) -> Self {
        let written = known.start..known.end.min(known.start + MOST_WRITTEN);
        let digits = if written.is_empty() {
            Vec::new()
        } else {
            write(written)
        };
        Self::Partial { known, digits }
    }

    /// The power of the lowest digit that is known not to be 0.
    fn first_non_zero(&self) -> Option<i64> {
        let Self::Partial { known, digits } = self else {
            return None;
        };
        let zeros = digits.iter().position(|digit| !digit.is_zero())?;
        Some(known.start + zeros as i64)
    }

    pub fn known(&self) -> Option<&Range<i64>> {
        match self {
            Self::Partial { known, .. } => Some(known),
            Self::Unknown | Self::Zero => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DigitRow {
    pub name: Phrase,
    pub remark: Phrase,
    pub(super) certainty: Certainty,
    pub(super) missing: Range<i64>,
    pub(super) cancelled: Range<i64>,
}

impl DigitRow {
    pub(super) fn new(name: Phrase, certainty: Certainty) -> Self {
        Self {
            name,
            remark: Phrase::default(),
            certainty,
            missing: 0..0,
            cancelled: 0..0,
        }
    }

    pub fn at(&self, power: i64) -> Digit {
        match &self.certainty {
            _ if self.missing.contains(&power) => Digit::Missing,
            _ if self.cancelled.contains(&power) => Digit::Cancelled,
            Certainty::Unknown => Digit::Unknown,
            Certainty::Zero => Digit::Known(BigInt::ZERO),
            Certainty::Partial { known, .. } if power >= known.end => Digit::Unknown,
            Certainty::Partial { known, .. } if power < known.start => Digit::Blank,
            Certainty::Partial { known, digits } => digits
                .get((power - known.start) as usize)
                .map_or(Digit::Unwritten, |digit| Digit::Known(digit.clone())),
        }
    }
}

/// A column of a table that is cut to some width.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DigitColumn {
    Power(i64),
    /// Some powers are left out here.
    Gap,
    /// The end of what the next term needs.
    Bar,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DigitTable {
    /// What stands before the powers: `power of 5`.
    pub heading: Phrase,
    pub rows: Vec<DigitRow>,
    /// The next term needs the digits below this power.
    pub(super) bar: Option<i64>,
    /// The powers that are worth showing.
    pub(super) span: RangeInclusive<i64>,
}

impl DigitTable {
    /// The powers at which something begins or ends, those of the last row first.
    fn landmarks(&self) -> Vec<i64> {
        let ends = self.rows.iter().rev().flat_map(|row| {
            let known = row.certainty.known().map(|known| [known.start, known.end]);
            let first = row.certainty.first_non_zero();
            first.into_iter().chain(known.into_iter().flatten())
        });
        let all = self.bar.map(|bar| bar - 1).into_iter().chain(ends);
        all.chain([*self.span.start()])
            .filter(|power| self.span.contains(power))
            .collect()
    }

    /// The columns that show at most `most` powers: those nearest to where something happens.
    pub fn columns(&self, most: usize) -> Vec<DigitColumn> {
        let landmarks = self.landmarks();
        let at_distance = |distance: i64| {
            let around = move |mark: &i64| [mark + distance, mark - distance];
            landmarks.iter().flat_map(around)
        };
        let mut powers = BTreeSet::new();
        for power in (0..most as i64).flat_map(at_distance) {
            if powers.len() < most && self.span.contains(&power) {
                powers.insert(power);
            }
        }
        // What is known beyond the first or the last column must not seem to end there.
        let mut known = self.rows.iter().filter_map(|row| row.certainty.known());
        let (first, last) = (powers.first().copied(), powers.last().copied());
        let is_cut_below = known.any(|known| Some(known.start) < first);
        let result = self.rows.last().and_then(|row| row.certainty.known());
        let is_cut_above = result.is_some_and(|known| Some(known.end - 1) > last);

        let mut columns = Vec::from_iter(is_cut_below.then_some(DigitColumn::Gap));
        let mut previous = None;
        for power in powers {
            if previous.is_some_and(|previous| previous + 1 < power) {
                columns.push(DigitColumn::Gap);
            }
            columns.push(DigitColumn::Power(power));
            if self.bar == Some(power + 1) {
                columns.push(DigitColumn::Bar);
            }
            previous = Some(power);
        }
        columns.extend(is_cut_above.then_some(DigitColumn::Gap));
        columns
    }
}
