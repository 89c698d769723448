//! The fields of a session file, and what each must look like.

use std::fmt;

use super::scan::Remark;
use crate::machine::Name;
use crate::notation::Part;

/// The newest version. A record is written in the oldest that holds it.
pub(super) const VERSION: usize = 2;

/// What a value must look like.
#[derive(Clone, Copy)]
pub(super) enum ValueShape {
    Version,
    Number,
    /// Text that needs its quotes, since it may hold commas and brackets.
    Prose,
    /// Text in the notation, whose end is clear without quotes.
    Formula,
    /// `["…", "…"]`
    List,
    /// `(name: …)`, with these names.
    Fields(&'static [FileField]),
    /// `{9: …}`
    ByMove(&'static ValueShape),
    /// `{"name": "…"}`
    Arguments,
}

/// A field of a session file, at any depth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum FileField {
    Version,
    Title,
    Problem,
    Plan,
    Method,
    Moves,
    Terms,
    Switches,
    Typed,
    Notes,
    Panes,
    Breakpoints,
    Position,
    Wanted,
    Patience,
    Branch,
    Branches,
    /// Inside a branch.
    Shared,
    /// Inside `problem`.
    Part(Part),
    /// Inside `method`.
    MethodName,
    /// Inside `method`.
    MethodArguments,
    /// Inside `typed`.
    TypedFor(Name),
}

pub(super) const SESSION: &[FileField] = &[
    FileField::Version,
    FileField::Title,
    FileField::Problem,
    FileField::Plan,
    FileField::Method,
    FileField::Moves,
    FileField::Terms,
    FileField::Switches,
    FileField::Typed,
    FileField::Notes,
    FileField::Panes,
    FileField::Breakpoints,
    FileField::Position,
    FileField::Wanted,
    FileField::Patience,
    FileField::Branch,
    FileField::Branches,
];

const BRANCH: &[FileField] = &[
    FileField::Shared,
    FileField::Problem,
    FileField::Plan,
    FileField::Method,
    FileField::Moves,
    FileField::Switches,
    FileField::Typed,
    FileField::Notes,
    FileField::Position,
    FileField::Wanted,
    FileField::Patience,
];

pub(super) const PROBLEM: &[FileField] = &[
    FileField::Part(Part::Expression),
    FileField::Part(Part::X),
    FileField::Part(Part::Y),
    FileField::Part(Part::Z),
    FileField::Part(Part::System),
    FileField::Part(Part::Base),
    FileField::Part(Part::Into),
    FileField::Part(Part::Rule),
];

const METHOD: &[FileField] = &[FileField::MethodName, FileField::MethodArguments];

/// These stand for the names of all inputs.
const TYPED: &[FileField] = &[FileField::TypedFor(Name::X), FileField::TypedFor(Name::Y)];

impl FileField {
    /// The one of `fields` that has this name, in any case.
    pub(super) fn named(name: &str, fields: &[Self]) -> Option<Self> {
        if fields == TYPED {
            return Name::read(name).map(Self::TypedFor);
        }
        fields
            .iter()
            .copied()
            .find(|field| field.name().eq_ignore_ascii_case(name))
    }

    pub(super) fn name(self) -> String {
        let name = match self {
            Self::Version => "version",
            Self::Title => "title",
            Self::Problem => "problem",
            Self::Plan => "plan",
            Self::Method => "method",
            Self::Moves => "moves",
            Self::Terms => "terms",
            Self::Switches => "switches",
            Self::Typed => "typed",
            Self::Notes => "notes",
            Self::Panes => "panes",
            Self::Breakpoints => "breakpoints",
            Self::Position => "position",
            Self::Wanted => "wanted",
            Self::Patience => "patience",
            Self::Branch => "branch",
            Self::Branches => "branches",
            Self::Shared => "shared",
            Self::Part(part) => part.name(),
            Self::MethodName => "name",
            Self::MethodArguments => "with",
            Self::TypedFor(tape) => return tape.to_string(),
        };
        name.into()
    }

    pub(super) fn shape(self) -> ValueShape {
        match self {
            Self::Version => ValueShape::Version,
            Self::Position | Self::Wanted | Self::Patience | Self::Branch | Self::Shared => {
                ValueShape::Number
            }
            Self::Branches => ValueShape::ByMove(&ValueShape::Fields(BRANCH)),
            Self::Title | Self::Plan => ValueShape::Prose,
            Self::Moves | Self::Part(_) | Self::MethodName => ValueShape::Formula,
            Self::Terms | Self::Breakpoints | Self::TypedFor(_) => ValueShape::List,
            Self::Problem => ValueShape::Fields(PROBLEM),
            Self::Method => ValueShape::Fields(METHOD),
            Self::Typed => ValueShape::Fields(TYPED),
            Self::Switches => ValueShape::ByMove(&ValueShape::Formula),
            Self::Notes | Self::Panes => ValueShape::ByMove(&ValueShape::Prose),
            Self::MethodArguments => ValueShape::Arguments,
        }
    }
}

impl fmt::Display for FileField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.name())
    }
}

impl ValueShape {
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
            Self::Fields(fields) => format!("fields in round brackets, ({}: …)", fields[0]),
            Self::ByMove(_) => "texts by move number in curly brackets, {9: \"…\"}".into(),
            Self::Arguments => "texts by name in curly brackets, {\"value\": \"…\"}".into(),
        }
    }
}

pub(super) fn check_version(version: usize, at: usize) -> Result<(), Remark> {
    let cause = match version {
        0 => "there is no version 0: the first is 1".into(),
        1..=VERSION => return Ok(()),
        _ => format!(
            "version {version} is newer than this program, which reads up to version {VERSION}: \
             use a newer release"
        ),
    };
    Err(Remark { at, cause })
}
