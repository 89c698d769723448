//! The command line: parses arguments, runs a command, prints its result and sets the exit code.
//!
//! Start reading at [`main`] and [`dispatch`]. Each command has a file of its name, whose `run`
//! writes to an [`Output`] and returns an [`Exit`] or a [`CliError`]. A long command runs as a job
//! under a [`console::Console`]. Doc comments on clap's types are the text of `--help`.

mod arguments;
mod backpressure;
mod console;
mod error;
mod expand;
mod files;
mod interrupt;
mod leading_minus;
mod limit;
mod method;
mod options;
mod output;
mod output_file;
mod page;
mod printer;
mod replay;
mod run;
mod sample;
mod survey;
mod web;
mod workbench;

use std::env;
use std::io::{self, BufWriter, IsTerminal};
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};
use clap_complete::Shell;

use crate::text::Length;
use crate::text::plain::Charset;
use crate::tui::Source;
use arguments::{CommandLine, Task};
use error::{CliError, Exit};
use output::Output;
use output_file::OutputFile;
use page::PageOptions;

fn command() -> clap::Command {
    let command = CommandLine::command().subcommand(method::command());
    output_file::with_flag(page::with_flags(command))
}

fn charset(matches: &ArgMatches) -> Charset {
    let is_set = env::var_os("GOSPER_ASCII").is_some_and(|value| !value.is_empty() && value != "0");
    if is_set || matches.get_flag("ascii") {
        Charset::Ascii
    } else {
        Charset::Unicode
    }
}

fn length(matches: &ArgMatches) -> Length {
    if matches.get_flag("whole") {
        Length::Whole
    } else {
        Length::Page
    }
}

/// Runs the `gosper` program on the arguments of this process.
pub fn main() -> ExitCode {
    let arguments = leading_minus::escape_expression(env::args_os().collect());
    let matches = match command().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(error) => return error::report_usage(&error).into(),
    };
    let charset = charset(&matches);
    let mut file = match OutputFile::of(&matches) {
        Ok(file) => file,
        Err(error) => return error.report(charset).into(),
    };
    let mut stdout = BufWriter::new(io::stdout());
    let mut output = match &mut file {
        Some(file) => Output::new(&mut file.writer, charset, length(&matches)),
        None => Output {
            is_terminal: io::stdout().is_terminal(),
            ..Output::new(&mut stdout, charset, length(&matches))
        },
    };
    let result = match (dispatch(&matches, &mut output), output.out.flush()) {
        (Ok(exit), Ok(())) => Ok(exit),
        (Ok(_), Err(error)) => Err(CliError::Output(error)),
        (Err(error), _) => Err(output.files.locate(error)),
    };
    let interrupt = output.interrupt;
    let kept = result.and_then(|exit| file.map_or(Ok(()), OutputFile::keep).map(|()| exit));
    let exit = kept.unwrap_or_else(|error| error.report(charset));
    interrupt.reraise();
    interrupt.signal().map_or(exit, Exit::Signalled).into()
}

fn dispatch(matches: &ArgMatches, output: &mut Output) -> Result<Exit, CliError> {
    output.page = PageOptions::of(matches)?;
    if let Some(matches) = matches.subcommand_matches(method::NAME) {
        return method::run(matches, output);
    }
    let line = match CommandLine::from_arg_matches(matches) {
        Ok(line) => line,
        Err(error) => return Ok(error::report_usage(&error)),
    };
    let Some(task) = line.task else {
        return workbench::open(line.file, output);
    };
    if line.file.is_some() {
        return Err(CliError::input(
            "give a session file or a command, not both",
        ));
    }
    match task {
        Task::Trace(problem) => {
            let text = output.files.resolve_problem(problem.text_as_typed())?;
            workbench::start(Some(Source::Problem(text)), output)
        }
        Task::Run(options) => run::run(&options, output),
        Task::Replay(options) => replay::run(&options, output),
        Task::Expand(options) => expand::run(options, output),
        Task::Sample(options) => sample::run(&options, output),
        Task::Survey(options) => survey::run(&options, output),
        Task::Completions { shell } => completions(shell, output),
    }
}

fn completions(shell: Shell, output: &mut Output) -> Result<Exit, CliError> {
    // The generator panics if it cannot write, so it is not given a pipe that may close.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), "gosper", &mut script);
    output.out.write_all(&script)?;
    Ok(Exit::Done)
}
