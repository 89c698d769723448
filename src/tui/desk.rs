//! What is open: a problem or a walkthrough, with its notes, its file and what can be undone.

use std::path::PathBuf;

use super::keys::Direction;
use crate::method::Walkthrough;
use crate::report::Frame;
use crate::session::{Bundled, MethodText, Notebook, Record, Session, Subject};

const MOST_UNDOS: usize = 100;

#[derive(Debug)]
pub enum Work {
    /// With the description of its current position.
    Machine(Box<Session>, Box<Frame>),
    Method {
        text: MethodText,
        walkthrough: Box<Walkthrough>,
        position: usize,
    },
}

impl Work {
    pub fn machine(mut session: Session) -> Self {
        let frame = Frame::of(&mut session.timeline);
        Self::Machine(Box::new(session), Box::new(frame))
    }
}

/// The file that a save may replace without asking, as long as it still holds this record.
#[derive(Debug)]
pub struct OwnFile {
    pub path: PathBuf,
    pub record: Record,
}

#[derive(Debug)]
pub struct Desk {
    pub work: Work,
    pub notebook: Notebook,
    pub file: Option<OwnFile>,
    /// The lesson that it began as.
    pub lesson: Option<Bundled>,
    /// What was last opened or saved. `None` if there is no such copy.
    saved: Option<(Notebook, Subject)>,
    undo: Vec<Record>,
    redo: Vec<Record>,
}

impl Desk {
    pub(super) fn new(work: Work, notebook: Notebook) -> Self {
        let mut desk =
            Self { work, notebook, file: None, lesson: None, saved: None, undo: Vec::new(), redo: Vec::new() };
        desk.mark_saved();
        desk
    }

    pub fn of_session(session: Session) -> Self {
        Self::new(Work::machine(session), Notebook::default())
    }

    pub fn of_method(text: MethodText, walkthrough: Walkthrough) -> Self {
        Self::new(Work::Method { text, walkthrough: Box::new(walkthrough), position: 0 }, Notebook::default())
    }

    pub fn position(&self) -> usize {
        match &self.work {
            Work::Machine(session, _) => session.timeline.position(),
            Work::Method { position, .. } => *position,
        }
    }

    /// The last position.
    pub fn last(&self) -> usize {
        match &self.work {
            Work::Machine(session, _) => session.timeline.len(),
            Work::Method { walkthrough, .. } => walkthrough.last(),
        }
    }

    pub(super) fn seek(&mut self, target: usize) {
        match &mut self.work {
            Work::Machine(session, _) => session.timeline.seek(target),
            Work::Method { walkthrough, position, .. } => *position = target.min(walkthrough.last()),
        }
    }

    pub(super) fn session(&mut self) -> Option<&mut Session> {
        if let Work::Machine(session, _) = &mut self.work { Some(session) } else { None }
    }

    pub(super) fn frame(&self) -> Option<&Frame> {
        if let Work::Machine(_, frame) = &self.work { Some(frame) } else { None }
    }

    /// Describes the position again, after anything has changed.
    pub(super) fn refresh(&mut self) {
        if let Work::Machine(session, frame) = &mut self.work {
            **frame = Frame::of(&mut session.timeline);
        }
    }

    pub(super) fn note(&self) -> Option<&str> {
        self.notebook.notes.get(&self.position()).map(String::as_str)
    }

    fn record_with(&self, script: fn(&Session) -> crate::session::Script) -> Record {
        let subject = match &self.work {
            Work::Machine(session, _) => Subject::Machine(Box::new(script(session))),
            Work::Method { text, .. } => Subject::Method(text.clone()),
        };
        Record { notebook: self.notebook.clone(), subject, position: self.position() }
    }

    /// Enough to come back to.
    pub(super) fn record(&self) -> Record {
        self.record_with(Session::script)
    }

    /// The record for a file, with the terms that check it.
    pub(super) fn checked_record(&self) -> Record {
        self.record_with(Session::checked_script)
    }

    /// Whether anything but the position differs from the saved copy.
    pub(super) fn is_unsaved(&self) -> bool {
        let Record { notebook, subject, .. } = self.record();
        self.saved != Some((notebook, subject))
    }

    pub(super) fn mark_saved(&mut self) {
        let Record { notebook, subject, .. } = self.record();
        self.saved = Some((notebook, subject));
    }

    pub(super) fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    /// Notes what stood before a change that can be undone.
    pub(super) fn remember(&mut self, before: Record) {
        if self.undo.len() == MOST_UNDOS {
            self.undo.remove(0);
        }
        self.undo.push(before);
        self.redo.clear();
    }

    /// What an undo (backward) or a redo (forward) would bring back.
    pub(super) fn history(&self, direction: Direction) -> Option<&Record> {
        if direction == Direction::Backward { self.undo.last() } else { self.redo.last() }
    }

    /// Notes that the undo or redo is about to be made.
    pub(super) fn shift_history(&mut self, direction: Direction) {
        let now = self.record();
        let (from, to) = match direction {
            Direction::Backward => (&mut self.undo, &mut self.redo),
            Direction::Forward => (&mut self.redo, &mut self.undo),
        };
        from.pop();
        to.push(now);
    }
}
