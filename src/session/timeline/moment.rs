//! What is kept about each position of a history.

use crate::machine::{Due, Gauge, Name, NetworkRunner, Progress, Stall, StallKind};

/// Everything about a position but its states, which can be made again from the counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    /// The machine whose move led here. At the start it is the result.
    pub mover: Name,
    /// Its progress. That of any other machine is in the moment of its own last move.
    pub progress: Progress,
    /// The machine whose turn it is. The gauge and the stall are its.
    pub due: Name,
    pub gauge: Gauge,
    pub stall: Option<StallKind>,
}

impl Moment {
    /// The moment at which the runner stands, after a move of `mover`.
    pub(super) fn of(runner: &mut NetworkRunner, mover: Name, due: &Due, patience: usize) -> Self {
        Self {
            mover,
            progress: runner.progress(mover),
            due: due.node,
            gauge: due.outlook.gauge,
            stall: runner.stall(due, patience).as_ref().map(Stall::kind),
        }
    }
}
