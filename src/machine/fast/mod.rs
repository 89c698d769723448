//! The fast path: the decisions of the plain rules, made on machine words as in Lehmer's gcd.
//!
//! A decision needs only the low p-adic digits, or the leading bits, of the entries. A [`Window`]
//! holds a word of each and follows the moves, while the long entries wait. When it is no longer
//! precise enough, a new one is opened on the innermost of a [`Nest`] of wider windows, and when
//! those are used up, on the state itself. Failing that, the plain rule decides. Begin with
//! [`Runner`].

mod adic;
mod adic_window;
mod bounds;
mod complex;
mod leading;
mod real;
mod residue;
mod symmetry;
mod window;

use super::{Counts, DecisionSummary, Machine, Move, MoveError, Next};
use crate::number::{BilinearForm, Entries};
use crate::window::{ErrorBound, Estimate, INNERMOST_BITS, Nest};
use symmetry::Symmetry;
use window::Window;

/// The most moves that are decided on one word before the window is reopened. Without a cap, a word
/// that never loses precision would let their product grow without bound.
const MAX_BATCH: usize = 512;

/// The size of a new nest, in bits for each move since a nest last failed. So a single step opens
/// no nest, and one that fails early has cost no more than the moves before it.
const BITS_PER_MOVE: u64 = 4;

/// Moves one machine, deciding on windows so that the full state is seldom computed.
#[derive(Debug)]
pub(super) struct Runner<'m> {
    machine: &'m mut Machine,
    window: Option<Window>,
    nest: Option<Nest<BilinearForm>>,
    /// The position where the window was opened, which is also that of the nest's innermost level.
    opened_at: Counts,
    /// The position where a fresh nest last failed to decide, or else where this runner began.
    last_failure: Counts,
    symmetry: Symmetry,
}

impl<'m> Runner<'m> {
    pub fn new(machine: &'m mut Machine) -> Self {
        Self {
            window: None,
            nest: None,
            opened_at: machine.progress.counts,
            last_failure: machine.progress.counts,
            symmetry: Symmetry::default(),
            machine,
        }
    }

    /// Returns what [`Machine::decide`] would, without the reason.
    pub fn decide(&mut self) -> DecisionSummary {
        // A missing head needs no state, so the windows survive a wait for another machine.
        if let Some(side) = self.machine.missing_head() {
            return self.machine.decide_without_head(side).summary();
        }
        self.decide_on_windows()
            .unwrap_or_else(|| self.machine.decide().summary())
    }

    /// Returns the decision, if some window is precise enough for it.
    pub(super) fn decide_on_windows(&mut self) -> Option<DecisionSummary> {
        if !self.machine.needs_heads() {
            return None;
        }
        if self.opened_at.distance(self.machine.progress.counts) < MAX_BATCH
            && let Some(summary) = self.decide_on_word()
        {
            return Some(summary);
        }
        self.catch_up_nest();
        self.decide_in_nest().or_else(|| self.decide_on_state())
    }

    fn decide_on_word(&mut self) -> Option<DecisionSummary> {
        self.window
            .as_mut()?
            .decide(self.machine, &mut self.symmetry)
    }

    fn catch_up_nest(&mut self) {
        if let Some(nest) = &mut self.nest {
            nest.follow(self.machine.product_since(self.opened_at));
        }
        self.opened_at = self.machine.progress.counts;
    }

    /// Tries each window of the nest, from the innermost outwards. Drops the nest if none decides.
    fn decide_in_nest(&mut self) -> Option<DecisionSummary> {
        let nest = self.nest.as_mut()?;
        while let Some(part) = nest.innermost() {
            self.window = Window::open(self.machine, &part.point, part.error_bound);
            let summary = (self.window.as_mut())
                .and_then(|window| window.decide(self.machine, &mut self.symmetry))
                .or_else(|| adic::decide_on_long_entries(self.machine, part));
            if summary.is_some() {
                return summary;
            }
            nest.widen();
        }
        self.nest = None;
        None
    }

    /// Computes the state, and decides on windows newly opened on it.
    fn decide_on_state(&mut self) -> Option<DecisionSummary> {
        self.symmetry = Symmetry::of(self.machine);
        self.nest = self.fresh_nest();
        if self.nest.is_none() {
            self.window = Window::open(self.machine, self.machine.state().rows(), ErrorBound::None);
            return self.decide_on_word();
        }
        let summary = self.decide_in_nest();
        if summary.is_none() {
            self.last_failure = self.machine.progress.counts;
        }
        summary
    }

    /// Returns a nest on the state, or `None` while the state is short or few moves have been made.
    fn fresh_nest(&self) -> Option<Nest<BilinearForm>> {
        let rows = self.machine.state().rows();
        let moves = self.last_failure.distance(self.machine.progress.counts);
        let keep = (BITS_PER_MOVE * moves as u64).min(rows.scale_bits() / 2);
        if keep < INNERMOST_BITS {
            return None;
        }
        let field = self.machine.problem.source().field();
        let outermost = Estimate::part_of(rows, ErrorBound::None, keep, field)?;
        Some(Nest::new(outermost, field.clone()))
    }

    /// Returns how many windows the nest has.
    #[cfg(test)]
    pub(super) fn depth(&self) -> usize {
        self.nest.as_ref().map_or(0, Nest::depth)
    }

    /// Makes a move, given what the rule says comes `next` at this position.
    pub fn make(&mut self, chosen: Move, next: Next) -> Result<(), MoveError> {
        let before = self.machine.progress.counts;
        self.machine.record(chosen, next)?;
        // The windows cannot follow a last term, which replaces its variable and applies no step.
        if matches!(chosen, Move::Read(side) if !self.machine.is_live(side)) {
            self.window = None;
            self.nest = None;
        }
        if let Some(window) = &mut self.window
            && window.follow(self.machine, chosen, before).is_none()
        {
            self.window = None;
        }
        Ok(())
    }

    pub fn machine(&self) -> &Machine {
        self.machine
    }

    /// Returns the machine for fetching terms. Moving it would leave the windows out of date.
    pub fn machine_mut(&mut self) -> &mut Machine {
        self.machine
    }
}
