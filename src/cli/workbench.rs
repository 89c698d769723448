//! Opening the workbench from the command line.

use std::io::{IsTerminal, stdin, stdout};
use std::path::PathBuf;

use super::{Exit, Failure};
use crate::notation::ProblemText;
use crate::report::plain::Charset;
use crate::session::{self, Recovery, Session};
use crate::tui::{self, App, Desk, Source, Theme};

/// Runs the workbench after `prepare` has put something in it.
pub(super) fn start(charset: Charset, prepare: impl FnOnce(&mut App)) -> Result<Exit, Failure> {
    if !stdin().is_terminal() || !stdout().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb")
    {
        return Err(Failure::input(
            "the workbench needs a terminal. Without one, use `gosper run` to compute terms or `gosper replay` to print a \
             session; `gosper --help` has examples",
        ));
    }
    let theme = Theme { has_colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()), charset };
    let mut app = App::new(theme, PathBuf::new(), Recovery::usual_folder().map(Recovery::new));
    prepare(&mut app);
    match tui::run(app) {
        Ok(0) => Ok(Exit::Done),
        Ok(code) => Ok(Exit::Signalled(code)),
        Err(error) => Err(Failure::File(format!("the terminal failed: {error}"))),
    }
}

pub(super) fn open(file: Option<PathBuf>, charset: Charset) -> Result<Exit, Failure> {
    let Some(path) = file else { return start(charset, |_| ()) };
    if path.extension().is_none() && !path.exists() {
        return Err(Failure::input(format!(
            "`{}` is neither a command nor a file; `gosper --help` lists the commands",
            path.display()
        )));
    }
    // A file that cannot be read is reported where the report stays visible, with or without a terminal.
    let opened = session::open(&path)?;
    start(charset, |app| app.open(Source::File(path), opened))
}

pub(super) fn trace(text: &ProblemText, charset: Charset) -> Result<Exit, Failure> {
    let session = Session::new(text.clone()).map_err(|wrong| Failure::of_problem(text, wrong))?;
    start(charset, |app| app.put(Desk::of_session(session)))
}
