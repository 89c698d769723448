//! Prints the proof of each stall once, at the first position where it is known.

use crate::machine::{Name, StallKind};
use crate::report::page::Block;
use crate::report::position::{Alert, Severity};
use crate::session::Timeline;
use crate::text::phrase;

/// A stall is the same one for as long as its machine waits for the same term for the same reason.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct StallIdentity {
    machine: Name,
    outputs: usize,
    kind: StallKind,
}

impl StallIdentity {
    /// Identifies the stall at the current position, if there is one.
    fn of(timeline: &Timeline) -> Option<Self> {
        let position = timeline.position();
        let moment = &timeline.moments()[position];
        Some(Self {
            machine: moment.due,
            outputs: timeline.progress_at(position, moment.due).counts.outputs,
            kind: moment.stall?,
        })
    }
}

/// The stalls whose proofs have been printed, each with the position of its proof.
#[derive(Debug, Default)]
pub(super) struct Proofs(Vec<(StallIdentity, usize)>);

impl Proofs {
    /// Returns the position at which the current stall's proof was printed, if it was.
    pub fn position_of_current(&self, timeline: &Timeline) -> Option<usize> {
        let stall = StallIdentity::of(timeline)?;
        let &(_, position) = self.0.iter().find(|(printed, _)| *printed == stall)?;
        Some(position)
    }

    /// Returns the current stall's proof and ways out, but only the first time for each stall.
    pub fn blocks_if_new(&mut self, timeline: &Timeline, alert: &Alert) -> Option<Vec<Block>> {
        if alert.severity != Severity::Proven || self.position_of_current(timeline).is_some() {
            return None;
        }
        let stall = StallIdentity::of(timeline)?;
        self.0.push((stall, timeline.position()));
        let mut blocks = vec![Block::text(&alert.summary)];
        blocks.extend(alert.chain.clone().map(Block::Text));
        blocks.extend_from_slice(&alert.details);
        for way in &alert.ways {
            let way = phrase!("A way out. {what}.", what = way.describe());
            blocks.push(Block::Text(way));
        }
        Some(blocks)
    }
}
