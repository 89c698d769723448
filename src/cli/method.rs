//! `method`: one command for every walkthrough, made from the list of methods.

use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, ValueEnum, value_parser};

use super::options::Format;
use super::printer::Medium;
use super::{Exit, Failure, Output, workbench};
use crate::method::{self, METHODS, Method, Walkthrough};
use crate::report::Writer;
use crate::session::{self, MethodText, Notebook, Record, Subject};
use crate::tui::Source;

pub(super) const NAME: &str = "method";

fn example(method: &Method) -> String {
    let quoted = |word: &&str| {
        if word.contains(|c: char| !c.is_ascii_alphanumeric() && !"-/:,".contains(c)) {
            format!("\"{word}\"")
        } else {
            word.to_string()
        }
    };
    format!(
        "  gosper method {} {}",
        method.name,
        method
            .example
            .iter()
            .map(quoted)
            .collect::<Vec<_>>()
            .join(" ")
    )
}

fn subcommand(method: &Method) -> Command {
    let parameters = method
        .parameters
        .iter()
        .enumerate()
        .map(|(index, parameter)| {
            let arg = Arg::new(parameter.name)
                .help(parameter.about)
                .allow_hyphen_values(true)
                .required(parameter.default.is_none());
            let arg = arg.default_value(parameter.default.filter(|default| !default.is_empty()));
            match parameter.name.as_bytes() {
                _ if index == 0 => arg,
                &[letter] => arg.short(char::from(letter)),
                _ => arg.long(parameter.name),
            }
        });
    let flag = |name: &'static str, help: &'static str| Arg::new(name).long(name).help(help);
    Command::new(method.name)
        .about(method.about)
        .after_help(format!("Example:\n{}", example(method)))
        .args(parameters)
        .args([
            flag("step", "Step through it in the workbench")
                .action(ArgAction::SetTrue)
                .conflicts_with("format"),
            flag("save", "Save it as a session")
                .value_name("FILE")
                .value_parser(value_parser!(PathBuf)),
            flag(
                "force",
                "Let --save replace a file that an earlier --save did not write",
            )
            .action(ArgAction::SetTrue)
            .requires("save"),
            flag("format", "dot is Graphviz, for an automaton or a tree")
                .value_parser(["text", "json", "markdown", "latex", "dot"])
                .ignore_case(true),
        ])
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

pub(super) fn run(matches: &ArgMatches, output: &mut Output) -> Result<Exit, Failure> {
    let chosen = METHODS
        .iter()
        .find_map(|method| Some((method, matches.subcommand_matches(method.name)?)));
    let (method, matches) =
        chosen.ok_or_else(|| Failure::input("name a method; `gosper method --help` lists them"))?;
    let given = method.parameters.iter().filter_map(|parameter| {
        Some((
            parameter.name.into(),
            matches.get_one::<String>(parameter.name)?.clone(),
        ))
    });
    let text = MethodText {
        name: method.name.into(),
        arguments: given.collect(),
    };
    if let Some(path) = matches.get_one::<PathBuf>("save") {
        // Only arguments that work are saved.
        method::walk(&text)?;
        if !matches.get_flag("force") {
            super::run::check_replaceable(path)?;
        }
        session::save(
            &Record {
                notebook: Notebook::default(),
                subject: Subject::Method(text.clone()),
                position: 0,
            },
            path,
        )?;
    }
    if matches.get_flag("step") {
        return workbench::start(Some(Source::Method(text)), output.charset);
    }
    let walkthrough = method::walk(&text)?;
    match (
        matches
            .get_one::<String>("format")
            .map_or(Ok(Format::Text), |name| Format::from_str(name, true)),
        &walkthrough.graph,
    ) {
        (Ok(format), _) => print(&walkthrough, &Notebook::default(), format, output),
        (Err(_), Some(graph)) => Ok(output
            .out
            .write_all(graph.as_bytes())
            .map(|()| Exit::Done)?),
        (Err(_), None) => Err(Failure::input(format!(
            "`{}` has no graph here, so there is no --format dot",
            method.name
        ))),
    }
}

pub(super) fn print(
    walkthrough: &Walkthrough,
    notebook: &Notebook,
    format: Format,
    output: &mut Output,
) -> Result<Exit, Failure> {
    match output.medium(format) {
        Medium::Json => writeln!(output.out, "{}", walkthrough.json())?,
        Medium::Page(dialect) => {
            let title = if notebook.title.is_empty() {
                &walkthrough.title
            } else {
                &notebook.title
            };
            let mut writer = Writer::begin(output.out, dialect, title)?;
            walkthrough.write(&mut writer, notebook)?;
            writer.end()?;
        }
    }
    Ok(Exit::Done)
}
