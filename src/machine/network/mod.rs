//! Machines joined by tapes, which carry only certain terms. Every problem is a [`Network`], often
//! of a single machine.
//!
//! The result's machine follows its rule. When it lacks a head from an inner tape, the machine that
//! writes that tape moves until it has written one or offers a region, and so on inwards. That
//! chain is the *stack*. A [`NetworkRunner`] makes the moves. Begin with [`Network::run`], in
//! `run.rs`.

#[cfg(test)]
mod region_tests;
mod regions;
mod run;
mod runner;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::{
    Checkpoint, DecisionSummary, Input, Machine, Move, Name, Problem, ProblemError, Progress, Rule,
    Side,
};
use crate::system::{ListError, Term};
pub use run::{Goal, Outcome, PATIENCE, Status};
pub use runner::NetworkRunner;

/// A move, and the machine that makes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NodeMove {
    pub node: Name,
    pub made: Move,
}

impl From<Move> for NodeMove {
    /// Attributes the move to the result's machine.
    fn from(made: Move) -> Self {
        Self {
            node: Name::RESULT,
            made,
        }
    }
}

/// The machine whose turn it is, at the inner end of the stack, and what it would do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Due {
    pub node: Name,
    pub summary: DecisionSummary,
}

impl Due {
    pub fn as_move(&self) -> Option<NodeMove> {
        let made = self.summary.next.as_move()?;
        Some(NodeMove {
            node: self.node,
            made,
        })
    }
}

/// An input that is defined or written inline in the formula, with its text as typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefinedInput {
    pub name: Name,
    pub text: String,
    /// Whether the text uses the exact value of another tape, as `sin(x)` does.
    pub is_computed: bool,
}

/// Which machine reads which tape. Machines are identified by their index in the network.
#[derive(Debug)]
struct Wiring {
    names: Vec<Name>,
    /// For each machine, the heads of other machines on its output tape.
    readers: Vec<Vec<(usize, Side)>>,
    defined: Vec<DefinedInput>,
}

impl Wiring {
    fn index_of(&self, name: Name) -> Option<usize> {
        self.names.iter().rposition(|&other| other == name)
    }

    /// Returns the indices of the machines on the stack, from the result inwards.
    fn stack<'a>(
        &'a self,
        machine: impl Fn(usize) -> &'a Machine + 'a,
    ) -> impl Iterator<Item = usize> + 'a {
        std::iter::successors(Some(self.names.len() - 1), move |&index| {
            self.index_of(machine(index).awaited()?)
        })
    }
}

/// The state of every machine at one position.
#[derive(Clone, Debug)]
pub struct Snapshot(Vec<Checkpoint>);

#[derive(Clone, Debug)]
pub struct Network {
    /// In topological order: each writer before its readers, and the result last.
    machines: Vec<Machine>,
    wiring: Arc<Wiring>,
}

impl Network {
    /// In `problems`, each writer must come before its readers, and the result last.
    pub fn new(problems: Vec<Problem>, defined: Vec<DefinedInput>) -> Self {
        let names: Vec<Name> = problems.iter().map(Problem::name).collect();
        debug_assert_eq!(names.last(), Some(&Name::RESULT));
        let heads_on = |tape: &Name| {
            let heads = (0..problems.len()).flat_map(|index| Side::BOTH.map(|side| (index, side)));
            heads
                .filter(|&(index, side)| {
                    problems[index].tape(side) == Some(*tape) && !problems[index].is_feedback(side)
                })
                .collect()
        };
        let readers = names.iter().map(heads_on).collect();
        let machines = problems.into_iter().map(Arc::new).map(Machine::new);
        let mut network = Self {
            machines: machines.collect(),
            wiring: Arc::new(Wiring {
                names,
                readers,
                defined,
            }),
        };
        network.restart();
        network
    }

    /// Returns every machine, writers before their readers, and the result last.
    pub fn machines(&self) -> &[Machine] {
        &self.machines
    }

    pub fn has_one_machine(&self) -> bool {
        self.machines.len() == 1
    }

    pub fn result(&self) -> &Machine {
        self.machines.last().expect("a network has its result")
    }

    /// Returns the index of a machine in [`Self::machines`].
    pub fn place(&self, name: Name) -> Option<usize> {
        self.wiring.index_of(name)
    }

    pub fn machine(&self, name: Name) -> Option<&Machine> {
        Some(&self.machines[self.place(name)?])
    }

    /// Returns a machine for queries that fetch more terms. Moves go through a [`NetworkRunner`].
    pub fn machine_mut(&mut self, name: Name) -> Option<&mut Machine> {
        let index = self.place(name)?;
        Some(&mut self.machines[index])
    }

    /// Whether some head is on this tape.
    pub fn reads(&self, tape: Name) -> bool {
        let tapes = |machine: &Machine| Side::BOTH.map(|side| machine.problem.tape(side));
        let mut all = self.machines.iter().flat_map(tapes);
        all.any(|name| name == Some(tape))
    }

    pub fn defined_inputs(&self) -> &[DefinedInput] {
        &self.wiring.defined
    }

    /// Returns the result's machine, then the one that it waits for, and so on. Never empty.
    pub fn stack(&self) -> Vec<&Machine> {
        let indices = self.wiring.stack(|index| &self.machines[index]);
        indices.map(|index| &self.machines[index]).collect()
    }

    /// Returns the machine whose turn it is.
    pub fn innermost(&self) -> &Machine {
        self.stack().pop().expect("the result is on the stack")
    }

    /// Returns the machine to which a stall or a long wait belongs. That is the one whose turn it
    /// is, except that under the region rule an inner machine can only starve.
    pub fn responsible(&self) -> &Machine {
        match self.innermost() {
            machine if self.rule() != Rule::Region || machine.waits_for().is_some() => machine,
            _ => self.result(),
        }
    }

    pub fn rule(&self) -> Rule {
        self.result().rule()
    }

    /// Returns the reads since the last output of [`Self::responsible`]: its own, or under the region
    /// rule those of the whole network.
    pub fn reads_without_output(&self) -> usize {
        let progress = self.responsible().progress;
        if self.rule() != Rule::Region {
            return progress.waiting;
        }
        let reads = |machine: &Machine| machine.progress.counts.all_reads();
        let all: usize = self.machines.iter().map(reads).sum();
        all - self.result().progress.network_reads as usize
    }

    /// Returns the next rule on the ladder valuation, exact, region, which wraps round. It skips a
    /// rule that the systems lack, and the region rule where there is no inner machine.
    pub fn next_rule(&self) -> Option<Rule> {
        let ladder = match self.rule() {
            Rule::Valuation => [Rule::Exact, Rule::Region],
            Rule::Exact => [Rule::Region, Rule::Valuation],
            Rule::Region => [Rule::Valuation, Rule::Exact],
        };
        ladder.into_iter().find(|&rule| {
            self.check_rule(rule).is_ok() && !(rule == Rule::Region && self.has_one_machine())
        })
    }

    /// Checks that every machine can have this rule.
    pub fn check_rule(&self, rule: Rule) -> Result<(), ProblemError> {
        self.machines
            .iter()
            .rev()
            .try_for_each(|machine| machine.problem.check_rule(rule))
    }

    /// Sets the rule of every machine, or of none.
    pub fn set_rule(&mut self, rule: Rule) -> Result<(), ProblemError> {
        if rule != self.rule() {
            self.check_rule(rule)?;
            for machine in &mut self.machines {
                machine.rule = rule;
            }
            self.update_offers();
        }
        Ok(())
    }

    /// Returns every reader's own copy of `tape`.
    fn inputs_on(&mut self, tape: Name) -> impl Iterator<Item = &mut Input> {
        let machines = self.machines.iter_mut();
        machines.flat_map(move |machine| machine.inputs_on(tape))
    }

    /// Appends a term to a prefix, for all its readers. Returns `None` if no prefix has this name.
    pub fn push_term(&mut self, tape: Name, term: &Term) -> Option<Result<(), ListError>> {
        let mut prefixes = self.inputs_on(tape).filter_map(Input::prefix).peekable();
        prefixes.peek()?;
        let pushed = prefixes.try_for_each(|prefix| prefix.push(term.clone()));
        drop(prefixes);
        self.update_offers();
        Some(pushed)
    }

    /// Goes to a position visited before, given the progress of each machine there.
    pub fn seek(&mut self, targets: &[Progress], snapshots: &[Snapshot]) {
        for (index, &target) in targets.iter().enumerate() {
            let checkpoints = snapshots.iter().map(|snapshot| &snapshot.0[index]);
            self.machines[index].seek(target, checkpoints);
            let (writers, later) = self.machines.split_at_mut(index + 1);
            for &(reader, side) in &self.wiring.readers[index] {
                later[reader - index - 1].follow_writer(side, &writers[index]);
            }
        }
        self.update_offers();
    }

    /// Goes back to before the first move.
    pub fn restart(&mut self) {
        let starts: Vec<Progress> = self.machines.iter().map(Machine::first_progress).collect();
        self.seek(&starts, &[]);
    }
}
