//! The way back from a position.

use std::collections::VecDeque;

use crate::machine::{Machine, Name, Network, NetworkRunner, NodeMove, Progress};

/// So many moves can be taken back at once. To go back further, the moves are made again from the
/// start, which keeps a long run at three bytes a move.
const NEAR: usize = 1 << 12;

#[derive(Clone, Debug, Default)]
pub(super) struct Trail {
    moves: Vec<NodeMove>,
    /// For each of the last moves, the progress of its machine after it.
    recent: VecDeque<(Name, Progress)>,
    /// The progress of each machine before those, if it had moved.
    earlier: Vec<(Name, Progress)>,
}

impl Trail {
    pub(super) fn len(&self) -> usize {
        self.moves.len()
    }

    /// Notes a move that the runner has just made.
    pub(super) fn push(&mut self, made: NodeMove, runner: &NetworkRunner) {
        self.moves.push(made);
        self.recent
            .push_back((made.node, runner.progress(made.node)));
        if self.recent.len() > NEAR
            && let Some(oldest) = self.recent.pop_front()
        {
            self.earlier.retain(|&(name, _)| name != oldest.0);
            self.earlier.push(oldest);
        }
    }

    /// Takes back the last move, and says whether there was one.
    pub(super) fn back(&mut self, network: &mut Network) -> bool {
        if self.moves.pop().is_none() {
            return false;
        }
        if self.recent.pop_back().is_none() {
            self.make_again(network);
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

    fn make_again(&mut self, network: &mut Network) {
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
