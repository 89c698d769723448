//! The fields of a session file, and what each must look like.

use super::scan::Remark;

/// The version that is written, and the newest that is read.
pub(super) const VERSION: usize = 1;

/// What a value must look like.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Version,
    Number,
    /// Text that needs its quotes, since it may hold commas and brackets.
    Prose,
    /// Text in the notation, whose end is clear without quotes.
    Formula,
    /// `["…", "…"]`
    List,
    /// `(name: …)`, with these names.
    Fields(&'static [(&'static str, Shape)]),
    /// `{9: …}`
    ByMove(&'static Shape),
    /// `{"name": "…"}`
    Arguments,
}

pub(super) const SESSION: &[(&str, Shape)] = &[
    ("version", Shape::Version),
    ("title", Shape::Prose),
    ("problem", Shape::Fields(PROBLEM)),
    (
        "method",
        Shape::Fields(&[("name", Shape::Formula), ("with", Shape::Arguments)]),
    ),
    ("moves", Shape::Formula),
    ("terms", Shape::List),
    ("switches", Shape::ByMove(&Shape::Formula)),
    (
        "typed",
        Shape::Fields(&[("x", Shape::List), ("y", Shape::List)]),
    ),
    ("notes", Shape::ByMove(&Shape::Prose)),
    ("breakpoints", Shape::List),
    ("position", Shape::Number),
    ("wanted", Shape::Number),
    ("patience", Shape::Number),
];

pub(super) const PROBLEM: &[(&str, Shape)] = &[
    ("expression", Shape::Formula),
    ("x", Shape::Formula),
    ("y", Shape::Formula),
    ("system", Shape::Formula),
    ("p", Shape::Formula),
    ("into", Shape::Formula),
    ("rule", Shape::Formula),
];

impl Shape {
    pub(super) fn brackets(self) -> Option<[char; 2]> {
        match self {
            Self::Version | Self::Number | Self::Prose | Self::Formula => None,
            Self::List => Some(['[', ']']),
            Self::Fields(_) => Some(['(', ')']),
            Self::ByMove(_) | Self::Arguments => Some(['{', '}']),
        }
    }

    pub(super) fn example(self) -> String {
        match self {
            Self::Version | Self::Number => "a whole number, such as 1".into(),
            Self::Prose | Self::Formula => "text in quotes, \"…\"".into(),
            Self::List => "a list in square brackets, [\"…\", \"…\"]".into(),
            Self::Fields(fields) => format!("fields in round brackets, ({}: …)", fields[0].0),
            Self::ByMove(_) => "texts by move number in curly brackets, {9: \"…\"}".into(),
            Self::Arguments => "texts by name in curly brackets, {\"value\": \"…\"}".into(),
        }
    }
}

pub(super) fn shape_of(name: &str, fields: &[(&str, Shape)]) -> Option<Shape> {
    fields
        .iter()
        .find(|(field, _)| field.eq_ignore_ascii_case(name))
        .map(|&(_, shape)| shape)
}

pub(super) fn check_version(version: usize, at: usize) -> Result<(), Remark> {
    let cause = match version {
        0 => "there is no version 0: the first is 1".into(),
        1..=VERSION => return Ok(()),
        _ => {
            format!(
                "version {version} is newer than this program, which reads version {VERSION}: use a newer release"
            )
        }
    };
    Err(Remark { at, cause })
}
