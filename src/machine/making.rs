//! Which moves are legal, and counting them. The state follows later, in `seeking`.

use super::{Machine, Move, Next, Refusal, Side};
use crate::system::Term;

impl Machine {
    /// Whether a move is legal, given what the rule says comes next. Any known head may be read,
    /// but only a certain term may be output.
    pub fn check(&mut self, chosen: Move, next: &Next) -> Result<(), Refusal> {
        match (chosen, next) {
            (Move::Read(side), _) => self.check_read(side),
            (_, Next::Finished) => Err(Refusal::Finished),
            (Move::Output, Next::Output(_)) => Ok(()),
            (Move::Output, _) => Err(Refusal::NotCertain),
            (Move::Settle, _) => self.can_settle().then_some(()).ok_or(Refusal::NoExactValue),
        }
    }

    fn check_read(&self, side: Side) -> Result<(), Refusal> {
        if self.head(side).is_some() || self.is_at_end_mark(side) {
            Ok(())
        } else if self.input(side).is_none() {
            Err(Refusal::NoInput(self.head_name(side)))
        } else if self.is_live(side) {
            Err(Refusal::Unknown(self.head_name(side)))
        } else {
            Err(Refusal::Ended(self.head_name(side)))
        }
    }

    /// Counts a legal move without touching the state.
    pub(super) fn note(&mut self, chosen: Move, next: Next) -> Result<(), Refusal> {
        self.check(chosen, &next)?;
        self.leave_position();
        match (chosen, next) {
            (Move::Read(side), _) => self.note_read(side),
            (Move::Output, Next::Output(term)) => self.note_output(term),
            (Move::Output, _) => unreachable!("only a certain term passes the check"),
            (Move::Settle, _) => self.note_settled(),
        }
        Ok(())
    }

    fn note_read(&mut self, side: Side) {
        if self.is_at_end_mark(side) {
            self.progress.counts.end_marks[side] = true;
        } else {
            self.progress.counts.reads[side] += 1;
        }
        self.progress.last_read = Some(side);
        self.progress.waiting += 1;
        self.look_ahead(1);
        // Every other move is invertible, so only an input's end can make the rows proportional.
        if !self.is_live(side) {
            self.progress.is_constant = self.state().constant().is_some();
        }
    }

    fn note_output(&mut self, term: Term) {
        // After going back, the term is on the tape already.
        if self.output.len() == self.progress.counts.outputs {
            self.output.push(term);
        }
        self.progress.counts.outputs += 1;
        self.progress.waiting = 0;
    }

    /// Whether the exact value gives the next term, or shows that there is none.
    pub fn can_settle(&mut self) -> bool {
        let index = self.progress.counts.outputs;
        self.truth
            .as_mut()
            .is_some_and(|truth| truth.take(index + 1).len() > index || truth.has_ended())
    }

    fn note_settled(&mut self) {
        let index = self.progress.counts.outputs;
        let truth = self.truth.as_mut().expect("the check found an exact value");
        let term = truth.take(index + 1).get(index).cloned();
        self.progress.is_closed = truth.ends_within(index + 1);
        if let Some(term) = term {
            self.note_output(term);
            self.progress.settled += 1;
        }
    }
}
