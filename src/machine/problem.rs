//! The validated problem of one machine: an expression, its inputs, and the two systems.

use std::sync::Arc;

use num_bigint::BigInt;

use super::state::Rows;
use super::{HeadName, InnerTape, Input, Name, PerSide, Rule, Side, State, exact_value};
use crate::number::{Field, Gauss};
use crate::system::{Expansion, ListError, NoExpansion, System};
use crate::value::{RootContext, RootError, Value, ValueError};

/// Why a problem cannot be worked.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ProblemError {
    #[error("division by zero: the denominator of the expression is exactly 0 at these inputs")]
    DivisionByZero,
    #[error(
        "cannot convert from {from} to {into}: the two systems must be over the same field; \
         to work in {into}, choose that system for the inputs too"
    )]
    Fields { from: String, into: String },
    #[error(
        "the valuation rule counts the digits of p-adic continued fractions; \
         `{0}` has only the exact rule and the region rule"
    )]
    NoValuationRule(&'static str),
    #[error("in {0}: {1}")]
    Illegal(Name, ListError),
    #[error(transparent)]
    Pair(ListError),
    #[error("in the machine {0}: {1}")]
    Inner(Name, Box<ProblemError>),
    #[error(
        "no prefix of an input fixes a term of `{0}`, so no machine can output one: choose the \
         system of the output with --into, such as --into mr, or use `expand`"
    )]
    NoOutput(&'static str),
    #[error("the radicand has no square root in {0}")]
    NoRoot(Field),
    #[error("the radicand is negative, and so has no real square root")]
    NegativeRadicand,
    #[error(transparent)]
    Radicand(ValueError),
    #[error(
        "the square root of a tape needs a real system, or a p-adic one with a single prime; \
         `{0}` takes only the root of a value, as in sqrt(2)*x"
    )]
    NoRootMachine(String),
    #[error("the valuation rule has no count of digits for a square root: use the exact rule")]
    NoValuationRoot,
    #[error("K(a, b) is a real number: use `regular`, `nearest` or `negative`")]
    NoGeneralised,
    #[error(transparent)]
    NoExpansion(#[from] NoExpansion),
}

impl ProblemError {
    /// Wraps the error with the name of its machine, unless that is the result or a tape is named.
    pub fn within(self, machine: Name) -> Self {
        match self {
            Self::Illegal(..) | Self::Pair(_) => self,
            _ if machine == Name::RESULT => self,
            _ => Self::Inner(machine, Box::new(self)),
        }
    }
}

/// What a machine does with the form of its [`Layout`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It expands the form.
    Form,
    /// It expands the square root of a form in its first input. Its second head is on its own output.
    SquareRoot,
    /// It expands a generalised fraction, typed as this text, whose pairs are its input.
    Generalised(Arc<str>),
}

/// What a machine computes, and from which tapes. The initial state is `rows / den`, with zeros in
/// the columns of a head that has no tape.
#[derive(Clone, Debug)]
pub struct Layout {
    pub name: Name,
    pub kind: Kind,
    pub tapes: PerSide<Option<Name>>,
    pub rows: Rows<Gauss>,
    pub den: BigInt,
}

#[derive(Debug)]
pub struct Problem {
    layout: Layout,
    start: State,
    inputs: PerSide<Option<Input>>,
    source: System,
    target: System,
    rule: Rule,
    exact: Option<Expansion>,
}

impl Problem {
    /// For a square root, the layout and the inputs have nothing under the second head.
    pub fn new(
        mut layout: Layout,
        mut inputs: PerSide<Option<Input>>,
        [source, target]: [System; 2],
        rule: Rule,
        roots: &mut RootContext,
    ) -> Result<Self, ProblemError> {
        if source.field() != target.field() {
            return Err(ProblemError::Fields {
                from: source.field().to_string(),
                into: target.field().to_string(),
            });
        }
        if target.near_floor().is_some() {
            return Err(ProblemError::NoOutput(target.name()));
        }
        let values = inputs
            .each_ref()
            .map(|input| input.as_ref().map(Input::value));
        let mut value = exact_value(layout.rows.clone(), values, source.field())?;
        let mut rows = layout.rows.clone();
        if layout.kind == Kind::SquareRoot {
            value = square_root(value, &source, roots)?;
            // The root γ of N/D is the fixed point of N/(D·β).
            rows[1].rotate_left(1);
            layout.tapes[Side::Y] = Some(layout.name);
            inputs[Side::Y] = Some(Input::Inner(Box::new(InnerTape::new(None))));
        }
        let exact = value
            .map(|value| Expansion::new(value, target.clone()))
            .transpose()?;
        let primes = [source.primes(), target.primes()].concat();
        let start = State::new(rows, layout.den.clone(), primes);
        let problem = Self {
            layout,
            start,
            inputs,
            source,
            target,
            rule,
            exact,
        };
        problem.check_rule(rule)?;
        Ok(problem)
    }

    pub fn check_rule(&self, rule: Rule) -> Result<(), ProblemError> {
        if rule == Rule::Valuation && self.is_square_root() {
            return Err(ProblemError::NoValuationRoot);
        }
        // A generalised fraction is real, and so has the target's name for the message.
        let source = (self.layout.kind == Kind::Form).then_some(&self.source);
        for system in source.into_iter().chain([&self.target]) {
            if rule == Rule::Valuation && !system.has_valuation_rule() {
                return Err(ProblemError::NoValuationRule(system.name()));
            }
        }
        Ok(())
    }

    pub fn name(&self) -> Name {
        self.layout.name
    }

    pub fn kind(&self) -> &Kind {
        &self.layout.kind
    }

    pub fn is_square_root(&self) -> bool {
        matches!(self.layout.kind, Kind::SquareRoot)
    }

    /// Whether this head is on the machine's own output.
    pub fn is_feedback(&self, side: Side) -> bool {
        side == Side::Y && self.is_square_root()
    }

    /// Returns the name of the tape under a head.
    pub fn tape(&self, side: Side) -> Option<Name> {
        self.layout.tapes[side]
    }

    /// Returns the name of a head. A head with no tape is called x or y.
    pub fn head_name(&self, side: Side) -> HeadName {
        HeadName {
            tape: self.tape(side).unwrap_or([Name::X, Name::Y][side]),
            is_second: side == Side::Y
                && self.tape(side).is_some()
                && self.tape(side) == self.tape(Side::X),
        }
    }

    /// Returns the integer coefficients of the formula, by the columns xy, x, y, 1.
    pub fn first_rows(&self) -> &Rows<Gauss> {
        &self.layout.rows
    }

    pub fn start(&self) -> &State {
        &self.start
    }

    pub fn input(&self, side: Side) -> Option<&Input> {
        self.inputs[side].as_ref()
    }

    /// Returns the system of the inputs.
    pub fn source(&self) -> &System {
        &self.source
    }

    /// Returns the system of the output.
    pub fn target(&self) -> &System {
        &self.target
    }

    /// Returns the rule that the machine starts with.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    /// Returns the direct expansion of the exact value, if known.
    pub fn truth(&self) -> Option<&Expansion> {
        self.exact.as_ref()
    }
}

/// Returns the root of the exact radicand, if both are known. Fails if there can be no root.
fn square_root(
    radicand: Option<Value>,
    system: &System,
    roots: &mut RootContext,
) -> Result<Option<Value>, ProblemError> {
    if *system.field() != Field::Real && system.field().prime().is_none() {
        return Err(ProblemError::NoRootMachine(system.to_string()));
    }
    match radicand.map(|radicand| radicand.root(2, roots)).transpose() {
        Err(
            ValueError::Limit(_) | ValueError::Undecided(_) | ValueError::Root(RootError::Limit(_)),
        ) => Ok(None),
        root => root.map_err(ProblemError::Radicand),
    }
}
