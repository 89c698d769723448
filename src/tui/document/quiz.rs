//! The quiz's marks and score. Only a move that the student has not yet been shown counts.

use std::collections::BTreeSet;

use super::advance::go_to;
use super::effect::Effect;
use crate::job::UpdateQueue;
use crate::machine::Move;
use crate::report::{Frame, Guess, called, mark};
use crate::session::Session;
use crate::tui::jobs::progress::JobUpdate;

#[derive(Debug, Default)]
pub struct Quiz {
    pub right: usize,
    pub asked: usize,
    /// Why the guess at this position was wrong. Cleared by the next change.
    pub correction: Option<String>,
    /// The positions whose next move has been on the screen.
    revealed: BTreeSet<usize>,
}

impl Quiz {
    pub fn starting_at(position: usize) -> Self {
        let mut quiz = Self::default();
        quiz.record_visit(position);
        quiz
    }

    /// Records a visit to `position`, which reveals the move that led to it.
    pub fn record_visit(&mut self, position: usize) {
        self.correction = None;
        self.revealed.extend(position.checked_sub(1));
    }

    /// Scores a guess made at `position`, and returns whether it counted.
    pub fn score(&mut self, position: usize, is_right: bool) -> bool {
        let counts = self.revealed.insert(position);
        if counts {
            self.asked += 1;
            self.right += usize::from(is_right);
        }
        counts
    }
}

/// Marks a guess, and makes the move if it was right.
pub fn guess(session: &mut Session, guess: &Guess, feed: &UpdateQueue<JobUpdate>) -> Effect {
    let due = session.network().innermost().problem().name();
    session.timeline.set_focus(due);
    let frame = Frame::of(&mut session.timeline);
    let mut marked = mark(guess, session.machine(), &frame);
    if let Some(recorded) = session.timeline.recorded()
        && let Some(made) = frame.decision.next.as_move()
        && (recorded.node != frame.focus || recorded.made != made)
    {
        let instead = match recorded.made {
            _ if recorded.node != frame.focus => format!("moves {}", called(recorded.node)),
            Move::Read(side) => format!("reads {}", session.machine().head_name(side)),
            Move::Output | Move::Settle => "takes a term".into(),
        };
        marked.explanation += &format!(" But the record {instead} here, and the quiz follows it.");
    }
    if marked.is_right {
        let next = session.timeline.position() + 1;
        go_to(&mut session.timeline, next, feed);
    }
    Effect::Marked(marked)
}
