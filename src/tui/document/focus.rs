//! Where the focus goes when the position changes.

use crate::machine::{Name, Side};
use crate::session::Timeline;

/// A position, and the machine in focus there.
#[derive(Clone, Copy, Debug)]
pub struct Viewpoint {
    pub position: usize,
    pub focus: Name,
}

impl Viewpoint {
    pub fn of(timeline: &Timeline) -> Self {
        Self {
            position: timeline.position(),
            focus: timeline.focus(),
        }
    }

    pub fn apply_to(self, timeline: &mut Timeline) {
        timeline.seek(self.position);
        timeline.set_focus(self.focus);
    }
}

/// Focuses on the machine that has just moved, or on the one whose turn it is if that has stalled
/// or has no move. This depends only on the position, so it is the same going back as forwards.
pub fn follow(timeline: &mut Timeline) {
    let moment = timeline.moments()[timeline.position()];
    let has_no_move = || {
        let next = timeline.network().innermost().decide().next;
        next.as_move().is_none()
    };
    let is_stuck = moment.due != moment.mover && (moment.stall.is_some() || has_no_move());
    timeline.set_focus(if is_stuck { moment.due } else { moment.mover });
}

/// Returns the machine that was waiting for the last move of `writer`, or else any machine that
/// reads `writer`. The result machine has no reader.
pub fn reader_of(timeline: &mut Timeline, writer: Name) -> Option<Name> {
    let position = timeline.position();
    timeline.seek(position.saturating_sub(1));
    let network = timeline.network();
    let stack = network.stack();
    let waiting = stack.iter().find(|other| other.awaited() == Some(writer));
    let reader = waiting.copied().or_else(|| {
        network.machines().iter().rfind(|other| {
            let tapes = Side::BOTH.map(|side| other.problem().tape(side));
            tapes.contains(&Some(writer))
        })
    });
    let name = reader.map(|machine| machine.problem().name());
    timeline.seek(position);
    name
}
