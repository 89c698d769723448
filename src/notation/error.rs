//! Errors that point at the offending characters.

use std::fmt;
use std::ops::Range;

use crate::machine::{Name, ProblemError};
use crate::number::Limit;
use crate::system::{BaseError, ListError, NoExpansion, NotIntegral};
use crate::value::{RootError, ValueError};

/// An error in a text, with the byte range that it refers to.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct NotationError {
    pub message: String,
    pub span: Range<usize>,
    pub class: ErrorClass,
}

/// The classes of error that the library's callers can tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorClass {
    Limit,
    DivisionByZero,
    Other,
}

/// A message or a lower-level error from which a [`NotationError`] can be made.
pub trait Cause: ToString {
    fn class(&self) -> ErrorClass {
        ErrorClass::Other
    }
}

impl Cause for &str {}
impl Cause for String {}
impl Cause for BaseError {}
impl Cause for NoExpansion {}
impl Cause for NotIntegral {}

impl Cause for Limit {
    fn class(&self) -> ErrorClass {
        ErrorClass::Limit
    }
}

impl Cause for NotationError {
    fn class(&self) -> ErrorClass {
        self.class
    }
}

impl Cause for ValueError {
    fn class(&self) -> ErrorClass {
        match self {
            Self::DivisionByZero => ErrorClass::DivisionByZero,
            Self::Limit(_) | Self::Undecided(_) | Self::Root(RootError::Limit(_)) => {
                ErrorClass::Limit
            }
            _ => ErrorClass::Other,
        }
    }
}

impl Cause for ListError {
    fn class(&self) -> ErrorClass {
        match self {
            Self::Root(RootError::Limit(_)) => ErrorClass::Limit,
            _ => ErrorClass::Other,
        }
    }
}

impl Cause for ProblemError {
    fn class(&self) -> ErrorClass {
        match self {
            Self::DivisionByZero => ErrorClass::DivisionByZero,
            Self::Inner(_, cause) => cause.class(),
            _ => ErrorClass::Other,
        }
    }
}

impl NotationError {
    pub fn new(message: impl Cause, span: Range<usize>) -> Self {
        Self {
            message: message.to_string(),
            class: message.class(),
            span,
        }
    }

    /// Returns the error with its span moved `offset` bytes to the right.
    pub fn shifted_by(self, offset: usize) -> Self {
        Self {
            span: self.span.start + offset..self.span.end + offset,
            ..self
        }
    }

    pub(super) fn in_part(self, part: Part) -> ProblemTextError {
        ProblemTextError { part, error: self }
    }

    /// Returns an error that spans all of `text`.
    pub fn all(message: impl Cause, text: &str) -> Self {
        Self::new(message, 0..text.len())
    }
}

pub(super) type Parsed<T> = Result<T, NotationError>;

/// Attaches a span to the error of a `Result`, as in `result.at(&span)?`.
pub(super) trait At<T> {
    fn at(self, span: &Range<usize>) -> Parsed<T>;
}

impl<T, E: Cause> At<T> for Result<T, E> {
    fn at(self, span: &Range<usize>) -> Parsed<T> {
        self.map_err(|cause| NotationError::new(cause, span.clone()))
    }
}

/// One of the texts that make up a problem.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Expression,
    X,
    Y,
    Z,
    System,
    Base,
    Into,
    Rule,
}

impl Part {
    pub const ALL: [Self; 8] = [
        Self::Expression,
        Self::X,
        Self::Y,
        Self::Z,
        Self::System,
        Self::Base,
        Self::Into,
        Self::Rule,
    ];

    /// The inputs that can be given beside the formula, each with the part that holds its value.
    pub const INPUTS: [(Name, Self); 3] =
        [(Name::X, Self::X), (Name::Y, Self::Y), (Name::Z, Self::Z)];

    pub fn of_input(name: Name) -> Option<Self> {
        let mut inputs = Self::INPUTS.into_iter();
        inputs.find_map(|(other, part)| (other == name).then_some(part))
    }

    /// Returns the part's field name in a session file and in the form.
    pub fn name(self) -> &'static str {
        match self {
            Self::Expression => "expression",
            Self::X => "x",
            Self::Y => "y",
            Self::Z => "z",
            Self::System => "system",
            Self::Base => "p",
            Self::Into => "into",
            Self::Rule => "rule",
        }
    }
}

impl fmt::Display for Part {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A [`NotationError`] in one part of a problem.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{part}: {error}")]
pub struct ProblemTextError {
    pub part: Part,
    pub error: NotationError,
}
