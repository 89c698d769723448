//! The moves made so far, kept so that they can be undone.

use std::collections::VecDeque;

use crate::machine::{Machine, Name, Network, NetworkRunner, NodeMove, Progress};

/// The most moves that can be undone directly. Going back further replays the moves from the start,
/// so that a long run needs only four bytes a move.
const MAX_RECENT: usize = 1 << 12;

#[derive(Clone, Debug, Default)]
pub(super) struct History {
    moves: Vec<NodeMove>,
    /// For each of the last moves, the progress of its machine after it.
    recent: VecDeque<(Name, Progress)>,
    /// The progress of each machine before the moves in `recent`, if it had moved.
    earlier: Vec<(Name, Progress)>,
}

impl History {
    pub(super) fn len(&self) -> usize {
        self.moves.len()
    }

    /// Records a move that `runner` has just made.
    pub(super) fn push(&mut self, made: NodeMove, runner: &NetworkRunner) {
        self.moves.push(made);
        self.recent
            .push_back((made.node, runner.progress(made.node)));
        if self.recent.len() > MAX_RECENT
            && let Some(oldest) = self.recent.pop_front()
        {
            self.earlier.retain(|&(name, _)| name != oldest.0);
            self.earlier.push(oldest);
        }
    }

    /// Undoes the last move. Returns whether there was one.
    pub(super) fn back(&mut self, network: &mut Network) -> bool {
        if self.moves.pop().is_none() {
            return false;
        }
        if self.recent.pop_back().is_none() {
            self.replay(network);
            return true;
        }
        let progress = |machine: &Machine| {
            let mut known = self.earlier.iter().chain(&self.recent).rev();
            let last = known.find(|&&(name, _)| name == machine.problem().name());
            last.map_or_else(|| machine.first_progress(), |&(_, progress)| progress)
        };
        let targets: Vec<Progress> = network.machines().iter().map(progress).collect();
        network.seek(&targets, &[]);
        true
    }

    fn replay(&mut self, network: &mut Network) {
        let moves = std::mem::take(self).moves;
        network.restart();
        let mut runner = NetworkRunner::new(network);
        for made in moves {
            let due = runner.due();
            runner.make(made, due).expect("it has been made before");
            self.push(made, &runner);
        }
    }
}
