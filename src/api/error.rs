//! The library's error type, with its kind and its place in the input.

use std::ops::Range;

use crate::machine::{MoveError, ProblemError};
use crate::notation::{Cause, ErrorClass, ProblemTextError};

/// Bad input, or a move that cannot be made. Its message names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
    place: Option<Place>,
}

/// The kind of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text cannot be read, or asks for what its system does not have.
    Input,
    /// Something is past a stated limit.
    Limit,
    /// A denominator is exactly 0.
    DivisionByZero,
    /// The move that was chosen is not legal at this position.
    IllegalMove,
}

/// The characters that an [`Error`] is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// `expression`, `x`, `y`, `z`, `system`, `into` or `rule`.
    pub part: &'static str,
    /// The bytes of that text.
    pub bytes: Range<usize>,
}

impl Error {
    /// What kind of error it is.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Where it is, if it was found in reading the problem.
    #[must_use]
    pub fn place(&self) -> Option<&Place> {
        self.place.as_ref()
    }

    pub(super) fn from_parse(error: ProblemTextError) -> Self {
        Self {
            kind: kind_of(error.error.class),
            message: error.to_string(),
            place: Some(Place {
                part: error.part.name(),
                bytes: error.error.span,
            }),
        }
    }

    pub(super) fn from_run(cause: ProblemError) -> Self {
        Self {
            kind: kind_of(cause.class()),
            message: cause.to_string(),
            place: None,
        }
    }

    pub(super) fn from_move(error: MoveError) -> Self {
        Self {
            kind: ErrorKind::IllegalMove,
            message: error.to_string(),
            place: None,
        }
    }
}

fn kind_of(class: ErrorClass) -> ErrorKind {
    match class {
        ErrorClass::Other => ErrorKind::Input,
        ErrorClass::Limit => ErrorKind::Limit,
        ErrorClass::DivisionByZero => ErrorKind::DivisionByZero,
    }
}
