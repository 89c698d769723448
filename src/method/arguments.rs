//! The named arguments of a method, and reading them.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use super::Method;
use crate::notation::NotationError;
use crate::session::MethodText;

/// Something that a method takes.
#[derive(Debug)]
pub struct Parameter {
    pub name: &'static str,
    pub about: &'static str,
    /// `None` if it must be given. An empty default means that it may be left out.
    pub default: Option<&'static str>,
}

/// Why a method cannot be carried out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MethodError {
    #[error("{name}: {error}")]
    Argument { name: &'static str, text: String, error: NotationError },
    #[error("{0}")]
    Other(String),
}

/// The text of every parameter, with the defaults filled in.
#[derive(Debug)]
pub struct Arguments(BTreeMap<&'static str, String>);

impl Arguments {
    pub(super) fn new(method: &Method, text: &MethodText) -> Result<Self, MethodError> {
        if let Some(unknown) =
            text.arguments.keys().find(|key| method.parameters.iter().all(|known| known.name != *key))
        {
            return Err(MethodError::Other(format!("`{}` takes no argument `{unknown}`", method.name)));
        }
        let filled = method.parameters.iter().map(|parameter| {
            let given = text.arguments.get(parameter.name).map(String::as_str).or(parameter.default);
            let missing = || MethodError::Other(format!("`{}` needs the argument `{}`", method.name, parameter.name));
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
        read(self.text(name)).map_err(|error| MethodError::Argument { name, text: self.text(name).into(), error })
    }

    pub(super) fn count(&self, name: &'static str, range: RangeInclusive<usize>) -> Result<usize, MethodError> {
        let refuse =
            || self.refuse(name, format!("give a whole number from {} to the limit of {}", range.start(), range.end()));
        self.text(name).trim().parse().ok().filter(|count| range.contains(count)).ok_or_else(refuse)
    }
}
