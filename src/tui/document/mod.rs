//! The open `Document`: a problem or a walkthrough ([`content`]) with its steps, branches, file and
//! undo history. A problem is changed by a [`command::Command`], which runs in a job and returns a
//! new [`scene::Scene`] to draw. Begin with this file, and then `command.rs`.

pub mod advance;
pub mod autosave;
pub mod command;
pub mod content;
pub mod effect;
pub mod export;
pub mod focus;
pub mod grade;
pub mod guide;
pub mod open;
pub mod player;
pub mod quiz;
pub mod save;
pub mod scene;
pub mod scroll;
mod steps;

use std::path::PathBuf;

use super::keys::Direction;
use crate::session::{Branches, Bundled, Notebook, Record};
use content::{OpenContent, OpenProblem};
use guide::Guide;
use scene::Scene;

const MAX_UNDOS: usize = 100;

/// The document's file. A save may replace it without asking, as long as it still holds `record`.
#[derive(Clone, Debug)]
pub struct DocumentFile {
    pub path: PathBuf,
    pub record: Record,
}

#[derive(Debug)]
pub struct Document {
    pub work: OpenContent,
    pub notebook: Notebook,
    pub branches: Branches,
    pub guide: Guide,
    pub file: Option<DocumentFile>,
    /// The lesson that the document was opened from.
    pub lesson: Option<Bundled>,
    /// The record as last opened or saved. `None` for recovered work, which counts as unsaved.
    saved: Option<Record>,
    undo: Vec<Record>,
    redo: Vec<Record>,
}

impl Document {
    pub fn new(content: OpenContent, notebook: Notebook, branches: Branches) -> Self {
        let mut doc = Self {
            work: content,
            guide: Guide::new(&notebook.steps, branches.current),
            notebook,
            branches,
            file: None,
            lesson: None,
            saved: None,
            undo: Vec::new(),
            redo: Vec::new(),
        };
        doc.mark_saved();
        doc
    }

    pub fn position(&self) -> usize {
        self.work.position()
    }

    /// Returns the last position.
    pub fn last(&self) -> usize {
        self.work.last()
    }

    pub fn problem(&self) -> Option<&OpenProblem> {
        match &self.work {
            OpenContent::Problem(problem) => Some(problem),
            OpenContent::Method(_) => None,
        }
    }

    pub fn problem_mut(&mut self) -> Option<&mut OpenProblem> {
        match &mut self.work {
            OpenContent::Problem(problem) => Some(problem),
            OpenContent::Method(_) => None,
        }
    }

    pub fn scene(&self) -> Option<&Scene> {
        self.problem().map(|problem| &problem.scene)
    }

    pub fn set_title(&mut self, text: &str) {
        if self.notebook.title != text {
            self.push_undo();
            self.notebook.title = text.into();
        }
    }

    /// Returns a snapshot of the document, for saving, undo or a branch.
    pub fn record(&self) -> Record {
        Record {
            notebook: self.notebook.clone(),
            subject: self.work.subject(),
            position: self.position(),
            branches: self.branches.clone(),
        }
    }

    /// Whether the document differs from the saved record, ignoring the position and which line is
    /// current. Moves made past the end of a lesson that has no file do not count.
    pub fn is_unsaved(&self) -> bool {
        let Some(saved) = &self.saved else {
            return true;
        };
        let is_lesson = self.lesson.is_some() && self.file.is_none();
        let has_same_subject = self.work.has_subject(&saved.subject)
            || (is_lesson && self.work.extends(&saved.subject));
        saved.notebook != self.notebook
            || !has_same_subject
            || !saved.branches.is_like(&self.branches)
    }

    /// Stores the current line, and continues on a copy of it under a new number.
    pub fn start_branch(&mut self) {
        let record = self.record();
        self.branches.start_from(&record);
    }

    /// Switches to another line, given its record and the content rebuilt from that record.
    pub fn switch_line(&mut self, record: Record, content: OpenContent) {
        let line = record.branches.current;
        if let Some(saved) = self.saved.as_ref().and_then(|saved| saved.on_branch(line)) {
            self.saved = Some(saved);
        }
        self.notebook = record.notebook;
        self.branches = record.branches;
        self.work = content;
    }

    pub fn mark_saved(&mut self) {
        self.saved = Some(self.record());
    }

    pub fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    /// Returns the default path for a save: the document's file, or a name made from its title.
    pub fn usual_path(&self) -> PathBuf {
        if let Some(file) = &self.file {
            return file.path.clone();
        }
        let title = self.notebook.title.to_lowercase();
        let words: Vec<&str> = title
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(4)
            .collect();
        let stem = if words.is_empty() {
            "session".into()
        } else {
            words.join("-")
        };
        format!("{stem:.40}.ron").into()
    }

    /// Pushes the current state on the undo stack. Call this before a change.
    pub fn push_undo(&mut self) {
        if self.undo.len() == MAX_UNDOS {
            self.undo.remove(0);
        }
        self.undo.push(self.record());
        self.redo.clear();
    }

    /// Returns the record that an undo (backward) or a redo (forward) would restore.
    pub fn to_restore(&self, direction: Direction) -> Option<&Record> {
        match direction {
            Direction::Backward => self.undo.last(),
            Direction::Forward => self.redo.last(),
        }
    }

    /// Completes an undo or a redo, given the content rebuilt from [`Self::to_restore`].
    pub fn restore(&mut self, direction: Direction, content: OpenContent) {
        let now = self.record();
        let (from, to) = match direction {
            Direction::Backward => (&mut self.undo, &mut self.redo),
            Direction::Forward => (&mut self.redo, &mut self.undo),
        };
        if let Some(restored) = from.pop() {
            to.push(now);
            self.notebook = restored.notebook;
            self.branches = restored.branches;
            self.work = content;
        }
    }
}
