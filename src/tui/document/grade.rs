//! Marking an answer to a question of a lesson or of the quiz.

use std::fmt;

use crate::report::Frame;
use crate::report::lesson::{Posed, Solution};
use crate::session::{Question, Timeline};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Right,
    Wrong,
    /// The answer was shown without a try.
    Passed,
}

#[derive(Clone, Debug)]
pub struct Graded {
    pub outcome: Outcome,
    pub explanation: String,
}

impl Graded {
    /// Marks what was typed, or with `None` passes the question. Fails if the text is no answer.
    pub fn of(posed: &Posed, solution: &Solution, typed: Option<&str>) -> Result<Self, String> {
        let outcome = match typed {
            None => Outcome::Passed,
            Some(text) if solution.check(posed, text)? => Outcome::Right,
            Some(_) => Outcome::Wrong,
        };
        let explanation = solution.explanation.to_string();
        Ok(Self {
            outcome,
            explanation,
        })
    }

    /// Like [`Self::of`], at the timeline's position. A question that has no answer is passed.
    pub fn at(
        timeline: &mut Timeline,
        question: &Question,
        typed: Option<&str>,
    ) -> Result<Self, String> {
        let frame = Frame::of(timeline);
        let posed = Posed::of(question, &frame, timeline.recorded());
        match Solution::of(question, timeline, &frame) {
            Ok(solution) => Self::of(&posed, &solution, typed),
            Err(explanation) => Ok(Self {
                outcome: Outcome::Passed,
                explanation,
            }),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Score {
    pub right: usize,
    pub asked: usize,
}

impl Score {
    /// Counts questions, of which `None` has not been answered.
    pub fn of<'a>(answers: impl Iterator<Item = Option<&'a Graded>>) -> Self {
        answers.fold(Self::default(), |score, graded| Self {
            right: score.right + usize::from(graded.is_some_and(|it| it.outcome == Outcome::Right)),
            asked: score.asked + 1,
        })
    }
}

impl fmt::Display for Score {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} right", self.right, self.asked)
    }
}
