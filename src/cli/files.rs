//! `@terms.txt` and `@-` among the arguments, and the notices of how values were read.

use std::io::{self, Write};

use super::Failure;
use crate::method;
use crate::notation::{NoticeLevel, ProblemText};
use crate::session::{FileAccess, MethodText, ValueFileError, ValueFiles};
use crate::system::{System, Writing};
use crate::text::plain::{Charset, shortened};

/// The most characters that are shown of a notice.
const LONGEST_NOTICE: usize = 300;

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

    /// Says on standard error how the values were read.
    fn print_notices(&mut self) {
        for notice in self.values.take_notices() {
            let label = match notice.level {
                NoticeLevel::Note => "note",
                NoticeLevel::Warning => "warning",
            };
            let message = self
                .charset
                .line(&shortened(&notice.message, LONGEST_NOTICE));
            _ = writeln!(io::stderr(), "{label}: {message}");
        }
    }

    pub(super) fn value(&mut self, value: &str, system: &System) -> Result<String, Failure> {
        let value = self
            .values
            .spell(value, || system.writing() != Writing::List)?;
        self.print_notices();
        Ok(value)
    }

    pub(super) fn problem(&mut self, text: ProblemText) -> Result<ProblemText, Failure> {
        let text = self.values.spell_inputs(text).map_err(|(_, error)| error)?;
        self.print_notices();
        Ok(text)
    }

    pub(super) fn method(&mut self, typed: MethodText) -> Result<MethodText, Failure> {
        let text = method::spell(&typed, &mut self.values).map_err(|(_, error)| error)?;
        self.print_notices();
        Ok(text)
    }

    /// A fault in a value from a file is named by that file and its line.
    pub(super) fn locate(&self, mut failure: Failure) -> Failure {
        if let Failure::Notation { name, text, error } = &mut failure
            && let Some(place) = self.values.place_of(text, error)
        {
            *name = place;
        }
        failure
    }

    /// Once a value has used standard input up, the workbench needs the terminal there again.
    pub(super) fn return_to_terminal(&self) {
        #[cfg(unix)]
        if self.values.has_read_standard_input()
            && let Ok(terminal) = std::fs::File::options()
                .read(true)
                .write(true)
                .open("/dev/tty")
        {
            // If it fails, the workbench says that it has no terminal.
            _ = rustix::stdio::dup2_stdin(terminal);
        }
    }
}

impl From<ValueFileError> for Failure {
    fn from(error: ValueFileError) -> Self {
        match error {
            ValueFileError::Read { .. } => Self::File(error.to_string()),
            ValueFileError::Content { .. } => Self::input(error),
        }
    }
}
