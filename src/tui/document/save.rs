//! Saving what is open, which is work for a job.

use std::path::{Path, PathBuf};

use super::content::{Loan, OpenProblem};
use super::{Desk, OwnFile};
use crate::session::{self, FileError, Loss, Record, Subject};

/// Whether a save may destroy what the file holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Care {
    AskFirst,
    /// The user has been asked, and said so.
    Replace,
}

#[derive(Debug)]
pub enum SaveOutcome {
    Saved(OwnFile),
    WouldLose(PathBuf, Loss),
    Failed(FileError),
}

/// A save that is ready to be handed to a job.
#[derive(Debug)]
pub struct Save {
    path: PathBuf,
    care: Care,
    record: Record,
    /// What the file is known to hold, if it is this session's own.
    expected: Option<Record>,
    session: Option<Loan>,
}

impl Save {
    pub fn new(desk: &Desk, path: PathBuf, care: Care) -> Self {
        let own_file = desk.file.as_ref().filter(|file| file.path == path);
        Self {
            expected: own_file.map(|file| file.record.clone()),
            record: desk.record(),
            session: desk.problem().map(OpenProblem::share),
            path,
            care,
        }
    }

    /// A relative path begins in `folder`.
    pub fn carry_out(mut self, folder: &Path) -> SaveOutcome {
        let full_path = folder.join(&self.path);
        if self.care == Care::AskFirst
            && let Some(loss) =
                Loss::of_saving(&self.record.notebook, &full_path, self.expected.as_ref())
        {
            return SaveOutcome::WouldLose(self.path, loss);
        }
        // The terms are only a check on the moves, so a save does not wait for a lost session to be
        // made again.
        if let Some(Loan::AtHand(session)) = self.session {
            self.record.subject = Subject::Machine(Box::new(session.checked_script()));
        }
        match session::save(&self.record, &full_path) {
            Ok(()) => SaveOutcome::Saved(OwnFile {
                path: self.path,
                record: self.record,
            }),
            Err(error) => SaveOutcome::Failed(error),
        }
    }
}
