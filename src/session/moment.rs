//! What is kept about each position of a history.

use crate::machine::{Gauge, Progress, StallKind};

/// Everything about a position but its state, which can be made again from the counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    pub progress: Progress,
    pub gauge: Gauge,
    pub stall: Option<StallKind>,
}
