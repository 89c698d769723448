//! The history of a machine: every move, a few numbers about every position, and a way to any of them.

use std::collections::BTreeMap;

use super::moment::Moment;
use super::trend::Trend;
use crate::machine::{
    Checkpoint, Decision, Machine, Move, Outlook, ProblemError, Refusal, Rule, Runner, Side, Stall,
    Status,
};
use crate::system::Term;

/// The most moves that a session holds.
pub const MOST_MOVES: usize = 1_000_000;

/// States grow with the moves, so keeping a fixed number of them keeps memory linear.
const MOST_CHECKPOINTS: usize = 64;

/// Why a history could not be made longer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Halt {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("past the limit of 1,000,000 moves in a session")]
    Full,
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
    /// The states at positions `spacing`, 2·`spacing`, and so on.
    checkpoints: Vec<Checkpoint>,
    spacing: usize,
    position: usize,
    patience: usize,
}

impl Timeline {
    pub(super) fn new(machine: Machine, patience: usize) -> Self {
        let (moves, moments, checkpoints) = (Vec::new(), Vec::new(), Vec::new());
        let mut timeline = Self {
            machine,
            moves,
            moments,
            trend: Trend::new(),
            switches: BTreeMap::new(),
            checkpoints,
            spacing: 256,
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
        self.machine
            .output_up_to(self.moments[self.len()].progress.counts.outputs)
    }

    pub fn rule_at(&self, position: usize) -> Rule {
        self.switches
            .range(..=position)
            .next_back()
            .map_or(self.machine.problem().rule(), |(_, &rule)| rule)
    }

    pub fn stall(&mut self, outlook: &Outlook) -> Option<Stall> {
        self.machine.stall(outlook, self.patience)
    }

    pub(super) fn status(&mut self, wanted: usize) -> Result<Status, ProblemError> {
        let outlook = Runner::new(&mut self.machine).outlook();
        self.machine.status(&outlook, wanted, self.patience)
    }

    /// Makes the next `count` terms of each input known and looks for their periods, as far as that is cheap.
    pub fn glance_ahead(&mut self, count: usize) -> [Option<crate::system::Period>; 2] {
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
        self.machine
            .seek(self.moments[self.position].progress, &self.checkpoints);
        // Only rules that the problem allows are ever recorded.
        _ = self.machine.set_rule(self.rule_at(self.position));
    }

    /// Forgets everything after the current position.
    pub(super) fn cut(&mut self) {
        self.moves.truncate(self.position);
        self.moments.truncate(self.position + 1);
        self.trend.truncate(&self.moments);
        self.switches.split_off(&(self.position + 1));
        self.checkpoints.truncate(self.position / self.spacing);
    }

    fn refresh_end(&mut self) {
        self.moments.truncate(self.position);
        self.trend.truncate(&self.moments);
        let mut runner = Runner::new(&mut self.machine);
        let outlook = runner.outlook();
        let moment = moment(&mut runner, &outlook, self.patience);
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

    /// Makes one move. It follows the history if that goes on the same way, and starts a new future if not.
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

    /// Adds moves at the end of the history for as long as `choose` gives them. It sees the outlook and the history.
    pub fn extend(
        &mut self,
        mut choose: impl FnMut(&Outlook, History) -> Option<Move>,
    ) -> Result<(), Halt> {
        self.seek(self.len());
        let mut runner = Runner::new(&mut self.machine);
        let mut outlook = runner.outlook();
        while let Some(chosen) = choose(
            &outlook,
            History {
                moves: &self.moves,
                moments: &self.moments,
                output: runner.output(),
            },
        ) {
            if self.moves.len() == MOST_MOVES {
                return Err(Halt::Full);
            }
            runner.make(chosen, outlook.next)?;
            outlook = runner.outlook();
            self.moves.push(chosen);
            let moment = moment(&mut runner, &outlook, self.patience);
            self.trend.push(&moment);
            self.moments.push(moment);
            self.position += 1;
            if self.position.is_multiple_of(self.spacing) {
                self.checkpoints.push(runner.machine().checkpoint());
            }
            if self.checkpoints.len() == MOST_CHECKPOINTS {
                self.checkpoints = self.checkpoints.drain(..).skip(1).step_by(2).collect();
                self.spacing *= 2;
            }
        }
        Ok(())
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

fn moment(runner: &mut Runner, outlook: &Outlook, patience: usize) -> Moment {
    let stall = runner.stall(outlook, patience).as_ref().map(Stall::kind);
    Moment {
        progress: runner.progress(),
        gauge: outlook.gauge,
        stall,
    }
}
