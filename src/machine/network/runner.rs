//! Moving a network. Each machine keeps its own fast path while the others move.

use super::{Due, Network, NodeMove, Snapshot, Status, Wiring};
use crate::machine::{Gauge, Machine, Name, ProblemError, Progress, Refusal, Runner, Stall};
use crate::system::Term;

/// Makes many moves quickly.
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

    fn place(&self, node: Name) -> usize {
        let place = self.wiring.place(node);
        place.expect("the name is that of a machine")
    }

    fn result(&self) -> &Runner<'n> {
        self.runners.last().expect("a network has its result")
    }

    /// The machine whose turn it is, and what its rule says.
    pub fn due(&mut self) -> Due {
        let stack = self.wiring.stack(|place| self.runners[place].machine());
        let place = stack.last().expect("the result is on the stack");
        Due {
            node: self.wiring.names[place],
            outlook: self.runners[place].outlook(),
        }
    }

    /// Makes a legal move of any machine, given what is due at this position.
    pub fn make(&mut self, NodeMove { node, made }: NodeMove, due: Due) -> Result<(), Refusal> {
        let place = self.wiring.place(node).ok_or(Refusal::NoMachine(node))?;
        let (writers, later) = self.runners.split_at_mut(place + 1);
        let writer = &mut writers[place];
        let outlook = if node == due.node {
            due.outlook
        } else {
            writer.outlook()
        };
        writer.make(made, outlook.next)?;
        for &(reader, side) in &self.wiring.readers[place] {
            later[reader - place - 1].follow_writer(side, writer);
        }
        Ok(())
    }

    pub fn progress(&self, node: Name) -> Progress {
        self.runners[self.place(node)].progress()
    }

    /// The gauge of any machine.
    pub fn gauge(&mut self, node: Name) -> Gauge {
        let place = self.place(node);
        self.runners[place].outlook().gauge
    }

    /// One machine and its gauge.
    pub fn look_at(&mut self, node: Name) -> (&Machine, Gauge) {
        let gauge = self.gauge(node);
        let place = self.place(node);
        (self.runners[place].machine(), gauge)
    }

    /// The terms of the result.
    pub fn output(&self) -> &[Term] {
        self.result().output()
    }

    /// A stall belongs to the machine whose turn it is.
    pub fn stall(&mut self, due: &Due, patience: usize) -> Option<Stall> {
        let place = self.place(due.node);
        self.runners[place].stall(&due.outlook, patience)
    }

    /// The status at this position. With the terms that were wanted, no stall matters.
    pub fn status(
        &mut self,
        due: &Due,
        wanted: usize,
        patience: usize,
    ) -> Result<Status, ProblemError> {
        let has_enough = self.output().len() >= wanted;
        let place = self.place(due.node);
        let status = self.runners[place].status(&due.outlook, has_enough, patience);
        status.map_err(|cause| cause.within(due.node))
    }

    pub fn snapshot(&self) -> Snapshot {
        let runners = self.runners.iter();
        Snapshot(
            runners
                .map(|runner| runner.machine().checkpoint())
                .collect(),
        )
    }
}
