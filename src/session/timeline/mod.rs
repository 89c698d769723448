//! The history of a network: every move, a few numbers about every position, and a way to any of
//! them.

mod breakpoint;
mod checkpoints;
mod moment;
mod trend;

use std::collections::BTreeMap;

use crate::machine::{
    Decision, Due, Machine, Name, Network, NetworkRunner, NodeMove, Outlook, PerSide, ProblemError,
    Progress, Refusal, Rule, Side, Stall, Status,
};
use crate::system::{Period, Term};
use checkpoints::Checkpoints;

pub use breakpoint::{Breakpoint, Trigger};
pub use moment::Moment;
pub use trend::{Stretch, Trend};

/// The most moves that a session holds.
pub const MOST_MOVES: usize = 1_000_000;

/// Why a history could not be made longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("past the limit of 1,000,000 moves in a session")]
    Full,
}

/// One machine's part in a history.
#[derive(Clone, Debug)]
struct Track {
    name: Name,
    start: Progress,
    /// The positions that its moves lead to.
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

    /// How many of its moves have been made at a position.
    fn moves_by(&self, position: usize) -> usize {
        self.reached.partition_point(|&at| at as usize <= position)
    }

    fn progress_at(&self, position: usize, moments: &[Moment]) -> Progress {
        let last = self.reached[..self.moves_by(position)].last();
        last.map_or(self.start, |&at| moments[at as usize].progress)
    }
}

/// Position n is the one after n moves. A rule switch at n holds from that position on.
#[derive(Clone, Debug)]
pub struct Timeline {
    network: Network,
    /// The machine that is looked at. It has no bearing on the moves.
    focus: Name,
    moves: Vec<NodeMove>,
    /// One for each position: one more than there are moves.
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

    /// Looks at another machine, if there is one of that name.
    pub fn set_focus(&mut self, name: Name) {
        if self.network.machine(name).is_some() {
            self.focus = name;
        }
    }

    /// The machine in focus.
    pub fn machine(&self) -> &Machine {
        let machine = self.network.machine(self.focus);
        machine.expect("the focus is on a machine")
    }

    fn machine_mut(&mut self) -> &mut Machine {
        let machine = self.network.machine_mut(self.focus);
        machine.expect("the focus is on a machine")
    }

    fn track(&self, name: Name) -> &Track {
        &self.tracks[self
            .network
            .place(name)
            .expect("the name is that of a machine")]
    }

    pub fn moves(&self) -> &[NodeMove] {
        &self.moves
    }

    pub fn moments(&self) -> &[Moment] {
        &self.moments
    }

    /// The progress of one machine at a position of the history.
    pub fn progress_at(&self, position: usize, machine: Name) -> Progress {
        self.track(machine).progress_at(position, &self.moments)
    }

    /// The trend of the machine in focus.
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

    /// The move that led here.
    pub fn last(&self) -> Option<NodeMove> {
        self.moves.get(self.position.checked_sub(1)?).copied()
    }

    /// The move that the history goes on with.
    pub fn recorded(&self) -> Option<NodeMove> {
        self.moves.get(self.position).copied()
    }

    /// The terms of the result in the whole history.
    pub fn all_output(&self) -> &[Term] {
        let end = self.progress_at(self.len(), Name::RESULT);
        self.network.result().output_up_to(end.counts.outputs)
    }

    /// The term that the move to `position` gave, if it gave one.
    pub fn term_given(&self, position: usize) -> Option<&Term> {
        let node = self.moves.get(position.checked_sub(1)?)?.node;
        let outputs = |at| self.progress_at(at, node).counts.outputs;
        let machine = self.network.machine(node)?;
        machine
            .output_up_to(outputs(position))
            .get(outputs(position - 1))
    }

    /// The position that the result's output at `index` leads to. The history has that output.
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

    /// The stall of the machine in focus, whose outlook is given.
    pub fn stall(&mut self, outlook: &Outlook) -> Option<Stall> {
        let patience = self.patience;
        self.machine_mut().stall(outlook, patience)
    }

    pub(super) fn status(&mut self, wanted: usize) -> Result<Status, ProblemError> {
        let mut runner = NetworkRunner::new(&mut self.network);
        let due = runner.due();
        runner.status(&due, wanted, self.patience)
    }

    /// Makes the next `count` terms of each input of the machine in focus known and looks for their
    /// periods, as far as that is cheap.
    pub fn glance_ahead(&mut self, count: usize) -> PerSide<Option<Period>> {
        let machine = self.machine_mut();
        let counts = machine.progress().counts;
        Side::BOTH.map(|side| machine.input_mut(side)?.glance(counts.read(side), count))
    }

    pub fn decide_with(&mut self, side: Side, term: Term) -> Option<Decision> {
        self.machine_mut().decide_with(side, term)
    }

    /// Goes to a position of the history, or to its end.
    pub fn seek(&mut self, position: usize) {
        self.position = position.min(self.len());
        let progress = |track: &Track| track.progress_at(self.position, &self.moments);
        let targets: Vec<Progress> = self.tracks.iter().map(progress).collect();
        self.network.seek(&targets, &self.checkpoints.states);
        self.network
            .set_rule(self.rule_at(self.position))
            .expect("only rules that the problem allows are recorded");
    }

    /// Keeps only the first `count` moments.
    fn keep_moments(&mut self, count: usize) {
        self.moments.truncate(count);
        for track in &mut self.tracks {
            track.trend.truncate(&self.moments);
        }
    }

    /// Forgets everything after the current position.
    pub(super) fn cut(&mut self) {
        self.moves.truncate(self.position);
        self.keep_moments(self.position + 1);
        for track in &mut self.tracks {
            track.reached.truncate(track.moves_by(self.position));
        }
        self.switches.retain(|&at, _| at <= self.position);
        self.checkpoints.forget_after(self.position);
    }

    /// Works out the moment of the current position afresh. It must be the last.
    fn refresh_end(&mut self) {
        self.keep_moments(self.position);
        let mover = self.last().map_or(Name::RESULT, |last| last.node);
        let mut runner = NetworkRunner::new(&mut self.network);
        let due = runner.due();
        let moment = Moment::of(&mut runner, mover, &due, self.patience);
        for track in &mut self.tracks {
            track.trend.push(&moment);
        }
        self.moments.push(moment);
    }

    /// Uses `rule` from here on, which starts a new future.
    pub fn switch(&mut self, rule: Rule) -> Result<(), ProblemError> {
        self.network.set_rule(rule)?;
        self.cut();
        self.switches.remove(&self.position);
        if self.rule_at(self.position) != rule {
            self.switches.insert(self.position, rule);
        }
        self.refresh_end();
        Ok(())
    }

    /// Makes one move. It follows the history if that goes on the same way, and starts a new future
    /// if not.
    pub fn make(&mut self, chosen: NodeMove) -> Result<(), Halt> {
        if self.recorded() == Some(chosen) {
            self.seek(self.position + 1);
            return Ok(());
        }
        if self.recorded().is_some() {
            // Nothing is forgotten for a move that turns out to be illegal.
            let machine = self.network.machine_mut(chosen.node);
            let machine = machine.ok_or(Refusal::NoMachine(chosen.node))?;
            let next = machine.decide().next;
            machine.check(chosen.made, &next)?;
            self.cut();
        }
        let mut once = Some(chosen);
        self.extend(|_, _| once.take())
    }

    /// Adds moves at the end of the history for as long as `choose` gives them. It sees what is due
    /// and the history.
    pub fn extend(
        &mut self,
        mut choose: impl FnMut(&Due, History) -> Option<NodeMove>,
    ) -> Result<(), Halt> {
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
                return Err(Halt::Full);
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

/// The history so far, as [`Timeline::extend`] shows it.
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
