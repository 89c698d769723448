//! [`Visibility`]: which panes are shown at a position, what is marked, and what must not be told.

use std::collections::BTreeSet;

use crate::session::{Marks, Notebook, PaneName, Panes};

/// Something that would give away the answer to an open question.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Secret {
    /// The next move, and all that the rule has concluded about γ.
    NextMove,
    /// The number line or the plane, on which the next term can be read off.
    Cell,
    Conditions,
    Valuations,
    /// The moves after this position.
    Future,
}

#[derive(Clone, Debug)]
pub struct Visibility {
    pub panes: Panes,
    pub marks: Marks,
    /// These are kept back, whatever the panes and the marks ask for.
    pub secrets: BTreeSet<Secret>,
}

impl From<Panes> for Visibility {
    fn from(panes: Panes) -> Self {
        Self {
            panes,
            marks: Marks::default(),
            secrets: BTreeSet::new(),
        }
    }
}

impl Visibility {
    /// What is shown at a position apart from any step. A reader who is between the steps of a
    /// lesson has no text to say what happens, and so gets the moves and the banner.
    pub fn at(notebook: &Notebook, position: usize) -> Self {
        let panes = notebook.panes_after(position, notebook.steps.indices_at(position).end);
        let more = [PaneName::Moves, PaneName::Stall];
        (panes.with(more.into_iter().filter(|_| notebook.steps.is_lesson()))).into()
    }

    /// What the step at `index` shows: the panes last chosen, and those that hold its marks.
    pub fn of_step(notebook: &Notebook, index: usize) -> Self {
        let step = &notebook.steps[index];
        let panes = notebook.panes_after(step.at, index + 1);
        Self {
            panes: panes.with(step.marks.iter().map(|mark| mark.pane())),
            marks: step.marks.clone(),
            secrets: BTreeSet::new(),
        }
    }

    pub fn hiding(mut self, secrets: impl IntoIterator<Item = Secret>) -> Self {
        self.secrets.extend(secrets);
        self
    }

    pub fn hides(&self, secret: Secret) -> bool {
        self.secrets.contains(&secret)
    }

    /// Whether a pane is wanted, and holds no secret.
    pub fn has(&self, name: PaneName) -> bool {
        let secret = match name {
            PaneName::Tapes | PaneName::State | PaneName::Picture | PaneName::Moves => None,
            PaneName::Valuations => Some(Secret::Valuations),
            PaneName::Conditions => Some(Secret::Conditions),
            PaneName::History => Some(Secret::Future),
            PaneName::Stall | PaneName::Count | PaneName::Discs => Some(Secret::NextMove),
        };
        self.panes.has(name) && !secret.is_some_and(|secret| self.hides(secret))
    }
}
