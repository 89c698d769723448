//! One position, described: what just happened, what is known now, and what comes next and why.

use super::{Alert, Knowledge, Tape, alert, knowledge, narrate, numbers, tapes};
use crate::machine::{Decision, Entry, Machine, Next, Rule, Side, State};
use crate::number::Valuation;
use crate::session::Timeline;

/// One entry of the state.
#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    pub letter: char,
    /// `αβ`, `α`, `β` or nothing.
    pub monomial: &'static str,
    pub entry: Entry,
    /// The entry in ever fewer characters. A huge one is slow to write, so that is done once, here.
    pub spellings: [String; 3],
    /// How many digits its numerator has, if that is shortened.
    pub length_if_long: Option<usize>,
    pub valuation: Option<Valuation>,
    /// Whether the last move changed it.
    pub is_changed: bool,
}

impl Cell {
    /// The monomial of each column of the state.
    pub(super) const MONOMIALS: [&'static str; 4] = ["αβ", "α", "β", ""];

    /// The letter of an entry. The letters run through the columns in use, row by row.
    pub(super) fn letter_at(columns: &[usize], row: usize, column: usize) -> char {
        let before = columns.iter().filter(|&&other| other < column).count();
        char::from(b'a' + (row * columns.len() + before) as u8)
    }

    pub fn text(&self) -> String {
        self.spellings[0].clone()
    }
}

/// The state as on paper: the numerator's entries, then the denominator's.
#[derive(Clone, Debug, PartialEq)]
pub struct StateView(pub [Vec<Cell>; 2]);

impl StateView {
    pub fn of(machine: &Machine) -> Self {
        let (columns, state) = (State::columns(machine.live()), machine.state());
        let prime = machine.problem().source().field().prime();
        let cell = |row: usize, column: usize| {
            let entry = state.entry(row, column);
            Cell {
                letter: Cell::letter_at(columns, row, column),
                monomial: Cell::MONOMIALS[column],
                spellings: [numbers::sized, numbers::brief, numbers::briefest]
                    .map(|digits| numbers::entry(&entry, digits)),
                length_if_long: numbers::length_if_long(&entry.fraction.num),
                entry,
                valuation: prime.map(|prime| state.valuation(prime, row, column)),
                is_changed: false,
            }
        };
        Self([0, 1].map(|row| columns.iter().map(|&column| cell(row, column)).collect()))
    }

    fn since(mut self, before: &Self) -> Self {
        for (row, old) in self.0.iter_mut().zip(&before.0) {
            for cell in row {
                cell.is_changed = !old
                    .iter()
                    .any(|old| old.monomial == cell.monomial && old.entry == cell.entry);
            }
        }
        self
    }

    pub fn cells(&self) -> impl Iterator<Item = &Cell> {
        self.0.iter().flatten()
    }

    /// `(aα + b)/(cα + d)`.
    pub fn formula(&self) -> String {
        let [top, bottom] = self.0.each_ref().map(|row| {
            let sum = row
                .iter()
                .map(|cell| format!("{}{}", cell.letter, cell.monomial))
                .collect::<Vec<_>>()
                .join(" + ");
            if row.len() == 1 {
                sum
            } else {
                format!("({sum})")
            }
        });
        format!("{top}/{bottom}")
    }
}

/// Everything that is said about one position.
#[derive(Clone, Debug)]
pub struct Frame {
    pub rule: Rule,
    pub decision: Decision,
    pub tapes: Vec<Tape>,
    pub state: StateView,
    pub knowledge: Knowledge,
    /// What the last move did, with the numbers put in.
    pub last: String,
    /// The next move in a few words, such as "read x".
    pub next: String,
    pub why: String,
    /// What the other rule would do, where there is one.
    pub other_rule: Option<String>,
    pub alert: Option<Alert>,
}

impl Frame {
    /// Describes the current position. The timeline is left where it was.
    pub fn of(timeline: &mut Timeline) -> Self {
        let position = timeline.position();
        let before = position.checked_sub(1).map(|earlier| {
            timeline.seek(earlier);
            let state = StateView::of(timeline.machine());
            timeline.seek(position);
            state
        });
        let periods = timeline.glance_ahead(tapes::REACH + 1);
        let decision = timeline.machine().decide();
        let stall = timeline.stall(&decision.outlook());
        let alert = alert::of_position(timeline, &decision, stall.as_ref());
        let machine = timeline.machine();
        let state = StateView::of(machine);
        let inputs = Side::BOTH
            .into_iter()
            .zip(periods)
            .filter_map(|(side, period)| tapes::input(machine, side, period));
        let other = machine.rule().other();
        Self {
            rule: machine.rule(),
            tapes: inputs
                .chain([tapes::output(machine, decision.next == Next::Finished)])
                .collect(),
            knowledge: knowledge::of(machine, &decision, &state),
            last: narrate::last(timeline, before.as_ref(), &state),
            next: narrate::next(machine, &decision.next),
            why: narrate::why(machine, &decision),
            other_rule: machine.problem().check_rule(other).is_ok().then(|| {
                let decision = machine.decide_under(other);
                format!(
                    "{}: {}",
                    narrate::next(machine, &decision.next),
                    narrate::why(machine, &decision)
                )
            }),
            state: match &before {
                Some(before) => state.since(before),
                None => state,
            },
            decision,
            alert,
        }
    }
}
