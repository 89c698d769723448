//! A problem that has been checked: an expression, its inputs, and the two systems.

use num_bigint::BigInt;

use super::state::Rows;
use super::{Input, PerSide, Rule, Side, State, truth};
use crate::number::Gauss;
use crate::system::{Expansion, ListError, NotIntegral, System};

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
    Illegal(Side, ListError),
    #[error(transparent)]
    NotIntegral(#[from] NotIntegral),
}

#[derive(Debug)]
pub struct Problem {
    start: State,
    inputs: PerSide<Option<Input>>,
    from: System,
    into: System,
    rule: Rule,
    truth: Option<Expansion>,
}

impl Problem {
    /// The problem whose first state is `rows / den`. An absent input must have zeros in its
    /// columns.
    pub fn new(
        (rows, den): (Rows<Gauss>, BigInt),
        inputs: PerSide<Option<Input>>,
        from: System,
        into: System,
        rule: Rule,
    ) -> Result<Self, ProblemError> {
        if from.field() != into.field() {
            return Err(ProblemError::Fields {
                from: from.field().to_string(),
                into: into.field().to_string(),
            });
        }
        let value = truth::evaluate(rows.clone(), &inputs, from.field())?;
        let truth = value
            .map(|value| Expansion::new(value, into.clone()))
            .transpose()?;
        let start = State::new(rows, den, [from.primes(), into.primes()].concat());
        let problem = Self {
            start,
            inputs,
            from,
            into,
            rule,
            truth,
        };
        problem.check_rule(rule)?;
        Ok(problem)
    }

    pub fn check_rule(&self, rule: Rule) -> Result<(), ProblemError> {
        for system in [&self.from, &self.into] {
            if rule == Rule::Valuation && !system.has_valuation_rule() {
                return Err(ProblemError::NoValuationRule(system.name()));
            }
        }
        Ok(())
    }

    pub fn start(&self) -> &State {
        &self.start
    }

    pub fn input(&self, side: Side) -> Option<&Input> {
        self.inputs[side].as_ref()
    }

    /// The system of the inputs.
    pub fn source(&self) -> &System {
        &self.from
    }

    /// The system of the output.
    pub fn target(&self) -> &System {
        &self.into
    }

    /// The rule to begin with.
    pub fn rule(&self) -> Rule {
        self.rule
    }

    pub(super) fn truth(&self) -> Option<&Expansion> {
        self.truth.as_ref()
    }
}
