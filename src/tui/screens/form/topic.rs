//! The kinds of form, with the fields and the validation of each.

use std::path::Path;

use super::field::FormField;
use super::verdict::Check;
use super::{method, problem, sample, survey};
use crate::method::{Method, TABLE};
use crate::notation::Part;
use crate::session::{FileAccess, ValueFiles};
use crate::tui::document::content::Work;
use crate::tui::widgets::field_values::Answers;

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
    pub fn of(work: &Work) -> Option<(Self, Answers)> {
        Some(match work {
            Work::Problem(open) => {
                let text = |part: Part| (part.name(), open.scene.script.problem.get(part));
                (Self::Problem, Part::ALL.map(text).into_iter().collect())
            }
            Work::Method(open) => (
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
    pub fn first_answers(self) -> Answers {
        match self {
            Self::Method(method) => {
                let example = method.text(|info| info.example);
                example.arguments.into_iter().collect()
            }
            Self::Sample => sample::example(),
            Self::Problem | Self::Expansion | Self::Survey => Answers::default(),
        }
    }

    /// Parses the texts and any `@file` in `folder`. This can be slow, so call it in a job.
    pub fn judge(self, answers: &Answers, folder: &Path) -> Check {
        let files = &mut ValueFiles::new(FileAccess::Folder(folder));
        let verdict = match self {
            Self::Problem => problem::judge(answers, files),
            Self::Expansion => method::judge(&TABLE, answers, files, method::terms_found),
            Self::Method(method) => method::judge(method, answers, files, method::first_steps),
            Self::Survey => survey::judge(answers, files),
            Self::Sample => sample::judge(answers, files),
        };
        let notices = files.take_notices();
        Check { verdict, notices }
    }
}
