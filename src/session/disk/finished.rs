//! Which of the bundled lessons this user has finished: a file with a lesson's name on each line.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::bundled::Bundled;
use super::file::read_limited;
use super::recovery::create_private;

#[derive(Clone, Debug, Default)]
pub struct Finished {
    /// `None` if the user has no folder for the program's state.
    folder: Option<PathBuf>,
}

fn file_in(folder: &Path) -> PathBuf {
    folder.join("finished-lessons.txt")
}

impl Finished {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self { folder }
    }

    /// Returns the names of the finished lessons. A file that cannot be read has none.
    pub fn names(&self) -> Vec<String> {
        let bytes = (self.folder.as_ref()).and_then(|folder| read_limited(&file_in(folder)).ok());
        let text = String::from_utf8_lossy(&bytes.unwrap_or_default()).into_owned();
        text.lines().map(|line| line.trim().into()).collect()
    }

    pub fn add(&self, lesson: Bundled) -> io::Result<()> {
        let Some(folder) = &self.folder else {
            return Ok(());
        };
        if self.names().iter().any(|name| name == lesson.name) {
            return Ok(());
        }
        create_private(folder)?;
        let mut file = File::options()
            .append(true)
            .create(true)
            .open(file_in(folder))?;
        file.write_all(format!("{}\n", lesson.name).as_bytes())
    }
}
