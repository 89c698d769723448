//! What a step highlights.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

use super::pane::{PaneName, words};
use crate::machine::Name;
use crate::text::plain::shortened;

/// An unknown word is quoted in a message up to this many characters.
const MAX_QUOTED: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mark {
    /// The entry of the state with this letter.
    Entry(char),
    /// The head of every input.
    Heads,
    /// The head of the input of this name, and the machine of this name.
    Named(Name),
    /// The output tape.
    Output,
    /// Condition N for row 0, and D for row 1.
    Condition(usize),
    /// The line that says what is known of γ.
    Known,
    /// The digits at this power, on the ruler.
    Digit(i64),
}

/// Returns the letter if `word` names an entry of the state.
pub(super) fn entry_letter(word: &str) -> Option<char> {
    word.parse()
        .ok()
        .filter(|letter| ('a'..='h').contains(letter))
}

impl Mark {
    /// The pane that a step must show for this mark to be seen.
    pub fn pane(self) -> PaneName {
        match self {
            Self::Entry(_) => PaneName::State,
            Self::Heads | Self::Named(_) | Self::Output => PaneName::Tapes,
            Self::Condition(_) | Self::Known => PaneName::Conditions,
            Self::Digit(_) => PaneName::Picture,
        }
    }

    fn read(word: &str) -> Option<Self> {
        // Only here does the case of a letter matter: D is a condition, and d an entry.
        if let Some(row) = ["N", "D"].iter().position(|&name| name == word) {
            return Some(Self::Condition(row));
        }
        let word = word.to_lowercase().replace('−', "-");
        match word.split_once(':') {
            Some(("digit", power)) => power.parse().ok().map(Self::Digit),
            Some(("machine", name)) => Name::read(name).map(Self::Named),
            _ => match word.as_str() {
                "head" | "heads" => Some(Self::Heads),
                "out" | "output" => Some(Self::Output),
                "known" => Some(Self::Known),
                other => (entry_letter(other).map(Self::Entry))
                    .or_else(|| Name::read(other).map(Self::Named)),
            },
        }
    }
}

impl fmt::Display for Mark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Entry(letter) => write!(f, "{letter}"),
            Self::Heads => f.write_str("head"),
            Self::Named(name) if entry_letter(&name.to_string()).is_some() => {
                write!(f, "machine:{name}")
            }
            Self::Named(name) => write!(f, "{name}"),
            Self::Output => f.write_str("out"),
            Self::Condition(row) => f.write_str(["N", "D"][*row]),
            Self::Known => f.write_str("known"),
            Self::Digit(power) => write!(f, "digit:{power}"),
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Marks(BTreeSet<Mark>);

impl Marks {
    pub fn has(&self, mark: Mark) -> bool {
        self.0.contains(&mark)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = Mark> {
        self.0.iter().copied()
    }
}

impl From<Mark> for Marks {
    fn from(mark: Mark) -> Self {
        Self([mark].into())
    }
}

impl FromStr for Marks {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mark = |word| {
            Mark::read(word).ok_or_else(|| {
                format!(
                    "`{}` cannot be marked: choose an entry from a to h, head, out, N, D, known, \
                     the name of an input or a machine, or a digit such as digit:0",
                    shortened(word, MAX_QUOTED)
                )
            })
        };
        words(text).map(mark).collect::<Result<_, _>>().map(Self)
    }
}

impl fmt::Display for Marks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let words: Vec<String> = self.iter().map(|mark| mark.to_string()).collect();
        f.pad(&words.join(" "))
    }
}
