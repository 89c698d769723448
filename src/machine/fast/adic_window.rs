//! A window on one word of the low digits of a p-adic state.

use super::adic::Residues;
use super::residue::LowHead;
use crate::machine::state::Rows;
use crate::machine::{Machine, PerSide, Side, State};
use crate::number::{BilinearForm, Gauss, Prime};
use crate::system::{System, Term};
use crate::window::ErrorBound;

/// The entries modulo a word-sized power of p. Only the lowest `valid_digits` digits are right.
#[derive(Clone, Debug)]
pub(super) struct AdicWindow {
    prime: Prime,
    rows: Rows<i64>,
    valid_digits: i64,
    /// Which inputs are live. The columns of any other stay 0.
    live: PerSide<bool>,
    /// Each head is converted when a decision first needs it, and cached until it is read.
    heads: PerSide<Option<LowHead<i64>>>,
}

impl AdicWindow {
    pub(super) fn open(
        machine: &Machine,
        rows: &BilinearForm,
        error_bound: ErrorBound,
        prime: Prime,
    ) -> Self {
        let ring = prime.ring();
        let low = |row: &[Gauss; 4]| row.each_ref().map(|entry| ring.low(entry.real()));
        Self {
            prime,
            rows: rows.each_ref().map(low),
            valid_digits: match error_bound {
                ErrorBound::Beyond { digits, .. } => digits.min(ring.digits()),
                ErrorBound::None | ErrorBound::Below { .. } => ring.digits(),
            },
            live: machine.live(),
            heads: [None, None],
        }
    }

    pub(super) fn read(&mut self, side: Side, system: &System, term: &Term) -> Option<()> {
        let [[a, b], [c, d]] = system.word_step(term.small()?)?.matrix;
        let ring = self.prime.ring();
        for row in &mut self.rows {
            for &(with, without) in side.columns_in_use(self.live) {
                let (u, v) = (row[with], row[without]);
                row[with] = ring.scaled_sum(u, a, v, c);
                row[without] = ring.scaled_sum(u, b, v, d);
            }
        }
        self.heads[side] = None;
        Some(())
    }

    /// Follows an output. Cancelling the power of p that all entries then share costs valid digits.
    pub(super) fn output(&mut self, system: &System, term: &Term) -> Option<()> {
        let [[a, b], [c, d]] = system.word_step(term.small()?)?.adjugate();
        let ring = self.prime.ring();
        let columns = State::columns(self.live);
        let [top, bottom] = &mut self.rows;
        let mut common = self.valid_digits;
        for &column in columns {
            let (num, den) = (top[column], bottom[column]);
            top[column] = ring.scaled_sum(num, a, den, b);
            bottom[column] = ring.scaled_sum(num, c, den, d);
            common = ring.valuation(top[column], ring.valuation(bottom[column], common));
        }
        for entry in self.rows.as_flattened_mut() {
            *entry = ring.cancel(*entry, common);
        }
        self.valid_digits -= common;
        Some(())
    }

    pub(super) fn residues<'a>(&'a mut self, machine: &'a Machine) -> Option<Residues<'a, i64>> {
        for side in Side::BOTH {
            if self.heads[side].is_none() && self.live[side] && !machine.problem.is_feedback(side) {
                self.heads[side] = Some(LowHead::in_words(machine, side, self.prime)?);
            }
        }
        Some(Residues {
            machine,
            prime: self.prime,
            rows: &self.rows,
            valid_digits: self.valid_digits,
            heads: &self.heads,
        })
    }
}
