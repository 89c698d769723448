//! The parts of the screen, which a lesson can hold back until it has explained them.

use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

/// A word in the `panes` field of a file. It may govern several panes, or only a part of one.
///
/// Put a new one in `ALL` too, or it is neither read nor shown. List it in docs/file-format.md,
/// whose section "Versions" applies to it.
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
}

impl PaneName {
    const ALL: [Self; 7] = [
        Self::Tapes,
        Self::State,
        Self::Picture,
        Self::Moves,
        Self::Valuations,
        Self::Conditions,
        Self::History,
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
        }
    }
}

/// The names of the panes that are shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Panes(BTreeSet<PaneName>);

impl Panes {
    pub fn all() -> Self {
        Self(PaneName::ALL.into())
    }

    pub fn has(&self, pane: PaneName) -> bool {
        self.0.contains(&pane)
    }
}

impl FromStr for Panes {
    type Err = String;

    /// Reads `all`, or names with spaces or commas between.
    fn from_str(text: &str) -> Result<Self, String> {
        let words = text.split(|c: char| c == ',' || c.is_whitespace());
        let mut panes = BTreeSet::new();
        for word in words.filter(|word| !word.is_empty()) {
            let is_meant = |pane: &PaneName| ["all", pane.name()].contains(&&*word.to_lowercase());
            let meant: Vec<PaneName> = PaneName::ALL.into_iter().filter(is_meant).collect();
            if meant.is_empty() {
                let names = PaneName::ALL.map(PaneName::name).join(", ");
                return Err(format!("a pane is one of {names}, or all"));
            }
            panes.extend(meant);
        }
        Ok(Self(panes))
    }
}

impl fmt::Display for Panes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Self::all() {
            return f.pad("all");
        }
        let names: Vec<&str> = self.0.iter().map(|pane| pane.name()).collect();
        f.pad(&names.join(" "))
    }
}
