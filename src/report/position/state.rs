//! The entries of the state with their letters, as in (aα + b)/(cα + d).

use crate::explain::entries::{MONOMIALS, letter_at};
use crate::explain::numbers;
use crate::machine::{Entry, Machine, State};
use crate::number::Valuation;
use crate::text::{Math, formula};

/// One entry of the state, with its name.
#[derive(Clone, Debug, PartialEq)]
pub struct Coefficient {
    pub letter: char,
    /// `αβ`, `α`, `β` or nothing.
    pub monomial: &'static str,
    pub entry: Entry,
    pub math: Math,
    pub valuation: Option<Valuation>,
    /// Whether the last move changed the entry.
    pub is_changed: bool,
    /// Whether a step of a lesson highlights it.
    pub is_marked: bool,
}

impl Coefficient {
    fn at(machine: &Machine, row: usize, column: usize) -> Self {
        let entry = machine.state().entry(row, column);
        let prime = machine.problem().source().field().prime();
        Self {
            letter: letter_at(State::columns(machine.live()), row, column),
            monomial: MONOMIALS[column],
            math: numbers::entry(&entry),
            valuation: prime.map(|prime| entry.valuation(prime)),
            entry,
            is_changed: false,
            is_marked: false,
        }
    }

    /// Splits the entry for use in a sum: the joining sign (none for the first), and the rest.
    pub fn in_sum(&self, is_first: bool) -> (Option<char>, Math) {
        let is_complex = !self.entry.fraction.num.is_real();
        let whole = self.math.with_digit_counts();
        let plus = (!is_first).then_some('+');
        match whole.without_minus() {
            _ if is_complex => (plus, numbers::factor(&whole)),
            Some(size) if !is_first => (Some('-'), size),
            _ => (plus, whole),
        }
    }
}

/// The numerator's entries, then the denominator's.
#[derive(Clone, Debug, PartialEq)]
pub struct StateView(pub [Vec<Coefficient>; 2]);

impl StateView {
    pub fn of(machine: &Machine) -> Self {
        let columns = State::columns(machine.live());
        Self([0, 1].map(|row| {
            let coefficient = |&column| Coefficient::at(machine, row, column);
            columns.iter().map(coefficient).collect()
        }))
    }

    pub(super) fn mark_changes_since(&mut self, before: &Self) {
        for (row, old_row) in self.0.iter_mut().zip(&before.0) {
            for new in row {
                let old = old_row.iter().find(|old| old.monomial == new.monomial);
                new.is_changed = old.is_none_or(|old| old.entry != new.entry);
            }
        }
    }

    pub fn coefficients(&self) -> impl Iterator<Item = &Coefficient> {
        self.0.iter().flatten()
    }

    /// The number of digits in the longest number that is shortened, if any is.
    pub fn longest_number(&self) -> Option<usize> {
        let lengths = self.coefficients().filter_map(|c| c.math.longest_number());
        lengths.max()
    }

    /// `v(a) = 2` for each entry, in the p-adic numbers.
    pub fn valuations(&self) -> Vec<Math> {
        let stated = |entry: &Coefficient| {
            let value = entry.valuation?;
            Some(formula!("v({a}) = {value}", a = entry.letter, value))
        };
        self.coefficients().filter_map(stated).collect()
    }

    /// `(aα + b)/(cα + d)`.
    pub fn formula(&self) -> Math {
        let [top, bottom] = self.0.each_ref().map(|row| row_formula(row));
        formula!("{top}/{bottom}", top, bottom)
    }
}

fn row_formula(row: &[Coefficient]) -> Math {
    let summand =
        |c: &Coefficient| formula!("{a}{variables}", a = c.letter, variables = c.monomial);
    Math::sum(row.iter().map(summand)).bracketed_if(row.len() > 1)
}
