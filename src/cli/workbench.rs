//! Opens the workbench from the command line.

use std::io::{IsTerminal, stdin, stdout};
use std::path::PathBuf;

use super::error::{CliError, Exit};
use super::output::Output;
use crate::session::Recovery;
use crate::tui::{self, ExitReason, Settings, Source, Theme};

fn has_terminal() -> bool {
    stdin().is_terminal()
        && stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Runs the workbench on a source, or on its start screen.
pub(super) fn start(source: Option<Source>, output: &Output) -> Result<Exit, CliError> {
    output.files.reattach_terminal();
    if !has_terminal() {
        if let Some(source) = &source {
            tui::check(source)?;
        }
        return Err(CliError::input(
            "the workbench needs a terminal. Without one, use `gosper run` to compute terms or \
             `gosper replay` to print a session; `gosper --help` has examples",
        ));
    }
    let theme = Theme {
        has_colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
        charset: output.charset,
    };
    let settings = Settings {
        theme,
        folder: PathBuf::new(),
        recovery_folder: Recovery::usual_folder(),
        source,
    };
    match tui::run(settings) {
        Ok(ExitReason::Quit) => Ok(Exit::Done),
        Ok(ExitReason::Signalled(signal)) => Ok(Exit::Signalled(signal)),
        Ok(ExitReason::Crashed) => Ok(Exit::Crashed),
        Ok(ExitReason::Failed(error)) => Err(error.into()),
        Err(error) => Err(CliError::File(format!("the terminal failed: {error}"))),
    }
}

pub(super) fn open(file: Option<PathBuf>, output: &Output) -> Result<Exit, CliError> {
    if let Some(path) = &file
        && path.extension().is_none()
        && !path.exists()
    {
        let name = path.display();
        return Err(CliError::input(format!(
            "`{name}` is neither a command nor a file; `gosper --help` lists the commands"
        )));
    }
    start(file.map(Source::File), output)
}
