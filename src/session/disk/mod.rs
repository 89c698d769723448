//! Session files and value files on disk. Begin at [`open`] and [`save`].
//!
//! `file` and `destination` do the reading and the atomic writing. `loss` checks what a save would
//! overwrite, `recovery` keeps a copy of unsaved work, and `value_file` resolves `@terms.txt`.

mod bundled;
mod destination;
mod file;
mod finished;
mod loss;
mod migration;
pub(super) mod recovery;
mod value_file;

use std::io;
use std::path::Path;

use super::diagnostic::{Diagnostic, LineColumn};
use super::format::encoding::decode;
use super::format::{self, Location, Repaired};
use super::record::{Record, ReplayError, Subject};

pub use bundled::{BUNDLED, Bundled};
pub use destination::Destination;
pub use file::save;
pub use finished::Finished;
pub use loss::{Loss, check_replaceable};
pub use recovery::{Recovered, Recovery};
pub use value_file::{FileAccess, ValueFileError, ValueFiles};

/// Why a file could not be read, understood or written.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("cannot read {name}: {cause}")]
    Read { name: String, cause: io::Error },
    #[error("cannot save {name}: {cause}")]
    Write { name: String, cause: io::Error },
    #[error(transparent)]
    Content(#[from] FileDiagnostic),
}

/// An error or a warning at a line and column of a named file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name}:{place}: {cause}")]
pub struct FileDiagnostic {
    name: String,
    pub place: LineColumn,
    cause: String,
}

impl FileDiagnostic {
    fn new(name: &str, text: &str, Diagnostic { at, cause }: Diagnostic) -> Self {
        let (name, place) = (name.into(), LineColumn::of(at, text));
        Self { name, place, cause }
    }
}

/// A record with its source text, so that later errors can be given a line and a column.
#[derive(Clone, Debug)]
pub struct Opened {
    pub record: Record,
    name: String,
    text: String,
    repaired: Repaired,
    /// The location of the current branch, if it is one of the file's `branches`.
    branch: Option<Location>,
    warnings: Vec<FileDiagnostic>,
}

impl Opened {
    /// Parses the contents of a file. `name` is used in messages.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, FileError> {
        let decoded = decode(bytes);
        let text = decoded.text;
        let locate = |diagnostic| FileDiagnostic::new(name, &text, diagnostic);
        if let Some(error) = decoded.error {
            return Err(locate(error).into());
        }
        let (mut record, repaired) = format::read(&text).map_err(locate)?;
        let mut warnings = Vec::from_iter(decoded.warning);
        warnings.extend_from_slice(&repaired.warnings);
        if let Subject::Machine(script) = &mut record.subject
            && let Some(old) = migration::with_old_products(script)
        {
            **script = old;
            let cause = "a decimal such as 0.1(6) repeats, but the record is of the product, \
                         so it is read as 0.1*(6)";
            warnings.push(Diagnostic::new(repaired.find(&Location::default()), cause));
        }
        let warnings = warnings.into_iter().map(locate).collect();
        Ok(Self {
            record,
            name: name.into(),
            text,
            repaired,
            branch: None,
            warnings,
        })
    }

    /// Makes another branch the current one, or returns `None` if there is no such branch.
    pub fn go_to_branch(&mut self, number: usize) -> Option<()> {
        let is_another = number != self.record.branches.current;
        self.record = self.record.on_branch(number)?;
        if is_another {
            self.branch = Some(Location::default().child("branches").child(number));
        }
        Some(())
    }

    /// Returns the places that may not have been read as their author meant.
    pub fn warnings(&self) -> &[FileDiagnostic] {
        &self.warnings
    }

    /// Adds the file, line and column to a replay error.
    pub fn locate(&self, error: &ReplayError) -> FileError {
        // A branch's moves are not all in one place, so its errors are reported at its start.
        let location = (self.branch.clone()).unwrap_or_else(|| self.repaired.location_of(error));
        let diagnostic = Diagnostic::new(self.repaired.find(&location), error);
        FileDiagnostic::new(&self.name, &self.text, diagnostic).into()
    }
}

pub fn open(path: &Path) -> Result<Opened, FileError> {
    let name = path.display().to_string();
    match file::read_limited(path) {
        Ok(bytes) => Opened::from_bytes(&name, &bytes),
        Err(cause) => Err(FileError::Read { name, cause }),
    }
}
