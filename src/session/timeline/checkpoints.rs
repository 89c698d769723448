//! The states that a history keeps, from which any position is near.

use crate::machine::Snapshot;

/// States grow with the moves, so keeping a fixed number of them keeps memory linear.
const MOST_CHECKPOINTS: usize = 64;

/// How many moves lie between two checkpoints, until there are too many of them.
const FIRST_SPACING: usize = 256;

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
            spacing: FIRST_SPACING,
        }
    }

    pub(super) fn is_due(&self, position: usize) -> bool {
        position.is_multiple_of(self.spacing)
    }

    /// Adds the one that is due. When there are too many, every other one is dropped.
    pub(super) fn push(&mut self, state: Snapshot) {
        self.states.push(state);
        if self.states.len() == MOST_CHECKPOINTS {
            self.states = self.states.drain(..).skip(1).step_by(2).collect();
            self.spacing *= 2;
        }
    }

    pub(super) fn forget_after(&mut self, position: usize) {
        self.states.truncate(position / self.spacing);
    }
}
