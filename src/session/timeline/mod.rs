//! The history of a network's moves, with random access to any position. Begin at [`Timeline`].
//!
//! Each position keeps a small [`Moment`], which `breakpoint` tests and `trend` summarises. States
//! are kept only at `checkpoints`, and are recomputed from there.

mod breakpoint;
mod checkpoints;
mod moment;
mod trend;

use std::collections::BTreeMap;

use crate::machine::{
    Decision, Due, Machine, MoveError, Name, Network, NetworkRunner, NodeMove, PerSide,
    ProblemError, Progress, Rule, Side, Stall, Status,
};
use crate::system::{Period, Term};
use checkpoints::Checkpoints;

pub use breakpoint::{Breakpoint, Trigger};
pub use moment::Moment;
pub use trend::{Bucket, Trend};

/// The most moves that a session holds.
pub const MOST_MOVES: usize = 1_000_000;

/// Why a move could not be added to a history.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ExtendError {
    #[error(transparent)]
    Refused(#[from] MoveError),
    #[error("past the limit of 1,000,000 moves in a session")]
    Full,
}

/// The history of one machine of the network.
#[derive(Clone, Debug)]
struct Track {
    name: Name,
    start: Progress,
    /// The position after each of the machine's moves.
    reached: Vec<u32>,
    trend: Trend,
}

impl Track {
    fn of(machine: &Machine) -> Self {
        let name = machine.problem().name();
        Self {
            name,
            start: machine.first_progress(),
            reached: Vec::new(),
            trend: Trend::new(name),
        }
    }

    /// Counts the machine's moves up to `position`.
    fn moves_by(&self, position: usize) -> usize {
        self.reached.partition_point(|&at| at as usize <= position)
    }

    fn progress_at(&self, position: usize, moments: &[Moment]) -> Progress {
        let last = self.reached[..self.moves_by(position)].last();
        last.map_or(self.start, |&at| moments[at as usize].progress)
    }
}

/// A network, its moves, and a current position. Position n is the one after n moves, and a rule
/// switch at n holds from that position on.
#[derive(Clone, Debug)]
pub struct Timeline {
    network: Network,
    /// The machine that is displayed. It has no effect on the moves.
    focus: Name,
    moves: Vec<NodeMove>,
    /// A moment for each position, so one more than there are moves.
    moments: Vec<Moment>,
    /// In the order of the network's machines.
    tracks: Vec<Track>,
    switches: BTreeMap<usize, Rule>,
    checkpoints: Checkpoints,
    position: usize,
    patience: usize,
}

impl Timeline {
    pub(super) fn new(network: Network, patience: usize) -> Self {
        let mut timeline = Self {
            tracks: network.machines().iter().map(Track::of).collect(),
            network,
            focus: Name::RESULT,
            moves: Vec::new(),
            moments: Vec::new(),
            switches: BTreeMap::new(),
            checkpoints: Checkpoints::new(),
            position: 0,
            patience,
        };
        timeline.refresh_end();
        timeline
    }

    pub fn network(&self) -> &Network {
        &self.network
    }

    pub fn focus(&self) -> Name {
        self.focus
    }

    /// Focuses the machine of that name, if there is one.
    pub fn set_focus(&mut self, name: Name) {
        if self.network.machine(name).is_some() {
            self.focus = name;
        }
    }

    /// Returns the machine in focus.
    pub fn machine(&self) -> &Machine {
        let machine = self.network.machine(self.focus);
        machine.expect("the focus is on a machine")
    }

    fn machine_mut(&mut self) -> &mut Machine {
        let machine = self.network.machine_mut(self.focus);
        machine.expect("the focus is on a machine")
    }

    fn track(&self, name: Name) -> &Track {
        let index = self.network.place(name);
        &self.tracks[index.expect("the name is that of a machine")]
    }

    pub fn moves(&self) -> &[NodeMove] {
        &self.moves
    }

    pub fn moments(&self) -> &[Moment] {
        &self.moments
    }

    pub fn progress_at(&self, position: usize, machine: Name) -> Progress {
        self.track(machine).progress_at(position, &self.moments)
    }

    /// Returns the trend of the machine in focus.
    pub fn trend(&self) -> &Trend {
        &self.track(self.focus).trend
    }

    pub fn switches(&self) -> &BTreeMap<usize, Rule> {
        &self.switches
    }

    pub fn len(&self) -> usize {
        self.moves.len()
    }

    pub fn position(&self) -> usize {
        self.position
    }

    pub fn patience(&self) -> usize {
        self.patience
    }

    /// Returns the move that led to the current position.
    pub fn last(&self) -> Option<NodeMove> {
        self.moves.get(self.position.checked_sub(1)?).copied()
    }

    /// Returns the recorded move that follows the current position.
    pub fn recorded(&self) -> Option<NodeMove> {
        self.moves.get(self.position).copied()
    }

    /// Returns the result's terms in the whole history, including those after the current position.
    pub fn all_output(&self) -> &[Term] {
        let end = self.progress_at(self.len(), Name::RESULT);
        self.network.result().output_up_to(end.counts.outputs)
    }

    /// Returns the term that the move to `position` output, if it output one.
    pub fn term_given(&self, position: usize) -> Option<&Term> {
        let node = self.moves.get(position.checked_sub(1)?)?.node;
        let outputs = |at| self.progress_at(at, node).counts.outputs;
        let machine = self.network.machine(node)?;
        machine
            .output_up_to(outputs(position))
            .get(outputs(position - 1))
    }

    /// Returns the position just after the result's output at `index`, which must exist.
    pub(super) fn position_of_term(&self, index: usize) -> usize {
        let reached = &self.track(Name::RESULT).reached;
        let outputs = |at: u32| self.moments[at as usize].progress.counts.outputs;
        reached[reached.partition_point(|&at| outputs(at) <= index)] as usize
    }

    pub fn rule_at(&self, position: usize) -> Rule {
        match self.switches.range(..=position).next_back() {
            Some((_, &rule)) => rule,
            None => self.network.result().problem().rule(),
        }
    }

    /// Returns the stall at the current position, which is that of [`Network::responsible`].
    pub fn stall(&mut self) -> Option<Stall> {
        let mut runner = NetworkRunner::new(&mut self.network);
        let due = runner.due();
        runner.stall(&due, self.patience)
    }

    /// Looks at the current position under another rule. Returns `None` if the problem lacks it.
    pub fn under_rule<T>(&mut self, rule: Rule, look: impl FnOnce(&Network) -> T) -> Option<T> {
        let own = self.network.rule();
        self.network.set_rule(rule).ok()?;
        let seen = look(&self.network);
        self.network
            .set_rule(own)
            .expect("the network had this rule");
        Some(seen)
    }

    pub(super) fn status(&mut self, wanted: usize) -> Result<Status, ProblemError> {
        let mut runner = NetworkRunner::new(&mut self.network);
        let due = runner.due();
        runner.status(&due, wanted, self.patience)
    }

    /// Fetches the next `count` terms of each input of the machine in focus, and returns their
    /// periods. Both are for display, and stop early where they would be slow.
    pub fn glance_ahead(&mut self, count: usize) -> PerSide<Option<Period>> {
        let machine = self.machine_mut();
        let counts = machine.progress().counts;
        Side::BOTH.map(|side| machine.input_mut(side)?.glance(counts.read(side), count))
    }

    pub fn decide_with(&mut self, side: Side, term: Term) -> Option<Decision> {
        self.machine_mut().decide_with(side, term)
    }

    /// Goes to `position`, or to the end of the history if that comes first.
    pub fn seek(&mut self, position: usize) {
        self.position = position.min(self.len());
        let progress = |track: &Track| track.progress_at(self.position, &self.moments);
        let targets: Vec<Progress> = self.tracks.iter().map(progress).collect();
        self.network.seek(&targets, &self.checkpoints.states);
        self.network
            .set_rule(self.rule_at(self.position))
            .expect("only rules that the problem allows are recorded");
    }

    fn truncate_moments(&mut self, count: usize) {
        self.moments.truncate(count);
        for track in &mut self.tracks {
            track.trend.truncate(&self.moments);
        }
    }

    /// Discards everything after the current position.
    pub(super) fn discard_future(&mut self) {
        self.moves.truncate(self.position);
        self.truncate_moments(self.position + 1);
        for track in &mut self.tracks {
            track.reached.truncate(track.moves_by(self.position));
        }
        self.switches.retain(|&at, _| at <= self.position);
        self.checkpoints.discard_after(self.position);
    }

    /// Recomputes the moment of the current position, which must be the last.
    fn refresh_end(&mut self) {
        self.truncate_moments(self.position);
        let mover = self.last().map_or(Name::RESULT, |last| last.node);
        let mut runner = NetworkRunner::new(&mut self.network);
        let due = runner.due();
        let moment = Moment::of(&mut runner, mover, &due, self.patience);
        for track in &mut self.tracks {
            track.trend.push(&moment);
        }
        self.moments.push(moment);
    }

    /// Uses `rule` from the current position on, and discards the later history.
    pub fn switch(&mut self, rule: Rule) -> Result<(), ProblemError> {
        self.network.set_rule(rule)?;
        self.discard_future();
        self.switches.remove(&self.position);
        if self.rule_at(self.position) != rule {
            self.switches.insert(self.position, rule);
        }
        self.refresh_end();
        Ok(())
    }

    /// Makes one move. If it differs from the recorded move, the later history is discarded.
    pub fn make(&mut self, chosen: NodeMove) -> Result<(), ExtendError> {
        if self.recorded() == Some(chosen) {
            self.seek(self.position + 1);
            return Ok(());
        }
        if self.recorded().is_some() {
            // Check first, so that an illegal move does not discard the later history.
            NetworkRunner::new(&mut self.network).check(chosen)?;
            self.discard_future();
        }
        let mut once = Some(chosen);
        self.extend(|_, _| once.take())
    }

    /// Appends moves at the end of the history until `choose` returns `None`.
    pub fn extend(
        &mut self,
        mut choose: impl FnMut(&Due, History) -> Option<NodeMove>,
    ) -> Result<(), ExtendError> {
        self.seek(self.len());
        let mut runner = NetworkRunner::new(&mut self.network);
        let mut due = runner.due();
        loop {
            let history = History {
                moves: &self.moves,
                moments: &self.moments,
                output: runner.output(),
            };
            let Some(chosen) = choose(&due, history) else {
                return Ok(());
            };
            if self.moves.len() == MOST_MOVES {
                return Err(ExtendError::Full);
            }
            runner.make(chosen, due)?;
            due = runner.due();
            self.moves.push(chosen);
            self.position += 1;
            let moment = Moment::of(&mut runner, chosen.node, &due, self.patience);
            self.moments.push(moment);
            for track in &mut self.tracks {
                track.trend.push(&moment);
                if track.name == chosen.node {
                    track.reached.push(self.position as u32);
                }
            }
            if self.checkpoints.is_due(self.position) {
                self.checkpoints.push(runner.snapshot());
            }
        }
    }
}

/// The history so far, as [`Timeline::extend`] passes it to its callback.
#[derive(Clone, Copy, Debug)]
pub struct History<'a> {
    pub moves: &'a [NodeMove],
    pub moments: &'a [Moment],
    /// The terms of the result.
    pub output: &'a [Term],
}

impl History<'_> {
    pub fn position(&self) -> usize {
        self.moments.len() - 1
    }
}
