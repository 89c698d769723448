//! A window on one word of the low digits of a p-adic state.

use super::adic::View;
use super::residue::LowHead;
use crate::machine::state::Rows;
use crate::machine::{Machine, Outlook, PerSide, Side};
use crate::number::{BilinearForm, Doubt, Gauss, Prime};
use crate::system::{System, Term};

/// The entries modulo a word-sized power of p, of which the lowest `trust` digits are right.
#[derive(Clone, Debug)]
pub(super) struct Low {
    prime: Prime,
    rows: Rows<i64>,
    trust: i64,
    /// Each is worked out when a decision first needs it, and kept until it is read.
    heads: PerSide<Option<LowHead<i64>>>,
}

impl Low {
    pub(super) fn open(prime: Prime, rows: &BilinearForm, doubt: Doubt) -> Self {
        let ring = prime.ring();
        let low = |row: &[Gauss; 4]| row.each_ref().map(|entry| ring.low(entry.real()));
        Self {
            prime,
            rows: rows.each_ref().map(low),
            trust: match doubt {
                Doubt::Beyond { digits, .. } => digits.min(ring.digits()),
                Doubt::None | Doubt::Below { .. } => ring.digits(),
            },
            heads: [None, None],
        }
    }

    pub(super) fn read(&mut self, side: Side, system: &System, term: &Term) -> Option<()> {
        let [[a, b], [c, d]] = system.word_step(term.small()?)?.matrix;
        let ring = self.prime.ring();
        for row in &mut self.rows {
            for (with, without) in side.columns() {
                let (u, v) = (row[with], row[without]);
                row[with] = ring.combine(u, a, v, c);
                row[without] = ring.combine(u, b, v, d);
            }
        }
        self.heads[side] = None;
        Some(())
    }

    /// An output leaves a power of p common to all entries. Cancelling it uses the window up.
    pub(super) fn output(&mut self, system: &System, term: &Term) -> Option<()> {
        let undo = system.word_step(term.small()?)?.adjugate();
        let ring = self.prime.ring();
        let [top, bottom] = self.rows;
        let rows: Rows<i64> = undo.map(|[left, right]| {
            std::array::from_fn(|column| ring.combine(top[column], left, bottom[column], right))
        });
        let entries = rows.iter().flatten();
        let common = entries.fold(self.trust, |least, &entry| ring.valuation(entry, least));
        self.rows = rows.map(|row| row.map(|entry| ring.cancel(entry, common)));
        self.trust -= common;
        Some(())
    }

    pub(super) fn outlook(&mut self, machine: &Machine) -> Option<Outlook> {
        for side in Side::BOTH {
            if self.heads[side].is_none() && machine.is_live(side) {
                self.heads[side] = Some(LowHead::in_words(machine, side, self.prime)?);
            }
        }
        let view = View {
            machine,
            prime: self.prime,
            rows: &self.rows,
            trust: self.trust,
            heads: &self.heads,
        };
        view.outlook()
    }
}
