//! A window on the low digits of a p-adic state.

use crate::machine::rule::ball::{Radii, Reach};
use crate::machine::rule::conditions::Conditions;
use crate::machine::rule::count::Tally;
use crate::machine::state::Rows;
use crate::machine::{Gauge, Machine, Next, Outlook, Rule, Side, State};
use crate::number::{Fraction, Gauss, Valuation, WordRing};
use crate::system::{Cell, Small, Term};

/// The entries modulo a word-sized power of p, of which the lowest `trust` digits are right.
///
/// An entry that is 0 in those digits is given the valuation `trust`, a lower bound. Each decision checks that no such
/// bound had a say in it.
#[derive(Clone, Debug)]
pub(super) struct Low {
    ring: WordRing,
    rows: Rows<i64>,
    trust: i64,
}

impl Low {
    pub(super) fn new(rows: &Rows<Gauss>, ring: WordRing) -> Self {
        Self {
            rows: rows
                .each_ref()
                .map(|row| row.each_ref().map(|entry| ring.low(&entry.re))),
            trust: ring.digits(),
            ring,
        }
    }

    fn valuation(&self, entry: i64) -> i64 {
        self.ring.valuation(entry, self.trust)
    }

    pub(super) fn read(&mut self, side: Side, term: Small) -> Option<()> {
        let scale = self.ring.power(term.exponent)?;
        self.rows = self.rows.map(|mut row| {
            for (with, without) in side.columns() {
                [row[with], row[without]] = [
                    self.ring
                        .combine(row[with], term.integer, row[without], scale),
                    self.ring.combine(row[with], scale, 0, 0),
                ];
            }
            row
        });
        Some(())
    }

    /// An output leaves a power of p common to all entries. Cancelling it is what uses the window up.
    pub(super) fn output(&mut self, term: Small) -> Option<()> {
        let (scale, minus) = (self.ring.power(term.exponent)?, -term.integer);
        let [top, bottom] = self.rows;
        let rest =
            [0, 1, 2, 3].map(|column| self.ring.combine(top[column], scale, bottom[column], minus));
        let rows = [
            bottom.map(|entry| self.ring.combine(entry, scale, 0, 0)),
            rest,
        ];
        let common = rows
            .iter()
            .flatten()
            .map(|&entry| self.valuation(entry))
            .min()?;
        self.rows = rows.map(|row| row.map(|entry| self.ring.cancel(entry, common)));
        self.trust -= common;
        Some(())
    }

    /// The valuations of a row, infinite in the columns that are not in use.
    fn valuations(&self, row: [i64; 4], columns: &[usize]) -> [Valuation; 4] {
        let mut all = [Valuation::Infinite; 4];
        columns
            .iter()
            .for_each(|&column| all[column] = Valuation::Finite(self.valuation(row[column])));
        all
    }

    fn conditions(&self, remainders: [Option<i64>; 2], columns: &[usize]) -> Option<Conditions> {
        let entries = self.rows.map(|row| self.valuations(row, columns));
        let conditions = Conditions::new(entries, remainders);
        // No remainder has a positive valuation, so a bound never beats a leading monomial that is itself exact.
        let trust = Valuation::Finite(self.trust);
        let is_sure = |row: usize| {
            let condition = conditions.0[row];
            let beats = |&column: &usize| {
                entries[row][column] < trust && condition.monomials[column] <= condition.lead()
            };
            columns.iter().any(beats)
        };
        (is_sure(0) && is_sure(1)).then_some(conditions)
    }

    /// The rows with t + u/pᵉ put for each remainder and pᵉ cleared, which adds e to the weight of u.
    fn local_rows(&self, heads: [Option<Small>; 2]) -> Option<Rows<i64>> {
        let mut rows = self.rows;
        for (side, head) in Side::BOTH.into_iter().zip(heads) {
            let Some(head) = head else { continue };
            let scale = self.ring.power(head.exponent)?;
            for row in &mut rows {
                for (with, without) in side.columns() {
                    row[without] = self
                        .ring
                        .combine(row[with], head.integer, row[without], scale);
                }
            }
        }
        Some(rows)
    }

    /// The term of num/den, if the window holds that quotient modulo p^target.
    fn term(&self, machine: &Machine, num: i64, den: i64, target: i64) -> Option<Term> {
        let (into, index) = (machine.problem.target(), machine.progress.counts.outputs);
        if let Some(small) = into.word_term([num, den], self.trust, index) {
            return Some(small.into());
        }
        let (above, below) = (self.valuation(num), self.valuation(den));
        if below == self.trust || self.trust - below + (above - below).min(0) < target {
            return None;
        }
        into.term_of(&Fraction::new(num, den), index).ok()
    }

    pub(super) fn outlook(&self, machine: &Machine, heads: [Option<Small>; 2]) -> Option<Outlook> {
        if heads.iter().flatten().any(|head| head.integer == 0) {
            return None;
        }
        let columns = State::columns(heads.map(|head| head.is_some()));
        let conditions =
            self.conditions(heads.map(|head| head.map(|head| -head.exponent)), columns)?;
        let counts = machine.progress.counts;
        // A term's valuation is minus its exponent, so it gives h + e digits.
        let gives = Side::BOTH.map(|side| {
            match machine
                .problem
                .source()
                .cell(machine.head(side)?, counts.read(side))
            {
                Cell::Ball(exponent) => Some(exponent + heads[side as usize]?.exponent),
                Cell::Unit { .. } => None,
            }
        });
        let target = machine
            .problem
            .target()
            .need(&Fraction::new(0, 1), counts.outputs)
            .finite()?;
        let waiting = Outlook {
            next: Next::Read(machine.turn()),
            gauge: Gauge {
                case: Some(conditions.case()),
                ..Gauge::default()
            },
        };
        if machine.rule == Rule::Valuation {
            let Some(valuation) = conditions.valuation() else {
                return Some(waiting);
            };
            let tally = Tally {
                valuation,
                need: target - valuation,
                gives,
            };
            let next = match tally.to_read(machine.turn()) {
                Some(side) => Next::Read(side),
                None => {
                    let [[.., num], [.., den]] = self.local_rows(heads)?;
                    Next::Output(self.term(machine, num, den, target)?)
                }
            };
            return Some(Outlook {
                next,
                gauge: tally.gauge(),
            });
        }

        let [top, bottom] = self.local_rows(heads)?;
        let weights = Radii::weights(gives.map(|gives| gives.unwrap_or(0)));
        let denominators = self.valuations(bottom, columns);
        if denominators[3] == Valuation::Finite(self.trust) {
            return None;
        }
        let Some(below) = Radii::without_pole(denominators, weights) else {
            return Some(waiting);
        };
        let cross = |column: usize| {
            self.ring
                .combine(top[column], bottom[3], -top[3], bottom[column])
        };
        let [both, x, y, _] = self.valuations([cross(0), cross(1), cross(2), 0], columns);
        let radii = Radii::new([both, x, y], weights, below);
        let radius = radii.least().finite()?;
        let is_bound = |column: usize| [both, x, y][column] == Valuation::Finite(self.trust);
        if (0..3).any(|column| is_bound(column) && radii.0[column] == radii.least()) {
            return None;
        }
        let above = self.valuation(top[3]);
        if above == self.trust && above - below < radius {
            return None;
        }
        let reach = Reach {
            radius,
            target,
            lowest: radius.min(above - below),
        };
        let next = if reach.is_enough() {
            Next::Output(self.term(machine, top[3], bottom[3], target)?)
        } else {
            Next::Read(radii.limit().unwrap_or(machine.turn()))
        };
        Some(Outlook {
            next,
            gauge: reach.gauge(waiting.gauge.case),
        })
    }
}
