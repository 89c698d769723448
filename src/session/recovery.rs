//! A copy of unsaved work that outlives a kill or a closed terminal.
//!
//! Each running workbench keeps `NAME.ron` up to date and holds a lock on `NAME.lock`. A copy whose lock is free was
//! left behind.

use std::ffi::OsString;
use std::fs::{self, DirBuilder, File};
use std::io;
use std::path::{Path, PathBuf};

use super::disk::{Flush, write};
use super::{FileError, Record};

/// One workbench's recovery copy.
#[derive(Debug)]
pub struct Recovery {
    folder: PathBuf,
    held: Option<(File, PathBuf)>,
}

/// A copy that was left behind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recovered(PathBuf);

impl Recovered {
    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn discard(&self) {
        _ = fs::remove_file(&self.0);
        _ = fs::remove_file(self.0.with_extension("lock"));
    }
}

/// The folder that the environment names for a program's state. The XDG specification says to ignore a relative path.
pub(super) fn state_folder(variable: impl Fn(&'static str) -> Option<OsString>) -> Option<PathBuf> {
    let named = |name| {
        variable(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    named("XDG_STATE_HOME")
        .or_else(|| named("LOCALAPPDATA"))
        .or_else(|| Some(named("HOME")?.join(".local/state")))
}

/// Makes the folder and any missing above it, for the user alone.
fn create_private(folder: &Path) -> io::Result<()> {
    let mut builder = DirBuilder::new();
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    builder.recursive(true).create(folder)
}

/// Whether no workbench holds the lock of this copy. NFS locks only a file that is open for writing.
fn is_free(copy: &Path) -> bool {
    match File::options()
        .write(true)
        .open(copy.with_extension("lock"))
    {
        Ok(lock) => lock.try_lock().is_ok(),
        Err(_) => true,
    }
}

impl Recovery {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, held: None }
    }

    /// The user's folder for such things.
    pub fn usual_folder() -> Option<PathBuf> {
        state_folder(std::env::var_os).map(|state| state.join("gosper"))
    }

    /// The copies left behind, the newest first.
    pub fn left_behind(&self) -> Vec<Recovered> {
        let paths = fs::read_dir(&self.folder)
            .into_iter()
            .flatten()
            .flatten()
            .map(|entry| entry.path());
        let mut paths: Vec<_> = paths
            .filter(|path| path.extension().is_some_and(|end| end == "ron"))
            .filter(|path| is_free(path))
            .collect();
        paths.sort_by_key(|path| {
            std::cmp::Reverse(fs::metadata(path).and_then(|about| about.modified()).ok())
        });
        paths.into_iter().map(Recovered).collect()
    }

    fn claim(&self) -> io::Result<(File, PathBuf)> {
        create_private(&self.folder)?;
        let (lock, path) = tempfile::Builder::new()
            .prefix("unsaved-")
            .suffix(".lock")
            .tempfile_in(&self.folder)?
            .keep()?;
        lock.try_lock()?;
        Ok((lock, path.with_extension("ron")))
    }

    pub fn keep(&mut self, record: &Record) -> Result<(), FileError> {
        let held = self.held.take().map_or_else(|| self.claim(), Ok);
        let held = held.map_err(|cause| FileError::Write {
            name: self.folder.display().to_string(),
            cause,
        })?;
        write(record, &self.held.insert(held).1, Flush::ToSystem)
    }

    /// Removes this workbench's copy: the work was saved or given up.
    pub fn clear(&mut self) {
        if let Some((_, path)) = self.held.take() {
            Recovered(path).discard();
        }
    }
}
