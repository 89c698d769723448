//! The kinds of form, with the fields and the validation of each.

use std::path::Path;

use super::field::FormField;
use super::validation::Validation;
use super::{method, problem, sample, survey};
use crate::method::{Method, TABLE};
use crate::notation::Part;
use crate::session::{FileAccess, ValueFiles};
use crate::tui::document::content::OpenContent;
use crate::tui::widgets::field_values::FieldValues;

#[derive(Clone, Copy, Debug)]
pub enum Topic {
    Problem,
    /// The table of a value, with its terms as the preview.
    Expansion,
    Method(&'static Method),
    Survey,
    Sample,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    New,
    /// The form edits the open document or the experiment.
    Edit,
}

impl Topic {
    /// Returns the topic and the field values that would recreate the open content.
    pub fn of(content: &OpenContent) -> Option<(Self, FieldValues)> {
        Some(match content {
            OpenContent::Problem(open) => {
                let text = |part: Part| (part.name(), open.scene.script.problem.get(part));
                (Self::Problem, Part::ALL.map(text).into_iter().collect())
            }
            OpenContent::Method(open) => (
                Self::Method(Method::named(&open.text.name)?),
                open.text.arguments.iter().collect(),
            ),
        })
    }

    pub fn title(self, purpose: Purpose) -> String {
        match (self, purpose) {
            (Self::Problem, Purpose::New) => "New problem".into(),
            (Self::Problem, Purpose::Edit) => "Edit the problem".into(),
            (Self::Expansion, _) => "Expand a value".into(),
            (Self::Method(method), Purpose::New) => format!("The method {}", method.name),
            (Self::Method(method), Purpose::Edit) => format!("Edit the method {}", method.name),
            (Self::Survey, _) => "Survey square roots".into(),
            (Self::Sample, _) => "Try random inputs".into(),
        }
    }

    /// Returns the fields, of which there is at least one.
    pub fn fields(self) -> Vec<FormField> {
        match self {
            Self::Problem => problem::fields(),
            Self::Expansion => method::expansion_fields(),
            Self::Method(method) => method::fields(method),
            Self::Survey => survey::fields(),
            Self::Sample => sample::fields(),
        }
    }

    /// Returns the initial texts of a new form. A method begins with its example.
    pub fn initial_values(self) -> FieldValues {
        match self {
            Self::Method(method) => {
                let example = method.text(|info| info.example);
                example.arguments.into_iter().collect()
            }
            Self::Sample => sample::example(),
            Self::Problem | Self::Expansion | Self::Survey => FieldValues::default(),
        }
    }

    /// Parses the texts and any `@file` in `folder`. This can be slow, so call it in a job.
    pub fn validate(self, values: &FieldValues, folder: &Path) -> Validation {
        let files = &mut ValueFiles::new(FileAccess::Folder(folder));
        let result = match self {
            Self::Problem => problem::validate(values, files),
            Self::Expansion => method::validate(&TABLE, values, files, method::first_terms),
            Self::Method(method) => method::validate(method, values, files, method::first_steps),
            Self::Survey => survey::validate(values, files),
            Self::Sample => sample::validate(values, files),
        };
        let notices = files.take_notices();
        Validation { result, notices }
    }
}
