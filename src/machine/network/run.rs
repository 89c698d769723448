//! Running a network by its rule until there is a result.

use super::{Network, NetworkRunner, NodeMove};
use crate::machine::{
    Machine, Move, Name, Next, Outlook, ProblemError, Shortage, Stall, StallKind,
};
use crate::system::NoExpansion;

/// How many reads without an output make a stall worth reporting without a proof.
pub const PATIENCE: usize = 1000;

/// When to stop.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub terms: usize,
    pub patience: usize,
    /// Whether a stall is passed by taking the remaining terms from the exact value.
    pub settle: bool,
}

/// Where a computation stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    /// It could go on.
    Enough,
    Finished,
    /// The stall is that of the innermost machine of the stack.
    Stalled(Stall),
    /// The prefix of this name has run out.
    Starved(Name),
}

impl Status {
    /// The name that scripts see.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Enough => "enough",
            Self::Finished => "finished",
            Self::Stalled(_) => "stalled",
            Self::Starved(_) => "starved",
        }
    }
}

/// The moves of a run, and how it ended.
#[derive(Clone, Debug)]
pub struct Outcome {
    pub moves: Vec<NodeMove>,
    pub status: Status,
    /// The stall that settling got past.
    pub settled: Option<Stall>,
}

impl Machine {
    /// The status of a network in which it is this machine's turn, and it has this outlook.
    pub(in crate::machine) fn status(
        &mut self,
        outlook: &Outlook,
        has_enough: bool,
        patience: usize,
    ) -> Result<Status, ProblemError> {
        Ok(match outlook.next {
            Next::Undefined => return Err(ProblemError::DivisionByZero),
            Next::Outside(cause) => return Err(NoExpansion::from(cause).into()),
            Next::Finished => Status::Finished,
            _ if has_enough => Status::Enough,
            Next::Starved(side) => match self.shortage(side) {
                Some(Shortage::Illegal(cause)) => {
                    return Err(ProblemError::Illegal(self.head_name(side).tape, cause));
                }
                Some(Shortage::Precision) => Status::Stalled(Stall::Unproven(StallKind::Precision)),
                Some(Shortage::Prefix) | None => Status::Starved(self.head_name(side).tape),
            },
            _ => self
                .stall(outlook, patience)
                .map_or(Status::Enough, Status::Stalled),
        })
    }
}

impl Network {
    /// Follows the rule to the goal, or to the end, a stall or starvation. Each machine makes at
    /// most `patience` reads a term.
    pub fn run(&mut self, goal: Goal) -> Result<Outcome, ProblemError> {
        self.run_watched(goal, |_, _| ())
    }

    /// The same, showing `watch` each move once it is made.
    pub fn run_watched(
        &mut self,
        goal: Goal,
        mut watch: impl FnMut(NodeMove, &mut NetworkRunner),
    ) -> Result<Outcome, ProblemError> {
        let mut runner = NetworkRunner::new(self);
        let mut moves = Vec::new();
        let mut settled = None;
        loop {
            let due = runner.due();
            let status = runner.status(&due, goal.terms, goal.patience)?;
            let chosen = match &status {
                Status::Enough if runner.output().len() < goal.terms => due.as_move(),
                Status::Stalled(_) if goal.settle => Some(NodeMove {
                    node: due.node,
                    made: Move::Settle,
                }),
                _ => None,
            };
            // Settling is refused where the exact value is not known, and then the stall stands.
            if let Some(chosen) = chosen
                && runner.make(chosen, due).is_ok()
            {
                moves.push(chosen);
                watch(chosen, &mut runner);
            } else {
                return Ok(Outcome {
                    moves,
                    status,
                    settled,
                });
            }
            if let Status::Stalled(stall) = status {
                settled = Some(stall);
            }
        }
    }
}
