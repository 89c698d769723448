//! The region rule across a network: passing regions to readers, and the stalls of the result.

use std::sync::Arc;

use super::{Due, Network, NetworkRunner, Wiring};
use crate::machine::{Input, Machine, Next, PerSide, Region, Rule, Runner, Side, Stall};

/// Since the result's last term, the network may read this many times as much as it did before,
/// beyond its patience. Batches are a share of all that was read, and add up along the stack.
const BATCH_ALLOWANCE: usize = 2;

/// For each machine, the regions of its inputs that have no head.
pub type InputRegions = Vec<PerSide<Option<Arc<Region>>>>;

impl Wiring {
    /// Returns every region that is known at a position, whether or not its writer offers it.
    fn known_regions<'a>(&self, machines: impl Iterator<Item = &'a Machine>) -> InputRegions {
        let machines: Vec<&Machine> = machines.collect();
        let stuck =
            |machine: &&Machine| Side::BOTH.map(|side| machine.stuck_region(side).map(Arc::new));
        let mut known: InputRegions = machines.iter().map(stuck).collect();
        for (index, writer) in machines.iter().enumerate() {
            let mut readers = self.readers[index].clone();
            readers.retain(|&(reader, side)| machines[reader].head(side).is_none());
            let region = (!readers.is_empty()).then(|| writer.region_given(&known[index]));
            for (reader, side) in readers {
                known[reader][side] = region.clone().flatten();
            }
        }
        known
    }
}

impl Network {
    /// Returns the regions of each machine's inputs, in the order of [`Self::machines`].
    pub fn known_regions(&self) -> InputRegions {
        self.wiring.known_regions(self.machines.iter())
    }

    /// Works out every offer afresh, after a change that was not a move.
    pub(super) fn update_offers(&mut self) {
        if self.rule() == Rule::Region {
            let mut runner = NetworkRunner::new(self);
            runner.is_stale.fill(true);
            runner.pass_offers_from(0);
        }
    }
}

impl NetworkRunner<'_> {
    /// Updates the offer of each stale machine from `first` on. A new offer makes its readers
    /// stale, and they come later, so each region is worked out once.
    pub(super) fn pass_offers_from(&mut self, first: usize) {
        for index in first..self.runners.len() {
            if !std::mem::take(&mut self.is_stale[index]) {
                continue;
            }
            let offer = self.runners[index].offer();
            for &(reader, side) in &self.wiring.readers[index] {
                let machine = self.runners[reader].machine_mut();
                self.is_stale[reader] |= machine.accept(side, offer.as_ref());
            }
        }
    }

    /// Returns the output that all known regions make certain, even if the rule would not look at
    /// them now. So whether an output is legal does not depend on when regions are offered.
    pub(super) fn certain_output(&self, index: usize) -> Option<Next> {
        let regions = self
            .wiring
            .known_regions(self.runners.iter().map(Runner::machine));
        let machine = self.runners[index].machine();
        let situation = machine
            .situation_with(&regions[index])
            .ok()
            .filter(|_| machine.needs_heads() && !machine.owes_feedback())?;
        Some(machine.apply(Rule::Region, &situation).next)
            .filter(|next| matches!(next, Next::Output(_)))
    }

    /// Whether the result will never learn a live input exactly. An inner machine whose inputs all
    /// go on for ever writes no end mark, even if its value is rational.
    fn result_has_endless_inputs(&mut self) -> bool {
        let mut is_endless: Vec<bool> = Vec::new();
        for runner in &mut self.runners {
            let machine = runner.machine_mut();
            let never_ends = |side: Side| {
                let writer = machine
                    .problem
                    .tape(side)
                    .and_then(|tape| self.wiring.index_of(tape));
                !machine.takes_input(side)
                    || writer.is_some_and(|writer| is_endless[writer])
                    || machine.input_mut(side).is_some_and(Input::is_endless)
            };
            let all_endless = Side::BOTH.into_iter().all(never_ends);
            is_endless.push(all_endless && machine.needs_heads());
        }
        is_endless.last() == Some(&true)
    }

    /// Returns the result's stall under the region rule, whichever machine is due.
    pub(super) fn stall_of_result(&mut self, due: &Due, patience: usize) -> Option<Stall> {
        let last = self.runners.len() - 1;
        let index = self.index_of(due.node);
        if !matches!(due.summary.next, Next::Starved(_))
            && let Some(proof) = self.runners[last].machine_mut().exact_obstacle()
            && self.result_has_endless_inputs()
        {
            return Some(Stall::Proven(proof));
        }
        if index == last || !matches!(due.summary.next, Next::Read(_)) {
            return self.runners[index]
                .machine_mut()
                .stall(&due.summary, patience);
        }
        let machine = self.runners[index].machine();
        if machine.progress.waiting < patience || machine.batch_side().is_some() {
            return None;
        }
        let before = self.runners[last].machine().progress.network_reads as usize;
        if self.all_reads() - before < patience.saturating_add(BATCH_ALLOWANCE * before) {
            return None;
        }
        let metrics = self.runners[last].decide().metrics;
        Some(self.runners[last].machine_mut().unproven_stall(metrics))
    }
}
