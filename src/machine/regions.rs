//! A machine's part in the region rule: the regions that it uses in place of heads, which input it
//! then asks for more, and when it offers a region of its own.
//!
//! A region costs the full state, and makes its readers reopen their windows. So a machine offers
//! none while it is giving terms, and in a long wait it reads in *batches*, each a fixed share of
//! what it has read, and offers one only between them. A run of n moves then has about log n
//! regions. All of this depends only on the position.

use std::sync::Arc;

use super::rule::region::{self, Region};
use super::rule::{Head, Situation};
use super::{Counts, Decision, Input, Machine, Name, Next, PerSide, Reason, Rule, Side};
use crate::number::Field;
use crate::system::{System, Term};

/// A wait is long after this many reads, plus one for every [`READS_PER_WAIT`] in all.
const SHORTEST_LONG_WAIT: usize = 4;
const READS_PER_WAIT: usize = 8;

/// Batches begin after this many reads without an output.
const BATCHES_FROM: usize = 32;

/// A batch ends when the count of terms read from its input has this many significant bits.
const BATCH_END_BITS: u32 = 3;

/// The units of precision in one bit, or in one p-adic digit.
const UNITS: i64 = 4;

/// A region, as a writer offers it to its readers.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub region: Arc<Region>,
    /// Whether the writer can narrow it no further.
    pub is_final: bool,
}

/// About how precisely the first `terms` terms of a tape fix its value, in [`UNITS`].
#[derive(Clone, Copy, Debug, Default)]
struct RunningPrecision {
    terms: usize,
    units: i64,
}

/// What the network has worked out for one machine at the current position.
#[derive(Clone, Debug, Default)]
pub(super) struct RegionState {
    /// The offers for the inputs. One counts only while its input has no head.
    offers: PerSide<Option<Offer>>,
    precision: PerSide<RunningPrecision>,
    /// The input that the rule needs more of, though it has a region or a last head.
    pub wanted: Option<Side>,
    /// The machine's own region when it was last computed.
    cached: Option<Cached>,
}

#[derive(Clone, Debug)]
struct Cached {
    counts: Counts,
    inputs: PerSide<Option<Arc<Region>>>,
    region: Option<Arc<Region>>,
}

/// Returns about how much precision a term adds, in [`UNITS`].
fn precision_of(term: &Term, system: &System) -> i64 {
    if system.field().is_adic() {
        let digits = term.exponent().abs();
        return UNITS
            * if system.adic_floor().is_some() {
                2 * digits
            } else {
                digits.max(1)
            };
    }
    // A run of terms t shrinks the cell by about (t + 1/t)² ≈ t² + 2 for each.
    match term
        .small()
        .map(|small| u128::from(small.integer.unsigned_abs()))
    {
        Some(size @ ..0x8000) => (size * size + 2).pow(UNITS as u32).ilog2().into(),
        _ => UNITS * term.number().norm().bits() as i64,
    }
}

impl Machine {
    fn offer_for(&self, side: Side) -> Option<&Offer> {
        let offer = self.regions.offers[side].as_ref()?;
        let counts = self.rule == Rule::Region && self.head(side).is_none() && self.is_live(side);
        counts.then_some(offer)
    }

    /// Returns the region that the rule uses in place of a missing head.
    pub fn region(&self, side: Side) -> Option<&Arc<Region>> {
        self.offer_for(side).map(|offer| &offer.region)
    }

    pub(super) fn input_regions(&self) -> PerSide<Option<Arc<Region>>> {
        Side::BOTH.map(|side| self.region(side).cloned())
    }

    pub fn uses_a_region(&self) -> bool {
        Side::BOTH
            .into_iter()
            .any(|side| self.region(side).is_some())
    }

    /// Whether the region rule will learn no more of an input: its region is final, or its head is
    /// the last term of a prefix. That term is left unread, as its cell is all that is known.
    pub fn is_exhausted(&self, side: Side) -> bool {
        if self.rule != Rule::Region {
            return false;
        }
        let length = self.input(side).and_then(Input::prefix_length);
        length == Some(self.progress.counts.read(side) + 1)
            || self.offer_for(side).is_some_and(|offer| offer.is_final)
    }

    /// Whether the rule may want more of an input that it cannot read.
    pub(super) fn has_unreadable_input(&self) -> bool {
        let is_unreadable = |side| self.region(side).is_some() || self.is_exhausted(side);
        Side::BOTH.into_iter().any(is_unreadable)
    }

    /// Stores a writer's offer, and returns whether it differs from the last.
    pub(super) fn accept(&mut self, side: Side, offer: Option<&Offer>) -> bool {
        let is_new = self.regions.offers[side].as_ref() != offer;
        if is_new {
            self.regions.offers[side] = offer.cloned();
        }
        is_new
    }

    /// Returns the region of a value whose terms are all read, and stuck at the limit of precision.
    pub fn stuck_region(&self, side: Side) -> Option<Region> {
        let Some(Input::Value(expansion)) = self.input(side) else {
            return None;
        };
        let estimate = expansion
            .stuck_remainder()
            .filter(|_| self.head(side).is_none())?;
        Region::of_estimate(estimate, expansion.system(), expansion.known().len())
    }

    /// Gives each stuck value its region, which never changes.
    pub(super) fn accept_stuck_regions(&mut self) {
        for side in Side::BOTH {
            if self.regions.offers[side].is_none()
                && let Some(region) = self.stuck_region(side)
            {
                self.regions.offers[side] = Some(Offer {
                    region: Arc::new(region),
                    is_final: true,
                });
            }
        }
    }

    /// Returns the precision of the terms read from an input, counting from the stored sum.
    fn running_precision(&self, side: Side) -> RunningPrecision {
        let (stored, terms) = (
            self.regions.precision[side],
            self.progress.counts.read(side),
        );
        let recorded = self.input(side).map_or(&[][..], Input::recorded);
        let between = &recorded[stored.terms.min(terms)..stored.terms.max(terms)];
        let system = self.problem.source();
        let change: i64 = between.iter().map(|term| precision_of(term, system)).sum();
        let units = stored.units
            + if terms < stored.terms {
                -change
            } else {
                change
            };
        RunningPrecision { terms, units }
    }

    /// Stores the sums, so that the next decision adds only the terms read since.
    pub(super) fn update_precision(&mut self) {
        self.regions.precision = Side::BOTH.map(|side| self.running_precision(side));
    }

    fn precision(&self, side: Side) -> i64 {
        let exponent = self.region(side).map_or(0, |region| region.exponent);
        self.running_precision(side).units + UNITS * exponent
    }

    /// Returns the live input that is less well known. Taking turns by moves would not do, since
    /// narrowing a region is no move of the reader.
    pub(super) fn less_known(&self) -> Side {
        let is_y = self.is_live(Side::Y)
            && (!self.is_live(Side::X) || self.precision(Side::Y) < self.precision(Side::X));
        if is_y { Side::Y } else { Side::X }
    }

    /// Returns the term under a head as the rule sees it, given the regions of the inputs.
    pub(super) fn head_beside(
        &self,
        side: Side,
        regions: &PerSide<Option<Arc<Region>>>,
    ) -> Option<Head> {
        let head = self.rule_head(side)?;
        let is_real = *self.problem.source().field() == Field::Real;
        Some(if is_real && regions[side.other()].is_some() {
            head.widened()
        } else {
            head
        })
    }

    /// Returns the situation with `regions` for the missing heads, or else an input with neither.
    pub(super) fn situation_with(
        &self,
        regions: &PerSide<Option<Arc<Region>>>,
    ) -> Result<Situation<'_>, Side> {
        let field = self.problem.source().field();
        let mut heads = [None, None];
        for side in Side::BOTH
            .into_iter()
            .filter(|&side| self.takes_input(side))
        {
            let of_region = || Some(Head::of_region(regions[side].as_ref()?, field));
            heads[side] = Some(
                self.head_beside(side, regions)
                    .or_else(of_region)
                    .ok_or(side)?,
            );
        }
        Ok(Situation {
            state: self.state(),
            heads,
            from: self.problem.source(),
            into: self.problem.target(),
            index: self.progress.counts.outputs,
            turn: self.turn(),
        })
    }

    /// Decides by the region rule. Wanting an input that cannot be read is waiting for it.
    pub(super) fn decide_with_regions(&self) -> Decision {
        let situation = match self.situation_with(&self.input_regions()) {
            Ok(situation) => situation,
            Err(side) => return self.decide_without_head(side),
        };
        let mut decision = self.apply(Rule::Region, &situation);
        if let Next::Read(mut side) = decision.next {
            if self.is_exhausted(side) && self.is_worth_more(side.other(), &situation, &decision) {
                side = side.other();
            }
            decision.next = self.read_or_wait(side);
        }
        decision
    }

    pub(super) fn read_or_wait(&self, side: Side) -> Next {
        if self.region(side).is_some() || self.is_exhausted(side) {
            Next::Starved(side)
        } else {
            Next::Read(side)
        }
    }

    /// Whether more of an input could still give a term, now that the other is exhausted.
    fn is_worth_more(&self, side: Side, situation: &Situation, decision: &Decision) -> bool {
        let may_remove_pole = matches!(decision.reason, Reason::Pole | Reason::NoDisc)
            && self.precision(side) <= self.precision(side.other()) + UNITS * region::MARGIN_BITS;
        self.takes_input(side)
            && !self.is_exhausted(side)
            && (may_remove_pole || region::still_matters(situation, side))
    }

    /// Returns the wait from which a machine is no longer taken to be giving terms.
    fn long_wait(&self) -> usize {
        SHORTEST_LONG_WAIT + self.progress.counts.all_reads() / READS_PER_WAIT
    }

    pub(super) fn has_waited_long(&self) -> bool {
        self.problem.name() != Name::RESULT && self.progress.waiting >= self.long_wait()
    }

    /// Returns the input that an inner machine goes on reading, if it is within a batch.
    pub(super) fn batch_side(&self) -> Option<Side> {
        if self.progress.waiting < BATCHES_FROM || self.rule != Rule::Region {
            return None;
        }
        let side = self.progress.last_read?;
        let count = self.progress.counts.read(side);
        let is_at_end = count >> count.trailing_zeros().min(usize::BITS - 1) < 1 << BATCH_END_BITS;
        let can_read =
            self.takes_input(side) && self.head(side).is_some() && !self.is_exhausted(side);
        (self.has_waited_long() && !is_at_end && can_read).then_some(side)
    }

    /// Returns the region of γ, with `inputs` for the missing heads.
    pub(super) fn region_given(
        &self,
        inputs: &PerSide<Option<Arc<Region>>>,
    ) -> Option<Arc<Region>> {
        if !self.needs_heads() || self.owes_feedback() {
            return None;
        }
        if let Some(cached) = &self.regions.cached
            && cached.counts == self.progress.counts
            && cached.inputs == *inputs
        {
            return cached.region.clone();
        }
        self.region_in(&self.situation_with(inputs).ok()?)
            .map(Arc::new)
    }

    /// Returns what to offer the readers of a machine that cannot output. A machine that only waits
    /// for a region may well be giving terms, so it offers its own only once that is narrow.
    pub(super) fn offer(&mut self) -> Option<Offer> {
        let inputs = self.input_regions();
        let region = self.region_given(&inputs);
        self.regions.cached = Some(Cached {
            counts: self.progress.counts,
            inputs,
            region: region.clone(),
        });
        let region = region?;
        let is_final = self
            .regions
            .wanted
            .is_some_and(|side| self.is_exhausted(side));
        let is_narrow = region.exponent >= self.long_wait() as i64;
        (is_final || is_narrow || self.has_waited_long()).then_some(Offer { region, is_final })
    }
}
