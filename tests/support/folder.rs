//! A folder for the files of one test.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use super::{Gosper, Ran};

/// A new folder, which is removed when this is dropped.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self) -> &Path {
        self.0.path()
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path().join(name)).unwrap()
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path().join(name), text).unwrap();
    }

    /// Runs a command line to its end, in this folder.
    pub fn gosper(&self, line: &str) -> Ran {
        Gosper::line(line).in_folder(self.path()).run()
    }
}
