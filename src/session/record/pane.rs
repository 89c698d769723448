//! The parts of the screen, which a lesson can hold back until it has explained them.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

/// A word in the `show` field of a step. It may govern several panes, or only a part of one.
///
/// Put a new one in `USUAL` or `ON_REQUEST` too, or it is not read. List it in docs/guide/teaching.md.
/// The section "Versions" of docs/reference/file-format.md applies to it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum PaneName {
    Tapes,
    State,
    /// The digit ruler, or the picture of a real or complex run.
    Picture,
    /// The last move and the next.
    Moves,
    Valuations,
    Conditions,
    /// The table of moves.
    History,
    /// The banner of a stall, a long wait or a starved input.
    Stall,
    /// The derivation of the count of digits.
    Count,
    /// The disc of γ and the cell of its term.
    Discs,
}

impl PaneName {
    /// The panes that only a step can ask for.
    pub const ON_REQUEST: [Self; 2] = [Self::Count, Self::Discs];

    /// The panes of the main view, for which `all` stands.
    const USUAL: [Self; 8] = [
        Self::Tapes,
        Self::State,
        Self::Picture,
        Self::Moves,
        Self::Valuations,
        Self::Conditions,
        Self::History,
        Self::Stall,
    ];

    fn name(self) -> &'static str {
        match self {
            Self::Tapes => "tapes",
            Self::State => "state",
            Self::Picture => "picture",
            Self::Moves => "moves",
            Self::Valuations => "valuations",
            Self::Conditions => "conditions",
            Self::History => "history",
            Self::Stall => "stall",
            Self::Count => "count",
            Self::Discs => "discs",
        }
    }
}

/// Splits a list that has spaces or commas between its words.
pub(super) fn words(text: &str) -> impl Iterator<Item = &str> {
    let words = text.split(|c: char| c == ',' || c.is_whitespace());
    words.filter(|word| !word.is_empty())
}

/// The names of the panes that are shown.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Panes(BTreeSet<PaneName>);

impl Panes {
    pub fn all() -> Self {
        Self(PaneName::USUAL.into())
    }

    pub fn has(&self, pane: PaneName) -> bool {
        self.0.contains(&pane)
    }

    pub fn with(mut self, more: impl IntoIterator<Item = PaneName>) -> Self {
        self.0.extend(more);
        self
    }

    pub fn without(mut self, pane: PaneName) -> Self {
        self.0.remove(&pane);
        self
    }

    pub fn iter(&self) -> impl Iterator<Item = PaneName> {
        self.0.iter().copied()
    }
}

impl FromStr for Panes {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let known = || PaneName::USUAL.into_iter().chain(PaneName::ON_REQUEST);
        words(&text.to_lowercase()).try_fold(Self::default(), |panes, word| {
            match (word, known().find(|pane| pane.name() == word)) {
                ("all", _) => Ok(panes.with(PaneName::USUAL)),
                ("none", _) => Ok(panes),
                (_, Some(pane)) => Ok(panes.with([pane])),
                (_, None) => {
                    let names = Vec::from_iter(known().map(PaneName::name)).join(", ");
                    Err(format!("a pane is one of {names}, or all"))
                }
            }
        })
    }
}

impl fmt::Display for Panes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::all() {
            return f.pad("all");
        }
        let names: Vec<&str> = self.iter().map(PaneName::name).collect();
        f.pad(&if names.is_empty() {
            "none".into()
        } else {
            names.join(" ")
        })
    }
}
