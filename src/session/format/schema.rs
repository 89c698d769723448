//! The format of a session file, as the structs that serde reads and writes.
//!
//! Fields are written in the order in which they stand here, and a field that is `None` is left
//! out. To add one:
//!
//! 1. Put it here and in `record/`, and carry it both ways in `convert.rs`. What the user writes
//!    about the whole session belongs in `Notebook`, which the workbench keeps and saves whole.
//! 2. Raise [`NEWEST_VERSION`], and have `convert::version` return it for the files that use it.
//! 3. If it is the user's own work, test for it in `check_replaceable` in `disk/loss.rs`. Otherwise
//!    `--save` can replace such a file without `--force`.
//! 4. Describe it in docs/reference/file-format.md, and add a file that uses it to `tests/sessions/`.

use serde::{Deserialize, Serialize};
use serde_with::skip_serializing_none;

use super::layout;
use super::scalars::{Count, Map, Text, Typed};

/// The newest format version. Version 2 added `z`, `plan`, `panes` and branches, and version 3 the
/// region rule, `steps`, and lists, square roots of tapes and `K` in a formula.
pub const NEWEST_VERSION: usize = 3;

/// A whole file. It has either a `problem` or a `method`.
#[skip_serializing_none]
#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(rename = "session", deny_unknown_fields)]
pub struct SessionFile {
    pub version: Count,
    pub title: Option<Text>,
    pub problem: Option<Problem>,
    /// The machines of a network, as statements: `"u = x*y; u + z"`.
    pub plan: Option<Text>,
    pub method: Option<Method>,
    /// A letter for each move: `"xoxo"`, or in a network `"u:xyo result:x"`.
    #[serde(serialize_with = "layout::moves")]
    pub moves: Option<Text>,
    /// The outputs, which a replay checks.
    #[serde(serialize_with = "layout::list")]
    pub terms: Option<Vec<Text>>,
    /// The rule from each of these positions on.
    #[serde(serialize_with = "layout::texts")]
    pub switches: Option<Map<Count, Text>>,
    #[serde(serialize_with = "layout::typed")]
    pub typed: Option<Typed>,
    #[serde(serialize_with = "layout::list")]
    pub breakpoints: Option<Vec<Text>>,
    /// The `--terms` of the run that made the file.
    pub wanted: Option<Count>,
    /// The `--patience` of the run that made the file.
    pub patience: Option<Count>,
    /// The note at each of these positions.
    #[serde(serialize_with = "layout::texts")]
    pub notes: Option<Map<Count, Text>>,
    /// The panes that are shown from each of these positions on.
    #[serde(serialize_with = "layout::texts")]
    pub panes: Option<Map<Count, Text>>,
    #[serde(serialize_with = "layout::steps")]
    pub steps: Option<Vec<Step>>,
    /// The position at which the workbench opens the file.
    pub position: Option<Count>,
    /// The number of the branch that the fields above describe.
    pub branch: Option<Count>,
    /// The other branches, by their numbers.
    #[serde(serialize_with = "layout::branches")]
    pub branches: Option<Map<Count, Branch>>,
}

/// A problem, each part in the notation of docs/reference/notation.md.
#[skip_serializing_none]
#[derive(Debug, Deserialize, Serialize)]
#[serde(rename = "problem", deny_unknown_fields)]
pub struct Problem {
    pub expression: Text,
    pub x: Option<Text>,
    pub y: Option<Text>,
    pub z: Option<Text>,
    pub system: Option<Text>,
    #[serde(serialize_with = "layout::number_if_plain")]
    pub p: Option<Text>,
    pub into: Option<Text>,
    pub rule: Option<Text>,
}

/// A step of a lesson. docs/guide/teaching.md has the words of each field.
#[skip_serializing_none]
#[derive(Debug, Deserialize, Serialize)]
#[serde(rename = "step", deny_unknown_fields)]
pub struct Step {
    /// The position.
    pub at: Count,
    pub show: Option<Text>,
    pub mark: Option<Text>,
    /// A question that the machine answers.
    pub ask: Option<Text>,
    pub say: Option<Text>,
    /// The choices of the author's own question.
    pub choices: Option<Vec<Text>>,
    /// The number of the right choice, from 1.
    #[serde(serialize_with = "layout::number_if_plain")]
    pub right: Option<Text>,
    /// Why that choice is right.
    pub why: Option<Text>,
}

/// A classical method, with its arguments by name.
#[derive(Debug, Deserialize, Serialize)]
#[serde(rename = "method", deny_unknown_fields)]
pub struct Method {
    pub name: Text,
    pub with: Option<Map<Text, Text>>,
}

/// A branch other than the current one. Its fields mean what those of [`SessionFile`] do. Without a
/// `problem` or a `method` it has the current branch's problem.
#[skip_serializing_none]
#[derive(Debug, Default, Deserialize, Serialize)]
#[serde(rename = "branch", deny_unknown_fields)]
pub struct Branch {
    /// How many moves of the current branch come before `moves`.
    pub shared: Option<Count>,
    pub problem: Option<Problem>,
    pub plan: Option<Text>,
    pub method: Option<Method>,
    #[serde(serialize_with = "layout::moves")]
    pub moves: Option<Text>,
    #[serde(serialize_with = "layout::texts")]
    pub switches: Option<Map<Count, Text>>,
    #[serde(serialize_with = "layout::typed")]
    pub typed: Option<Typed>,
    pub wanted: Option<Count>,
    pub patience: Option<Count>,
    #[serde(serialize_with = "layout::texts")]
    pub notes: Option<Map<Count, Text>>,
    #[serde(serialize_with = "layout::steps")]
    pub steps: Option<Vec<Step>>,
    pub position: Option<Count>,
}

/// The one field that every format version has, whatever else it adds.
#[derive(Debug, Deserialize)]
#[serde(rename = "session")]
pub struct VersionOnly {
    pub version: Count,
}
