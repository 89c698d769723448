//! The steps of a document: which one is shown, which are still to be answered, and editing them.

use std::ops::Range;

use super::Document;
use super::grade::Score;
use super::guide::Mode;
use crate::session::Step;

impl Document {
    /// The index of the step that is shown, if this position has any.
    pub fn step_index(&self) -> Option<usize> {
        let mut here = self.notebook.steps.indices_at(self.position());
        if here.contains(&self.guide.cursor) {
            return Some(self.guide.cursor);
        }
        here.next()
    }

    pub fn step(&self) -> Option<&Step> {
        self.notebook.steps.get(self.step_index()?)
    }

    /// The index of the step that is shown, if the reader is following a lesson.
    pub fn step_on_path(&self) -> Option<usize> {
        match self.guide.mode {
            Mode::Reading { line, .. } if line == self.branches.current => self.step_index(),
            _ => None,
        }
    }

    /// Remembers the step to which a reader who leaves the path is led back.
    pub fn remember_step(&mut self) {
        if let Some(index) = self.step_on_path()
            && let Mode::Reading { left_at, .. } = &mut self.guide.mode
        {
            *left_at = index;
        }
    }

    /// The steps whose questions have been neither tried nor passed.
    pub fn open_steps(&self) -> impl Iterator<Item = &Step> {
        (self.notebook.steps.iter()).filter(|step| self.guide.is_open(step))
    }

    /// Whether the reader is at the last step of a lesson, with its question behind them.
    pub fn is_lesson_over(&self) -> bool {
        let steps = &self.notebook.steps;
        let is_last = |index: usize| index + 1 == steps.len() && !self.guide.is_open(&steps[index]);
        self.step_on_path().is_some_and(is_last)
    }

    pub fn score(&self) -> Score {
        let questions = self
            .notebook
            .steps
            .iter()
            .filter(|step| step.question.is_some());
        Score::of(questions.map(|step| self.guide.graded(step)))
    }

    /// Puts `new` in the place of the steps at `indices`, as an edit that can be undone.
    pub fn replace_steps(&mut self, indices: Range<usize>, new: Option<Step>) {
        let mut steps = self.notebook.steps.clone();
        self.guide.mode = Mode::Free;
        self.guide.cursor = indices.start;
        steps.replace(indices, new, self.last());
        if steps != self.notebook.steps {
            self.push_undo();
            self.notebook.steps = steps;
        }
    }
}
