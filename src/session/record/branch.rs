//! The branches of a session, which messages and the manual also call lines. Leaving the recorded
//! history starts a new branch, and the old one is kept.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{Record, Steps, Subject};

/// A branch other than the current one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StoredBranch {
    /// Has no terms, which check only the current branch, and no breakpoints, which all share.
    pub subject: Subject,
    pub steps: Steps,
    /// The position at which the user left the branch.
    pub position: usize,
}

/// The branches by number. The session begins on branch 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Branches {
    pub current: usize,
    pub others: BTreeMap<usize, Arc<StoredBranch>>,
}

impl Branches {
    /// Returns the numbers of all branches, in order.
    pub fn numbers(&self) -> Vec<usize> {
        let mut numbers: Vec<usize> = self.others.keys().copied().chain([self.current]).collect();
        numbers.sort_unstable();
        numbers
    }

    /// Returns whether both have the same branches, ignoring their positions.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_same = |(one, other): (&Arc<StoredBranch>, &Arc<StoredBranch>)| {
            Arc::ptr_eq(one, other) || (one.subject == other.subject && one.steps == other.steps)
        };
        self.current == other.current
            && self.others.keys().eq(other.others.keys())
            && self.others.values().zip(other.others.values()).all(is_same)
    }

    /// Stores `record` as the current branch, and continues under the first free number.
    pub fn start_from(&mut self, record: &Record) {
        self.others
            .insert(self.current, Arc::new(record.to_stored()));
        let is_free = |number: &usize| !self.others.contains_key(number);
        self.current = (1..).find(is_free).expect("some number is free");
    }
}

impl Record {
    fn to_stored(&self) -> StoredBranch {
        let mut subject = self.subject.clone();
        if let Subject::Machine(script) = &mut subject {
            script.terms.clear();
            script.breakpoints.clear();
        }
        StoredBranch {
            subject,
            steps: self.notebook.steps.clone(),
            position: self.position,
        }
    }

    /// Returns the record with branch `number` as the current one, if there is such a branch.
    pub fn on_branch(&self, number: usize) -> Option<Self> {
        let mut record = self.clone();
        if number == self.branches.current {
            return Some(record);
        }
        let others = &mut record.branches.others;
        let line = Arc::unwrap_or_clone(others.remove(&number)?);
        others.insert(self.branches.current, Arc::new(self.to_stored()));
        record.branches.current = number;
        record.notebook.steps = line.steps;
        record.position = line.position;
        record.subject = line.subject;
        if let (Subject::Machine(old), Subject::Machine(new)) = (&self.subject, &mut record.subject)
        {
            new.breakpoints.clone_from(&old.breakpoints);
        }
        Some(record)
    }
}
