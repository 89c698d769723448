//! What a step asks. `report/lesson/` poses and answers it.

use std::fmt;
use std::str::FromStr;

use super::mark::entry_letter;
use crate::machine::Side;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Question {
    /// A question that the machine answers itself.
    Machine(Ask),
    /// The author's own question. Its texts may have mathematics.
    Own {
        choices: Vec<String>,
        /// An index into `choices`.
        right: usize,
        /// The reason that is given with the answer. It may be empty.
        why: String,
    },
}

impl Question {
    pub const MAX_CHOICES: usize = 9;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ask {
    Move,
    Term,
    Case,
    /// How many digits the next term needs.
    Need,
    /// The entry with this letter, after the next move.
    Entry(char),
    Valuation(Quantity),
}

/// A number whose valuation can be asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Quantity {
    Entry(char),
    Alpha,
    Beta,
    Gamma,
}

impl Quantity {
    pub fn letter(self) -> char {
        match self {
            Self::Entry(letter) => letter,
            Self::Alpha => 'α',
            Self::Beta => 'β',
            Self::Gamma => 'γ',
        }
    }

    /// The input whose remainder this is, if it is one.
    pub fn side(self) -> Option<Side> {
        match self {
            Self::Alpha => Some(Side::X),
            Self::Beta => Some(Side::Y),
            Self::Entry(_) | Self::Gamma => None,
        }
    }

    fn read(name: &str) -> Option<Self> {
        match name.trim_start_matches('\\') {
            "α" | "alpha" => Some(Self::Alpha),
            "β" | "beta" => Some(Self::Beta),
            "γ" | "gamma" => Some(Self::Gamma),
            other => entry_letter(other).map(Self::Entry),
        }
    }
}

impl FromStr for Ask {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let word = text.replace(char::is_whitespace, "").to_lowercase();
        let inside = word
            .strip_prefix("v(")
            .and_then(|rest| rest.strip_suffix(')'));
        let ask = match word.as_str() {
            "move" => Some(Self::Move),
            "term" => Some(Self::Term),
            "case" => Some(Self::Case),
            "need" => Some(Self::Need),
            other => (entry_letter(other).map(Self::Entry))
                .or_else(|| Quantity::read(inside?).map(Self::Valuation)),
        };
        ask.ok_or_else(|| {
            "the machine can ask for move, term, case, need, an entry after the next move such as \
             a, or a valuation such as v(a) or v(gamma)"
                .into()
        })
    }
}

impl fmt::Display for Ask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Move => f.write_str("move"),
            Self::Term => f.write_str("term"),
            Self::Case => f.write_str("case"),
            Self::Need => f.write_str("need"),
            Self::Entry(letter) => write!(f, "{letter}"),
            Self::Valuation(of) => write!(f, "v({})", of.letter()),
        }
    }
}
