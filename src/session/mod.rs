//! A problem with its history of moves, and the file that stores it. Begin at [`Session`].
//!
//! The parts depend on each other in one direction:
//!
//! - `timeline` is the live history, with seeking and breakpoints. It uses none of the others.
//! - `record` is a saved session as plain data. It uses the breakpoints of `timeline`.
//! - `format` converts a record to RON and back. It uses `record`, and the limit of `timeline`.
//! - `replay` turns the script of a record into a [`Session`], checking every move.
//! - `disk` opens, saves and recovers files. It uses all of the above, and alone does I/O.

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
    BUNDLED, Bundled, Destination, FileAccess, FileError, Finished, Loss, Opened, Recovered,
    Recovery, ValueFileError, ValueFiles, check_replaceable, open, save,
};
pub use record::{
    Ask, Branches, Mark, Marks, MethodText, Notebook, PaneName, Panes, Quantity, Question, Record,
    ReplayError, Say, Script, Step, StepError, StepField, StepText, Steps, Subject, saved_plan,
};
pub use replay::{Replay, ReplayEnd};
pub use timeline::{
    Breakpoint, Bucket, ExtendError, History, MOST_MOVES, Moment, Timeline, Trend, Trigger,
};

use crate::machine::{
    Machine, Name, Network, NodeMove, PATIENCE, ProblemError, Rule, Side, Status,
};
use crate::notation::{Part, ProblemText, ProblemTextError};
use replay::push_typed;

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

/// The `--terms` of the run that made a record.
#[derive(Clone, Copy, Debug)]
struct Wanted {
    terms: usize,
    /// The number of moves after which that run stopped.
    moves: usize,
}

impl Session {
    /// Starts a session with no moves.
    pub fn new(problem: ProblemText) -> Result<Self, ProblemTextError> {
        let timeline = Timeline::new(problem.read()?, PATIENCE);
        Ok(Self {
            problem,
            timeline,
            breakpoints: Vec::new(),
            typed: Default::default(),
            wanted: None,
        })
    }

    /// Starts a session as the workbench does: several machines get the region rule, unless the
    /// problem names a rule.
    pub fn for_workbench(problem: ProblemText) -> Result<Self, ProblemTextError> {
        let session = Self::new(problem)?;
        if session.network().has_one_machine() || !session.problem.get(Part::Rule).trim().is_empty()
        {
            return Ok(session);
        }
        Self::new(session.problem.with(Part::Rule, Rule::Region.name()))
    }

    pub fn network(&self) -> &Network {
        self.timeline.network()
    }

    /// Returns the machine in focus.
    pub fn machine(&self) -> &Machine {
        self.timeline.machine()
    }

    /// Returns the run's `--terms`, as long as the history still has that run's length.
    fn wanted(&self) -> Option<usize> {
        let Wanted { terms, moves } = self.wanted?;
        (moves == self.timeline.len()).then_some(terms)
    }

    /// Returns the status at the current position.
    pub fn status(&mut self) -> Result<Status, ProblemError> {
        let wanted = self.wanted().unwrap_or(usize::MAX);
        self.timeline.status(wanted)
    }

    /// Returns what a file needs to restore this session, without the output terms that check it.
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

    /// Like [`Self::script`], with the output terms.
    pub fn checked_script(&self) -> Script {
        let into = self.network().result().problem().target();
        let terms = into.show_all(self.timeline.all_output());
        Script {
            terms,
            ..self.script()
        }
    }

    /// Returns the head of the focused machine whose prefix input has the fewest unread terms.
    pub fn prefix_side(&self) -> Option<Side> {
        let machine = self.machine();
        let unread = |&side: &Side| {
            let known = machine.input(side)?.prefix_length()?;
            Some(known - machine.progress().counts.read(side))
        };
        let prefixes = Side::BOTH.into_iter().filter(|side| unread(side).is_some());
        prefixes.min_by_key(unread)
    }

    /// Returns the script with a term appended to a prefix, or why that term cannot come next.
    pub fn with_typed(&self, tape: Name, text: &str) -> Result<Script, String> {
        let term = push_typed(&mut self.network().clone(), tape, text)?;
        let mut script = self.script();
        let shown = self.machine().problem().source().show(&term);
        script.typed.entry(tape).or_default().push(shown);
        Ok(script)
    }

    /// Returns whether making `chosen` here would leave the recorded history.
    pub fn would_branch(&self, chosen: NodeMove) -> bool {
        self.timeline
            .recorded()
            .is_some_and(|recorded| recorded != chosen)
    }
}
