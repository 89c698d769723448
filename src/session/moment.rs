//! What is kept about each position of a history.

use crate::machine::{Gauge, Outlook, Progress, Runner, Stall, StallKind};

/// Everything about a position but its state, which can be made again from the counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub progress: Progress,
    pub gauge: Gauge,
    pub stall: Option<StallKind>,
}

impl Moment {
    /// The moment at which the runner stands, whose outlook is given.
    pub(super) fn of(runner: &mut Runner, outlook: &Outlook, patience: usize) -> Self {
        let stall = runner.stall(outlook, patience).as_ref().map(Stall::kind);
        Self {
            progress: runner.progress(),
            gauge: outlook.gauge,
            stall,
        }
    }
}
