//! The tapes around their heads.

use super::numbers;
use crate::machine::{Machine, Side};
use crate::system::Period;

/// How many terms are described on each side of a head: enough for a wide terminal.
pub(super) const REACH: usize = 32;

/// A stretch of one tape.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tape {
    /// `None` for the output.
    pub side: Option<Side>,
    /// The terms passed, the latest last. An ellipsis is left to whoever shows them.
    pub behind: Vec<String>,
    /// How many terms have been passed in all.
    pub passed: usize,
    /// The next term, or what stands in its place.
    pub head: String,
    pub ahead: Vec<String>,
    /// Whether there is more after `ahead`.
    pub goes_on: bool,
    pub caption: String,
}

pub(super) fn input(machine: &Machine, side: Side, period: Option<Period>) -> Option<Tape> {
    let (input, from) = (machine.input(side)?, machine.problem().source());
    let (known, passed) = (input.known(), machine.progress().counts.read(side));
    let shown = |range: std::ops::Range<usize>| {
        range
            .filter_map(|n| Some(numbers::term(from, known.get(n)?).to_string()))
            .collect()
    };
    let missing = if machine.is_live(side) { "?" } else { "end" };
    let value = input.value().map_or("a prefix".into(), |value| {
        super::plain::shortened(&numbers::value(value).to_string(), 21)
    });
    let shift = known
        .first()
        .filter(|first| from.digits().is_some() && first.exponent > 0);
    let facts = [
        Some(value),
        period.map(|p| format!("period {}", p.length)),
        shift.map(|first| format!("shift {}", first.exponent)),
    ];
    Some(Tape {
        side: Some(side),
        behind: shown(passed.saturating_sub(REACH)..passed),
        passed,
        head: machine
            .head(side)
            .map_or(missing.into(), |head| numbers::term(from, head).to_string()),
        ahead: shown(passed + 1..passed + REACH),
        goes_on: machine.head(side).is_some() && !input.ends_within(passed + REACH),
        caption: facts.into_iter().flatten().collect::<Vec<_>>().join(", "),
    })
}

pub(super) fn output(machine: &Machine, is_finished: bool) -> Tape {
    let (terms, into, settled) = (
        machine.output(),
        machine.problem().target(),
        machine.progress().settled,
    );
    let marked = |n: usize| {
        numbers::term(into, &terms[n]).to_string()
            + if n + settled >= terms.len() { "*" } else { "" }
    };
    let shift = terms
        .first()
        .filter(|first| into.digits().is_some() && first.exponent > 0);
    let facts = [
        Some(numbers::counted(
            terms.len(),
            if into.digits().is_some() {
                "digit"
            } else {
                "term"
            },
        )),
        shift.map(|first| format!("shift {}", first.exponent)),
        (settled > 0).then(|| "* settled".into()),
    ];
    Tape {
        side: None,
        behind: (terms.len().saturating_sub(REACH)..terms.len())
            .map(marked)
            .collect(),
        passed: terms.len(),
        head: if is_finished { "end" } else { "?" }.into(),
        ahead: Vec::new(),
        goes_on: false,
        caption: facts.into_iter().flatten().collect::<Vec<_>>().join(", "),
    }
}
