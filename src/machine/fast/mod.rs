//! The fast path: the decisions of the plain rules, made on machine words as in Lehmer's gcd.
//!
//! A decision needs only the low p-adic digits, or the leading bits, of the entries. A [`Window`]
//! holds a word of each and follows the moves, while the long entries wait. When it is no longer
//! precise enough, a new one is opened on the innermost of a [`Nest`] of wider windows, and when
//! those are used up, on the state itself. Failing that, the plain rule decides. Begin with
//! [`Runner`].
//!
//! Where a region stands in for a head, the windows are opened on the state under the region's
//! chart. The input then looks to them like one whose head is 0.

mod adic;
mod adic_window;
mod bounds;
mod complex;
mod composite;
mod leading;
mod real;
mod real_long;
mod residue;
mod root;
mod tie;
mod window;

use std::borrow::Cow;
use std::sync::Arc;

use super::state::substitute;
use super::{
    Counts, DecisionSummary, Machine, Metrics, Move, MoveError, Name, Next, Offer, PerSide,
    Progress, Region, Rule, Side,
};
use crate::number::{BilinearForm, Entries, Field};
use crate::system::{Term, terms_from};
use crate::window::{ErrorBound, Estimate, INNERMOST_BITS, Nest};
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
    /// The regions under whose charts the windows were opened.
    regions: PerSide<Option<Arc<Region>>>,
    /// The decision at this position, if [`Self::offer`] has made it already.
    decided: Option<DecisionSummary>,
    /// Terms of a constant γ, the first of which was next at `opened_at`.
    constant_terms: Vec<Term>,
}

impl<'m> Runner<'m> {
    pub fn new(machine: &'m mut Machine) -> Self {
        Self {
            window: None,
            nest: None,
            opened_at: machine.progress.counts,
            last_failure: machine.progress.counts,
            regions: [None, None],
            decided: None,
            constant_terms: Vec::new(),
            machine,
        }
    }

    /// Returns what [`Machine::decide`] would, without the reason.
    pub fn decide(&mut self) -> DecisionSummary {
        // A missing head needs no state, so the windows survive a wait for another machine.
        if let Some(side) = self.machine.missing_head() {
            return self.machine.decide_without_head(side).summary();
        }
        if self.machine.rule == Rule::Region
            && let Some(summary) = self.decided.clone().or_else(|| self.decide_with_regions())
        {
            return summary;
        }
        if self.machine.rule != Rule::Region
            && let Some(summary) = self.decide_on_windows()
        {
            return summary;
        }
        self.machine.decide().summary()
    }

    /// Mirrors the region rule, except for what it does when an input is exhausted.
    fn decide_with_regions(&mut self) -> Option<DecisionSummary> {
        if self.machine.batch_side().is_some() {
            // Following a whole batch would only use the windows up.
            self.close_windows();
            return None;
        }
        let is_same = |side: Side| self.machine.region(side) == self.regions[side].as_ref();
        if !Side::BOTH.into_iter().all(is_same) {
            self.regions = self.machine.input_regions();
            self.close_windows();
        }
        let mut summary = self.decide_on_windows()?;
        if let Next::Read(side) = summary.next {
            if self.machine.is_exhausted(side) {
                return None;
            }
            summary.next = self.machine.read_or_wait(side);
        }
        Some(summary)
    }

    /// Works out which input the region rule waits for, and what the machine offers its readers.
    /// Call this whenever the machine has moved or one of its inputs has changed.
    pub fn offer(&mut self) -> Option<Offer> {
        self.decided = None;
        self.machine.regions.wanted = None;
        self.machine.accept_stuck_regions();
        let has_waited_long = self.machine.has_waited_long();
        if !(has_waited_long || self.machine.has_unreadable_input())
            || self.machine.missing_head().is_some()
            || self.machine.batch_side().is_some()
        {
            return None;
        }
        self.machine.update_precision();
        let summary = self.decide();
        match self.decided.insert(summary).next {
            Next::Starved(side) => self.machine.regions.wanted = Some(side),
            Next::Read(_) if has_waited_long => {}
            _ => return None,
        }
        (self.machine.problem.name() != Name::RESULT).then(|| self.machine.offer())?
    }

    fn close_windows(&mut self) {
        self.window = None;
        self.nest = None;
    }

    /// Returns the decision, if some window is precise enough for it.
    pub(super) fn decide_on_windows(&mut self) -> Option<DecisionSummary> {
        if self.machine.owes_feedback() {
            return None;
        }
        if !self.machine.needs_heads() {
            return self.decide_on_constant();
        }
        if self.opened_at.distance(self.machine.progress.counts) < MAX_BATCH
            && let Some(summary) = self.decide_on_word()
        {
            return Some(summary);
        }
        self.catch_up_nest();
        self.decide_in_nest().or_else(|| self.decide_on_state())
    }

    /// Expands a long constant γ in chunks, so that no single term takes a pass over the state.
    fn decide_on_constant(&mut self) -> Option<DecisionSummary> {
        let Progress {
            counts,
            settled,
            is_settled_to_end,
            ..
        } = self.machine.progress;
        if settled > 0 || is_settled_to_end {
            return None;
        }
        if counts.outputs - self.opened_at.outputs >= self.constant_terms.len() {
            self.constant_terms.clear();
            self.opened_at = counts;
            let into = self.machine.problem.target();
            let keep = self.affordable_bits(self.machine.state().rows())?;
            let value = self.machine.constant()?;
            let part = Estimate::part_of(&value, ErrorBound::None, keep, into.field());
            self.constant_terms = terms_from(into, part?, counts.outputs);
            if self.constant_terms.is_empty() {
                self.last_failure = counts;
            }
        }
        let term = self
            .constant_terms
            .get(counts.outputs - self.opened_at.outputs)?;
        Some(DecisionSummary {
            next: Next::Output(term.clone()),
            metrics: Metrics::default(),
        })
    }

    fn decide_on_word(&mut self) -> Option<DecisionSummary> {
        self.window.as_mut()?.decide(self.machine, || None)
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
                .and_then(|window| {
                    window.decide(self.machine, || tie::side_to_read(self.machine, part))
                })
                .or_else(|| match self.machine.problem.source().field() {
                    Field::Adic(_) => adic::decide_on_long_entries(self.machine, part),
                    Field::Real if self.machine.problem.is_square_root() => None,
                    Field::Real => real_long::decide(self.machine, part),
                    Field::Complex => None,
                });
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
        let rows = rows_under(self.machine, &self.regions);
        self.nest = self.fresh_nest(&rows);
        if self.nest.is_none() {
            self.window = Window::open(self.machine, &rows, ErrorBound::None);
            return self.decide_on_word();
        }
        let summary = self.decide_in_nest();
        if summary.is_none() {
            self.last_failure = self.machine.progress.counts;
        }
        summary
    }

    /// Returns the size of an outermost window, or `None` while the state is short or few moves
    /// have been made.
    fn affordable_bits(&self, rows: &BilinearForm) -> Option<u64> {
        let moves = self.last_failure.distance(self.machine.progress.counts);
        let keep = (BITS_PER_MOVE * moves as u64).min(rows.scale_bits() / 2);
        (keep >= INNERMOST_BITS).then_some(keep)
    }

    fn fresh_nest(&self, rows: &BilinearForm) -> Option<Nest<BilinearForm>> {
        let keep = self.affordable_bits(rows)?;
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
        self.decided = None;
        // The windows cannot follow a last term, which replaces its variable and applies no step,
        // nor a term in place of a region.
        if matches!(chosen, Move::Read(side) if !self.machine.is_live(side) || self.regions[side].is_some())
        {
            self.close_windows();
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

/// Returns the rows of the state, with the chart of each region substituted for its remainder.
fn rows_under<'m>(
    machine: &'m Machine,
    regions: &PerSide<Option<Arc<Region>>>,
) -> Cow<'m, BilinearForm> {
    let field = machine.problem.source().field();
    let mut rows = Cow::Borrowed(machine.state().rows());
    for side in Side::BOTH {
        if let Some(region) = &regions[side] {
            substitute(rows.to_mut(), side, &region.chart(field));
            if let Some(prime) = field.prime() {
                prime.cancel_shared(rows.to_mut(), 0..=i64::MAX);
            }
        }
    }
    rows
}
