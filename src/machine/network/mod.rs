//! Machines joined by tapes. A problem that one machine takes is the network of that machine.
//!
//! The result's machine follows its rule. When it lacks a head from an inner tape, the machine that
//! writes that tape moves until it has written one, and so on inwards. Machines pass on certain
//! terms and nothing else.

mod run;
mod runner;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use super::{
    Checkpoint, Input, Machine, Move, Name, Outlook, Problem, ProblemError, Progress, Rule, Side,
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
    /// A move of the result's machine.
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
    pub outlook: Outlook,
}

impl Due {
    pub fn as_move(&self) -> Option<NodeMove> {
        let made = self.outlook.next.as_move()?;
        Some(NodeMove {
            node: self.node,
            made,
        })
    }
}

/// An input that the formula defines or has in place, with its text as it was typed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefinedInput {
    pub name: Name,
    pub text: String,
}

/// Who reads whom. Machines are known here by their place in the network.
#[derive(Debug)]
struct Wiring {
    names: Vec<Name>,
    /// For each machine, the heads on its output tape.
    readers: Vec<Vec<(usize, Side)>>,
    defined: Vec<DefinedInput>,
}

impl Wiring {
    fn place(&self, name: Name) -> Option<usize> {
        self.names.iter().rposition(|&other| other == name)
    }

    /// The places of the stack, from the result inwards.
    fn stack<'a>(
        &'a self,
        machine: impl Fn(usize) -> &'a Machine + 'a,
    ) -> impl Iterator<Item = usize> + 'a {
        std::iter::successors(Some(self.names.len() - 1), move |&place| {
            self.place(machine(place).awaited()?)
        })
    }
}

/// The state of every machine at one position.
#[derive(Clone, Debug)]
pub struct Snapshot(Vec<Checkpoint>);

#[derive(Clone, Debug)]
pub struct Network {
    /// A writer stands before its readers, and the result last.
    machines: Vec<Machine>,
    wiring: Arc<Wiring>,
}

impl Network {
    /// A writer's problem stands before those of its readers, and the result's last.
    pub fn new(problems: Vec<Problem>, defined: Vec<DefinedInput>) -> Self {
        let names: Vec<Name> = problems.iter().map(Problem::name).collect();
        debug_assert_eq!(names.last(), Some(&Name::RESULT));
        let heads_on = |tape: &Name| {
            let heads = (0..problems.len()).flat_map(|place| Side::BOTH.map(|side| (place, side)));
            heads
                .filter(|&(place, side)| problems[place].tape(side) == Some(*tape))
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

    /// Every machine, writers before their readers, and the result last.
    pub fn machines(&self) -> &[Machine] {
        &self.machines
    }

    pub fn has_one_machine(&self) -> bool {
        self.machines.len() == 1
    }

    pub fn result(&self) -> &Machine {
        self.machines.last().expect("a network has its result")
    }

    /// The place of a machine in [`Self::machines`].
    pub fn place(&self, name: Name) -> Option<usize> {
        self.wiring.place(name)
    }

    pub fn machine(&self, name: Name) -> Option<&Machine> {
        Some(&self.machines[self.place(name)?])
    }

    /// For questions that make more of an input or of the exact value known. Moves go through a
    /// [`NetworkRunner`].
    pub fn machine_mut(&mut self, name: Name) -> Option<&mut Machine> {
        let place = self.place(name)?;
        Some(&mut self.machines[place])
    }

    /// Whether some head is on this tape.
    pub fn reads(&self, tape: Name) -> bool {
        let mut problems = self.machines.iter().map(Machine::problem);
        problems.any(|problem| {
            Side::BOTH
                .into_iter()
                .any(|side| problem.tape(side) == Some(tape))
        })
    }

    pub fn defined_inputs(&self) -> &[DefinedInput] {
        &self.wiring.defined
    }

    /// Who waits for whom, from the result inwards. It is never empty.
    pub fn stack(&self) -> Vec<&Machine> {
        let places = self.wiring.stack(|place| &self.machines[place]);
        places.map(|place| &self.machines[place]).collect()
    }

    /// The machine whose turn it is.
    pub fn innermost(&self) -> &Machine {
        self.stack().pop().expect("the result is on the stack")
    }

    pub fn rule(&self) -> Rule {
        self.result().rule()
    }

    /// The result's systems include those of all the others, so it alone can refuse.
    pub fn set_rule(&mut self, rule: Rule) -> Result<(), ProblemError> {
        let mut machines = self.machines.iter_mut().rev();
        machines.try_for_each(|machine| machine.set_rule(rule))
    }

    /// Every head on a tape, each with its own view of it.
    fn views_of(&mut self, tape: Name) -> impl Iterator<Item = &mut Input> {
        let machines = self.machines.iter_mut();
        machines.flat_map(move |machine| machine.views_of(tape))
    }

    /// Adds a term to a prefix, for all its readers. `None` if no prefix has this name.
    pub fn push_term(&mut self, tape: Name, term: &Term) -> Option<Result<(), ListError>> {
        let mut prefixes = self.views_of(tape).filter_map(Input::prefix).peekable();
        prefixes.peek()?;
        Some(prefixes.try_for_each(|prefix| prefix.push(term.clone())))
    }

    /// Goes to a position that this network has been at, given the progress of each machine there.
    pub fn seek(&mut self, targets: &[Progress], snapshots: &[Snapshot]) {
        for (place, &target) in targets.iter().enumerate() {
            let checkpoints = snapshots.iter().map(|snapshot| &snapshot.0[place]);
            self.machines[place].seek(target, checkpoints);
            let (writers, later) = self.machines.split_at_mut(place + 1);
            for &(reader, side) in &self.wiring.readers[place] {
                later[reader - place - 1].follow_writer(side, &writers[place]);
            }
        }
    }

    /// Goes back to before the first move.
    pub fn restart(&mut self) {
        let starts: Vec<Progress> = self.machines.iter().map(Machine::first_progress).collect();
        self.seek(&starts, &[]);
    }
}
