//! The validated problem of one machine: an expression, its inputs, and the two systems.

use num_bigint::BigInt;

use super::state::Rows;
use super::{HeadName, Input, Name, PerSide, Rule, Side, State, exact_value};
use crate::number::Gauss;
use crate::system::{Expansion, ListError, NoExpansion, System};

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
         `{0}` has only the exact rule"
    )]
    NoValuationRule(&'static str),
    #[error("in {0}: {1}")]
    Illegal(Name, ListError),
    #[error("in the machine {0}: {1}")]
    Inner(Name, Box<ProblemError>),
    #[error(
        "no prefix of an input fixes a term of `{0}`, so no machine can output one: choose the \
         system of the output with --into, such as --into mr, or use `expand`"
    )]
    NoOutput(&'static str),
    #[error(transparent)]
    NoExpansion(#[from] NoExpansion),
}

impl ProblemError {
    /// Wraps the error with the name of its machine, unless that is the result or a tape is named.
    pub fn within(self, machine: Name) -> Self {
        match self {
            Self::Illegal(..) => self,
            _ if machine == Name::RESULT => self,
            _ => Self::Inner(machine, Box::new(self)),
        }
    }
}

/// What a machine computes, and from which tapes. The initial state is `rows / den`, with zeros in
/// the columns of a head that has no tape.
#[derive(Clone, Debug)]
pub struct Layout {
    pub name: Name,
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
    pub fn new(
        layout: Layout,
        inputs: PerSide<Option<Input>>,
        source: System,
        target: System,
        rule: Rule,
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
        let value = exact_value(layout.rows.clone(), values, source.field())?;
        let exact = value
            .map(|value| Expansion::new(value, target.clone()))
            .transpose()?;
        let primes = [source.primes(), target.primes()].concat();
        let start = State::new(layout.rows.clone(), layout.den.clone(), primes);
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
        for system in [&self.source, &self.target] {
            if rule == Rule::Valuation && !system.has_valuation_rule() {
                return Err(ProblemError::NoValuationRule(system.name()));
            }
        }
        Ok(())
    }

    pub fn name(&self) -> Name {
        self.layout.name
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
