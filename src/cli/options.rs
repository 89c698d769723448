//! The options that several commands have.

use std::ffi::OsStr;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Args, ValueEnum};

use super::error::CliError;
use super::output::{Format, Medium, Output};
use crate::machine::Rule;
use crate::notation::{Part, ProblemText};
use crate::report::data::{DataFormat, DataRequest};
use crate::system::{SYSTEMS, System};

/// The formats of the commands that make moves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
enum MoveFormat {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
    /// One web page that steps through a saved session (replay only)
    Html,
    /// JSON Lines: one row of data for each position
    Jsonl,
    /// The same rows for a spreadsheet
    Csv,
}

#[derive(Debug, Args)]
pub(super) struct MoveOutput {
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: MoveFormat,
    /// Leave the entries of the state, which grow long, out of jsonl and csv
    #[arg(long)]
    no_entries: bool,
}

/// What `--format` asks of a command that makes moves.
pub(super) enum OutputKind {
    Result(Format),
    WebPage,
    Rows(DataRequest),
}

impl MoveOutput {
    pub(super) fn kind(&self) -> OutputKind {
        let rows = |format| {
            let has_entries = !self.no_entries;
            OutputKind::Rows(DataRequest {
                format,
                has_entries,
            })
        };
        match self.format {
            MoveFormat::Text => OutputKind::Result(Format::Text),
            MoveFormat::Json => OutputKind::Result(Format::Json),
            MoveFormat::Markdown => OutputKind::Result(Format::Markdown),
            MoveFormat::Latex => OutputKind::Result(Format::Latex),
            MoveFormat::Html => OutputKind::WebPage,
            MoveFormat::Jsonl => rows(DataFormat::JsonLines),
            MoveFormat::Csv => rows(DataFormat::Csv),
        }
    }

    /// Returns the medium for streamed output. Fails for a web page, which cannot be streamed.
    pub(super) fn medium(&self, output: &Output) -> Result<Medium, CliError> {
        match self.kind() {
            OutputKind::Result(format) => Ok(output.medium(format)),
            OutputKind::Rows(request) => Ok(Medium::Rows(request)),
            OutputKind::WebPage => Err(CliError::input(
                "a web page is made from a saved session: run with `--save FILE`, and then \
                 `gosper replay FILE --format html`",
            )),
        }
    }
}

/// A value parser that accepts any text, and lists the systems in `--help` and completions.
#[derive(Clone, Debug)]
struct SystemName;

impl TypedValueParser for SystemName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(SYSTEMS.iter().map(|kind| kind.name.into())))
    }
}

#[derive(Debug, Args)]
pub(super) struct SystemOptions {
    /// The number system, as NAME or NAME:BASE
    #[arg(long, default_value = ProblemText::DEFAULT_SYSTEM, value_parser = SystemName)]
    system: String,
    /// The prime, or the base of a digit system, where the name has none [default: 5]
    #[arg(short, allow_hyphen_values = true)]
    p: Option<String>,
}

impl SystemOptions {
    pub(super) fn text(&self) -> ProblemText {
        ProblemText::default()
            .with(Part::System, &self.system)
            .with(Part::Base, self.p.clone().unwrap_or_default())
    }

    pub(super) fn system(&self) -> Result<System, CliError> {
        let text = self.text();
        let [system, _] = text
            .systems()
            .map_err(|error| CliError::in_problem(&text, error))?;
        Ok(system)
    }
}

#[derive(Debug, Args)]
pub(super) struct ProblemOptions {
    /// A formula in x, y and z, perhaps after definitions such as "u = x*y;", or a matrix
    #[arg(allow_hyphen_values = true)]
    expression: String,
    /// The first input
    #[arg(short, allow_hyphen_values = true, value_name = "VALUE")]
    x: Option<String>,
    /// The second input
    #[arg(short, allow_hyphen_values = true, value_name = "VALUE")]
    y: Option<String>,
    /// The third input
    #[arg(short, allow_hyphen_values = true, value_name = "VALUE")]
    z: Option<String>,
    #[command(flatten)]
    systems: SystemOptions,
    /// The system of the output, if it is not that of the inputs
    #[arg(long, value_name = "SYSTEM", value_parser = SystemName, hide_possible_values = true)]
    into: Option<String>,
    /// The output rule [default: exact, but `trace` takes region for several machines]
    #[arg(long, ignore_case = true, value_parser = Rule::ALL.map(Rule::name))]
    rule: Option<String>,
}

impl ProblemOptions {
    pub(super) fn text(&self) -> ProblemText {
        let rule = self.rule.as_deref().unwrap_or(Rule::Exact.name());
        self.text_as_typed().with(Part::Rule, rule)
    }

    /// Returns the problem with no rule unless one was given, so that the workbench can choose.
    pub(super) fn text_as_typed(&self) -> ProblemText {
        self.systems
            .text()
            .with(Part::Expression, self.expression.trim())
            .with(Part::X, self.x.clone().unwrap_or_default())
            .with(Part::Y, self.y.clone().unwrap_or_default())
            .with(Part::Z, self.z.clone().unwrap_or_default())
            .with(Part::Into, self.into.clone().unwrap_or_default())
            .with(Part::Rule, self.rule.clone().unwrap_or_default())
    }
}
