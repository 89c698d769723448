//! Session files on disk.

mod bundled;
mod destination;
mod loss;
pub(super) mod recovery;
mod value_file;

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use super::diagnostic::{LineColumn, Remark};
use super::format;
use super::format::encoding::{Decoded, decode};
use super::format::{Location, Repaired, migration};
use super::{Flaw, Halt, MOST_MOVES, Record, Subject};
use crate::number::Limit;

pub use bundled::{BUNDLED, Bundled};
pub use destination::Destination;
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
    #[error("{name}:{place}: {cause}")]
    Content {
        name: String,
        place: LineColumn,
        cause: String,
    },
}

/// A place where a file that opened may not have been read as it was meant.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name}:{place}: {cause}")]
pub struct Warning {
    name: String,
    place: LineColumn,
    cause: String,
}

/// A record, with what is needed to point into its text.
#[derive(Clone, Debug)]
pub struct Opened {
    pub record: Record,
    name: String,
    text: String,
    repaired: Repaired,
    /// Where the current line stands, if it is one of the file's `branches`.
    branch: Option<Location>,
    warnings: Vec<Warning>,
}

impl Opened {
    /// Reads the bytes of a file that is called `name`.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, FileError> {
        let Decoded {
            text,
            damage,
            doubt,
        } = decode(bytes);
        let refusal = |Remark { at, cause }| FileError::Content {
            name: name.into(),
            place: LineColumn::of(at, &text),
            cause,
        };
        let warning = |Remark { at, cause }| Warning {
            name: name.into(),
            place: LineColumn::of(at, &text),
            cause,
        };
        if let Some(damage) = damage {
            return Err(refusal(damage));
        }
        let (mut record, repaired) = format::read(&text).map_err(refusal)?;
        let mut doubts = repaired.warnings.clone();
        if let Subject::Machine(script) = &mut record.subject
            && let Some(old) = migration::with_old_products(script)
        {
            **script = old;
            let cause = "a decimal such as 0.1(6) repeats, but the record is of the product, \
                         so it is read as 0.1*(6)";
            doubts.push(Remark::new(repaired.find(&Location::default()), cause));
        }
        let warnings = doubt.into_iter().chain(doubts).map(warning).collect();
        Ok(Self {
            record,
            name: name.into(),
            text,
            repaired,
            branch: None,
            warnings,
        })
    }

    /// Makes another line the current one, so that a flaw is located in its fields.
    pub fn go_to_branch(&mut self, number: usize) -> Option<()> {
        let is_another = number != self.record.branches.current;
        self.record = self.record.on_branch(number)?;
        if is_another {
            self.branch = Some(Location::default().child("branches").child(number));
        }
        Some(())
    }

    /// What whoever opens the file should be told.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    pub(super) fn has_comments(&self) -> bool {
        self.repaired.has_comments
    }

    /// Whether the text is just what saving its record would write.
    pub(super) fn is_as_written(&self) -> bool {
        self.text == self.record.to_string()
    }

    /// The flaw, with the file, line and column where it stands.
    pub fn locate(&self, flaw: &Flaw) -> FileError {
        // The moves of a branch are not all in one place, so its flaws are put at its start.
        let location = (self.branch.clone()).unwrap_or_else(|| self.repaired.location_of(flaw));
        let at = self.repaired.find(&location);
        FileError::Content {
            name: self.name.clone(),
            place: LineColumn::of(at, &self.text),
            cause: flaw.to_string(),
        }
    }
}

pub(super) fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let file = fs::File::open(path)?;
    check_size(file.metadata()?.len())?;
    read_stream(file)
}

/// A pipe does not say how long it is, and a file may grow.
pub(super) fn read_stream(stream: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(Limit::FILE_BYTES + 1).read_to_end(&mut bytes)?;
    check_size(bytes.len() as u64)?;
    Ok(bytes)
}

fn check_size(bytes: u64) -> io::Result<()> {
    if bytes > Limit::FILE_BYTES {
        return Err(io::Error::other(Limit::File));
    }
    Ok(())
}

pub fn open(path: &Path) -> Result<Opened, FileError> {
    let name = path.display().to_string();
    match read_limited(path) {
        Ok(bytes) => Opened::from_bytes(&name, &bytes),
        Err(cause) => Err(FileError::Read { name, cause }),
    }
}

/// Writes the whole text beside the file and then renames it, so that a failure leaves the old file
/// as it was.
pub fn save(record: &Record, path: &Path) -> Result<(), FileError> {
    write(record, path, Flush::ToDisk)
}

/// How far a file is pushed before it takes the place of the old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flush {
    ToDisk,
    /// Enough to outlive the process, and quick enough to do between two keys.
    ToSystem,
}

pub(super) fn write(record: &Record, path: &Path, flush: Flush) -> Result<(), FileError> {
    let is_too_long =
        matches!(&record.subject, Subject::Machine(script) if script.moves.len() > MOST_MOVES);
    let written = if is_too_long {
        Err(io::Error::other(Halt::Full))
    } else {
        write_atomically(&record.to_string(), path, flush)
    };
    written.map_err(|cause| FileError::Write {
        name: path.display().to_string(),
        cause,
    })
}

fn write_atomically(text: &str, path: &Path, flush: Flush) -> io::Result<()> {
    check_size(text.len() as u64)?;
    let destination = Destination::at(path)?;
    let mut file = destination.file_beside()?;
    file.as_file_mut().write_all(text.as_bytes())?;
    if flush == Flush::ToDisk {
        file.as_file().sync_all()?;
    }
    file.persist(destination.path())
        .map_err(|failure| failure.error)?;
    if flush == Flush::ToDisk {
        destination.sync_folder();
    }
    Ok(())
}
