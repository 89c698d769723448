//! Files named in arguments: reading `@terms.txt` and `@-`, and checking the target of `--save`.

use std::io::{self, Write};
use std::path::Path;

use super::error::CliError;
use crate::method;
use crate::notation::{NoticeLevel, ProblemText};
use crate::session::{self, FileAccess, MethodText, ValueFileError, ValueFiles};
use crate::system::{System, Writing};
use crate::text::plain::{Charset, shortened};

const MAX_NOTICE_CHARS: usize = 300;

/// The values that the command has read from files.
pub(super) struct Files {
    values: ValueFiles<'static>,
    charset: Charset,
}

impl Files {
    pub(super) fn new(charset: Charset) -> Self {
        let values = ValueFiles::new(FileAccess::CommandLine);
        Self { values, charset }
    }

    /// Prints on standard error the notes and warnings about how the values were read.
    fn print_notices(&mut self) {
        for notice in self.values.take_notices() {
            let label = match notice.level {
                NoticeLevel::Note => "note",
                NoticeLevel::Warning => "warning",
            };
            let message = shortened(&notice.message, MAX_NOTICE_CHARS);
            let message = self.charset.line(&message);
            _ = writeln!(io::stderr(), "{label}: {message}");
        }
    }

    pub(super) fn resolve_value(
        &mut self,
        value: &str,
        system: &System,
    ) -> Result<String, CliError> {
        let takes_words = || system.writing() != Writing::List;
        let value = self.values.spell(value, takes_words)?;
        self.print_notices();
        Ok(value)
    }

    pub(super) fn resolve_problem(&mut self, text: ProblemText) -> Result<ProblemText, CliError> {
        let text = self.values.spell_inputs(text).map_err(|(_, error)| error)?;
        self.print_notices();
        Ok(text)
    }

    pub(super) fn resolve_method(&mut self, typed: MethodText) -> Result<MethodText, CliError> {
        let text = method::spell(&typed, &mut self.values).map_err(|(_, error)| error)?;
        self.print_notices();
        Ok(text)
    }

    /// Makes an error in a value that came from a file name that file and its line.
    pub(super) fn locate(&self, mut located: CliError) -> CliError {
        if let CliError::Notation { name, text, error } = &mut located
            && let Some(place) = self.values.place_of(text, error)
        {
            *name = place;
        }
        located
    }

    /// Reattaches standard input to the terminal after `@-` has consumed it, for the workbench.
    pub(super) fn reattach_terminal(&self) {
        #[cfg(unix)]
        if self.values.has_read_standard_input()
            && let Ok(terminal) = std::fs::File::options()
                .read(true)
                .write(true)
                .open("/dev/tty")
        {
            // If this fails, the workbench reports that it has no terminal.
            _ = rustix::stdio::dup2_stdin(terminal);
        }
    }
}

/// Fails if saving to `path` would overwrite someone's work.
pub(super) fn check_replaceable(path: &Path) -> Result<(), CliError> {
    match session::check_replaceable(path) {
        Some(loss) => Err(CliError::File(format!(
            "{} {loss}: choose another name, or add --force",
            path.display()
        ))),
        None => Ok(()),
    }
}

impl From<ValueFileError> for CliError {
    fn from(error: ValueFileError) -> Self {
        match error {
            ValueFileError::Read { .. } => Self::File(error.to_string()),
            ValueFileError::Content { .. } => Self::input(error),
        }
    }
}
