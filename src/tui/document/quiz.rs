//! The quiz: a generated question at each position that the student has not yet gone past.

use std::collections::BTreeMap;

use super::grade::{Graded, Score};
use super::scene::Scene;
use crate::report::lesson::generated;
use crate::session::{Question, Say, Step};

#[derive(Debug, Default)]
pub struct Quiz {
    answers: BTreeMap<usize, Graded>,
    furthest: usize,
}

impl Quiz {
    pub fn record_visit(&mut self, position: usize) {
        self.furthest = self.furthest.max(position);
    }

    pub fn graded(&self, position: usize) -> Option<&Graded> {
        self.answers.get(&position)
    }

    pub fn record(&mut self, position: usize, graded: Graded) {
        self.answers.insert(position, graded);
    }

    /// The question at a position, as a step. One that was skipped is not asked later, since its
    /// answer has been on the screen.
    pub fn step(&self, scene: &Scene) -> Option<Step> {
        let position = scene.position;
        let is_asked = position >= self.furthest || self.graded(position).is_some();
        let ask = generated(&scene.frame, position).filter(|_| is_asked)?;
        Some(Step {
            question: Some(Question::Machine(ask)),
            ..Step::new(position, Say::Text(String::new()))
        })
    }

    pub fn score(&self) -> Score {
        Score::of(self.answers.values().map(Some))
    }
}
