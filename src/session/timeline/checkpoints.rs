//! Snapshots at evenly spaced positions, from which the timeline recomputes any other state.

use crate::machine::Snapshot;

/// The cap on checkpoints. States grow with the moves, so a fixed number keeps memory linear.
const MAX_CHECKPOINTS: usize = 64;

/// The initial number of moves between two checkpoints.
const INITIAL_SPACING: usize = 256;

/// The states at positions `spacing`, 2·`spacing`, and so on.
#[derive(Clone, Debug)]
pub(super) struct Checkpoints {
    pub states: Vec<Snapshot>,
    spacing: usize,
}

impl Checkpoints {
    pub(super) fn new() -> Self {
        Self {
            states: Vec::new(),
            spacing: INITIAL_SPACING,
        }
    }

    pub(super) fn is_due(&self, position: usize) -> bool {
        position.is_multiple_of(self.spacing)
    }

    /// Adds the checkpoint that is due. At the cap, drops every other one and doubles the spacing.
    pub(super) fn push(&mut self, state: Snapshot) {
        self.states.push(state);
        if self.states.len() == MAX_CHECKPOINTS {
            self.states = self.states.drain(..).skip(1).step_by(2).collect();
            self.spacing *= 2;
        }
    }

    pub(super) fn discard_after(&mut self, position: usize) {
        self.states.truncate(position / self.spacing);
    }
}
