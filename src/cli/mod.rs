//! The command line: arguments in, results and exit codes out. No arithmetic.

mod arguments;
mod console;
mod expand;
mod failure;
mod interrupt;
mod method;
mod printer;
mod replay;
mod run;
mod survey;
mod workbench;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches};

use crate::report::Dialect;
use crate::report::plain::Charset;
use crate::tui::Source;
use arguments::{Arguments, Command, Format};
use failure::{Exit, Failure};
use interrupt::Interrupt;
use printer::Style;

/// Where results go, and in which characters.
struct Output<'a> {
    out: &'a mut dyn Write,
    charset: Charset,
    interrupt: Interrupt,
}

impl Output<'_> {
    fn style(&self, format: Format) -> Style {
        match format {
            Format::Json => Style::Json,
            Format::Text => Style::Page(Dialect::Text(self.charset)),
            Format::Markdown => Style::Page(Dialect::Markdown),
            Format::Latex => Style::Page(Dialect::Latex),
        }
    }
}

fn command() -> clap::Command {
    Arguments::command().subcommand(method::command())
}

/// Runs the `gosper` program on the arguments of this process.
pub fn main() -> ExitCode {
    let matches =
        match command().try_get_matches_from(arguments::shielded(std::env::args_os().collect())) {
            Ok(matches) => matches,
            Err(error) => return failure::of_arguments(&error),
        };
    let is_ascii = matches.get_flag("ascii")
        || std::env::var_os("GOSPER_ASCII").is_some_and(|value| !value.is_empty() && value != "0");
    let charset = if is_ascii {
        Charset::Ascii
    } else {
        Charset::Unicode
    };
    let mut out = BufWriter::new(io::stdout());
    let interrupt = Interrupt::default();
    let mut output = Output {
        out: &mut out,
        charset,
        interrupt: interrupt.clone(),
    };
    let result = match matches.subcommand() {
        Some((method::NAME, inner)) => method::run(inner, &mut output),
        _ => match Arguments::from_arg_matches(&matches) {
            Ok(arguments) => dispatch(arguments, &mut output),
            Err(error) => return failure::of_arguments(&error),
        },
    };
    let flushed = out.flush();
    let exit = match result.and_then(|exit| flushed.map(|()| exit).map_err(Failure::from)) {
        Ok(exit) => exit,
        Err(failure) => failure.report(charset),
    };
    interrupt.pass_on();
    interrupt.signal().map_or(exit, Exit::Signalled).into()
}

fn dispatch(arguments: Arguments, output: &mut Output) -> Result<Exit, Failure> {
    match arguments.command {
        None => workbench::open(arguments.file, output.charset),
        Some(_) if arguments.file.is_some() => {
            Err(Failure::input("give a session file or a command, not both"))
        }
        Some(Command::Trace(problem)) => {
            workbench::start(Some(Source::Problem(problem.text())), output.charset)
        }
        Some(Command::Run(options)) => run::run(&options, output),
        Some(Command::Replay { file, format }) => replay::run(&file, format, output),
        Some(Command::Expand(options)) => expand::run(options, output),
        Some(Command::Survey(options)) => survey::run(&options, output),
        Some(Command::Completions { shell }) => {
            // The generator panics if it cannot write, so it is not given a pipe that may close.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut command(), "gosper", &mut script);
            output.out.write_all(&script)?;
            Ok(Exit::Done)
        }
    }
}
