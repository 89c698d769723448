//! The tapes around their heads.

use std::ops::Range;

use crate::explain::{numbers, regions};
use crate::machine::{HeadName, Input, Machine, Name, Next, Side};
use crate::system::{Period, System, Term};
use crate::text::{Phrase, counted, phrase};

/// How many terms are described on each side of a head: enough for a wide terminal.
pub(super) const REACH: usize = 32;

/// The characters that the value of an input may take in a caption.
const VALUE_ROOM: usize = 24;

/// The part of one tape that is near its head.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tape {
    /// `None` for the output.
    pub side: Option<Side>,
    /// The tape's name: `x`, `u`, or `out` for the result.
    pub name: Phrase,
    /// The input or the machine whose terms these are.
    pub owner: Name,
    /// The last terms passed, oldest first. There are earlier ones if `passed` is greater.
    pub behind: Vec<Phrase>,
    /// How many terms have been passed in all.
    pub passed: usize,
    /// The next term, a region in its place, `?` or `end`.
    pub head: Phrase,
    pub ahead: Vec<Phrase>,
    /// Whether there is more after `ahead`.
    pub goes_on: bool,
    /// The period of the whole tape, if it is known.
    pub period: Option<Period>,
    pub caption: Phrase,
    /// Whether a step of a lesson highlights it.
    pub is_marked: bool,
}

impl Tape {
    /// The name of the tape that the result is written on.
    pub const OF_RESULT: &str = HeadName::OF_RESULT;

    pub(super) fn input(machine: &Machine, side: Side, period: Option<Period>) -> Option<Self> {
        let input = machine.input(side)?;
        let from = machine.problem().source();
        let passed = machine.progress().counts.read(side);
        let shown = |range: Range<usize>| {
            let terms = range.filter_map(|index| input.known().get(index));
            terms.map(|term| numbers::term(from, term).into()).collect()
        };
        let head = match (machine.head(side), machine.region(side)) {
            (Some(head), _) => numbers::term(from, head).into(),
            (_, Some(region)) => regions::statement(region, side.remainder(), from.field()).into(),
            _ if machine.is_live(side) && !machine.is_at_end_mark(side) => "?".into(),
            _ => "end".into(),
        };
        let mut caption: Phrase = match input.value() {
            _ if machine.problem().is_feedback(side) => "fed back".into(),
            _ if matches!(input, Input::Inner(_)) => "from a machine".into(),
            Some(value) => value.closed_form(from.field()).clipped(VALUE_ROOM).into(),
            None if input.is_prefix() => "a prefix".into(),
            None => "by formula".into(),
        };
        if let Some(period) = period {
            caption += phrase!(", period {length}", length = period.length);
        } else if matches!(input, Input::Value(expansion) if expansion.is_seen_aperiodic()) {
            caption += ", not periodic";
        }
        caption += shift_remark(from, input.known());
        Some(Self {
            side: Some(side),
            name: Phrase::from(&machine.head_name(side)),
            behind: shown(passed.saturating_sub(REACH)..passed),
            passed,
            head,
            ahead: shown(passed + 1..passed + REACH),
            goes_on: match input {
                Input::Inner(_) => input.known().len() > passed + REACH,
                _ => machine.head(side).is_some() && !input.ends_within(passed + REACH),
            },
            period,
            caption,
            owner: machine.head_name(side).tape,
            is_marked: false,
        })
    }

    pub(super) fn output(machine: &Machine, next: &Next) -> Self {
        let terms = machine.output();
        let into = machine.problem().target();
        let settled = machine.progress().settled;
        let mut caption = Phrase::from(counted(terms.len(), into.nouns().term));
        caption += shift_remark(into, terms);
        if settled > 0 {
            caption += ", * settled";
        }
        Self {
            side: None,
            name: match machine.problem().name() {
                Name::RESULT => Self::OF_RESULT.into(),
                name => Phrase::from(&name),
            },
            behind: latest_output(machine, REACH),
            passed: terms.len(),
            head: if *next == Next::Finished { "end" } else { "?" }.into(),
            ahead: Vec::new(),
            goes_on: false,
            period: None,
            caption,
            owner: machine.problem().name(),
            is_marked: false,
        }
    }
}

/// The last `count` terms of the output, with a star on those that were settled.
pub(super) fn latest_output(machine: &Machine, count: usize) -> Vec<Phrase> {
    let terms = machine.output();
    let first_settled = terms.len() - machine.progress().settled;
    let marked = |index: usize| {
        phrase!(
            "{term}{mark}",
            term = numbers::term(machine.problem().target(), &terms[index]),
            mark = if index >= first_settled { "*" } else { "" }
        )
    };
    let latest = terms.len().saturating_sub(count)..terms.len();
    latest.map(marked).collect()
}

/// `, shift 2`, if some digits are right of the radix point.
fn shift_remark(system: &System, terms: &[Term]) -> Phrase {
    match terms.first().map(|first| system.shift(first)) {
        Some(shift @ 1..) => phrase!(", shift {shift}", shift),
        _ => Phrase::default(),
    }
}
