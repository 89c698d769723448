//! [`Scene`], a snapshot of an open problem. A job computes it, so drawing needs no arithmetic.

use std::ops::Range;

use crate::machine::{HeadName, Move, Name, NodeMove, PerSide, Side};
use crate::report::{Frame, HistoryRow, Remedy, called, headline, next_term_advice};
use crate::session::{Breakpoint, Moment, Script, Session, Trend};
use crate::text::Length;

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

impl OpenPrefix {
    /// Finds a prefix to extend: the one that is starved, else one that the focus reads, else any.
    fn of(session: &mut Session, frame: &Frame) -> Option<Self> {
        let network = session.network();
        let starved = frame.awaited_prefix().map(|_| network.innermost());
        let machines = starved.into_iter().chain([session.machine()]);
        let names: Vec<Name> = machines
            .chain(network.machines())
            .map(|machine| machine.problem().name())
            .collect();
        let found = names.into_iter().find_map(|name| {
            session.timeline.set_focus(name);
            Self::under_focus(session)
        });
        session.timeline.set_focus(frame.focus);
        found
    }

    fn under_focus(session: &mut Session) -> Option<Self> {
        let side = session.prefix_side()?;
        let tape = session.machine().head_name(side).tape;
        let mut advice = next_term_advice(&mut session.timeline, side).to_string();
        if !session.network().has_one_machine() {
            let reader = called(session.timeline.focus());
            advice = format!("{tape} is read by {reader}. {advice}");
        }
        Some(Self { tape, advice })
    }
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
    /// Whether the inputs have the conditions N and D.
    pub has_conditions: bool,
    /// The positions around this one.
    pub history: Vec<HistoryRow>,
    pub moment: Moment,
    /// The data for the chart of the machine in focus.
    pub trend: Trend,
    pub heads: PerSide<HeadName>,
    /// The inputs that the machine in focus can still read.
    pub live: Vec<Side>,
    pub open_prefix: Option<OpenPrefix>,
    pub is_at_breakpoint: bool,
    pub begins_stall: bool,
    /// The positions around this one at which a machine is stalled.
    stalls_nearby: Vec<usize>,
    /// The positions around this one at which a breakpoint holds.
    breaks_nearby: Vec<usize>,
}

impl Scene {
    pub fn of(session: &mut Session) -> Self {
        let frame = Frame::of(&mut session.timeline);
        let open_prefix = OpenPrefix::of(session, &frame);
        let machine = session.machine();
        let [problem, systems] = headline(&session.problem, session.network(), Length::Pane);
        let position = session.timeline.position();
        let moments = session.timeline.moments();
        let so_far = &moments[..=position];
        let nearby: Range<usize> =
            position.saturating_sub(NEARBY)..moments.len().min(position + NEARBY);
        let breaks_at = |&at: &usize| {
            let mut breakpoints = session.breakpoints.iter();
            breakpoints.any(|breakpoint| breakpoint.holds(&moments[..=at]))
        };
        Self {
            script: session.script(),
            position,
            frame,
            problem,
            systems,
            has_conditions: machine.problem().source().has_valuation_rule(),
            history: HistoryRow::around(&session.timeline),
            trend: session.timeline.trend().clone(),
            moment: moments[position],
            heads: Side::BOTH.map(|side| machine.head_name(side)),
            live: Side::BOTH
                .into_iter()
                .filter(|&side| machine.is_live(side))
                .collect(),
            open_prefix,
            is_at_breakpoint: breaks_at(&position),
            breaks_nearby: nearby.clone().filter(breaks_at).collect(),
            begins_stall: Breakpoint::STALL.holds(so_far),
            stalls_nearby: nearby.filter(|&at| moments[at].stall.is_some()).collect(),
        }
    }

    pub fn is_network(&self) -> bool {
        self.frame.stack.is_some()
    }

    pub fn has_machine(&self, name: Name) -> bool {
        match &self.frame.stack {
            Some(stack) => stack.place(name).is_some(),
            None => name == Name::RESULT,
        }
    }

    /// Chooses the machine for a key's move: the one in focus, but a stalled one for settling.
    pub fn move_of_key(&self, made: Move) -> NodeMove {
        let due = self.moment.due;
        let mut ways = self.frame.alert.iter().flat_map(|alert| &alert.ways);
        let is_stuck = self.moment.stall.is_some() || ways.any(|way| *way == Remedy::Settle(due));
        let node = match made {
            Move::Settle if is_stuck => due,
            _ => self.frame.focus,
        };
        NodeMove { node, made }
    }

    /// Whether a breakpoint holds at a position near this one.
    pub fn breaks_at(&self, position: usize) -> bool {
        self.breaks_nearby.binary_search(&position).is_ok()
    }

    /// Whether a machine is stalled at a position near this one.
    pub fn is_stalled_at(&self, position: usize) -> bool {
        self.stalls_nearby.binary_search(&position).is_ok()
    }
}
