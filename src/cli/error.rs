//! Exit codes, and errors as they are shown on standard error.

use std::io::{self, Write};
use std::ops::Range;
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::machine::{ProblemError, Status};
use crate::method::MethodError;
use crate::notation::{NotationError, Part, ProblemText, ProblemTextError};
use crate::session::FileError;
use crate::text::plain::{Charset, clipped, shortened};
use crate::tui::OpenError;

/// The most characters shown of an error message, and of clap's error with its usage text.
const MAX_MESSAGE_CHARS: usize = 2000;
const MAX_USAGE_CHARS: usize = 8000;

/// The most characters shown of an error's span, and of the text on each side of it.
const CONTEXT_CHARS: usize = 36;

/// How the program ends. Scripts rely on the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    Done,
    File,
    Input,
    Stalled,
    /// A panic, with the code that Rust gives one.
    Crashed,
    /// The program was ended by the signal with this number.
    Signalled(i32),
}

impl From<&Status> for Exit {
    fn from(status: &Status) -> Self {
        match status {
            Status::Enough | Status::Finished => Self::Done,
            Status::Stalled(_) | Status::Starved(_) => Self::Stalled,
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
pub(super) enum CliError {
    /// An error at a span of `text`, the value of the argument `name`.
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

impl CliError {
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

    pub(super) fn in_problem(
        text: &ProblemText,
        ProblemTextError { part, error }: ProblemTextError,
    ) -> Self {
        let name = match part {
            Part::Expression => "the expression".into(),
            Part::X | Part::Y | Part::Z | Part::Base => format!("-{part}"),
            Part::System | Part::Into | Part::Rule => format!("--{part}"),
        };
        Self::notation(&name, text.get(part), error)
    }

    /// Prints the error and returns its exit code. A broken pipe, as after `| head`, is a success.
    pub(super) fn report(self, charset: Charset) -> Exit {
        let exit = match &self {
            Self::Crash => Exit::Crashed,
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => return Exit::Done,
            Self::Output(_) | Self::File(_) => Exit::File,
            Self::Input(_) | Self::Notation { .. } => Exit::Input,
        };
        if let Some(message) = self.message(charset) {
            _ = writeln!(io::stderr(), "{message}");
        }
        exit
    }

    fn message(&self, charset: Charset) -> Option<String> {
        let line = |text: &str| charset.line(&shortened(text, MAX_MESSAGE_CHARS));
        Some(match self {
            Self::Crash => return None,
            Self::Output(error) => format!("error: cannot write the output: {error}"),
            Self::File(message) | Self::Input(message) => format!("error: {}", line(message)),
            Self::Notation { text, error, .. } if text.is_empty() => {
                format!("error: {}", line(&error.message))
            }
            Self::Notation { name, text, error } => {
                let message = line(&format!("in {name}: {error}"));
                render_snippet(&message, text, error.span.clone(), charset)
            }
        })
    }
}

fn reversed(text: &str) -> String {
    text.chars().rev().collect()
}

/// Renders `message` above an excerpt of `text` in which `span` is underlined.
fn render_snippet(message: &str, text: &str, span: Range<usize>, charset: Charset) -> String {
    let part = |range: Range<usize>| text.get(range).unwrap_or("");
    let before = charset.line(&reversed(&clipped(
        &reversed(part(0..span.start)),
        CONTEXT_CHARS,
    )));
    let after = charset.line(&clipped(part(span.end..text.len()), CONTEXT_CHARS));
    let faulty = charset.line(&clipped(part(span), CONTEXT_CHARS));
    let source = format!("{before}{faulty}{after}");
    let span = before.len()..before.len() + faulty.len();
    let snippet = Snippet::source(&source).annotation(AnnotationKind::Primary.span(span));
    Renderer::plain().render(&[Level::ERROR.primary_title(message).element(snippet)])
}

/// Prints clap's help, version or usage error, and returns the exit code.
pub(super) fn report_usage(error: &clap::Error) -> Exit {
    if !error.use_stderr() {
        _ = error.print();
        return Exit::Done;
    }
    // The message quotes the user's text, so its control characters are replaced.
    let complaint = Charset::Unicode.lines(&clipped(&error.to_string(), MAX_USAGE_CHARS));
    _ = write!(io::stderr(), "{complaint}");
    Exit::Input
}

impl From<io::Error> for CliError {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<FileError> for CliError {
    fn from(error: FileError) -> Self {
        Self::File(error.to_string())
    }
}

impl From<OpenError> for CliError {
    fn from(error: OpenError) -> Self {
        match error {
            OpenError::File(error) | OpenError::Flawed(error) => error.into(),
            OpenError::Problem { text, error } => Self::in_problem(&text, error),
            OpenError::Method(error) => error.into(),
            OpenError::Run(error) => Self::input(error),
        }
    }
}

impl From<ProblemError> for CliError {
    fn from(error: ProblemError) -> Self {
        Self::input(error)
    }
}

impl From<MethodError> for CliError {
    fn from(error: MethodError) -> Self {
        match error {
            MethodError::Argument { name, text, error } => Self::notation(name, &text, error),
            MethodError::Other(message) => Self::Input(message),
        }
    }
}
