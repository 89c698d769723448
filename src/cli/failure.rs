//! Exit codes, and errors as they are shown on standard error.

use std::io::{self, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::machine::{ProblemError, Status};
use crate::method::MethodError;
use crate::notation::{NotationError, Part, ProblemText, Wrong};
use crate::report::plain::{Charset, clipped, shortened};
use crate::session::FileError;
use crate::tui::OpenError;

/// How the program ends. Scripts rely on the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Done,
    File,
    Input,
    Stalled,
    /// A panic, with the code that Rust gives one.
    Crashed,
    /// It was ended by the signal with this number.
    Signalled(i32),
}

impl From<&Status> for Exit {
    fn from(status: &Status) -> Self {
        if matches!(status, Status::Enough | Status::Finished) {
            Self::Done
        } else {
            Self::Stalled
        }
    }
}

impl From<Exit> for ExitCode {
    fn from(exit: Exit) -> Self {
        Self::from(match exit {
            Exit::Done => 0,
            Exit::File => 1,
            Exit::Input => 2,
            Exit::Stalled => 3,
            Exit::Crashed => 101,
            Exit::Signalled(signal) => 128 + signal as u8,
        })
    }
}

#[derive(Debug)]
pub(super) enum Failure {
    /// A fault at some characters of an argument.
    Notation {
        name: String,
        text: String,
        error: NotationError,
    },
    Input(String),
    File(String),
    Output(io::Error),
    /// A job has panicked, and its message has been printed.
    Crash,
}

impl Failure {
    pub(super) fn input(message: impl ToString) -> Self {
        Self::Input(message.to_string())
    }

    pub(super) fn notation(name: &str, text: &str, error: NotationError) -> Self {
        Self::Notation {
            name: name.into(),
            text: text.into(),
            error,
        }
    }

    pub(super) fn of_problem(text: &ProblemText, Wrong { part, error }: Wrong) -> Self {
        let name = match part {
            Part::Expression => "the expression".into(),
            Part::X | Part::Y | Part::Base => format!("-{part}"),
            Part::System | Part::Into | Part::Rule => format!("--{part}"),
        };
        Self::notation(&name, text.get(part), error)
    }

    /// Prints the failure, unless it is only that the reader of a pipe has had enough.
    pub(super) fn report(self, charset: Charset) -> Exit {
        let line = |text: &str| charset.line(&shortened(text, 2000));
        let (exit, text) = match self {
            Self::Crash => return Exit::Crashed,
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return Exit::Done,
            Self::Output(error) => (
                Exit::File,
                format!("error: cannot write the output: {error}"),
            ),
            Self::File(message) => (Exit::File, format!("error: {}", line(&message))),
            Self::Input(message) => (Exit::Input, format!("error: {}", line(&message))),
            Self::Notation { text, error, .. } if text.is_empty() => {
                (Exit::Input, format!("error: {}", line(&error.message)))
            }
            Self::Notation { name, text, error } => (
                Exit::Input,
                pointed(
                    &line(&format!("in {name}: {error}")),
                    &text,
                    &error,
                    charset,
                ),
            ),
        };
        _ = writeln!(io::stderr(), "{text}");
        exit
    }
}

/// The message above the characters at fault, with some of the text on each side.
fn pointed(message: &str, text: &str, error: &NotationError, charset: Charset) -> String {
    const CONTEXT: usize = 36;
    let part = |range: Option<&str>| range.unwrap_or_default().to_string();
    let (before, faulty, after) = (
        part(text.get(..error.span.start)),
        part(text.get(error.span.clone())),
        part(text.get(error.span.end..)),
    );
    let before: String = clipped(&before.chars().rev().collect::<String>(), CONTEXT)
        .chars()
        .rev()
        .collect();
    let [before, faulty, after] = [before, clipped(&faulty, CONTEXT), clipped(&after, CONTEXT)]
        .map(|piece| charset.line(&piece));
    let (source, span) = (
        format!("{before}{faulty}{after}"),
        before.len()..before.len() + faulty.len(),
    );
    let snippet = Snippet::source(&source).annotation(AnnotationKind::Primary.span(span));
    Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)])
}

/// Shows clap's help, version or complaint. A complaint quotes the user's text, so it is made safe first.
pub(super) fn of_arguments(error: &clap::Error) -> ExitCode {
    if error.use_stderr() {
        _ = write!(
            io::stderr(),
            "{}",
            Charset::Unicode.lines(&clipped(&error.to_string(), 8000))
        );
        Exit::Input.into()
    } else {
        _ = error.print();
        Exit::Done.into()
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<FileError> for Failure {
    fn from(error: FileError) -> Self {
        Self::File(error.to_string())
    }
}

impl From<OpenError> for Failure {
    fn from(error: OpenError) -> Self {
        match error {
            OpenError::File(error) | OpenError::Flawed(error) => error.into(),
            OpenError::Problem { text, wrong } => Self::of_problem(&text, wrong),
            OpenError::Method(error) => error.into(),
        }
    }
}

impl From<ProblemError> for Failure {
    fn from(error: ProblemError) -> Self {
        Self::input(error)
    }
}

impl From<MethodError> for Failure {
    fn from(error: MethodError) -> Self {
        match error {
            MethodError::Argument { name, text, error } => Self::notation(name, &text, error),
            MethodError::Other(message) => Self::Input(message),
        }
    }
}
