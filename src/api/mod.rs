//! The public library: a thin, stable wrapper around `machine`.
//!
//! Start reading at [`Problem`], which builds a [`Machine`]. `position` has the plain values that a
//! machine returns, and `history` lets it step back.

mod error;
mod history;
mod position;

use crate::machine::{self, Goal, Name, Network, NetworkRunner, NodeMove, PATIENCE, Side};
use crate::notation::{Part, ProblemText};
use crate::system::Writing;
pub use error::{Error, ErrorKind, Place};
use history::History;
pub use position::{Choice, Conditions, Decision, Number, Reason, State, Term};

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

    /// Uses the region rule: the exact rule, and where a machine has no head on an inner tape, the
    /// region that the tape's writer knows. Only the result can then stall.
    ///
    /// ```
    /// use gosper_workbench::{Problem, Status};
    ///
    /// let cube = Problem::new("x^3").x("sqrt(2)").system("regular");
    /// assert!(matches!(cube.start()?.run(4)?, Status::Stalled { .. }));
    ///
    /// let mut machine = cube.region_rule().start()?;
    /// assert_eq!(machine.run(4)?, Status::Enough);
    /// assert_eq!(machine.terms(), ["2", "1", "4", "1"]);
    /// # Ok::<(), gosper_workbench::Error>(())
    /// ```
    pub fn region_rule(self) -> Self {
        Self(self.0.with(Part::Rule, machine::Rule::Region.name()))
    }

    /// The machine before its first move.
    ///
    /// # Errors
    /// If a text cannot be read, is past a limit, or asks for a division by zero.
    pub fn start(&self) -> Result<Machine, Error> {
        let network = self.0.read().map_err(Error::from_parse)?;
        Ok(Machine {
            network,
            history: History::default(),
        })
    }
}

/// A problem in the course of being worked.
///
/// A formula may take several machines. The terms are those of the result, and the state, the
/// decision and a chosen move are those of the machine whose turn it is.
#[derive(Clone, Debug)]
pub struct Machine {
    network: Network,
    history: History,
}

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
    /// This term was taken from the exact value, or the fact that there is none.
    Settle(Option<String>),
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

impl Machine {
    /// Makes the move that the rule asks for, or gives `None` if it has none. In a stall it reads
    /// on.
    pub fn step(&mut self) -> Option<Move> {
        self.make_move(None).ok()
    }

    /// Makes a move, whatever the rule would do.
    ///
    /// # Errors
    /// If the head is not known, the term is not certain, or there is no exact value to settle
    /// from.
    pub fn make(&mut self, choice: Choice) -> Result<Move, Error> {
        self.make_move(Some(choice.as_move()))
    }

    /// Makes the `chosen` move, or the rule's move if none is chosen.
    fn make_move(&mut self, chosen: Option<machine::Move>) -> Result<Move, Error> {
        let problem = self.network.result().problem().clone();
        let to_settle = self.network.responsible().problem().name();
        let mut runner = NetworkRunner::new(&mut self.network);
        let due = runner.due();
        let made = chosen.or(due.summary.next.as_move());
        let made = made.ok_or(Error::from_move(machine::MoveError::Finished))?;
        let node = if made == machine::Move::Settle {
            to_settle
        } else {
            due.node
        };
        let old_len = runner.output().len();
        runner
            .make(NodeMove { node, made }, due)
            .map_err(Error::from_move)?;
        self.history.push(NodeMove { node, made }, &runner);
        let term = runner
            .output()
            .get(old_len)
            .map(|term| problem.target().show(term));
        Ok(match (made, term) {
            _ if node != Name::RESULT => Move::Inner(node.to_string()),
            (machine::Move::Read(side), _) => match (side, problem.head_name(side).tape) {
                (Side::X, Name::X) => Move::ReadX,
                (Side::Y, Name::Y) => Move::ReadY,
                (_, tape) => Move::Read(tape.to_string()),
            },
            (machine::Move::Output, Some(term)) => Move::Output(term),
            (_, term) => Move::Settle(term),
        })
    }

    /// Takes back the last move, and says whether there was one.
    pub fn back(&mut self) -> bool {
        self.history.back(&mut self.network)
    }

    /// How many moves have been made.
    #[must_use]
    pub fn position(&self) -> usize {
        self.history.len()
    }

    /// The state, with its valuations and conditions.
    #[must_use]
    pub fn state(&self) -> State {
        State::of(self.network.innermost())
    }

    /// What the rule would do next, and why.
    #[must_use]
    pub fn decision(&self) -> Decision {
        Decision::of(self.network.innermost())
    }

    /// The terms from the first, running the machine as they are asked for. It ends where
    /// [`Self::run`] would stop short, which then says why.
    pub fn outputs(&mut self) -> impl Iterator<Item = Term> {
        (0..).map_while(|index| {
            if self.network.result().output().len() <= index {
                self.run(index + 1).ok()?;
            }
            let result = self.network.result();
            Some(Term::of(
                result.output().get(index)?,
                result.problem().target(),
            ))
        })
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
        let Self { network, history } = self;
        let outcome = network.run_watched(goal, |made, runner| history.push(made, runner));
        Ok(match outcome.map_err(Error::from_run)?.status {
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
        let result = self.network.result();
        result.problem().target().show_all(result.output())
    }

    /// For an output in digits, how many of them are right of the radix point, once the first is
    /// out.
    #[must_use]
    pub fn shift(&self) -> Option<u64> {
        let into = self.network.result().problem().target();
        let first = self.network.result().output().first()?;
        match into.writing() {
            Writing::List => None,
            Writing::Word(_) => Some(into.shift(first).unsigned_abs()),
        }
    }
}
