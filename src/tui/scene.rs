//! All that the interface knows of an open problem. A job makes it, and drawing it takes no
//! arithmetic.

use std::ops::Range;

use crate::machine::{Name, Side};
use crate::report::{Frame, headline, unblocking};
use crate::session::{Breakpoint, Moment, Script, Session, Trend};

/// How many positions on each side of the current one are kept: enough for the timeline of the
/// widest terminal.
const NEARBY: usize = 512;

/// A prefix whose next term can be typed.
#[derive(Clone, Debug)]
pub struct OpenPrefix {
    pub tape: Name,
    /// Which terms would give an output.
    pub advice: String,
}

#[derive(Clone, Debug)]
pub struct Scene {
    /// The history, without its terms.
    pub script: Script,
    pub position: usize,
    pub frame: Frame,
    /// The expression with its inputs.
    pub problem: String,
    /// The systems of the inputs and of the output.
    pub systems: String,
    pub is_adic: bool,
    pub trend: Trend,
    pub moment: Moment,
    /// The inputs that can still be read.
    pub live: Vec<Side>,
    pub open_prefix: Option<OpenPrefix>,
    pub is_at_breakpoint: bool,
    pub begins_stall: bool,
    /// The positions around this one at which the machine is stalled.
    stalls_nearby: Vec<usize>,
}

impl Scene {
    pub fn of(session: &mut Session) -> Self {
        let frame = Frame::of(&mut session.timeline);
        let open_prefix = session.prefix_side().map(|side| OpenPrefix {
            tape: session.machine().head_name(side).tape,
            advice: unblocking(&mut session.timeline, side).to_string(),
        });
        let machine = session.machine();
        let [problem, systems] = headline(&session.problem, session.network());
        let position = session.timeline.position();
        let moments = session.timeline.moments();
        let so_far = &moments[..=position];
        let nearby: Range<usize> =
            position.saturating_sub(NEARBY)..moments.len().min(position + NEARBY);
        Self {
            script: session.script(),
            position,
            frame,
            problem,
            systems,
            is_adic: machine.problem().source().field().is_adic(),
            trend: session.timeline.trend().clone(),
            moment: moments[position],
            live: Side::BOTH
                .into_iter()
                .filter(|&side| machine.is_live(side))
                .collect(),
            open_prefix,
            is_at_breakpoint: session
                .breakpoints
                .iter()
                .any(|breakpoint| breakpoint.holds(so_far)),
            begins_stall: Breakpoint::STALL.holds(so_far),
            stalls_nearby: nearby.filter(|&at| moments[at].stall.is_some()).collect(),
        }
    }

    /// Whether the machine is stalled at a position near this one.
    pub fn is_stalled_at(&self, position: usize) -> bool {
        self.stalls_nearby.binary_search(&position).is_ok()
    }
}
