//! A copy of unsaved work that outlives a kill or a closed terminal.
//!
//! Each running workbench keeps `NAME.ron` up to date and holds a lock on `NAME.lock`. A copy whose
//! lock is free was left behind.

use std::cmp::Reverse;
use std::ffi::OsString;
use std::fs::{self, DirBuilder, File};
use std::io;
use std::path::{Path, PathBuf};

use super::FileError;
use super::file::{Flush, write};
use crate::session::record::Record;

/// One workbench's recovery copy.
#[derive(Debug)]
pub struct Recovery {
    folder: PathBuf,
    held: Option<Claim>,
}

/// A file name in the recovery folder that this workbench has locked.
#[derive(Debug)]
struct Claim {
    /// The lock lasts for as long as this file is open.
    _lock: File,
    copy: PathBuf,
}

/// A recovery copy whose workbench is no longer running.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered(PathBuf);

impl Recovered {
    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn discard(&self) {
        remove(&self.0);
    }
}

fn lock_of(copy: &Path) -> PathBuf {
    copy.with_extension("lock")
}

/// Removes a copy and its lock file, ignoring errors.
fn remove(copy: &Path) {
    _ = fs::remove_file(copy);
    _ = fs::remove_file(lock_of(copy));
}

/// Returns the folder that the environment names for program state. The XDG specification says to
/// ignore a relative path. `LOCALAPPDATA` counts only on Windows, since WSL and Wine can leave it
/// set elsewhere.
pub fn state_folder(variable: impl Fn(&'static str) -> Option<OsString>) -> Option<PathBuf> {
    let named = |name| {
        variable(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    named("XDG_STATE_HOME")
        .or_else(|| named("LOCALAPPDATA").filter(|_| cfg!(windows)))
        .or_else(|| Some(named("HOME")?.join(".local/state")))
}

/// Creates the folder and its missing parents, accessible only to the user.
pub(super) fn create_private(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

/// Returns whether no workbench holds this copy's lock. NFS locks only files open for writing.
fn is_unlocked(copy: &Path) -> bool {
    match File::options().write(true).open(lock_of(copy)) {
        Ok(lock) => lock.try_lock().is_ok(),
        Err(_) => true,
    }
}

impl Recovery {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, held: None }
    }

    /// Returns the default folder for recovery copies.
    pub fn usual_folder() -> Option<PathBuf> {
        state_folder(std::env::var_os).map(|state| state.join("gosper"))
    }

    /// Returns the copies that no running workbench owns, the newest first.
    pub fn left_behind(&self) -> Vec<Recovered> {
        let Ok(entries) = fs::read_dir(&self.folder) else {
            return Vec::new();
        };
        let mut copies: Vec<PathBuf> = entries
            .flatten()
            .map(|entry| entry.path())
            .filter(|path| path.extension().is_some_and(|end| end == "ron") && is_unlocked(path))
            .collect();
        copies.sort_by_key(|copy| Reverse(copy.metadata().and_then(|file| file.modified()).ok()));
        copies.into_iter().map(Recovered).collect()
    }

    fn claim(&self) -> io::Result<Claim> {
        create_private(&self.folder)?;
        let (lock, path) = tempfile::Builder::new()
            .prefix("unsaved-")
            .suffix(".lock")
            .tempfile_in(&self.folder)?
            .keep()?;
        lock.try_lock()?;
        Ok(Claim {
            _lock: lock,
            copy: path.with_extension("ron"),
        })
    }

    /// Brings this workbench's copy up to date.
    pub fn keep(&mut self, record: &Record) -> Result<(), FileError> {
        let claim = match self.held.take() {
            Some(claim) => claim,
            None => self.claim().map_err(|cause| FileError::Write {
                name: self.folder.display().to_string(),
                cause,
            })?,
        };
        let written = write(record, &claim.copy, Flush::ToSystem);
        self.held = Some(claim);
        written
    }

    /// Removes this workbench's copy: the work was saved or given up.
    pub fn clear(&mut self) {
        if let Some(claim) = self.held.take() {
            remove(&claim.copy);
        }
    }
}
