//! The machines of a network as a tree, with what each is doing.

use std::collections::BTreeMap;

use super::alert::{Alert, Severity};
use super::naming::{definition, name_of};
use super::tapes::latest_output;
use crate::explain::regions;
use crate::explain::why::next_move;
use crate::machine::{HeadName, Machine, Name, Network, PerSide, Rule, Side};
use crate::text::{Math, Phrase, phrase};

/// How many of a machine's last terms are described.
const LATEST: usize = 16;

/// A region that is not in use is shown from this exponent on.
const NARROW: i64 = 2;

/// What a machine is doing at a position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Activity {
    /// The machine waits for a term or a region from the named one.
    Waits(Name),
    /// The machine is next to move, and makes this move.
    Due(Phrase),
    /// The machine has an alert with this title.
    Alerted(Severity, Phrase),
    /// The machine is next to move, and a lesson does not say how.
    Asked,
    Finished,
    /// No machine needs a term from this one.
    Idle,
}

impl Activity {
    /// `alert` is the alert of this machine, if it has one.
    fn of(machine: &Machine, is_on_stack: bool, alert: Option<&Alert>) -> Self {
        match (machine.awaited(), alert) {
            _ if machine.has_finished() => Self::Finished,
            _ if !is_on_stack => Self::Idle,
            (_, Some(alert)) => Self::Alerted(alert.severity, alert.title.clone()),
            (Some(name), None) => Self::Waits(name),
            (None, None) => Self::Due(next_move(machine, &machine.decide().next)),
        }
    }

    pub fn describe(&self) -> Phrase {
        match self {
            Self::Waits(name) => phrase!("waits for {name}", name),
            Self::Due(next) => phrase!("next: {next}", next),
            Self::Alerted(_, title) => title.clone(),
            Self::Asked => "its turn".into(),
            Self::Finished => "finished".into(),
            Self::Idle => Phrase::default(),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct StackRow {
    pub name: Name,
    /// The depth in the tree: 0 for the result, and otherwise one more than its first reader's.
    pub depth: usize,
    /// `u = x·y`.
    pub definition: Phrase,
    pub heads: PerSide<HeadName>,
    /// The machine's last outputs, oldest first.
    pub latest: Vec<Phrase>,
    /// How many terms the machine has output in all.
    pub outputs: usize,
    /// What the machine knows of its next term, if a reader waits for that: `v(γ) ≤ -17`.
    pub region: Option<Math>,
    pub activity: Activity,
    /// Whether a step of a lesson highlights it.
    pub is_marked: bool,
}

/// The machines in depth-first order from the result. One with several readers is listed once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stack {
    pub rows: Vec<StackRow>,
    /// The chain of waiting machines, from the result inwards. The last is next to move.
    pub waiting: Vec<Name>,
}

impl Stack {
    /// Builds the tree. `alert` belongs to [`Network::responsible`].
    pub fn of(network: &Network, alert: Option<&Alert>) -> Self {
        let waiting: Vec<Name> = network.stack().into_iter().map(name_of).collect();
        let responsible = name_of(network.responsible());
        let regions = shown_regions(network, alert);
        let mut rows: Vec<StackRow> = Vec::new();
        let mut pending = vec![(network.result(), 0)];
        while let Some((machine, depth)) = pending.pop() {
            if rows.iter().any(|row| row.name == name_of(machine)) {
                continue;
            }
            let is_on_stack = waiting.contains(&name_of(machine));
            rows.push(StackRow {
                name: name_of(machine),
                depth,
                is_marked: false,
                definition: definition(machine),
                heads: Side::BOTH.map(|side| machine.head_name(side)),
                latest: latest_output(machine, LATEST),
                outputs: machine.output().len(),
                region: regions.get(&name_of(machine)).cloned(),
                activity: Activity::of(
                    machine,
                    is_on_stack,
                    alert.filter(|_| name_of(machine) == responsible),
                ),
            });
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

/// Returns the regions to show, by their writers: those in use, and narrow ones that could be.
/// Other rules use none, and show them only at an alert.
fn shown_regions(network: &Network, alert: Option<&Alert>) -> BTreeMap<Name, Math> {
    let mut shown = BTreeMap::new();
    if network.rule() != Rule::Region && alert.is_none() {
        return shown;
    }
    for (reader, known) in network.machines().iter().zip(network.known_regions()) {
        for side in Side::BOTH {
            if let Some(region) = &known[side]
                && (region.exponent >= NARROW || reader.region(side).is_some())
            {
                let field = reader.problem().source().field();
                shown.insert(
                    reader.head_name(side).tape,
                    regions::statement(region, "γ", field),
                );
            }
        }
    }
    shown
}
