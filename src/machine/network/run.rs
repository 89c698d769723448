//! Running a network by its rule until it has enough terms, finishes, stalls or starves.

use super::{Network, NetworkRunner, NodeMove};
use crate::machine::{Machine, Move, Name, Next, ProblemError, Stall, StallKind, StarvationCause};
use crate::number::Field;
use crate::system::{ListError, NoExpansion};

/// The default number of reads without an output after which an unproven stall is reported.
pub const PATIENCE: usize = 1000;

/// When a run stops: at `terms` outputs, or after `patience` reads without one.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    pub terms: usize,
    pub patience: usize,
    /// Whether to get past a stall by taking the remaining terms from the exact value.
    pub settle: bool,
}

/// Where a computation stands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Status {
    /// Nothing is in the way of further moves, or the terms wanted are already there.
    Enough,
    Finished,
    /// The machine that [`Network::responsible`] names has stalled.
    Stalled(Stall),
    /// The prefix of this name has run out.
    Starved(Name),
}

impl Status {
    /// Returns the name used in machine-readable output.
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
    /// The last stall that settling got past.
    pub settled: Option<Stall>,
}

impl Machine {
    /// Returns the status of the network when it is this machine's turn, before any search for a
    /// stall.
    pub(super) fn status(&self, next: &Next, has_enough: bool) -> Result<Status, ProblemError> {
        Ok(match *next {
            Next::Undefined => return Err(ProblemError::DivisionByZero),
            Next::Outside(cause) => return Err(NoExpansion::from(cause).into()),
            Next::NoRoot => {
                return Err(match self.problem.source().field() {
                    Field::Real => ProblemError::NegativeRadicand,
                    field => ProblemError::NoRoot(field.clone()),
                });
            }
            Next::Finished => Status::Finished,
            _ if has_enough => Status::Enough,
            Next::Starved(side) => match self.starvation_cause(side) {
                Some(StarvationCause::Illegal(cause @ ListError::Pair { .. })) => {
                    return Err(ProblemError::Pair(cause));
                }
                Some(StarvationCause::Illegal(cause)) => {
                    return Err(ProblemError::Illegal(self.head_name(side).tape, cause));
                }
                Some(StarvationCause::Precision) => {
                    Status::Stalled(Stall::Unproven(StallKind::Precision))
                }
                Some(StarvationCause::Prefix) | None => Status::Starved(self.head_name(side).tape),
            },
            _ => Status::Enough,
        })
    }
}

impl Network {
    /// Follows the rule until the goal, the end of the expansion, a stall or starvation.
    pub fn run(&mut self, goal: Goal) -> Result<Outcome, ProblemError> {
        self.run_watched(goal, |_, _| ())
    }

    /// Runs as [`Self::run`] does, calling `observe` after each move.
    pub fn run_watched(
        &mut self,
        goal: Goal,
        mut observe: impl FnMut(NodeMove, &mut NetworkRunner),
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
                    node: runner.responsible(&due),
                    made: Move::Settle,
                }),
                _ => None,
            };
            // Settling fails if the exact value is not known, and then the run ends in the stall.
            if let Some(chosen) = chosen
                && runner.make(chosen, due).is_ok()
            {
                moves.push(chosen);
                observe(chosen, &mut runner);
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
