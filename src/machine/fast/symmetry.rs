//! Detects a state that is symmetric in its two inputs, such as xy at x = y. Both inputs then add
//! equally to the radius of the complex rule, a tie that no number of leading bits could show.

use crate::machine::column::{ALPHA, BETA};
use crate::machine::{Machine, PerSide, Side};

/// How far the inputs had been read when the state was last known to be symmetric in α and β.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Symmetry(Option<PerSide<usize>>);

impl Symmetry {
    pub(super) fn of(machine: &Machine) -> Self {
        let rows = machine.state().rows();
        let is_symmetric = rows.iter().all(|row| row[ALPHA] == row[BETA]);
        Self(is_symmetric.then_some(machine.progress.counts.reads))
    }

    /// Whether the state is certainly still symmetric, with equal heads. That is so if both inputs
    /// have had the same terms since it last was.
    pub(super) fn holds(&mut self, machine: &Machine) -> bool {
        let Some(since) = self.0 else {
            return false;
        };
        let now = machine.progress.counts.reads;
        let [x, y] =
            Side::BOTH.map(|side| machine.input(side)?.known().get(since[side]..=now[side]));
        let holds = x.is_some() && x == y;
        if holds {
            self.0 = Some(now);
        }
        holds
    }
}
