//! The texts typed into a form, and the error that points at one of them.

use std::collections::BTreeMap;

use crate::notation::{NotationError, ProblemTextError};

/// The text of each field of a form, by the field's name.
#[derive(Clone, Debug, Default)]
pub struct FieldValues(BTreeMap<String, String>);

impl FieldValues {
    /// Returns the text of a field, or `""` if there is no such field.
    pub fn get(&self, name: &str) -> &str {
        self.0.get(name).map_or("", String::as_str)
    }

    pub fn non_blank(&self, name: &str) -> Option<&str> {
        let text = self.get(name);
        (!text.trim().is_empty()).then_some(text)
    }

    /// Returns an error that spans the whole text of a field.
    pub fn error_in(&self, name: &str, cause: impl ToString) -> FormError {
        FormError::at(name, NotationError::all(cause.to_string(), self.get(name)))
    }
}

impl<Name: Into<String>, Text: Into<String>> FromIterator<(Name, Text)> for FieldValues {
    fn from_iter<I: IntoIterator<Item = (Name, Text)>>(pairs: I) -> Self {
        let owned = |(name, text): (Name, Text)| (name.into(), text.into());
        Self(pairs.into_iter().map(owned).collect())
    }
}

/// Why a form is not valid.
#[derive(Debug)]
pub struct FormError {
    /// The field that has the error, if it is in a single field.
    pub field: Option<String>,
    pub error: NotationError,
}

impl FormError {
    pub fn at(name: &str, error: NotationError) -> Self {
        Self {
            field: Some(name.into()),
            error,
        }
    }

    pub fn is_in(&self, name: &str) -> bool {
        self.field.as_deref() == Some(name)
    }
}

impl From<ProblemTextError> for FormError {
    fn from(invalid: ProblemTextError) -> Self {
        Self::at(invalid.part.name(), invalid.error)
    }
}
