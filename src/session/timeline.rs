//! The history of a machine: every move, a few numbers about every position, and a way to any of
//! them.

use std::collections::BTreeMap;

use super::moment::Moment;
use super::trend::Trend;
use crate::machine::{
    Checkpoint, Decision, Machine, Move, Outlook, PerSide, ProblemError, Refusal, Rule, Runner,
    Side, Stall, Status,
};
use crate::system::{Period, Term};

/// The most moves that a session holds.
pub const MOST_MOVES: usize = 1_000_000;

/// States grow with the moves, so keeping a fixed number of them keeps memory linear.
const MOST_CHECKPOINTS: usize = 64;

/// How many moves lie between two checkpoints, until there are too many of them.
const FIRST_SPACING: usize = 256;

/// Why a history could not be made longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("past the limit of 1,000,000 moves in a session")]
    Full,
}

/// The states at positions `spacing`, 2·`spacing`, and so on.
#[derive(Clone, Debug)]
struct Checkpoints {
    states: Vec<Checkpoint>,
    spacing: usize,
}

impl Checkpoints {
    fn new() -> Self {
        Self {
            states: Vec::new(),
            spacing: FIRST_SPACING,
        }
    }

    fn is_due(&self, position: usize) -> bool {
        position.is_multiple_of(self.spacing)
    }

    /// Adds the one that is due. When there are too many, every other one is dropped.
    fn push(&mut self, state: Checkpoint) {
        self.states.push(state);
        if self.states.len() == MOST_CHECKPOINTS {
            self.states = self.states.drain(..).skip(1).step_by(2).collect();
            self.spacing *= 2;
        }
    }

    fn forget_after(&mut self, position: usize) {
        self.states.truncate(position / self.spacing);
    }
}

/// Position n is the one after n moves. A rule switch at n holds from that position on.
#[derive(Clone, Debug)]
pub struct Timeline {
    machine: Machine,
    moves: Vec<Move>,
    /// One for each position: one more than there are moves.
    moments: Vec<Moment>,
    trend: Trend,
    switches: BTreeMap<usize, Rule>,
    checkpoints: Checkpoints,
    position: usize,
    patience: usize,
}

impl Timeline {
    pub(super) fn new(machine: Machine, patience: usize) -> Self {
        let mut timeline = Self {
            machine,
            moves: Vec::new(),
            moments: Vec::new(),
            trend: Trend::new(),
            switches: BTreeMap::new(),
            checkpoints: Checkpoints::new(),
            position: 0,
            patience,
        };
        timeline.refresh_end();
        timeline
    }

    pub fn machine(&self) -> &Machine {
        &self.machine
    }

    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    pub fn moments(&self) -> &[Moment] {
        &self.moments
    }

    pub fn trend(&self) -> &Trend {
        &self.trend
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
    pub fn last(&self) -> Option<Move> {
        self.moves.get(self.position.checked_sub(1)?).copied()
    }

    /// The move that the history goes on with.
    pub fn recorded(&self) -> Option<Move> {
        self.moves.get(self.position).copied()
    }

    /// The terms of the whole history.
    pub fn all_output(&self) -> &[Term] {
        let end = &self.moments[self.len()];
        self.machine.output_up_to(end.progress.counts.outputs)
    }

    pub fn rule_at(&self, position: usize) -> Rule {
        match self.switches.range(..=position).next_back() {
            Some((_, &rule)) => rule,
            None => self.machine.problem().rule(),
        }
    }

    pub fn stall(&mut self, outlook: &Outlook) -> Option<Stall> {
        self.machine.stall(outlook, self.patience)
    }

    pub(super) fn status(&mut self, wanted: usize) -> Result<Status, ProblemError> {
        let outlook = Runner::new(&mut self.machine).outlook();
        self.machine.status(&outlook, wanted, self.patience)
    }

    /// Makes the next `count` terms of each input known and looks for their periods, as far as that
    /// is cheap.
    pub fn glance_ahead(&mut self, count: usize) -> PerSide<Option<Period>> {
        let counts = self.machine.progress().counts;
        Side::BOTH.map(|side| {
            self.machine
                .input_mut(side)?
                .glance(counts.read(side), count)
        })
    }

    pub fn decide_with(&mut self, side: Side, term: Term) -> Option<Decision> {
        self.machine.decide_with(side, term)
    }

    /// Goes to a position of the history, or to its end.
    pub fn seek(&mut self, position: usize) {
        self.position = position.min(self.len());
        let progress = self.moments[self.position].progress;
        self.machine.seek(progress, &self.checkpoints.states);
        self.machine
            .set_rule(self.rule_at(self.position))
            .expect("only rules that the problem allows are recorded");
    }

    /// Forgets everything after the current position.
    pub(super) fn cut(&mut self) {
        self.moves.truncate(self.position);
        self.moments.truncate(self.position + 1);
        self.trend.truncate(&self.moments);
        self.switches.retain(|&at, _| at <= self.position);
        self.checkpoints.forget_after(self.position);
    }

    /// Works out the moment of the current position afresh. It must be the last.
    fn refresh_end(&mut self) {
        self.moments.truncate(self.position);
        self.trend.truncate(&self.moments);
        let mut runner = Runner::new(&mut self.machine);
        let outlook = runner.outlook();
        let moment = Moment::of(&mut runner, &outlook, self.patience);
        self.trend.push(&moment);
        self.moments.push(moment);
    }

    /// Uses `rule` from here on, which starts a new future.
    pub fn switch(&mut self, rule: Rule) -> Result<(), ProblemError> {
        self.machine.set_rule(rule)?;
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
    pub fn make(&mut self, chosen: Move) -> Result<(), Halt> {
        if self.recorded() == Some(chosen) {
            self.seek(self.position + 1);
            return Ok(());
        }
        if self.recorded().is_some() {
            // Nothing is forgotten for a move that turns out to be illegal.
            self.machine.check(chosen, &self.machine.decide().next)?;
            self.cut();
        }
        let mut once = Some(chosen);
        self.extend(|_, _| once.take())
    }

    /// Adds moves at the end of the history for as long as `choose` gives them. It sees the outlook
    /// and the history.
    pub fn extend(
        &mut self,
        mut choose: impl FnMut(&Outlook, History) -> Option<Move>,
    ) -> Result<(), Halt> {
        self.seek(self.len());
        let mut runner = Runner::new(&mut self.machine);
        let mut outlook = runner.outlook();
        loop {
            let history = History {
                moves: &self.moves,
                moments: &self.moments,
                output: runner.output(),
            };
            let Some(chosen) = choose(&outlook, history) else {
                return Ok(());
            };
            if self.moves.len() == MOST_MOVES {
                return Err(Halt::Full);
            }
            runner.make(chosen, outlook.next)?;
            outlook = runner.outlook();
            self.moves.push(chosen);
            let moment = Moment::of(&mut runner, &outlook, self.patience);
            self.trend.push(&moment);
            self.moments.push(moment);
            self.position += 1;
            if self.checkpoints.is_due(self.position) {
                self.checkpoints.push(runner.machine().checkpoint());
            }
        }
    }
}

/// The history so far, as [`Timeline::extend`] shows it.
#[derive(Clone, Copy, Debug)]
pub struct History<'a> {
    pub moves: &'a [Move],
    pub moments: &'a [Moment],
    pub output: &'a [Term],
}

impl History<'_> {
    pub fn position(&self) -> usize {
        self.moments.len() - 1
    }
}
