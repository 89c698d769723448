//! The timeline, breakpoints, notes and the session file. Nothing of the terminal.

mod breakpoint;
mod bundled;
mod decode;
mod disk;
mod format;
mod loss;
mod migration;
mod moment;
mod quotes;
mod record;
mod recovery;
mod replay;
mod scan;
mod shape;
mod syntax;
#[cfg(test)]
mod tests;
mod timeline;
mod trend;
#[cfg(test)]
mod typing_tests;

use std::sync::Arc;

pub use breakpoint::Breakpoint;
pub use bundled::{BUNDLED, Bundled};
pub use disk::{FileError, Opened, open, save};
pub use loss::{Loss, check_replaceable};
pub use moment::Moment;
pub use record::{Flaw, MethodText, Notebook, Record, Script, Subject};
pub use recovery::{Recovered, Recovery};
pub use replay::Replay;
pub use timeline::{Halt, History, MOST_MOVES, Timeline};
pub use trend::{Stretch, Trend};

use crate::machine::{Machine, Move, PATIENCE, ProblemError, Side, Status};
use crate::notation::{ProblemText, Wrong, read_term};
use crate::system::Term;

/// A problem with its history.
#[derive(Clone, Debug)]
pub struct Session {
    pub problem: ProblemText,
    pub timeline: Timeline,
    pub breakpoints: Vec<Breakpoint>,
    /// The terms typed after each prefix.
    typed: [Vec<String>; 2],
    /// How many terms the run that made the record was asked for, and after how many moves it stopped.
    wanted: Option<Wanted>,
}

#[derive(Clone, Copy, Debug)]
struct Wanted {
    terms: usize,
    moves: usize,
}

impl Session {
    /// The session before its first move.
    pub fn new(problem: ProblemText) -> Result<Self, Wrong> {
        let timeline = Timeline::new(Machine::new(Arc::new(problem.read()?)), PATIENCE);
        Ok(Self {
            problem,
            timeline,
            breakpoints: Vec::new(),
            typed: Default::default(),
            wanted: None,
        })
    }

    pub fn machine(&self) -> &Machine {
        self.timeline.machine()
    }

    /// The number of terms asked for, while the history is still that of the run that asked.
    fn wanted(&self) -> Option<usize> {
        self.wanted
            .filter(|wanted| wanted.moves == self.timeline.len())
            .map(|wanted| wanted.terms)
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
        let terms = self
            .machine()
            .problem()
            .target()
            .show_all(self.timeline.all_output());
        Script {
            terms,
            ..self.script()
        }
    }

    /// The prefix input that is nearest to running out.
    pub fn prefix_side(&self) -> Option<Side> {
        let machine = self.machine();
        let left = |side: Side| {
            let input = machine
                .input(side)
                .filter(|input| input.value().is_none())?;
            Some((
                input.known().len() - machine.progress().counts.read(side),
                side,
            ))
        };
        Side::BOTH
            .into_iter()
            .filter_map(left)
            .min_by_key(|&(left, _)| left)
            .map(|(_, side)| side)
    }

    /// The script of this session with one more term of a prefix known, or why that term cannot come next.
    pub fn with_typed(&self, side: Side, text: &str) -> Result<Script, String> {
        let term = push_typed(&mut self.machine().clone(), side, text)?;
        let mut script = self.script();
        script.typed[side as usize].push(self.machine().problem().source().show(&term));
        Ok(script)
    }

    /// Whether making `chosen` here would leave the recorded history.
    pub fn would_branch(&self, chosen: Move) -> bool {
        self.timeline
            .recorded()
            .is_some_and(|recorded| recorded != chosen)
    }
}

fn push_typed(machine: &mut Machine, side: Side, text: &str) -> Result<Term, String> {
    let term = read_term(text, machine.problem().source()).map_err(|error| error.message)?;
    let prefix = machine.input_mut(side).and_then(|input| input.prefix());
    let prefix = prefix.ok_or_else(|| {
        format!("{side} is not a prefix such as [2; -4/5, ...], so it takes no typed terms")
    })?;
    prefix
        .push(term.clone())
        .map_err(|cause| cause.to_string())?;
    Ok(term)
}
