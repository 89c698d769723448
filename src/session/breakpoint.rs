//! Conditions on a position at which `continue` stops, in either direction.

use std::fmt;
use std::str::FromStr;

use super::moment::Moment;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Breakpoint {
    Output,
    /// The case is not what it was a move before.
    Case,
    /// A stall begins.
    Stall,
    /// This many reads in a row have given no output.
    Wait(usize),
    /// The need rises to this many digits or more.
    Need(usize),
    Move(usize),
}

impl Breakpoint {
    /// `output, need 3`, or `None` if there are none.
    pub fn listed(breakpoints: &[Self]) -> Option<String> {
        let names: Vec<String> = breakpoints.iter().map(Self::to_string).collect();
        (!names.is_empty()).then(|| names.join(", "))
    }

    /// Whether it holds at the last of `moments`, which are those from the start.
    pub fn holds(self, moments: &[Moment]) -> bool {
        let Some((now, earlier)) = moments.split_last() else {
            return false;
        };
        let before = earlier.last();
        let needs = |moment: &Moment, least: usize| {
            let need = moment
                .gauge
                .need
                .and_then(|need| usize::try_from(need).ok());
            need.is_some_and(|need| need >= least)
        };
        match self {
            Self::Output => before
                .is_some_and(|before| now.progress.counts.outputs > before.progress.counts.outputs),
            Self::Case => {
                now.gauge.case.is_some()
                    && before.is_some_and(|before| before.gauge.case != now.gauge.case)
            }
            Self::Stall => {
                now.stall.is_some() && before.is_none_or(|before| before.stall.is_none())
            }
            Self::Wait(reads) => now.progress.waiting == reads,
            Self::Need(least) => {
                needs(now, least) && !before.is_some_and(|before| needs(before, least))
            }
            Self::Move(position) => earlier.len() == position,
        }
    }
}

impl FromStr for Breakpoint {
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

impl fmt::Display for Breakpoint {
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
