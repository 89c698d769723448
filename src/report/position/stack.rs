//! The machines of a network as a tree, and who waits for whom.

use super::alert::{Alert, Severity};
use super::naming::{definition, name_of};
use super::tapes::latest_output;
use super::why::next_move;
use crate::machine::{HeadName, Machine, Name, Network, PerSide, Side};
use crate::text::{Phrase, phrase};

/// How many of a machine's last terms are described.
const LATEST: usize = 16;

/// What a machine is doing at a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Activity {
    /// It is on the stack, and lacks a term from this machine.
    Waits(Name),
    /// It is its turn, and this comes next.
    Due(Phrase),
    /// It is its turn, and it has an alert with this title.
    Troubled(Severity, Phrase),
    /// It is its turn, and a student is being asked for its move.
    Asked,
    Finished,
    /// Nobody needs a term of it now.
    Idle,
}

impl Activity {
    fn of(machine: &Machine, is_on_stack: bool, alert: Option<&Alert>) -> Self {
        match (machine.awaited(), alert) {
            _ if machine.has_finished() => Self::Finished,
            _ if !is_on_stack => Self::Idle,
            (Some(name), _) => Self::Waits(name),
            (None, Some(alert)) => Self::Troubled(alert.severity, alert.title.clone()),
            (None, None) => Self::Due(next_move(machine, &machine.decide().next)),
        }
    }

    pub fn describe(&self) -> Phrase {
        match self {
            Self::Waits(name) => phrase!("waits for {name}", name),
            Self::Due(next) => phrase!("next: {next}", next),
            Self::Troubled(_, title) => title.clone(),
            Self::Asked => "its turn".into(),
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
    pub heads: PerSide<HeadName>,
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
    /// From the result inwards, each waiting for the next. It is the turn of the last.
    pub waiting: Vec<Name>,
}

impl Stack {
    /// `alert` is that of the machine whose turn it is.
    pub fn of(network: &Network, alert: Option<&Alert>) -> Self {
        let waiting: Vec<Name> = network.stack().into_iter().map(name_of).collect();
        let mut rows: Vec<StackRow> = Vec::new();
        let mut pending = vec![(network.result(), 0)];
        while let Some((machine, depth)) = pending.pop() {
            if rows.iter().any(|row| row.name == name_of(machine)) {
                continue;
            }
            let is_on_stack = waiting.contains(&name_of(machine));
            let activity = Activity::of(machine, is_on_stack, alert);
            rows.push(StackRow::of(machine, depth, activity));
            let tapes = [Side::Y, Side::X].map(|side| machine.problem().tape(side));
            let writers = tapes.into_iter().filter_map(|tape| network.machine(tape?));
            pending.extend(writers.map(|writer| (writer, depth + 1)));
        }
        Self { rows, waiting }
    }

    /// The index of a machine's row.
    pub fn place(&self, name: Name) -> Option<usize> {
        self.rows.iter().position(|row| row.name == name)
    }

    pub fn row(&self, name: Name) -> Option<&StackRow> {
        Some(&self.rows[self.place(name)?])
    }
}

impl StackRow {
    fn of(machine: &Machine, depth: usize, activity: Activity) -> Self {
        Self {
            name: name_of(machine),
            depth,
            definition: definition(machine),
            heads: Side::BOTH.map(|side| machine.head_name(side)),
            latest: latest_output(machine, LATEST),
            outputs: machine.output().len(),
            activity,
        }
    }
}
