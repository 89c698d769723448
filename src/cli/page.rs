//! `--fragment`, `--compact` and `--worksheet`: the flags that shape a page.

use clap::{Arg, ArgAction, ArgMatches, Command};

use super::error::CliError;
use crate::report::handout::Detail;

const FORMAT: &str = "format";
const FRAGMENT: &str = "fragment";
const COMPACT: &str = "compact";
const WORKSHEET: &str = "worksheet";

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PageOptions {
    pub detail: Detail,
    pub is_fragment: bool,
    pub is_worksheet: bool,
}

impl PageOptions {
    /// Parses the flags, and rejects those that do not apply to the chosen format.
    pub fn of(mut matches: &ArgMatches) -> Result<Self, CliError> {
        while let Some((_, inner)) = matches.subcommand() {
            matches = inner;
        }
        let is_set = |flag| matches!(matches.try_get_one(flag), Ok(Some(true)));
        let format = format_name(matches);
        if is_set(FRAGMENT) && format != "latex" {
            return Err(CliError::input(
                "--fragment gives a part of a LaTeX document: it needs --format latex",
            ));
        }
        if let Some(flag) = [COMPACT, WORKSHEET].into_iter().find(|&flag| is_set(flag))
            && !["text", "markdown", "latex"].contains(&format.as_str())
        {
            return Err(CliError::input(format!(
                "--{flag} is a form of handout: it needs --format text, markdown or latex"
            )));
        }
        Ok(Self {
            detail: if is_set(COMPACT) {
                Detail::Compact
            } else {
                Detail::Full
            },
            is_fragment: is_set(FRAGMENT),
            is_worksheet: is_set(WORKSHEET),
        })
    }
}

/// Returns the value of `--format` as text, since its type differs from command to command.
fn format_name(matches: &ArgMatches) -> String {
    let given = matches.try_get_raw(FORMAT).ok().flatten();
    match given.and_then(|mut names| names.next()) {
        Some(name) => name.to_string_lossy().to_lowercase(),
        None => "text".into(),
    }
}

fn writes_latex(command: &Command) -> bool {
    let formats = command.get_arguments().filter(|arg| arg.get_id() == FORMAT);
    formats
        .flat_map(Arg::get_possible_values)
        .any(|format| format.get_name() == "latex")
}

/// Adds the flags to `command` and its subcommands, wherever they apply.
pub(super) fn with_flags(mut command: Command) -> Command {
    let flag = |name: &'static str| Arg::new(name).long(name).action(ArgAction::SetTrue);
    if command.get_name() == "replay" {
        command = command.arg(flag(COMPACT).help("Give each move one row of a table"));
        let help = "Print the questions of a lesson, with room to write and no answers";
        command = command.arg(flag(WORKSHEET).help(help).conflicts_with(COMPACT));
    }
    if writes_latex(&command) {
        let help = "With --format latex: no preamble, to paste into a paper";
        command = command.arg(flag(FRAGMENT).help(help));
    }
    command.mut_subcommands(with_flags)
}
