//! The rows of the history table: one for each position near the current one.

use crate::explain::numbers;
use crate::machine::{Metrics, Move, Name, NodeMove, Side};
use crate::session::Timeline;
use crate::system::Term;
use crate::text::{Phrase, phrase};

/// How many positions on each side of the current one have a row.
const REACH: usize = 100;

/// A position, and the move that led to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HistoryRow {
    pub position: usize,
    /// The machine that moved, or `None` at the start.
    pub mover: Option<Name>,
    /// The move with its term, such as `x 12/5` or `out 7/5`.
    pub did: Phrase,
    /// The machine whose turn is next, to which the case and the digit counts belong.
    pub due: Name,
    pub metrics: Metrics,
}

impl HistoryRow {
    /// Returns the rows near the current position. No state is restored, so the cost is bounded.
    pub fn around(timeline: &Timeline) -> Vec<Self> {
        let first = timeline.position().saturating_sub(REACH);
        let last = timeline.len().min(timeline.position() + REACH);
        (first..=last).map(|at| Self::at(timeline, at)).collect()
    }

    fn at(timeline: &Timeline, position: usize) -> Self {
        let moment = &timeline.moments()[position];
        let last = position.checked_sub(1).map(|at| timeline.moves()[at]);
        Self {
            position,
            mover: last.map(|last| last.node),
            did: last.map_or("start".into(), |last| brief_move(timeline, last, position)),
            due: moment.due,
            metrics: moment.metrics,
        }
    }
}

/// Whether a stall begins at a position, or the rule changes there.
pub fn is_turning_point(timeline: &Timeline, position: usize) -> bool {
    let stall_at = |position: usize| {
        let moment = &timeline.moments()[position];
        Some((moment.due, moment.stall?))
    };
    let stall = stall_at(position);
    let is_new_stall = stall.is_some() && stall != position.checked_sub(1).and_then(stall_at);
    is_new_stall || timeline.switches().contains_key(&position)
}

fn brief_move(timeline: &Timeline, NodeMove { node, made }: NodeMove, position: usize) -> Phrase {
    let machine = timeline.network().machine(node);
    let problem = machine.expect("a move is that of a machine").problem();
    let given = || (problem.target(), timeline.term_given(position));
    let (verb, (system, term)) = match made {
        Move::Read(side) => (
            phrase!("{head}", head = problem.head_name(side)),
            (problem.source(), term_read(timeline, node, side, position)),
        ),
        Move::Output => ("out".into(), given()),
        Move::Settle => ("settle".into(), given()),
    };
    match term {
        Some(term) => phrase!("{verb} {term}", verb, term = numbers::term(system, term)),
        None => phrase!("{verb} end", verb),
    }
}

/// The term that a read took, or `None` for an end mark.
pub fn term_read(timeline: &Timeline, reader: Name, side: Side, position: usize) -> Option<&Term> {
    let counts = timeline.moments()[position].progress.counts;
    if counts.end_marks[side] {
        return None;
    }
    let network = timeline.network();
    let machine = network.machine(reader)?;
    // A reader sees an inner tape only up to the current position, so ask the tape's writer.
    match network.machine(machine.problem().tape(side)?) {
        Some(writer) => writer.output_up_to(counts.read(side)).last(),
        None => machine.input(side)?.known().get(counts.read(side) - 1),
    }
}
