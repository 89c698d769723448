//! The lines of a session. Trying something starts a new one, and the old one is kept.

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::session::{Record, Subject};

/// A line that is not the current one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeptLine {
    /// Without terms, which check only the current line, and without breakpoints, which belong to
    /// the whole session.
    pub subject: Subject,
    pub notes: BTreeMap<usize, String>,
    /// Where it was left.
    pub position: usize,
}

/// The lines by number. The first, on which the session began, is 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Branches {
    pub current: usize,
    pub others: BTreeMap<usize, Arc<KeptLine>>,
}

impl Branches {
    /// The numbers of all lines, in order.
    pub fn numbers(&self) -> Vec<usize> {
        let mut numbers: Vec<usize> = self.others.keys().copied().chain([self.current]).collect();
        numbers.sort_unstable();
        numbers
    }

    /// Whether the two have the same lines, wherever each was left.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_same = |(one, other): (&Arc<KeptLine>, &Arc<KeptLine>)| {
            Arc::ptr_eq(one, other) || (one.subject == other.subject && one.notes == other.notes)
        };
        self.current == other.current
            && self.others.keys().eq(other.others.keys())
            && self.others.values().zip(other.others.values()).all(is_same)
    }

    /// Keeps the current line, and goes on under the first number that is free.
    pub fn start_from(&mut self, record: &Record) {
        self.others.insert(self.current, Arc::new(record.as_line()));
        let is_free = |number: &usize| !self.others.contains_key(number);
        self.current = (1..).find(is_free).expect("some number is free");
    }
}

impl Record {
    fn as_line(&self) -> KeptLine {
        let mut subject = self.subject.clone();
        if let Subject::Machine(script) = &mut subject {
            script.terms.clear();
            script.breakpoints.clear();
        }
        KeptLine {
            subject,
            notes: self.notebook.notes.clone(),
            position: self.position,
        }
    }

    /// The same session on the line with this number, if it has one.
    pub fn on_branch(&self, number: usize) -> Option<Self> {
        let mut record = self.clone();
        if number == self.branches.current {
            return Some(record);
        }
        let others = &mut record.branches.others;
        let line = Arc::unwrap_or_clone(others.remove(&number)?);
        others.insert(self.branches.current, Arc::new(self.as_line()));
        record.branches.current = number;
        record.notebook.notes = line.notes;
        record.position = line.position;
        record.subject = line.subject;
        if let (Subject::Machine(old), Subject::Machine(new)) = (&self.subject, &mut record.subject)
        {
            new.breakpoints.clone_from(&old.breakpoints);
        }
        Some(record)
    }
}
