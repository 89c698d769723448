//! The machines of a network as a tree, and who waits for whom.

use super::frame::next_move;
use crate::machine::{Machine, Name, Network, Side};
use crate::notation::formula_text;
use crate::report::numbers;
use crate::report::text::{Math, Phrase, phrase};

/// How many of a machine's last terms are described.
const LATEST: usize = 16;

/// What a machine is doing at a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Activity {
    /// It is on the stack, and lacks a term from this machine.
    Waits(Name),
    /// It is its turn, and this comes next.
    Due(Phrase),
    Finished,
    /// Nobody needs a term of it now.
    Idle,
}

impl Activity {
    pub fn describe(&self) -> Phrase {
        match self {
            Self::Waits(name) => phrase!("waits for {name}", name),
            Self::Due(next) => phrase!("next: {next}", next),
            Self::Finished => "finished".into(),
            Self::Idle => Phrase::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackRow {
    pub name: Name,
    /// 0 for the result, and one more than that of its first reader for any other.
    pub depth: usize,
    /// `u = x·y`.
    pub definition: Phrase,
    /// Its last terms, the latest last.
    pub latest: Vec<Phrase>,
    /// How many terms it has output in all.
    pub outputs: usize,
    pub activity: Activity,
}

/// Every machine once, each after the first that reads it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stack {
    pub rows: Vec<StackRow>,
    /// The machine whose turn it is.
    pub innermost: Name,
}

impl Stack {
    pub fn of(network: &Network) -> Self {
        let on_stack: Vec<Name> = network.stack().into_iter().map(name_of).collect();
        let mut rows: Vec<StackRow> = Vec::new();
        let mut pending = vec![(network.result(), 0)];
        while let Some((machine, depth)) = pending.pop() {
            if rows.iter().any(|row| row.name == name_of(machine)) {
                continue;
            }
            rows.push(StackRow::of(
                machine,
                depth,
                on_stack.contains(&name_of(machine)),
            ));
            let tapes = [Side::Y, Side::X].map(|side| machine.problem().tape(side));
            let writers = tapes.into_iter().filter_map(|tape| network.machine(tape?));
            pending.extend(writers.map(|writer| (writer, depth + 1)));
        }
        Self {
            rows,
            innermost: name_of(network.innermost()),
        }
    }
}

impl StackRow {
    fn of(machine: &Machine, depth: usize, is_on_stack: bool) -> Self {
        let activity = match machine.awaited() {
            _ if machine.has_finished() => Activity::Finished,
            _ if !is_on_stack => Activity::Idle,
            Some(name) => Activity::Waits(name),
            None => Activity::Due(next_move(machine, &machine.decide().next)),
        };
        let terms = machine.output();
        let shown = |term| numbers::term(machine.problem().target(), term).into();
        Self {
            name: name_of(machine),
            depth,
            definition: definition(machine),
            latest: terms[terms.len().saturating_sub(LATEST)..]
                .iter()
                .map(shown)
                .collect(),
            outputs: terms.len(),
            activity,
        }
    }
}

fn name_of(machine: &Machine) -> Name {
    machine.problem().name()
}

/// `u = x·y`, or `result = u + z`.
pub fn definition(machine: &Machine) -> Phrase {
    let formula = formula_text(machine.problem(), "·", numbers::brief);
    phrase!(
        "{name} = {formula}",
        name = name_of(machine),
        formula = Math::read(&formula)
    )
}

/// `The result = u + z waits for u. And u = x·y waits for v.`, if any machine waits.
pub fn chain_of_waits(network: &Network) -> Option<Phrase> {
    let stack = network.stack();
    let (innermost, waiting) = stack.split_last().filter(|(_, rest)| !rest.is_empty())?;
    let links = waiting.iter().map(|machine| {
        phrase!(
            "{definition} waits for a term of {awaited}",
            definition = definition(machine),
            awaited = machine.awaited()
        )
    });
    Some(phrase!(
        "The {links}. So it is the turn of {definition}, which passes on only certain terms.",
        links = Phrase::joined(links, "; "),
        definition = definition(innermost)
    ))
}
