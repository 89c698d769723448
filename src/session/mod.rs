//! The timeline, breakpoints, notes and the session file. Nothing of the terminal.

mod diagnostic;
mod disk;
mod format;
pub mod record;
mod replay;
#[cfg(test)]
mod tests;
mod timeline;

use std::collections::BTreeMap;

pub use disk::{
    BUNDLED, Bundled, Destination, FileAccess, FileError, Loss, Opened, Recovered, Recovery,
    ValueFileError, ValueFiles, check_replaceable, open, save,
};
pub use record::{
    Branches, Flaw, MethodText, Notebook, PaneName, Panes, Record, Script, Subject, saved_plan,
};
pub use replay::{Replay, ReplayEnd};
pub use timeline::{
    Breakpoint, Halt, History, MOST_MOVES, Moment, Stretch, Timeline, Trend, Trigger,
};

use crate::machine::{Machine, Name, Network, NodeMove, PATIENCE, ProblemError, Side, Status};
use crate::notation::{ProblemText, Wrong, read_term};
use crate::system::Term;

/// A problem with its history.
#[derive(Clone, Debug)]
pub struct Session {
    pub problem: ProblemText,
    pub timeline: Timeline,
    pub breakpoints: Vec<Breakpoint>,
    /// The terms typed after each prefix.
    typed: BTreeMap<Name, Vec<String>>,
    wanted: Option<Wanted>,
}

/// What the run that made a record was asked for.
#[derive(Clone, Copy, Debug)]
struct Wanted {
    terms: usize,
    /// After how many moves it stopped.
    moves: usize,
}

impl Session {
    /// The session before its first move.
    pub fn new(problem: ProblemText) -> Result<Self, Wrong> {
        let timeline = Timeline::new(problem.read()?, PATIENCE);
        Ok(Self {
            problem,
            timeline,
            breakpoints: Vec::new(),
            typed: Default::default(),
            wanted: None,
        })
    }

    pub fn network(&self) -> &Network {
        self.timeline.network()
    }

    /// The machine in focus.
    pub fn machine(&self) -> &Machine {
        self.timeline.machine()
    }

    /// The number of terms asked for, while the history is still that of the run that asked.
    fn wanted(&self) -> Option<usize> {
        let Wanted { terms, moves } = self.wanted?;
        (moves == self.timeline.len()).then_some(terms)
    }

    /// Where the computation stands at the current position.
    pub fn status(&mut self) -> Result<Status, ProblemError> {
        let wanted = self.wanted().unwrap_or(usize::MAX);
        self.timeline.status(wanted)
    }

    /// What a file needs in order to bring this session back, without the terms that check it.
    pub fn script(&self) -> Script {
        Script {
            problem: self.problem.clone(),
            plan: saved_plan(self.network()),
            moves: self.timeline.moves().to_vec(),
            terms: Vec::new(),
            switches: self.timeline.switches().clone(),
            typed: self.typed.clone(),
            breakpoints: self.breakpoints.clone(),
            wanted: self.wanted(),
            patience: self.timeline.patience(),
        }
    }

    /// The script with its terms.
    pub fn checked_script(&self) -> Script {
        let into = self.network().result().problem().target();
        let terms = into.show_all(self.timeline.all_output());
        Script {
            terms,
            ..self.script()
        }
    }

    /// Of the machine in focus, the prefix input that is nearest to running out.
    pub fn prefix_side(&self) -> Option<Side> {
        Side::BOTH
            .into_iter()
            .filter(|&side| self.unread_of_prefix(side).is_some())
            .min_by_key(|&side| self.unread_of_prefix(side))
    }

    /// How many known terms of an input are still to be read, if it is a prefix.
    fn unread_of_prefix(&self, side: Side) -> Option<usize> {
        let given = self.machine().input(side)?.prefix_length()?;
        Some(given - self.machine().progress().counts.read(side))
    }

    /// The script of this session with one more term of a prefix known, or why that term cannot
    /// come next.
    pub fn with_typed(&self, tape: Name, text: &str) -> Result<Script, String> {
        let term = push_typed(&mut self.network().clone(), tape, text)?;
        let mut script = self.script();
        let shown = self.machine().problem().source().show(&term);
        script.typed.entry(tape).or_default().push(shown);
        Ok(script)
    }

    /// Whether making `chosen` here would leave the recorded history.
    pub fn would_branch(&self, chosen: NodeMove) -> bool {
        self.timeline
            .recorded()
            .is_some_and(|recorded| recorded != chosen)
    }
}

/// Adds a term to a prefix, or says why it cannot come next.
fn push_typed(network: &mut Network, tape: Name, text: &str) -> Result<Term, String> {
    let from = network.result().problem().source();
    let term = read_term(text, from).map_err(|error| error.message)?;
    match network.push_term(tape, &term) {
        Some(Ok(())) => Ok(term),
        Some(Err(cause)) => Err(cause.to_string()),
        None => Err(format!(
            "{tape} is not a prefix such as [2; -4/5, ...], so it takes no typed terms"
        )),
    }
}
