//! Making the moves of a network.

use super::{Due, Network, NodeMove, Snapshot, Status, Wiring};
use crate::machine::{
    Machine, Metrics, Move, MoveError, Name, Next, ProblemError, Progress, Rule, Runner, Stall,
};
use crate::system::Term;

/// Moves a network. Each machine has its own [`Runner`], and keeps its windows while others move.
#[derive(Debug)]
pub struct NetworkRunner<'n> {
    pub(super) runners: Vec<Runner<'n>>,
    pub(super) wiring: &'n Wiring,
    rule: Rule,
    /// For each machine, whether its offer of a region is out of date. All false between moves.
    pub(super) is_stale: Vec<bool>,
}

impl<'n> NetworkRunner<'n> {
    pub fn new(network: &'n mut Network) -> Self {
        Self {
            rule: network.rule(),
            is_stale: vec![false; network.machines.len()],
            runners: network.machines.iter_mut().map(Runner::new).collect(),
            wiring: &network.wiring,
        }
    }

    pub(super) fn index_of(&self, node: Name) -> usize {
        let index = self.wiring.index_of(node);
        index.expect("the name is that of a machine")
    }

    fn runner_mut(&mut self, node: Name) -> &mut Runner<'n> {
        let index = self.index_of(node);
        &mut self.runners[index]
    }

    /// Returns the machine whose turn it is, and what its rule decides.
    pub fn due(&mut self) -> Due {
        let stack = self.wiring.stack(|index| self.runners[index].machine());
        let index = stack.last().expect("the result is on the stack");
        Due {
            node: self.wiring.names[index],
            summary: self.runners[index].decide(),
        }
    }

    /// Returns the index of the machine that would make a move, and the decision that allows it.
    fn justify(
        &mut self,
        NodeMove { node, made }: NodeMove,
        due: Due,
    ) -> Result<(usize, Next), MoveError> {
        let index = self
            .wiring
            .index_of(node)
            .ok_or(MoveError::NoMachine(node))?;
        let mut next = if node == due.node {
            due.summary.next
        } else {
            self.runners[index].decide().next
        };
        if self.rule == Rule::Region && made == Move::Output && !matches!(next, Next::Output(_)) {
            next = self.certain_output(index).unwrap_or(next);
        }
        Ok((index, next))
    }

    /// Checks that a move is legal, without making it.
    pub fn check(&mut self, chosen: NodeMove) -> Result<(), MoveError> {
        let due = self.due();
        let (index, next) = self.justify(chosen, due)?;
        self.runners[index].machine_mut().check(chosen.made, &next)
    }

    /// Makes a legal move of any machine, given what is due at this position.
    pub fn make(&mut self, chosen: NodeMove, due: Due) -> Result<(), MoveError> {
        let (index, next) = self.justify(chosen, due)?;
        let (writers, later) = self.runners.split_at_mut(index + 1);
        let writer = &mut writers[index];
        writer.make(chosen.made, next)?;
        for &(reader, side) in &self.wiring.readers[index] {
            let reader = later[reader - index - 1].machine_mut();
            reader.follow_writer(side, writer.machine());
        }
        let may_have_written =
            !matches!(chosen.made, Move::Read(_)) || !writer.machine().needs_heads();
        if chosen == Move::Output.into() {
            let reads = self.all_reads().try_into().unwrap_or(u32::MAX);
            self.runners[index].machine_mut().progress.network_reads = reads;
        }
        if self.rule == Rule::Region {
            self.is_stale[index] = true;
            for &(reader, _) in &self.wiring.readers[index] {
                self.is_stale[reader] = may_have_written;
            }
            self.pass_offers_from(index);
        }
        Ok(())
    }

    pub(super) fn all_reads(&self) -> usize {
        let reads = |runner: &Runner| runner.machine().progress.counts.all_reads();
        self.runners.iter().map(reads).sum()
    }

    pub fn progress(&self, node: Name) -> Progress {
        self.runners[self.index_of(node)].machine().progress()
    }

    pub fn metrics(&mut self, node: Name) -> Metrics {
        self.runner_mut(node).decide().metrics
    }

    pub fn look_at(&mut self, node: Name) -> (&Machine, Metrics) {
        let metrics = self.metrics(node);
        (self.runner_mut(node).machine(), metrics)
    }

    /// Returns the terms of the result.
    pub fn output(&self) -> &[Term] {
        let result = self.runners.last().expect("a network has its result");
        result.machine().output()
    }

    /// Returns the name of [`Network::responsible`].
    pub fn responsible(&self, due: &Due) -> Name {
        let is_starved = matches!(due.summary.next, Next::Starved(_));
        if self.rule == Rule::Region && !is_starved {
            Name::RESULT
        } else {
            due.node
        }
    }

    /// Returns the stall, if any, of the machine that [`Network::responsible`] names.
    pub fn stall(&mut self, due: &Due, patience: usize) -> Option<Stall> {
        if self.rule == Rule::Region {
            return self.stall_of_result(due, patience);
        }
        let machine = self.runner_mut(due.node).machine_mut();
        machine.stall(&due.summary, patience)
    }

    /// Returns the status at this position. A stall is ignored once there are `wanted` terms.
    pub fn status(
        &mut self,
        due: &Due,
        wanted: usize,
        patience: usize,
    ) -> Result<Status, ProblemError> {
        let has_enough = self.output().len() >= wanted;
        let machine = self.runner_mut(due.node).machine();
        let status = machine.status(&due.summary.next, has_enough);
        Ok(match status.map_err(|cause| cause.within(due.node))? {
            Status::Enough if !has_enough => self
                .stall(due, patience)
                .map_or(Status::Enough, Status::Stalled),
            status => status,
        })
    }

    pub fn snapshot(&self) -> Snapshot {
        let machines = self.runners.iter().map(Runner::machine);
        Snapshot(machines.map(Machine::checkpoint).collect())
    }
}
