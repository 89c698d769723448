//! Reads files up to the size limit, and writes them atomically.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use super::FileError;
use super::destination::Destination;
use crate::number::Limit;
use crate::session::record::Record;
use crate::session::timeline::{ExtendError, MOST_MOVES};

pub(super) fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let file = fs::File::open(path)?;
    check_size(file.metadata()?.len())?;
    read_stream(file)
}

/// Reads a stream up to the size limit, since a pipe has no known length and a file may grow.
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

/// Writes a temporary file and renames it to `path`, so that a failure leaves the old file intact.
pub fn save(record: &Record, path: &Path) -> Result<(), FileError> {
    write(record, path, Flush::ToDisk)
}

/// How durable a file is made before it replaces the old one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flush {
    ToDisk,
    /// No `fsync`: the file survives the process, and writing is quick enough between two keys.
    ToSystem,
}

pub(super) fn write(record: &Record, path: &Path, flush: Flush) -> Result<(), FileError> {
    let script = record.subject.script();
    let written = if script.is_some_and(|script| script.moves.len() > MOST_MOVES) {
        Err(io::Error::other(ExtendError::Full))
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
