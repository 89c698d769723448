//! The quiz's score. Only a move that the student has not yet been shown counts.

use std::collections::BTreeSet;

#[derive(Debug)]
pub struct Quiz {
    pub right: usize,
    pub asked: usize,
    /// The positions whose next move has been on the screen.
    revealed: BTreeSet<usize>,
}

impl Quiz {
    pub fn starting_at(position: usize) -> Self {
        let mut quiz = Self {
            right: 0,
            asked: 0,
            revealed: BTreeSet::new(),
        };
        quiz.note_visit(position);
        quiz
    }

    /// A position shows the move that led to it.
    pub fn note_visit(&mut self, position: usize) {
        self.revealed.extend(position.checked_sub(1));
    }

    /// Scores a guess made at a position. Says whether it counted.
    pub fn score(&mut self, position: usize, is_right: bool) -> bool {
        let counts = self.revealed.insert(position);
        if counts {
            self.asked += 1;
            self.right += usize::from(is_right);
        }
        counts
    }
}
