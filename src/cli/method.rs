//! `method`: a subcommand for each entry of `METHODS`, built from its parameters.

use std::path::{Path, PathBuf};

use clap::{Arg, ArgAction, ArgMatches, Command, ValueEnum, value_parser};

use super::error::{CliError, Exit};
use super::files::check_replaceable;
use super::output::{Format, Medium, Output};
use super::{web, workbench};
use crate::method::{self, METHODS, Method, ParameterInfo, Presence, Walkthrough};
use crate::session::{self, Branches, MethodText, Notebook, Record, Subject};
use crate::tui::Source;

pub(super) const NAME: &str = "method";

// The flags that every method has.
const STEP: &str = "step";
const SAVE: &str = "save";
const FORCE: &str = "force";
const FORMAT: &str = "format";

/// The format that only methods have.
const DOT: &str = "dot";

const HTML: &str = "html";

/// How a parameter is given on the command line.
enum ArgumentForm {
    Position,
    Short(char),
    Long(&'static str),
}

impl ArgumentForm {
    fn of(index: usize, parameter: &ParameterInfo) -> Self {
        match parameter.name.as_bytes() {
            _ if index == 0 => Self::Position,
            &[letter] => Self::Short(letter.into()),
            _ => Self::Long(parameter.name),
        }
    }
}

/// Quotes a word for a shell, if it needs quoting.
fn shell_quote(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-/:,".contains(c);
    if word.chars().all(is_plain) {
        word.into()
    } else {
        format!("\"{word}\"")
    }
}

fn example(method: &Method) -> String {
    let mut line = format!("  gosper {NAME} {}", method.name);
    for (index, parameter) in method.parameters.iter().enumerate() {
        let Some(word) = parameter.example.map(shell_quote) else {
            continue;
        };
        line += &match ArgumentForm::of(index, parameter) {
            ArgumentForm::Position => format!(" {word}"),
            ArgumentForm::Short(letter) => format!(" -{letter} {word}"),
            ArgumentForm::Long(name) => format!(" --{name} {word}"),
        };
    }
    line
}

fn argument(index: usize, parameter: &ParameterInfo) -> Arg {
    let arg = Arg::new(parameter.name)
        .help(parameter.help)
        .allow_hyphen_values(true)
        .required(parameter.presence == Presence::Required)
        .default_value(parameter.default());
    match ArgumentForm::of(index, parameter) {
        ArgumentForm::Position => arg,
        ArgumentForm::Short(letter) => arg.short(letter),
        ArgumentForm::Long(name) => arg.long(name),
    }
}

fn common_flags() -> [Arg; 4] {
    let flag = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    [
        flag(STEP, "Step through it in the workbench")
            .action(ArgAction::SetTrue)
            .conflicts_with(FORMAT),
        flag(SAVE, "Save it as a session")
            .value_name("FILE")
            .value_parser(value_parser!(PathBuf)),
        flag(
            FORCE,
            "Let --save replace a file that an earlier --save did not write",
        )
        .action(ArgAction::SetTrue)
        .requires(SAVE),
        flag(FORMAT, "dot is Graphviz, for an automaton or a tree")
            .value_parser(["text", "json", "markdown", "latex", HTML, DOT])
            .ignore_case(true),
    ]
}

fn subcommand(method: &Method) -> Command {
    let parameters = method.parameters.iter().enumerate();
    Command::new(method.name)
        .about(method.about)
        .after_help(format!("Example:\n{}", example(method)))
        .args(parameters.map(|(index, parameter)| argument(index, parameter)))
        .args(common_flags())
}

pub(super) fn command() -> Command {
    let examples: Vec<String> = METHODS.iter().map(|method| example(method)).collect();
    Command::new(NAME)
        .about("Walk through a classical method, beside the machine's certain answer")
        .after_help(format!(
            "Examples (add --step to step through one):\n{}",
            examples.join("\n")
        ))
        .subcommand_required(true)
        .arg_required_else_help(true)
        .subcommands(METHODS.iter().map(|method| subcommand(method)))
}

/// Saves the method as a session, after checking that it accepts the arguments.
fn save(text: &MethodText, path: &Path, matches: &ArgMatches) -> Result<(), CliError> {
    method::walk(text)?;
    if !matches.get_flag(FORCE) {
        check_replaceable(path)?;
    }
    let record = Record {
        branches: Branches::default(),
        notebook: Notebook::default(),
        subject: Subject::Method(text.clone()),
        position: 0,
    };
    Ok(session::save(&record, path)?)
}

pub(super) fn run(matches: &ArgMatches, output: &mut Output) -> Result<Exit, CliError> {
    let chosen = matches
        .subcommand()
        .and_then(|(name, matches)| Some((Method::named(name)?, matches)));
    let Some((method, matches)) = chosen else {
        return Err(CliError::input(
            "name a method; `gosper method --help` lists them",
        ));
    };
    let given = |name: &str| matches.get_one::<String>(name).map(String::as_str);
    let text = method.text(|parameter| given(parameter.name));
    let text = output.files.resolve_method(text)?;
    if let Some(path) = matches.get_one::<PathBuf>(SAVE) {
        save(&text, path, matches)?;
    }
    if matches.get_flag(STEP) {
        return workbench::start(Some(Source::Method(text)), output);
    }
    let walkthrough = method::walk(&text)?;
    let format = match given(FORMAT) {
        None => Format::Text,
        Some(name) if name.eq_ignore_ascii_case(DOT) => {
            let graph = walkthrough.graph.ok_or_else(|| {
                let name = method.name;
                CliError::Input(format!(
                    "`{name}` has no graph here, so there is no --format dot"
                ))
            })?;
            output.out.write_all(graph.as_bytes())?;
            return Ok(Exit::Done);
        }
        Some(name) if name.eq_ignore_ascii_case(HTML) => {
            return web::method(&walkthrough, &Notebook::default(), output);
        }
        Some(name) => Format::from_str(name, true).map_err(CliError::Input)?,
    };
    print(&walkthrough, &Notebook::default(), format, output)
}

pub(super) fn print(
    walkthrough: &Walkthrough,
    notebook: &Notebook,
    format: Format,
    output: &mut Output,
) -> Result<Exit, CliError> {
    match output.medium(format) {
        Medium::Json => writeln!(output.out, "{}", walkthrough.json(output.length))?,
        Medium::Rows(_) => unreachable!("rows are asked only of a command that makes moves"),
        Medium::Page(page) => walkthrough.write_handout(output.out, notebook, page)?,
    }
    Ok(Exit::Done)
}
