//! The named arguments of a method, and reading them.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Method;
use crate::machine::Input;
use crate::notation::{NotationError, read_base, read_input, read_matrix, read_system};
use crate::number::{Fraction, Matrix, Roots, Value};
use crate::session::MethodText;
use crate::system::{Base, System};

/// Something that a method takes.
#[derive(Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub about: &'static str,
    /// `None` if it must be given. An empty default means that it may be left out.
    pub default: Option<&'static str>,
}

impl Parameter {
    pub(super) const fn required(name: &'static str, about: &'static str) -> Self {
        Self {
            name,
            about,
            default: None,
        }
    }

    pub(super) const fn with(
        name: &'static str,
        about: &'static str,
        default: &'static str,
    ) -> Self {
        Self {
            name,
            about,
            default: Some(default),
        }
    }
}

/// A walkthrough is for reading, and is held whole, so it takes only so many terms and numbers only so large.
pub(super) const MOST_TERMS: usize = 1000;
const MOST_BITS: u64 = 1024;

/// Why a method cannot be carried out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MethodError {
    #[error("{name}: {error}")]
    Argument {
        name: &'static str,
        text: String,
        error: NotationError,
    },
    #[error("{0}")]
    Other(String),
}

/// The text of every parameter, with the defaults filled in.
#[derive(Debug)]
pub struct Arguments(BTreeMap<&'static str, String>);

impl Arguments {
    pub(super) fn new(method: &Method, text: &MethodText) -> Result<Self, MethodError> {
        if let Some(unknown) = text
            .arguments
            .keys()
            .find(|key| method.parameters.iter().all(|known| known.name != *key))
        {
            return Err(MethodError::Other(format!(
                "`{}` takes no argument `{unknown}`",
                method.name
            )));
        }
        let filled = method.parameters.iter().map(|parameter| {
            let given = text
                .arguments
                .get(parameter.name)
                .map(String::as_str)
                .or(parameter.default);
            let missing = || {
                MethodError::Other(format!(
                    "`{}` needs the argument `{}`",
                    method.name, parameter.name
                ))
            };
            Ok((parameter.name, given.ok_or_else(missing)?.to_string()))
        });
        filled.collect::<Result<_, _>>().map(Self)
    }

    pub(super) fn text(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    /// An error about the whole of one argument.
    pub(super) fn refuse(&self, name: &'static str, message: impl ToString) -> MethodError {
        MethodError::Argument {
            name,
            text: self.text(name).into(),
            error: NotationError::all(message, self.text(name)),
        }
    }

    pub(super) fn read<T>(
        &self,
        name: &'static str,
        read: impl FnOnce(&str) -> Result<T, NotationError>,
    ) -> Result<T, MethodError> {
        read(self.text(name)).map_err(|error| MethodError::Argument {
            name,
            text: self.text(name).into(),
            error,
        })
    }

    pub(super) fn count(
        &self,
        name: &'static str,
        range: RangeInclusive<usize>,
    ) -> Result<usize, MethodError> {
        let refuse = || {
            self.refuse(
                name,
                format!(
                    "give a whole number from {} to the limit of {}",
                    range.start(),
                    range.end()
                ),
            )
        };
        self.text(name)
            .trim()
            .parse()
            .ok()
            .filter(|count| range.contains(count))
            .ok_or_else(refuse)
    }

    pub(super) fn terms(&self) -> Result<usize, MethodError> {
        self.count("terms", 1..=MOST_TERMS)
    }

    pub(super) fn check_size(&self, name: &'static str, bits: u64) -> Result<(), MethodError> {
        if bits > MOST_BITS {
            Err(self.refuse(
                name,
                "past the limit of 1,024 bits in a number of a walkthrough",
            ))
        } else {
            Ok(())
        }
    }

    pub(super) fn system(&self, name: &'static str) -> Result<System, MethodError> {
        self.read(name, |text| read_system(text, Base::DEFAULT))
    }

    /// The plain digits in a base that is a positive integer, and that base.
    pub(super) fn integer_base(&self, name: &'static str) -> Result<(System, u64), MethodError> {
        let base = self.read(name, read_base)?;
        if base != Base::integer(base.p) {
            return Err(self.refuse(name, "give a positive integer"));
        }
        Ok((super::named_system(&format!("digits:{base}"))?, base.p))
    }

    pub(super) fn input(&self, name: &'static str, system: &System) -> Result<Input, MethodError> {
        let input = self.read(name, |text| {
            read_input(text, system, &mut Roots::new(system.field().clone()))
        })?;
        self.check_size(
            name,
            input
                .value()
                .and_then(Value::surd)
                .map_or(0, |surd| surd.bits()),
        )?;
        Ok(input)
    }

    /// A rational in lowest terms.
    pub(super) fn rational(
        &self,
        name: &'static str,
        system: &System,
    ) -> Result<Fraction, MethodError> {
        let value = self.input(name, system)?.value().and_then(Value::fraction);
        value
            .map(|value| value.reduced())
            .ok_or_else(|| self.refuse(name, "give a rational number"))
    }

    pub(super) fn matrix(&self, name: &'static str) -> Result<Matrix, MethodError> {
        let matrix = self.read(name, read_matrix)?;
        self.check_size(name, matrix.bits()).map(|()| matrix)
    }
}
