//! Bringing the state to a position.
//!
//! Reads and outputs commute, so a state depends only on how far each tape has moved, and one
//! product for each tape leads from any state to any other.

use std::cmp::Ordering;
use std::ops::Range;

use num_bigint::BigInt;

use super::{Checkpoint, Counts, Input, Machine, Progress, Side, State};
use crate::number::{Fraction, Matrix, Shift, Step};
use crate::system::{System, Term};

impl Machine {
    /// The state at the counts in `progress`.
    pub(super) fn caught_up(&self) -> State {
        let mut state = self.applied.state.clone();
        for side in Side::BOTH {
            if let Some(step) = self.pending_reads(side) {
                state.read(side, &step);
            }
            if self.progress.counts.end_marks[side] && !self.applied.counts.end_marks[side] {
                state.read(side, &end_step(self.problem.source().end().remainder()));
            }
        }
        if let Some(step) = self.pending_outputs() {
            state.transform(&step);
        }
        state.cancel();
        state
    }

    /// Comes before any change to the counts. If the state here was worked out, later ones start
    /// from it.
    pub(super) fn leave_position(&mut self) {
        if let Some(state) = self.current.take() {
            let counts = self.progress.counts;
            self.applied = Checkpoint { state, counts };
        }
    }

    /// The moves made since an earlier position, none of which ended an input.
    pub(super) fn shift_since(&self, earlier: Counts) -> Shift {
        let product = |system: &System, terms: &[Term]| {
            (!terms.is_empty()).then(|| system.product(terms).matrix)
        };
        let reads = |side| {
            let range = earlier.read(side)..self.progress.counts.read(side);
            product(self.problem.source(), &self.input(side)?.known()[range])
        };
        Shift {
            reads: Side::BOTH.map(reads),
            outputs: product(self.problem.target(), &self.output()[earlier.outputs..]),
        }
    }

    /// What is still to be put for an input's variable, if its tape has moved.
    fn pending_reads(&self, side: Side) -> Option<Step> {
        let input = self.input(side)?;
        let old = self.applied.counts.read(side);
        let new = self.progress.counts.read(side);
        match old.cmp(&new) {
            Ordering::Less => Some(self.reading(input, old..new)),
            Ordering::Equal => None,
            Ordering::Greater => Some(self.reading(input, new..old).inverse()),
        }
    }

    /// What is still to be applied to γ, if the output tape has moved. An output undoes its term's
    /// step.
    fn pending_outputs(&self) -> Option<Step> {
        let into = self.problem.target();
        let old = self.applied.counts.outputs;
        let new = self.progress.counts.outputs;
        match old.cmp(&new) {
            Ordering::Less => Some(into.product(&self.output[old..new]).inverse()),
            Ordering::Equal => None,
            Ordering::Greater => Some(into.product(&self.output[new..old])),
        }
    }

    /// The step for an input's terms `range`. A last term is put for the variable, which leaves the
    /// state.
    fn reading(&self, input: &Input, range: Range<usize>) -> Step {
        let from = self.problem.source();
        let reaches_end = input.ends_within(range.end);
        match &input.recorded()[range] {
            [before @ .., last] if reaches_end => {
                from.product(before).then(&constant_step(from.centre(last)))
            }
            terms => from.product(terms),
        }
    }

    pub(super) fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            state: self.state().clone(),
            counts: self.progress.counts,
        }
    }

    /// Goes to a position that this machine has been at, from the nearest state that can reach it.
    pub(super) fn seek<'a>(
        &mut self,
        target: Progress,
        checkpoints: impl Iterator<Item = &'a Checkpoint>,
    ) {
        self.leave_position();
        let start = Checkpoint::start(&self.problem);
        let nearest = [&self.applied, &start]
            .into_iter()
            .chain(checkpoints.map(|checkpoint| -> &Checkpoint { checkpoint }))
            .filter(|from| self.can_reach(from.counts, target.counts))
            .min_by_key(|from| from.counts.distance(target.counts))
            .expect("every position can be reached from the start");
        if nearest.counts != self.applied.counts {
            self.applied = nearest.clone();
        }
        self.progress = target;
        self.look_ahead(1);
    }

    /// Reading an input's last term or its end mark removes its variable, and that cannot be
    /// undone.
    fn can_reach(&self, from: Counts, to: Counts) -> bool {
        Side::BOTH.into_iter().all(|side| {
            let is_level =
                from.read(side) == to.read(side) && from.end_marks[side] == to.end_marks[side];
            is_level || !self.has_ended(side, from)
        })
    }

    /// The progress before the first move.
    pub fn first_progress(&self) -> Progress {
        Progress {
            is_constant: self.problem.start().constant().is_some(),
            ..Progress::default()
        }
    }
}

/// The step that puts ∞ or 0 for the remainder.
fn end_step(Fraction { num, den }: Fraction) -> Step {
    Step {
        matrix: Matrix::new(0, num, 0, den),
        den: BigInt::ONE,
    }
}

/// The step that takes every remainder to `value`, whose denominator is real.
fn constant_step(Fraction { num, den }: Fraction) -> Step {
    Step {
        matrix: Matrix::new(0, num, 0, den.clone()),
        den: den.into_real(),
    }
}
