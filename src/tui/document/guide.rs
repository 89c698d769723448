//! Where a reader is in the steps of a document, and which of its questions they have answered.

use std::collections::BTreeMap;

use super::grade::Graded;
use crate::session::{Step, Steps};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// A lesson leads from step to step, and asks its questions.
    Reading {
        /// The branch that has the lesson.
        line: usize,
        /// The step that was last seen on it.
        left_at: usize,
    },
    /// Stepping makes every move, and no question is asked: for notes, and for a lesson's author.
    Free,
}

#[derive(Debug)]
pub struct Guide {
    pub mode: Mode,
    /// Which step to show where a position has several.
    pub cursor: usize,
    /// By the step itself, so that an edit cannot give one step the answer to another.
    answers: BTreeMap<Step, Graded>,
}

impl Guide {
    /// Starts at the first step, with no question answered.
    pub fn new(steps: &Steps, line: usize) -> Self {
        let reading = Mode::Reading { line, left_at: 0 };
        Self {
            mode: if steps.is_lesson() {
                reading
            } else {
                Mode::Free
            },
            cursor: 0,
            answers: BTreeMap::new(),
        }
    }

    pub fn is_reading(&self) -> bool {
        self.mode != Mode::Free
    }

    pub fn graded(&self, step: &Step) -> Option<&Graded> {
        self.answers.get(step)
    }

    pub fn record(&mut self, step: Step, graded: Graded) {
        self.answers.insert(step, graded);
    }

    pub fn is_open(&self, step: &Step) -> bool {
        self.is_reading() && step.question.is_some() && self.graded(step).is_none()
    }
}
