//! Bringing the state to a position.
//!
//! Reads and outputs commute, so a state depends only on how far each tape has moved, and one
//! product for each tape leads from any state to any other.

use std::cmp::Ordering;
use std::ops::Range;

use num_bigint::BigInt;

use super::{Checkpoint, Counts, Input, Kind, Machine, Progress, Side, State};
use crate::number::{Fraction, Matrix, MoveProduct, Step};
use crate::system::{System, Term};

impl Machine {
    /// Computes the state at `progress` from the checkpoint `applied`.
    pub(super) fn compute_state(&self) -> State {
        let mut state = self.applied.state.clone();
        let (old, new) = (self.applied.counts, self.progress.counts);
        for side in Side::BOTH {
            let Some(input) = self.input(side) else {
                continue;
            };
            let reads = |range| self.read_step(input, range);
            if let Some(step) = step_between(old.read(side), new.read(side), reads) {
                state.read(side, &step);
            }
            if new.end_marks[side] && !old.end_marks[side] {
                state.read(side, &end_step(self.problem.source().end().remainder()));
            }
        }
        // An output applies the inverse of its term's step, so this goes from new to old.
        let outputs = |range: Range<usize>| self.problem.target().product(&self.output[range]);
        if let Some(step) = step_between(new.outputs, old.outputs, outputs) {
            state.transform(&step);
        }
        state.cancel();
        state
    }

    /// Makes the cached state, if any, the new checkpoint. Call this before changing the counts.
    pub(super) fn save_checkpoint(&mut self) {
        if let Some(state) = self.current.take() {
            let counts = self.progress.counts;
            self.applied = Checkpoint { state, counts };
        }
    }

    /// Returns the product of each tape's moves since `earlier`, none of which may end an input.
    pub(super) fn product_since(&self, earlier: Counts) -> MoveProduct {
        let product = |system: &System, terms: &[Term]| {
            (!terms.is_empty()).then(|| system.product(terms).matrix)
        };
        let reads = |side| {
            let range = earlier.read(side)..self.progress.counts.read(side);
            product(self.problem.source(), &self.input(side)?.known()[range])
        };
        MoveProduct {
            reads: Side::BOTH.map(reads),
            outputs: product(self.problem.target(), &self.output()[earlier.outputs..]),
        }
    }

    /// Returns the step that reads the terms in `range`. An input's last term is substituted for
    /// its variable, which removes the variable from the state.
    fn read_step(&self, input: &Input, range: Range<usize>) -> Step {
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

    /// Goes to a position visited before, starting from the nearest checkpoint that can reach it.
    pub(super) fn seek<'a>(
        &mut self,
        target: Progress,
        checkpoints: impl Iterator<Item = &'a Checkpoint>,
    ) {
        self.save_checkpoint();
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
        self.follow_own_output();
        self.fetch_heads();
    }

    /// Whether seeking can go from `from` to `to`. Reading a last term or an end mark removes the
    /// input's variable, and cannot be undone. Undoing a pair would leave its numerator as a factor of
    /// every entry.
    fn can_reach(&self, from: Counts, to: Counts) -> bool {
        if matches!(self.problem.kind(), Kind::Generalised(_)) {
            return from.read(Side::X) <= to.read(Side::X);
        }
        Side::BOTH.into_iter().all(|side| {
            let is_unmoved =
                from.read(side) == to.read(side) && from.end_marks[side] == to.end_marks[side];
            is_unmoved || !self.has_ended(side, from)
        })
    }

    /// Returns the progress before the first move.
    pub fn first_progress(&self) -> Progress {
        Progress {
            is_constant: self.problem.start().constant().is_some(),
            ..Progress::default()
        }
    }
}

/// Returns the step that moves a tape from one index to another, forwards or backwards, given the
/// `product` of a range of its terms. Returns `None` if the tape does not move.
fn step_between(from: usize, to: usize, product: impl Fn(Range<usize>) -> Step) -> Option<Step> {
    match from.cmp(&to) {
        Ordering::Less => Some(product(from..to)),
        Ordering::Equal => None,
        Ordering::Greater => Some(product(to..from).inverse()),
    }
}

/// Returns the step for an end mark, which substitutes ∞ or 0 for the remainder.
fn end_step(Fraction { num, den }: Fraction) -> Step {
    Step {
        matrix: Matrix::new(0, num, 0, den),
        den: BigInt::ONE,
    }
}

/// Returns the step that maps every remainder to a given fraction with a real denominator.
fn constant_step(Fraction { num, den }: Fraction) -> Step {
    Step {
        matrix: Matrix::new(0, num, 0, den.clone()),
        den: den.into_real(),
    }
}
