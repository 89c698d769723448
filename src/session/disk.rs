//! Session files on disk.

use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

use super::decode::decode;
use super::scan::{Place, Scan};
use super::{Flaw, Halt, MOST_MOVES, Record, Subject};
use crate::number::Limit;

/// Why a file could not be read, understood or written.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("cannot read {name}: {cause}")]
    Read { name: String, cause: io::Error },
    #[error("cannot save {name}: {cause}")]
    Write { name: String, cause: io::Error },
    #[error("{name}:{}:{}: {cause}", place.line, place.column)]
    Content { name: String, place: Place, cause: String },
}

/// A record, with what is needed to point into its text.
#[derive(Clone, Debug)]
pub struct Opened {
    pub record: Record,
    name: String,
    scan: Scan,
}

impl Opened {
    /// Reads the bytes of a file that is called `name`.
    pub fn from_bytes(name: &str, bytes: &[u8]) -> Result<Self, FileError> {
        let (name, scan) = (name.to_string(), Scan::new(&decode(bytes)));
        match scan.record() {
            Ok(record) => Ok(Self { record, name, scan }),
            Err(damage) => Err(FileError::Content { name, place: damage.place, cause: damage.cause }),
        }
    }

    pub(super) fn has_comments(&self) -> bool {
        self.scan.has_comments
    }

    /// Whether the text is just what saving its record would write.
    pub(super) fn is_as_written(&self) -> bool {
        self.scan.text == self.record.to_string()
    }

    /// The flaw, with the file, line and column where it stands.
    pub fn locate(&self, flaw: &Flaw) -> FileError {
        FileError::Content { name: self.name.clone(), place: self.scan.place_of(flaw), cause: flaw.to_string() }
    }
}

pub(super) fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let (file, mut bytes) = (fs::File::open(path)?, Vec::new());
    if file.metadata()?.len() > Limit::FILE_BYTES
        || file.take(Limit::FILE_BYTES + 1).read_to_end(&mut bytes)? as u64 > Limit::FILE_BYTES
    {
        return Err(io::Error::other(Limit::File));
    }
    Ok(bytes)
}

pub fn open(path: &Path) -> Result<Opened, FileError> {
    let name = path.display().to_string();
    match read_limited(path) {
        Ok(bytes) => Opened::from_bytes(&name, &bytes),
        Err(cause) => Err(FileError::Read { name, cause }),
    }
}

/// Writes the whole text beside the file and then renames it, so that a failure leaves the old file as it was.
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
    let is_too_long = matches!(&record.subject, Subject::Machine(script) if script.moves.len() > MOST_MOVES);
    let written = if is_too_long {
        Err(io::Error::other(Halt::Full))
    } else {
        write_atomically(&record.to_string(), path, flush)
    };
    written.map_err(|cause| FileError::Write { name: path.display().to_string(), cause })
}

fn write_atomically(text: &str, path: &Path, flush: Flush) -> io::Result<()> {
    if text.len() as u64 > Limit::FILE_BYTES {
        return Err(io::Error::other(Limit::File));
    }
    // A symbolic link stays one: it is the file behind it that is replaced.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_path_buf());
    let old = fs::metadata(&path).ok();
    match &old {
        Some(old) if !old.is_file() => return Err(io::Error::other("it is not a regular file")),
        Some(old) if old.permissions().readonly() => return Err(io::Error::other("the file is read-only")),
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Opened as any new file is, so that it gets the usual permissions and errors do not name it.
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".gosper-").make_in(folder, create)?;
    file.as_file_mut().write_all(text.as_bytes())?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    if flush == Flush::ToDisk {
        file.as_file().sync_all()?;
    }
    file.persist(path).map(drop).map_err(|failure| failure.error)
}
