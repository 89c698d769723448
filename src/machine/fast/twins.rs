//! Two inputs that a state treats alike. Their shares in γ are then exactly equal, which no number
//! of leading bits can show.

use crate::machine::column::{ALPHA, BETA};
use crate::machine::{Machine, PerSide, Side};

/// How far the inputs had been read when the state was last known to be symmetric in α and β.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Twins(Option<PerSide<usize>>);

impl Twins {
    pub(super) fn of(machine: &Machine) -> Self {
        let rows = machine.state().rows();
        let is_symmetric = rows.iter().all(|row| row[ALPHA] == row[BETA]);
        Self(is_symmetric.then_some(machine.progress.counts.reads))
    }

    /// Whether the state is sure to be symmetric now, with equal heads. It is if both inputs have
    /// had the same terms since.
    pub(super) fn are_level(&mut self, machine: &Machine) -> bool {
        let Some(since) = self.0 else {
            return false;
        };
        let now = machine.progress.counts.reads;
        let [x, y] =
            Side::BOTH.map(|side| machine.input(side)?.known().get(since[side]..=now[side]));
        let are_level = x.is_some() && x == y;
        if are_level {
            self.0 = Some(now);
        }
        are_level
    }
}
