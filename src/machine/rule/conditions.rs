//! The carry-over conditions of the valuation rule, N for the numerator and D for the denominator.
//! Each holds when the leading monomial of its row has the strictly least valuation.

use std::cmp::Ordering;

use super::{Case, Situation};
use crate::machine::state::Rows;
use crate::machine::{PerSide, Side, State, column};
use crate::number::Valuation;

/// One row's condition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Condition {
    /// The valuation of each monomial, such as v(aα), by column.
    pub monomials: [Valuation; 4],
    /// The columns in use, the leading one first.
    pub columns: &'static [usize],
}

/// Why a condition fails. A `usize` is the column of the first other monomial of least valuation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Violation {
    /// The leading entry is 0.
    NoLead,
    /// This monomial has a lower valuation than the leading one.
    Lower(usize),
    /// This monomial ties with the leading one, so their first digits may cancel.
    Tie(usize),
}

impl Condition {
    pub fn lead(&self) -> Valuation {
        self.monomials[self.columns[0]]
    }

    /// Returns the first column of least valuation, the leading one apart.
    fn least_other_column(&self) -> Option<usize> {
        let others = self.columns[1..].iter().copied();
        others.min_by_key(|&column| self.monomials[column])
    }

    /// Returns the least valuation among the monomials other than the leading one.
    pub fn rival(&self) -> Valuation {
        let column = self.least_other_column();
        column.map_or(Valuation::Infinite, |column| self.monomials[column])
    }

    pub fn holds(&self) -> bool {
        self.lead() < self.rival()
    }

    pub fn failure(&self) -> Option<Violation> {
        if self.lead() == Valuation::Infinite {
            return Some(Violation::NoLead);
        }
        let other = self.least_other_column()?;
        match self.monomials[other].cmp(&self.lead()) {
            Ordering::Less => Some(Violation::Lower(other)),
            Ordering::Equal => Some(Violation::Tie(other)),
            Ordering::Greater => None,
        }
    }
}

/// The conditions N and D, in that order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conditions(pub [Condition; 2]);

impl Conditions {
    /// Tests the conditions, given the valuations of the entries and of the live remainders.
    pub fn new(entries: Rows<Valuation>, remainders: PerSide<Option<i64>>) -> Self {
        let columns = State::columns(remainders.map(|valuation| valuation.is_some()));
        // The columns of an input that is not live hold zeros, so its valuation does not matter.
        let [x, y] = remainders.map(|valuation| valuation.unwrap_or(0));
        Self(entries.map(|[a, b, c, d]| Condition {
            monomials: [a + (x + y), b + x, c + y, d],
            columns,
        }))
    }

    /// Returns `None` unless the inputs are p-adic continued fractions and no head is 0.
    pub fn of(situation: &Situation) -> Option<Self> {
        if !situation.from.has_valuation_rule() {
            return None;
        }
        let prime = situation.from.field().prime()?;
        let mut remainders = [None; 2];
        for side in Side::BOTH {
            if let Some(head) = &situation.heads[side] {
                remainders[side] = Some(head.valuation.finite()?);
            }
        }
        let valuations =
            |row| column::ALL.map(|column| situation.state.valuation(prime, row, column));
        Some(Self::new([0, 1].map(valuations), remainders))
    }

    pub fn case(&self) -> Case {
        match self.0.map(|condition| condition.holds()) {
            [true, true] => Case::Good,
            [false, true] => Case::Numerator,
            [true, false] => Case::Denominator,
            [false, false] => Case::Both,
        }
    }

    /// Returns v(γ), which is known only in the good case.
    pub fn valuation(&self) -> Option<i64> {
        if self.case() != Case::Good {
            return None;
        }
        let [num, den] = self.0.map(|condition| condition.lead().finite());
        Some(num? - den?)
    }
}
