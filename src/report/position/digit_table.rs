//! Tables of digits, with a row for each number and a column for each power of the base.

use std::collections::BTreeSet;
use std::ops::{Range, RangeInclusive};

use num_bigint::BigInt;
use num_traits::Zero;

use crate::text::Phrase;

/// Only this many of a number's lowest digits are computed.
pub(super) const MAX_WRITTEN: i64 = 24;

/// One cell of a table of digits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Digit {
    /// A 0 below the number's lowest digit, which is left blank.
    Blank,
    Known(BigInt),
    /// A leading 0 of a sum, where the digits of its summands cancel.
    Cancelled,
    /// Determined, but not computed, because it is past the first `MAX_WRITTEN` digits.
    Unwritten,
    Unknown,
    /// Not known, and the next term needs it.
    Missing,
}

impl Digit {
    /// The digit, or the sign that stands in its place.
    pub fn sign(&self) -> String {
        match self {
            Self::Blank => String::new(),
            Self::Known(digit) => digit.to_string(),
            Self::Cancelled => "0".into(),
            Self::Unwritten => "·".into(),
            Self::Unknown => "?".into(),
            Self::Missing => "[?]".into(),
        }
    }
}

/// What is known of one number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Certainty {
    Unknown,
    Zero,
    /// The digits below the power `known.end` are known, and those below `known.start` are 0.
    Partial {
        known: Range<i64>,
        /// The digits from `known.start` upwards, at most `MAX_WRITTEN` of them.
        digits: Vec<BigInt>,
    },
}

impl Certainty {
    /// Calls `write` for the digits of the first `MAX_WRITTEN` powers of `known`, if it has any.
    pub fn partial(known: Range<i64>, write: impl FnOnce(Range<i64>) -> Vec<BigInt>) -> Self {
        let written = known.start..known.end.min(known.start + MAX_WRITTEN);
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

/// A column of a table as displayed, after powers have been left out to make it fit.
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
    /// The label of the header row, such as `power of 5`.
    pub heading: Phrase,
    pub rows: Vec<DigitRow>,
    /// The powers that a step of a lesson highlights.
    pub marked: Vec<i64>,
    /// The next term needs the digits below this power.
    pub(super) bar: Option<i64>,
    /// The powers that are worth showing.
    pub(super) span: RangeInclusive<i64>,
}

impl DigitTable {
    /// Returns the powers most worth showing: the bar, and where each row's digits begin and end.
    fn key_powers(&self) -> Vec<i64> {
        let ends = self.rows.iter().rev().flat_map(|row| {
            let known = row.certainty.known().map(|known| [known.start, known.end]);
            let first = row.certainty.first_non_zero();
            first.into_iter().chain(known.into_iter().flatten())
        });
        let all = (self.marked.iter().copied())
            .chain(self.bar.map(|bar| bar - 1))
            .chain(ends);
        all.chain([*self.span.start()])
            .filter(|power| self.span.contains(power))
            .collect()
    }

    /// Chooses the columns to display: at most `most` powers, those nearest to the key powers.
    pub fn columns(&self, most: usize) -> Vec<DigitColumn> {
        let key_powers = self.key_powers();
        let at_distance = |distance: i64| {
            let around = move |mark: &i64| [mark + distance, mark - distance];
            key_powers.iter().flat_map(around)
        };
        let mut powers = BTreeSet::new();
        for power in (0..most as i64).flat_map(at_distance) {
            if powers.len() < most && self.span.contains(&power) {
                powers.insert(power);
            }
        }
        // Mark a gap where known digits run past either end, or they would seem to stop there.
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
