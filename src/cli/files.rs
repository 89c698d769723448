//! `@terms.txt` and `@-` among the arguments.

use super::Failure;
use crate::method;
use crate::notation::ProblemText;
use crate::session::{FileAccess, MethodText, ValueFileError, ValueFiles};
use crate::system::{System, Writing};

/// The values that the command has read from files.
pub(super) struct Files(ValueFiles<'static>);

impl Files {
    pub(super) fn new() -> Self {
        Self(ValueFiles::new(FileAccess::CommandLine))
    }

    pub(super) fn value(&mut self, value: &str, system: &System) -> Result<String, Failure> {
        Ok(self.0.spell(value, || system.writing() != Writing::List)?)
    }

    pub(super) fn problem(&mut self, text: ProblemText) -> Result<ProblemText, Failure> {
        self.0.spell_inputs(text).map_err(|(_, error)| error.into())
    }

    pub(super) fn method(&mut self, typed: MethodText) -> Result<MethodText, Failure> {
        method::spell(&typed, &mut self.0).map_err(|(_, error)| error.into())
    }

    /// A fault in a value from a file is named by that file and its line.
    pub(super) fn locate(&self, mut failure: Failure) -> Failure {
        if let Failure::Notation { name, text, error } = &mut failure
            && let Some(place) = self.0.place_of(text, error)
        {
            *name = place;
        }
        failure
    }

    /// Once a value has used standard input up, the workbench needs the terminal there again.
    pub(super) fn return_to_terminal(&self) {
        #[cfg(unix)]
        if self.0.has_read_standard_input()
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
