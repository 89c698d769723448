//! The kinds of argument that several methods take.

use super::parameter::Reader;
use crate::machine::Input;
use crate::notation::{NotationError, read_base, read_input, read_matrix, read_system};
use crate::number::{Fraction, Matrix};
use crate::system::{Base, System};
use crate::value::{Roots, Value};

/// A walkthrough is for reading, and is held whole, so it takes only so many terms and numbers only
/// so large.
pub const MOST_TERMS: usize = 1000;
const MOST_BITS: u64 = 1024;

/// Refuses the argument `text` if a number in it has this many bits.
pub(super) fn check_size(bits: u64, text: &str) -> Result<(), NotationError> {
    if bits > MOST_BITS {
        let message = "past the limit of 1,024 bits in a number of a walkthrough";
        return Err(NotationError::all(message, text));
    }
    Ok(())
}

/// A whole number from 1 to a limit.
pub(super) struct HowMany {
    pub most: usize,
}

impl HowMany {
    pub(super) const TERMS: Self = Self { most: MOST_TERMS };
}

impl Reader for HowMany {
    type Value = usize;

    fn read(&self, text: &str, (): &()) -> Result<usize, NotationError> {
        match text.trim().parse() {
            Ok(count) if (1..=self.most).contains(&count) => Ok(count),
            _ => {
                let message = format!("give a whole number from 1 to the limit of {}", self.most);
                Err(NotationError::all(message, text))
            }
        }
    }
}

/// `NAME` or `NAME:BASE`.
pub(super) struct AnySystem;

impl Reader for AnySystem {
    type Value = System;

    fn read(&self, text: &str, (): &()) -> Result<System, NotationError> {
        read_system(text, Base::DEFAULT)
    }
}

/// A base ±p/q.
pub(super) struct AnyBase;

impl Reader for AnyBase {
    type Value = Base;

    fn read(&self, text: &str, (): &()) -> Result<Base, NotationError> {
        read_base(text)
    }
}

/// A base that is a positive integer.
pub(super) struct IntegerBase;

impl Reader for IntegerBase {
    type Value = u64;

    fn read(&self, text: &str, (): &()) -> Result<u64, NotationError> {
        let base = read_base(text)?;
        if base != Base::integer(base.p) {
            return Err(NotationError::all("give a positive integer", text));
        }
        Ok(base.p)
    }
}

/// An expression in x, as its matrix.
pub(super) struct Expression;

impl Reader for Expression {
    type Value = Matrix;

    fn read(&self, text: &str, (): &()) -> Result<Matrix, NotationError> {
        let matrix = read_matrix(text)?;
        check_size(matrix.bits(), text)?;
        Ok(matrix)
    }
}

/// A value, or its terms, in a system.
pub(super) struct AnyValue;

impl Reader<System> for AnyValue {
    type Value = Input;

    fn read(&self, text: &str, system: &System) -> Result<Input, NotationError> {
        let input = read_input(text, system, &mut Roots::new(system.field().clone()))?;
        if let Some(surd) = input.value().and_then(Value::surd) {
            check_size(surd.bits(), text)?;
        }
        Ok(input)
    }
}

/// An [`AnyValue`] that is rational, in lowest terms.
pub(super) struct Rational;

impl Reader<System> for Rational {
    type Value = Fraction;

    fn read(&self, text: &str, system: &System) -> Result<Fraction, NotationError> {
        let input = AnyValue.read(text, system)?;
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
