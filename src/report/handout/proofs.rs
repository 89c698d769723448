//! The proof of each stall, told once, at the first position where it is known.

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
    /// That of the stall at the current position.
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

#[derive(Debug)]
struct Told {
    stall: StallIdentity,
    position: usize,
}

/// The proofs that the page has so far.
#[derive(Debug, Default)]
pub(super) struct Proofs(Vec<Told>);

impl Proofs {
    /// The position that has the proof of the stall at the current one.
    pub fn place_of_standing(&self, timeline: &Timeline) -> Option<usize> {
        let stall = StallIdentity::of(timeline)?;
        let told = self.0.iter().find(|told| told.stall == stall)?;
        Some(told.position)
    }

    /// The proof that the alert of the current position has, and its ways out, unless they have
    /// been told.
    pub fn tell(&mut self, timeline: &Timeline, alert: &Alert) -> Option<Vec<Block>> {
        if alert.severity != Severity::Proven || self.place_of_standing(timeline).is_some() {
            return None;
        }
        self.0.push(Told {
            stall: StallIdentity::of(timeline)?,
            position: timeline.position(),
        });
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
