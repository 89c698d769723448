//! Making the moves of a network.

use super::{Due, Network, NodeMove, Snapshot, Status, Wiring};
use crate::machine::{Machine, Metrics, MoveError, Name, ProblemError, Progress, Runner, Stall};
use crate::system::Term;

/// Moves a network. Each machine has its own [`Runner`], and keeps its windows while others move.
#[derive(Debug)]
pub struct NetworkRunner<'n> {
    runners: Vec<Runner<'n>>,
    wiring: &'n Wiring,
}

impl<'n> NetworkRunner<'n> {
    pub fn new(network: &'n mut Network) -> Self {
        Self {
            runners: network.machines.iter_mut().map(Runner::new).collect(),
            wiring: &network.wiring,
        }
    }

    fn index_of(&self, node: Name) -> usize {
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

    /// Makes a legal move of any machine, given what is due at this position.
    pub fn make(&mut self, NodeMove { node, made }: NodeMove, due: Due) -> Result<(), MoveError> {
        let index = self
            .wiring
            .index_of(node)
            .ok_or(MoveError::NoMachine(node))?;
        let (writers, later) = self.runners.split_at_mut(index + 1);
        let writer = &mut writers[index];
        let summary = if node == due.node {
            due.summary
        } else {
            writer.decide()
        };
        writer.make(made, summary.next)?;
        for &(reader, side) in &self.wiring.readers[index] {
            let reader = later[reader - index - 1].machine_mut();
            reader.follow_writer(side, writer.machine());
        }
        Ok(())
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

    /// Returns the stall, if any, of the machine whose turn it is.
    pub fn stall(&mut self, due: &Due, patience: usize) -> Option<Stall> {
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
        let machine = self.runner_mut(due.node).machine_mut();
        let status = machine.status(&due.summary, has_enough, patience);
        status.map_err(|cause| cause.within(due.node))
    }

    pub fn snapshot(&self) -> Snapshot {
        let machines = self.runners.iter().map(Runner::machine);
        Snapshot(machines.map(Machine::checkpoint).collect())
    }
}
