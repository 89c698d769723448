//! Conditions on a position at which `continue` stops, in either direction.

use std::fmt;
use std::str::FromStr;

use super::moment::Moment;
use crate::machine::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trigger {
    Output,
    /// The rule's case differs from that of the machine's previous turn.
    Case,
    /// A stall begins.
    Stall,
    /// This many reads in a row have given no output.
    Wait(usize),
    /// The need rises to this many digits or more.
    Need(usize),
    Move(usize),
}

/// A trigger, optionally restricted to one machine: `output in u`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Breakpoint {
    pub trigger: Trigger,
    /// If `None`, `output` refers to the result, and the other triggers to any machine.
    pub machine: Option<Name>,
}

impl Breakpoint {
    /// A stall begins in any machine.
    pub const STALL: Self = Self {
        trigger: Trigger::Stall,
        machine: None,
    };

    /// Formats a list such as `output, need 3`, or returns `None` if it is empty.
    pub fn listed(breakpoints: &[Self]) -> Option<String> {
        let names: Vec<String> = breakpoints.iter().map(Self::to_string).collect();
        (!names.is_empty()).then(|| names.join(", "))
    }

    /// Returns whether the breakpoint holds at the last of `moments`, which begin at position 0.
    pub fn holds(self, moments: &[Moment]) -> bool {
        let Some((now, earlier)) = moments.split_last() else {
            return false;
        };
        let is_selected = |machine| self.machine.is_none_or(|only| only == machine);
        // Changes are measured against the previous turn of the same machine.
        let before = || earlier.iter().rfind(|moment| moment.due == now.due);
        let needs = |moment: &Moment, least: usize| {
            let need = moment.metrics.need;
            need.is_some_and(|need| usize::try_from(need).is_ok_and(|need| need >= least))
        };
        match self.trigger {
            Trigger::Move(position) => earlier.len() == position,
            Trigger::Output => {
                now.mover == self.machine.unwrap_or(Name::RESULT) && has_output(now, earlier)
            }
            Trigger::Wait(reads) => is_selected(now.mover) && now.progress.waiting == reads,
            _ if !is_selected(now.due) => false,
            Trigger::Case => {
                now.metrics.case.is_some()
                    && before().is_some_and(|before| before.metrics.case != now.metrics.case)
            }
            Trigger::Stall => {
                now.stall.is_some() && before().is_none_or(|before| before.stall.is_none())
            }
            Trigger::Need(least) => {
                needs(now, least) && !before().is_some_and(|before| needs(before, least))
            }
        }
    }
}

/// Returns whether the move that led to `now` output a term.
fn has_output(now: &Moment, earlier: &[Moment]) -> bool {
    let last = earlier.iter().rfind(|moment| moment.mover == now.mover);
    now.progress.counts.outputs > last.map_or(0, |last| last.progress.counts.outputs)
}

impl FromStr for Breakpoint {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let (words, machine) = match &words[..] {
            [trigger @ .., link, name] if link.eq_ignore_ascii_case("in") => {
                let name = Name::read(name).ok_or("after `in` comes the name of a machine")?;
                (trigger, Some(name))
            }
            all => (all, None),
        };
        match (words.join(" ").parse()?, machine) {
            (Trigger::Move(_), Some(_)) => Err("moves are counted for the whole network"),
            (trigger, machine) => Ok(Self { trigger, machine }),
        }
    }
}

impl fmt::Display for Breakpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.machine {
            Some(machine) => write!(f, "{} in {machine}", self.trigger),
            None => self.trigger.fmt(f),
        }
    }
}

impl FromStr for Trigger {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.to_ascii_lowercase();
        let words: Vec<&str> = text.split_whitespace().collect();
        let number = words.get(1).and_then(|word| word.parse().ok());
        match (&words[..], number) {
            (["output"], _) => Ok(Self::Output),
            (["case"], _) => Ok(Self::Case),
            (["stall"], _) => Ok(Self::Stall),
            (["wait", _], Some(reads @ 1..)) => Ok(Self::Wait(reads)),
            (["need", _], Some(digits @ 1..)) => Ok(Self::Need(digits)),
            (["move", _], Some(position)) => Ok(Self::Move(position)),
            _ => Err(
                "a breakpoint is one of: output, case, stall, wait K, need K, move N \
                 (K is at least 1)",
            ),
        }
    }
}

impl fmt::Display for Trigger {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Output => f.write_str("output"),
            Self::Case => f.write_str("case"),
            Self::Stall => f.write_str("stall"),
            Self::Wait(reads) => write!(f, "wait {reads}"),
            Self::Need(digits) => write!(f, "need {digits}"),
            Self::Move(position) => write!(f, "move {position}"),
        }
    }
}
