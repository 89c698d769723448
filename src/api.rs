//! The public library: a thin, stable face on the machine.

use crate::machine::{self, Goal, Name, Network, NetworkRunner, Next, PATIENCE, Side};
use crate::notation::{Part, ProblemText};
use crate::system::Writing;

/// An expression with its inputs, in the notation of the command line.
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem(ProblemText);

impl Problem {
    /// A problem with this expression, under `browkin1` with p = 5 and the exact rule.
    pub fn new(expression: &str) -> Self {
        Self(ProblemText::default().with(Part::Expression, expression))
    }

    /// Sets the first input: a value such as `sqrt(6)`, or a list of terms.
    pub fn x(self, value: &str) -> Self {
        Self(self.0.with(Part::X, value))
    }

    /// Sets the second input.
    pub fn y(self, value: &str) -> Self {
        Self(self.0.with(Part::Y, value))
    }

    /// Sets the third input.
    pub fn z(self, value: &str) -> Self {
        Self(self.0.with(Part::Z, value))
    }

    /// Sets the number system, as `NAME` or `NAME:BASE`: `regular`, `ruban:7`, `afs:3/2`.
    pub fn system(self, name: &str) -> Self {
        Self(self.0.with(Part::System, name))
    }

    /// Sets the system of the output, if it is not that of the inputs.
    pub fn output_system(self, name: &str) -> Self {
        Self(self.0.with(Part::Into, name))
    }

    /// Uses the valuation rule, which counts digits and can stall, in the place of the exact rule.
    pub fn valuation_rule(self) -> Self {
        Self(self.0.with(Part::Rule, machine::Rule::Valuation.name()))
    }

    /// The machine before its first move.
    ///
    /// # Errors
    /// If a text cannot be read, is past a limit, or asks for a division by zero.
    pub fn start(&self) -> Result<Machine, Error> {
        let network = self.0.read().map_err(|wrong| Error(wrong.to_string()))?;
        Ok(Machine(network))
    }
}

/// A problem in the course of being worked.
#[derive(Clone, Debug)]
pub struct Machine(Network);

/// One move of the machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// A term of x was read.
    ReadX,
    /// A term of y was read.
    ReadY,
    /// This term was output. It is certain.
    Output(String),
    /// The result's machine read the tape of this name, which is not x or y under its own head.
    Read(String),
    /// The inner machine of this name moved, in a formula that takes several.
    Inner(String),
}

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It has the terms asked for.
    Enough,
    /// The expansion has no more terms.
    Finished,
    /// No output is coming.
    #[non_exhaustive]
    Stalled {
        /// `short-digits`, `cancellation`, `boundary`, `precision` or `slow`.
        kind: &'static str,
        /// Whether that is proven. If not, 1,000 reads have given no output.
        proven: bool,
    },
    /// An input that is only a prefix has run out.
    Starved,
}

/// Bad input. Its message names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Machine {
    /// Makes the move that the rule asks for, or gives `None` if it has none. In a stall it reads
    /// on.
    pub fn step(&mut self) -> Option<Move> {
        let problem = self.0.result().problem().clone();
        let mut runner = NetworkRunner::new(&mut self.0);
        let due = runner.due();
        let chosen = due.as_move()?;
        let made = match &due.outlook.next {
            _ if due.node != Name::RESULT => Move::Inner(due.node.to_string()),
            Next::Read(side) => match (side, problem.head_name(*side).tape) {
                (Side::X, Name::X) => Move::ReadX,
                (Side::Y, Name::Y) => Move::ReadY,
                (_, tape) => Move::Read(tape.to_string()),
            },
            Next::Output(term) => Move::Output(problem.target().show(term)),
            _ => return None,
        };
        runner.make(chosen, due).ok()?;
        Some(made)
    }

    /// Follows the rule until there are `terms` outputs in all, or to the end, a stall or
    /// starvation.
    ///
    /// # Errors
    /// If the inputs turn out to ask for a division by zero, or for a value that the output system
    /// lacks.
    pub fn run(&mut self, terms: usize) -> Result<Status, Error> {
        let goal = Goal {
            terms,
            patience: PATIENCE,
            settle: false,
        };
        let outcome = self.0.run(goal).map_err(|cause| Error(cause.to_string()))?;
        Ok(match outcome.status {
            machine::Status::Enough => Status::Enough,
            machine::Status::Finished => Status::Finished,
            machine::Status::Stalled(stall) => Status::Stalled {
                kind: stall.kind().name(),
                proven: stall.is_proven(),
            },
            machine::Status::Starved(_) => Status::Starved,
        })
    }

    /// The terms output so far, written as in the command line's JSON.
    #[must_use]
    pub fn terms(&self) -> Vec<String> {
        self.0
            .result()
            .problem()
            .target()
            .show_all(self.0.result().output())
    }

    /// For an output in digits, how many of them are right of the radix point, once the first is
    /// out.
    #[must_use]
    pub fn shift(&self) -> Option<u64> {
        let into = self.0.result().problem().target();
        let first = self.0.result().output().first()?;
        match into.writing() {
            Writing::List => None,
            Writing::Word(_) => Some(into.shift(first).unsigned_abs()),
        }
    }
}
