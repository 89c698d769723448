//! The timeline, breakpoints, notes and the session file. Nothing of the terminal.

mod branch;
mod breakpoint;
mod bundled;
mod checkpoints;
mod decode;
mod destination;
mod disk;
mod file;
mod loss;
mod migration;
mod moment;
mod move_text;
mod pane;
mod record;
mod recovery;
mod replay;
mod scan;
#[cfg(test)]
mod tests;
mod timeline;
mod trend;
mod value_file;

use std::collections::BTreeMap;

pub use branch::Branches;
pub use breakpoint::{Breakpoint, Trigger};
pub use bundled::{BUNDLED, Bundled};
pub use destination::Destination;
pub use disk::{FileError, Opened, open, save};
pub use loss::{Loss, check_replaceable};
pub use moment::Moment;
pub use move_text::move_text;
pub use pane::{Pane, Panes};
pub use record::{Flaw, MethodText, Notebook, Record, Script, Subject, saved_plan};
pub use recovery::{Recovered, Recovery};
pub use replay::{Replay, ReplayEnd};
pub use timeline::{Halt, History, MOST_MOVES, Timeline};
pub use trend::{Stretch, Trend};
pub use value_file::{FileAccess, ValueFileError, ValueFiles};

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
