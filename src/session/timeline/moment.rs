//! The summary that a timeline keeps of each position.

use crate::machine::{Due, Metrics, Name, NetworkRunner, Progress, Stall, StallKind};

/// The summary of one position. Its states are not stored, since the counts determine them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    /// The machine whose move led to this position, or the result at position 0.
    pub mover: Name,
    /// The progress of `mover`. That of any other machine is in the moment of its own last move.
    pub progress: Progress,
    /// The machine whose turn is next, to which `metrics` and `stall` belong. In a stall of the
    /// result under the region rule it is the result, though inner machines may move for it.
    pub due: Name,
    pub metrics: Metrics,
    pub stall: Option<StallKind>,
}

impl Moment {
    /// Captures the runner's current position, which a move of `mover` led to.
    pub(super) fn of(runner: &mut NetworkRunner, mover: Name, due: &Due, patience: usize) -> Self {
        let stall = runner.stall(due, patience);
        let (due, metrics) = match runner.responsible(due) {
            node if node != due.node && stall.is_some() => (node, runner.metrics(node)),
            _ => (due.node, due.summary.metrics),
        };
        Self {
            mover,
            progress: runner.progress(mover),
            due,
            metrics,
            stall: stall.as_ref().map(Stall::kind),
        }
    }
}
