//! The arguments, and their help.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use super::Failure;
use crate::machine::PATIENCE;
use crate::method::METHODS;
use crate::notation::{Part, ProblemText};
use crate::system::{PERIOD_SEARCH, SYSTEMS};

const EXAMPLES: &str = r#"Examples:
  gosper                                               # pick a lesson or a file
  gosper trace "x/2" -x "sqrt(24)" --rule valuation    # step into a stall
  gosper run "x*y + x" -x "sqrt(6)" -y "sqrt(11)" --terms 30
  gosper expand "sqrt(6)" --system browkin2 -p 5
  gosper replay lesson.ron --format latex > handout.tex

Exit codes:
  0  the terms asked for, or a finished expansion
  1  a file could not be read or written, or a replay does not match its record
  2  bad input, division by zero included
  3  stalled or starved; the terms found are still printed"#;

const PROBLEM_EXAMPLES: &str = r#"Values:
  -17/11   0.25   5^-3   (1 - sqrt(13))/3   sqrt(3) + sqrt(2)*i   3*pi/53   e   random(42)
  [1; 2/5, 3/5] finite   [2; -4/5, (12/5, -9/5)] periodic   [2; -4/5, ...] a known prefix

Examples (with `run` or `trace`):
  gosper run "(3x+1)/(x+2)" -x "sqrt(19)"
  gosper run "x/2" -x "sqrt(24)" --rule valuation
  gosper run "x*y" -x "sqrt(2)" -y "sqrt(2)" --system regular
  gosper run "x" -x "11/5" --system digits:3 --into afs:3/2"#;

const EXPAND_EXAMPLES: &str = r#"Examples:
  gosper expand "sqrt(6)" --system browkin1 -p 5
  gosper expand "sqrt(61)" --system regular --table
  gosper expand "sqrt(14)" --floors
  gosper expand 11/5 --system afs:3/2
  gosper expand "w(02)2112" --system afs:3/2"#;

const REPLAY_EXAMPLES: &str = "Examples:
  gosper replay stall.ron
  gosper replay stall.ron --format markdown > handout.md";

/// Steps Gosper's continued-fraction arithmetic one move at a time, above all over the p-adic numbers.
#[derive(Debug, Parser)]
#[command(name = "gosper", version, after_help = EXAMPLES)]
pub(super) struct Arguments {
    /// A session to open in the workbench
    #[arg(value_name = "FILE.ron", value_hint = clap::ValueHint::FilePath)]
    pub file: Option<PathBuf>,
    /// Use only ASCII characters (or set GOSPER_ASCII=1)
    #[arg(long, global = true)]
    pub ascii: bool,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Debug, Subcommand)]
pub(super) enum Command {
    /// Open the workbench on a new problem
    #[command(after_help = PROBLEM_EXAMPLES)]
    Trace(Problem),
    /// Compute terms, and explain a stall if there is one
    #[command(after_help = PROBLEM_EXAMPLES)]
    Run(Run),
    /// Check every recorded move of a session, and print the trace or a handout
    #[command(after_help = REPLAY_EXAMPLES)]
    Replay {
        #[arg(value_hint = clap::ValueHint::FilePath)]
        file: PathBuf,
        #[arg(long, value_enum, default_value_t, ignore_case = true)]
        format: Format,
    },
    /// Expand a value directly, and find its period
    #[command(after_help = EXPAND_EXAMPLES)]
    Expand(Expand),
    /// Find the periodic square roots in a range, and hunt for stalls among them
    #[command(after_help = super::survey::EXAMPLES)]
    Survey(super::survey::Options),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(gosper completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
}

/// Any text, with the names of the systems offered to shell completion and to `--help`.
#[derive(Clone, Debug)]
struct SystemName;

impl clap::builder::TypedValueParser for SystemName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<String, clap::Error> {
        clap::builder::StringValueParser::new().parse_ref(command, arg, value)
    }

    fn possible_values(
        &self,
    ) -> Option<Box<dyn Iterator<Item = clap::builder::PossibleValue> + '_>> {
        Some(Box::new(SYSTEMS.iter().map(|entry| entry.name.into())))
    }
}

#[derive(Debug, Args)]
pub(super) struct Systems {
    /// The number system, as NAME or NAME:BASE
    #[arg(long, default_value = ProblemText::DEFAULT_SYSTEM, value_parser = SystemName)]
    system: String,
    /// The prime, or the base of a digit system, where the name has none [default: 5]
    #[arg(short, allow_hyphen_values = true)]
    p: Option<String>,
}

impl Systems {
    pub(super) fn text(&self) -> ProblemText {
        ProblemText::default()
            .with(Part::System, &self.system)
            .with(Part::Base, self.p.clone().unwrap_or_default())
    }
}

#[derive(Debug, Args)]
pub(super) struct Problem {
    /// A formula of degree 1 in x and in y, or its matrix
    #[arg(allow_hyphen_values = true)]
    expression: String,
    /// The first input
    #[arg(short, allow_hyphen_values = true, value_name = "VALUE")]
    x: Option<String>,
    /// The second input
    #[arg(short, allow_hyphen_values = true, value_name = "VALUE")]
    y: Option<String>,
    #[command(flatten)]
    systems: Systems,
    /// The system of the output, if it is not that of the inputs
    #[arg(long, value_name = "SYSTEM", value_parser = SystemName, hide_possible_values = true)]
    into: Option<String>,
    /// The output rule
    #[arg(long, default_value = "exact", value_parser = ["exact", "valuation"], ignore_case = true)]
    rule: String,
}

impl Problem {
    pub(super) fn text(&self) -> ProblemText {
        let parts = [
            (Part::X, &self.x),
            (Part::Y, &self.y),
            (Part::Into, &self.into),
        ];
        let text = self
            .systems
            .text()
            .with(Part::Expression, self.expression.trim())
            .with(Part::Rule, &self.rule);
        parts.into_iter().fold(text, |text, (part, given)| {
            text.with(part, given.clone().unwrap_or_default())
        })
    }
}

/// The most terms that one command gives or searches. They are all held in memory.
const MOST_TERMS: usize = 10_000_000;
const PAST_MOST_TERMS: &str = "past the limit of 10,000,000 terms";

pub(super) fn count(text: &str) -> Result<usize, &'static str> {
    let digits = text.replace([',', '_'], "");
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number
        .then(|| digits.parse().unwrap_or(usize::MAX))
        .ok_or("give a whole number")
}

pub(super) fn search_length(text: &str) -> Result<usize, &'static str> {
    Some(count(text)?)
        .filter(|&count| count <= MOST_TERMS)
        .ok_or(PAST_MOST_TERMS)
}

/// The result of `attempt` for this many terms. A number past the limit is taken to mean "all of them", which is
/// granted if `has_more` says that the first few thousand were all.
pub(super) fn within_limit<T>(
    terms: usize,
    attempt: impl FnOnce(usize) -> Result<T, Failure>,
    has_more: impl FnOnce(&T) -> bool,
) -> Result<T, Failure> {
    let result = attempt(if terms > MOST_TERMS { 5000 } else { terms })?;
    if terms > MOST_TERMS && has_more(&result) {
        Err(Failure::input(format!("--terms is {PAST_MOST_TERMS}")))
    } else {
        Ok(result)
    }
}

#[derive(Debug, Args)]
pub(super) struct Run {
    #[command(flatten)]
    pub problem: Problem,
    /// How many terms to give
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = count)]
    pub terms: usize,
    /// Report an unproven stall after this many reads with no output
    #[arg(long, value_name = "N", default_value_t = PATIENCE, value_parser = count)]
    pub patience: usize,
    /// At a stall, take the remaining terms from the exact value
    #[arg(long)]
    pub settle: bool,
    /// Save the run as a session
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    /// Let --save replace a file that an earlier --save did not write
    #[arg(long, requires = "save")]
    pub force: bool,
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub format: Format,
}

#[derive(Debug, Args)]
pub(super) struct Expand {
    /// An exact value, a list of terms, or a word of digits
    #[arg(allow_hyphen_values = true)]
    pub value: String,
    #[command(flatten)]
    pub systems: Systems,
    /// How many terms to give
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = count)]
    pub terms: usize,
    /// How many terms to search for a period (at least --terms)
    #[arg(long, value_name = "N", default_value_t = PERIOD_SEARCH, value_parser = search_length)]
    pub max_terms: usize,
    /// Add a table of complete quotients, terms, valuations, convergents and their errors
    #[arg(long)]
    pub table: bool,
    /// Add the value under every system of its field, side by side
    #[arg(long)]
    pub floors: bool,
    /// Step through the table in the workbench
    #[arg(long, conflicts_with = "format")]
    pub step: bool,
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    pub format: Format,
}

/// Puts a space before an expression that looks like the flag `-x` or `-y`, so that it is not taken for one.
///
/// No value has an x or a y in it, so `-xy` is an expression, and so is `-x` when no value follows it.
pub(super) fn shielded(mut arguments: Vec<OsString>) -> Vec<OsString> {
    let is_one_of = |argument: &OsString, words: &[&str]| words.iter().any(|word| argument == word);
    let is_flag = |argument: &OsString| {
        let is_long = argument
            .to_str()
            .and_then(|text| text.strip_prefix("--"))
            .is_some_and(|name| name.starts_with(char::is_alphabetic));
        is_long || is_one_of(argument, &["-x", "-y", "-p"])
    };
    let is_expression = |index: &usize| {
        let stands_alone = is_one_of(&arguments[*index], &["-x", "-y"])
            && arguments.get(index + 1).is_none_or(is_flag);
        stands_alone || is_one_of(&arguments[*index], &["-xy", "-yx"])
    };
    // After the expression has been given, a bare -x is only a flag that lacks its value.
    let is_free = |index: usize| {
        arguments[index - 1] != "--ascii" && is_flag(&arguments[index - 1])
            || is_flag(&arguments[index])
    };
    let is_command = |argument: &OsString| {
        is_one_of(argument, &["run", "trace"])
            || METHODS.iter().any(|method| argument == method.name)
    };
    let start = arguments.iter().position(is_command);
    let candidates = start.map_or(0..0, |start| start + 1..arguments.len());
    if let Some(index) = candidates
        .take_while(|&index| is_expression(&index) || is_free(index))
        .find(is_expression)
    {
        arguments[index] = format!(" {}", arguments[index].to_string_lossy()).into();
    }
    arguments
}
