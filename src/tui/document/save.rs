//! Saving the document. This touches the disk, so it runs in a job.

use std::path::{Path, PathBuf};

use super::content::{OpenProblem, SessionHandle};
use super::{Document, DocumentFile};
use crate::session::{self, FileError, Loss, Record, Subject};

/// Whether a save or an export may overwrite a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OverwritePolicy {
    AskFirst,
    /// The user has confirmed the overwrite.
    Replace,
}

#[derive(Debug)]
pub enum SaveOutcome {
    Saved(DocumentFile),
    WouldLose(PathBuf, Loss),
    Failed(FileError),
}

/// A save that is ready to be handed to a job.
#[derive(Debug)]
pub struct Save {
    path: PathBuf,
    overwrite: OverwritePolicy,
    record: Record,
    /// What the file should still hold, if it is the document's own file.
    expected: Option<Record>,
    session: Option<SessionHandle>,
}

impl Save {
    pub fn new(doc: &Document, path: PathBuf, overwrite: OverwritePolicy) -> Self {
        let own_file = doc.file.as_ref().filter(|file| file.path == path);
        Self {
            expected: own_file.map(|file| file.record.clone()),
            record: doc.record(),
            session: doc.problem().map(OpenProblem::share),
            path,
            overwrite,
        }
    }

    /// Writes the file. A relative path is resolved against `folder`.
    pub fn execute(mut self, folder: &Path) -> SaveOutcome {
        let full_path = folder.join(&self.path);
        if self.overwrite == OverwritePolicy::AskFirst
            && let Some(loss) =
                Loss::of_saving(&self.record.notebook, &full_path, self.expected.as_ref())
        {
            return SaveOutcome::WouldLose(self.path, loss);
        }
        // The terms in a file only check its moves, so a lost session is saved without them rather
        // than replayed first.
        if let Some(SessionHandle::Live(session)) = self.session {
            self.record.subject = Subject::Machine(Box::new(session.checked_script()));
        }
        match session::save(&self.record, &full_path) {
            Ok(()) => SaveOutcome::Saved(DocumentFile {
                path: self.path,
                record: self.record,
            }),
            Err(error) => SaveOutcome::Failed(error),
        }
    }
}
