//! A copy of unsaved work that outlives a kill or a closed terminal.
//!
//! Each running workbench keeps `NAME.ron` up to date and holds a lock on `NAME.lock`. A copy whose lock is free was
//! left behind.

use std::fs::{self, File};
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

impl Recovery {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, held: None }
    }

    /// The user's folder for such things.
    pub fn usual_folder() -> Option<PathBuf> {
        let named = |name| std::env::var_os(name).filter(|path| !path.is_empty()).map(PathBuf::from);
        let state = named("XDG_STATE_HOME").or_else(|| named("LOCALAPPDATA"));
        Some(state.or_else(|| Some(named("HOME")?.join(".local/state")))?.join("gosper"))
    }

    /// The copies left behind, the newest first.
    pub fn left_behind(&self) -> Vec<Recovered> {
        let is_free =
            |path: &PathBuf| File::open(path.with_extension("lock")).map_or(true, |lock| lock.try_lock().is_ok());
        let paths = fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut paths: Vec<_> =
            paths.filter(|path| path.extension().is_some_and(|end| end == "ron")).filter(is_free).collect();
        paths.sort_by_key(|path| std::cmp::Reverse(fs::metadata(path).and_then(|about| about.modified()).ok()));
        paths.into_iter().map(Recovered).collect()
    }

    fn claim(&self) -> io::Result<(File, PathBuf)> {
        fs::create_dir_all(&self.folder)?;
        let (lock, path) =
            tempfile::Builder::new().prefix("unsaved-").suffix(".lock").tempfile_in(&self.folder)?.keep()?;
        lock.try_lock()?;
        Ok((lock, path.with_extension("ron")))
    }

    pub fn keep(&mut self, record: &Record) -> Result<(), FileError> {
        let held = self.held.take().map_or_else(|| self.claim(), Ok);
        let held = held.map_err(|cause| FileError::Write { name: self.folder.display().to_string(), cause })?;
        write(record, &self.held.insert(held).1, Flush::ToSystem)
    }

    /// Removes this workbench's copy: the work was saved or given up.
    pub fn clear(&mut self) {
        if let Some((_, path)) = self.held.take() {
            Recovered(path).discard();
        }
    }
}
