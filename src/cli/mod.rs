//! The command line: arguments in, results and exit codes out. No arithmetic.

mod arguments;
mod console;
mod expand;
mod failure;
mod files;
mod interrupt;
mod limit;
mod method;
mod options;
mod page;
mod printer;
mod replay;
mod rows;
mod run;
mod sample;
mod shield;
mod survey;
mod web;
mod workbench;

use std::env;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{ArgMatches, CommandFactory, FromArgMatches};
use clap_complete::Shell;

use crate::report::{Dialect, PageFormat};
use crate::text::Length;
use crate::text::plain::Charset;
use crate::tui::Source;
use arguments::{CommandLine, Task};
use failure::{Exit, Failure};
use files::Files;
use interrupt::Interrupt;
use options::Format;
use page::PageChoice;
use printer::Medium;

/// Where results go, and in which characters.
struct Output<'a> {
    out: &'a mut dyn Write,
    charset: Charset,
    length: Length,
    page: PageChoice,
    interrupt: Interrupt,
    files: Files,
}

impl Output<'_> {
    fn medium(&self, format: Format) -> Medium {
        let dialect = match format {
            Format::Json => return Medium::Json,
            Format::Text => Dialect::Text(self.charset),
            Format::Markdown => Dialect::Markdown,
            Format::Latex => self.page.latex(),
        };
        let length = self.length;
        Medium::Page(PageFormat { dialect, length })
    }
}

fn command() -> clap::Command {
    page::with_flags(CommandLine::command().subcommand(method::command()))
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
    let arguments = shield::shielded(env::args_os().collect());
    let matches = match command().try_get_matches_from(arguments) {
        Ok(matches) => matches,
        Err(error) => return failure::of_arguments(&error).into(),
    };
    let mut output = Output {
        out: &mut BufWriter::new(io::stdout()),
        charset: charset(&matches),
        length: length(&matches),
        page: PageChoice::default(),
        interrupt: Interrupt::default(),
        files: Files::new(charset(&matches)),
    };
    let result = dispatch(&matches, &mut output);
    let exit = match (result, output.out.flush()) {
        (Ok(exit), Ok(())) => exit,
        (Ok(_), Err(error)) => Failure::Output(error).report(output.charset),
        (Err(failure), _) => output.files.locate(failure).report(output.charset),
    };
    output.interrupt.pass_on();
    output
        .interrupt
        .signal()
        .map_or(exit, Exit::Signalled)
        .into()
}

fn dispatch(matches: &ArgMatches, output: &mut Output) -> Result<Exit, Failure> {
    output.page = PageChoice::of(matches)?;
    if let Some(matches) = matches.subcommand_matches(method::NAME) {
        return method::run(matches, output);
    }
    let line = match CommandLine::from_arg_matches(matches) {
        Ok(line) => line,
        Err(error) => return Ok(failure::of_arguments(&error)),
    };
    let Some(task) = line.task else {
        return workbench::open(line.file, output);
    };
    if line.file.is_some() {
        return Err(Failure::input("give a session file or a command, not both"));
    }
    match task {
        Task::Trace(problem) => {
            let text = output.files.problem(problem.text())?;
            workbench::start(Some(Source::Problem(text)), output)
        }
        Task::Run(options) => run::run(&options, output),
        Task::Replay {
            file,
            branch,
            shape,
        } => replay::run(&file, branch, &shape, output),
        Task::Expand(options) => expand::run(options, output),
        Task::Sample(options) => sample::run(&options, output),
        Task::Survey(options) => survey::run(&options, output),
        Task::Completions { shell } => completions(shell, output),
    }
}

fn completions(shell: Shell, output: &mut Output) -> Result<Exit, Failure> {
    // The generator panics if it cannot write, so it is not given a pipe that may close.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(), "gosper", &mut script);
    output.out.write_all(&script)?;
    Ok(Exit::Done)
}
