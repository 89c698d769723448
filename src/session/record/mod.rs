//! The contents of a session file as plain data: the problem and the moves, but no matrices.
//!
//! Begin at [`Record`]. Its [`Subject`] is a method or a [`Script`], and its [`Notebook`] has the
//! title and the steps of a lesson.

pub(super) mod branch;
mod mark;
pub(super) mod move_text;
mod pane;
mod question;
mod step;

use std::collections::BTreeMap;

use super::timeline::Breakpoint;
use crate::machine::{Goal, Name, Network, NodeMove, PATIENCE, Rule, Status};
use crate::notation::{ProblemText, ProblemTextError, is_plain, plan_text};

pub use branch::Branches;
pub use mark::{Mark, Marks};
pub use move_text::move_text;
pub use pane::{PaneName, Panes};
pub use question::{Ask, Quantity, Question};
pub use step::{Say, Step, StepError, StepField, StepText, Steps};

/// The user's annotations of a session.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Notebook {
    pub title: String,
    pub steps: Steps,
    /// The `panes` of a file of notes: what is shown from each of these positions on, on every
    /// branch.
    pub panes: BTreeMap<usize, Panes>,
}

impl Notebook {
    /// Returns the panes that were last chosen, at `position` and after the first `count` steps.
    pub fn panes_after(&self, position: usize, count: usize) -> Panes {
        let mut earlier = self.steps[..count].iter().rev();
        let of_step = earlier.find_map(|step| Some((step.at, step.show.clone()?)));
        let of_notes = self.panes.range(..=position).next_back();
        let of_notes = of_notes.map(|(&at, panes)| (at, panes.clone()));
        let last = of_notes
            .into_iter()
            .chain(of_step)
            .max_by_key(|&(at, _)| at);
        last.map_or_else(Panes::all, |(_, panes)| panes)
    }
}

/// A problem and what was done with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Script {
    pub problem: ProblemText,
    /// The machines that the moves belong to. If `None`, the formula is planned afresh, which is
    /// enough for a plain problem.
    pub plan: Option<String>,
    pub moves: Vec<NodeMove>,
    /// The output terms, which a replay checks.
    pub terms: Vec<String>,
    /// The rule from each of these positions on.
    pub switches: BTreeMap<usize, Rule>,
    /// The terms typed after each prefix.
    pub typed: BTreeMap<Name, Vec<String>>,
    pub breakpoints: Vec<Breakpoint>,
    /// How many terms `run` was asked for.
    pub wanted: Option<usize>,
    pub patience: usize,
}

/// Returns the plan to save for a network, or `None` for a plain problem, which needs none.
pub fn saved_plan(network: &Network) -> Option<String> {
    (!is_plain(network)).then(|| plan_text(network))
}

impl Script {
    pub fn new(problem: ProblemText) -> Self {
        Self {
            problem,
            plan: None,
            moves: Vec::new(),
            terms: Vec::new(),
            switches: BTreeMap::new(),
            typed: Default::default(),
            breakpoints: Vec::new(),
            wanted: None,
            patience: PATIENCE,
        }
    }
}

/// A classical method and its arguments by name, as they were typed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MethodText {
    pub name: String,
    pub arguments: BTreeMap<String, String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Subject {
    Machine(Box<Script>),
    Method(MethodText),
}

impl Subject {
    pub fn script(&self) -> Option<&Script> {
        match self {
            Self::Machine(script) => Some(script),
            Self::Method(_) => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Record {
    pub notebook: Notebook,
    pub subject: Subject,
    /// The position at which the session opens.
    pub position: usize,
    /// The other branches. `subject`, the steps and `position` belong to the current one.
    pub branches: Branches,
}

impl Record {
    /// Builds the record of a run from `start`, which has the problem and its plan. The record
    /// opens at its end if the run stalled or starved, and otherwise at position 0.
    pub fn of_run(
        start: Script,
        moves: &[NodeMove],
        terms: Vec<String>,
        status: &Status,
        goal: Goal,
    ) -> Self {
        let script = Script {
            moves: moves.to_vec(),
            terms,
            wanted: (*status == Status::Enough).then_some(goal.terms),
            patience: goal.patience,
            ..start
        };
        let is_stuck = matches!(status, Status::Stalled(_) | Status::Starved(_));
        let position = if is_stuck { moves.len() } else { 0 };
        Self {
            notebook: Notebook::default(),
            subject: Subject::Machine(Box::new(script)),
            position,
            branches: Branches::default(),
        }
    }
}

/// Why a well-formed record does not replay.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ReplayError {
    #[error(transparent)]
    Problem(#[from] ProblemTextError),
    #[error("method: {0}")]
    Method(String),
    #[error("plan: {0}")]
    Plan(String),
    #[error("typed: {0}")]
    Typed(String),
    /// `index` counts the steps that are not notes, as the file's `steps` does.
    #[error("step {}: {error}", index + 1)]
    Step { index: usize, error: StepError },
    #[error("the rule switch at move {position} cannot be made: {cause}")]
    Switch { position: usize, cause: String },
    #[error("move {number} ({}) is illegal: {cause}", move_text(&[*refused]))]
    IllegalMove {
        number: usize,
        refused: NodeMove,
        cause: String,
    },
    #[error("move {number} gives {found} as term {}, but the record has {recorded}", index + 1)]
    TermMismatch {
        number: usize,
        index: usize,
        found: String,
        recorded: String,
    },
    #[error("the record has {recorded} terms, but its {moves} moves give only {found}")]
    TooFewTerms {
        recorded: usize,
        moves: usize,
        found: usize,
    },
}
