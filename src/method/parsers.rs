//! Parsers for the kinds of argument that several methods take.

use super::parameter::{Parameter, Parser};
use crate::machine::Input;
use crate::notation::{NotationError, read_base, read_input, read_matrix, read_system};
use crate::number::{Fraction, Matrix};
use crate::system::{Base, System};
use crate::value::{RootContext, Value};

/// Limits on terms and on the size of numbers. A walkthrough is meant to be read, and is held whole
/// in memory.
pub const MOST_TERMS: usize = 1000;
const MAX_BITS: u64 = 1024;

/// Rejects the argument `text` if `bits`, the size of a number in it, is past the limit.
pub(super) fn check_size(bits: u64, text: &str) -> Result<(), NotationError> {
    if bits > MAX_BITS {
        let message = "past the limit of 1,024 bits in a number of a walkthrough";
        return Err(NotationError::all(message, text));
    }
    Ok(())
}

/// A whole number from 1 to a limit.
pub(super) struct Count {
    pub max: usize,
}

/// Returns the parameter `terms`, which most methods have.
pub(super) const fn term_count(help: &'static str, default: &'static str) -> Parameter<Count> {
    Parameter::defaulted("terms", help, Count { max: MOST_TERMS }, default)
}

impl Parser for Count {
    type Value = usize;

    fn parse(&self, text: &str, (): &()) -> Result<usize, NotationError> {
        match text.trim().parse() {
            Ok(count) if (1..=self.max).contains(&count) => Ok(count),
            _ => {
                let message = format!("give a whole number from 1 to the limit of {}", self.max);
                Err(NotationError::all(message, text))
            }
        }
    }
}

/// `NAME` or `NAME:BASE`.
pub(super) struct AnySystem;

impl Parser for AnySystem {
    type Value = System;

    fn parse(&self, text: &str, (): &()) -> Result<System, NotationError> {
        read_system(text, Base::DEFAULT)
    }
}

/// A base ±p/q.
pub(super) struct AnyBase;

impl Parser for AnyBase {
    type Value = Base;

    fn parse(&self, text: &str, (): &()) -> Result<Base, NotationError> {
        read_base(text)
    }
}

/// A base that is a positive integer.
pub(super) struct IntegerBase;

impl Parser for IntegerBase {
    type Value = u64;

    fn parse(&self, text: &str, (): &()) -> Result<u64, NotationError> {
        let base = read_base(text)?;
        if base != Base::integer(base.p) {
            return Err(NotationError::all("give a positive integer", text));
        }
        Ok(base.p)
    }
}

/// An expression in x, as its matrix.
pub(super) struct Expression;

impl Parser for Expression {
    type Value = Matrix;

    fn parse(&self, text: &str, (): &()) -> Result<Matrix, NotationError> {
        let matrix = read_matrix(text)?;
        check_size(matrix.bits(), text)?;
        Ok(matrix)
    }
}

/// A value, or its terms, in a system.
pub(super) struct AnyValue;

impl Parser<System> for AnyValue {
    type Value = Input;

    fn parse(&self, text: &str, system: &System) -> Result<Input, NotationError> {
        let input = read_input(text, system, &mut RootContext::new(system.field().clone()))?;
        if let Some(surd) = input.value().and_then(Value::surd) {
            check_size(surd.bits(), text)?;
        }
        Ok(input)
    }
}

/// An [`AnyValue`] that is rational, in lowest terms.
pub(super) struct Rational;

impl Parser<System> for Rational {
    type Value = Fraction;

    fn parse(&self, text: &str, system: &System) -> Result<Fraction, NotationError> {
        let input = AnyValue.parse(text, system)?;
        let is_unknown = input
            .value()
            .is_some_and(|value| !value.nature().is_known());
        match input.value().and_then(Value::fraction) {
            Some(fraction) => Ok(fraction.reduced()),
            None if is_unknown => Err(NotationError::all(
                "give a rational number: this one is not proven to be rational",
                text,
            )),
            None => Err(NotationError::all("give a rational number", text)),
        }
    }
}
