//! Checking that a move is legal, and recording it. The state catches up later, in `seeking.rs`.

use super::{Machine, Move, MoveError, Next, Side};
use crate::system::Term;

impl Machine {
    /// Checks that a move is legal, given what the rule says comes `next`. Any known head may be
    /// read, but only a certain term may be output.
    pub fn check(&mut self, chosen: Move, next: &Next) -> Result<(), MoveError> {
        match (chosen, next) {
            (Move::Read(side), _) => self.check_read(side),
            (_, Next::Finished) => Err(MoveError::Finished),
            (Move::Output, Next::Output(_)) => Ok(()),
            (Move::Output, _) => Err(MoveError::NotCertain),
            (Move::Settle, _) => self
                .can_settle()
                .then_some(())
                .ok_or(MoveError::NoExactValue),
        }
    }

    fn check_read(&self, side: Side) -> Result<(), MoveError> {
        if side == Side::X && self.owes_feedback() {
            Err(MoveError::FeedbackFirst)
        } else if self.head(side).is_some() || self.is_at_end_mark(side) {
            Ok(())
        } else if self.input(side).is_none() {
            Err(MoveError::NoInput(self.head_name(side)))
        } else if self.is_live(side) {
            Err(MoveError::Unknown(self.head_name(side)))
        } else {
            Err(MoveError::Ended(self.head_name(side)))
        }
    }

    /// Checks a move and updates the counts. The state is computed only if an input ends.
    pub(super) fn record(&mut self, chosen: Move, next: Next) -> Result<(), MoveError> {
        self.check(chosen, &next)?;
        self.save_checkpoint();
        match (chosen, next) {
            (Move::Read(side), _) => self.record_read(side),
            (Move::Output, Next::Output(term)) => self.record_output(term),
            (Move::Output, _) => unreachable!("only a certain term passes the check"),
            (Move::Settle, _) => self.record_settle(),
        }
        Ok(())
    }

    fn record_read(&mut self, side: Side) {
        if self.is_at_end_mark(side) {
            self.progress.counts.end_marks[side] = true;
        } else {
            self.progress.counts.reads[side] += 1;
        }
        self.progress.last_read = Some(side);
        self.progress.waiting += 1;
        self.fetch_heads();
        // Every other move is invertible, so only an input's end can make the rows proportional.
        if !self.is_live(side) {
            self.progress.is_constant = self.constant().is_some();
        }
    }

    fn record_output(&mut self, term: Term) {
        // After seeking back, the term is on the tape already.
        if self.output.len() == self.progress.counts.outputs {
            self.output.push(term);
        }
        self.progress.counts.outputs += 1;
        self.progress.waiting = 0;
        self.follow_own_output();
    }

    /// Whether the exact value yields the next term, or shows that there is none.
    pub fn can_settle(&mut self) -> bool {
        let index = self.progress.counts.outputs;
        self.exact
            .as_mut()
            .is_some_and(|exact| exact.take(index + 1).len() > index || exact.has_ended())
    }

    fn record_settle(&mut self) {
        let index = self.progress.counts.outputs;
        let exact = self.exact.as_mut().expect("the check found an exact value");
        let term = exact.take(index + 1).get(index).cloned();
        self.progress.is_settled_to_end = exact.ends_within(index + 1);
        if let Some(term) = term {
            self.record_output(term);
            self.progress.settled += 1;
        }
    }
}
