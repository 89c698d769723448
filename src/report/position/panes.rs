//! A position as a list of panes, which the terminal, the full handout and the web page each draw.
//! What may be shown and what a question hides are decided here. A medium may move or omit a pane.
//!
//! To add a pane: give [`Content`] a variant, push it in [`Frame::panes`], and draw it where the
//! compiler then asks: `tui/view/sections.rs`, `report/handout/full.rs` and `report/web/panes.rs`.
//! The compiler does not ask for these:
//!
//! - On the web page it goes in the right column, unless `is_about_machine` lists it.
//! - In the terminal it takes its rows at any height, unless it has an `Extra` in `view/extras.rs`.
//! - If lessons should be able to name it, add a [`PaneName`] in `session/record/pane.rs`.

use super::alert::{Alert, Severity};
use super::cancellation::RowDigits;
use super::conditions::Statement;
use super::digit_table::DigitTable;
use super::frame::Frame;
use super::naming::called;
use super::picture::{NumberLine, Picture, Plane};
use super::stack::{Activity, Stack};
use super::state::StateView;
use super::tapes::Tape;
use super::working::Working;
use crate::machine::{Case, Name, Next, Side};
use crate::number::Field;
use crate::session::{Notebook, PaneName, Panes};
use crate::text::{Math, Phrase, counted, phrase};

#[derive(Clone, Debug)]
pub struct Pane {
    pub title: Phrase,
    /// A remark beside the title.
    pub aside: Option<Phrase>,
    pub emphasis: Emphasis,
    pub content: Content,
}

/// What the title of a pane signals. Each medium has its own colours for these.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Emphasis {
    Plain,
    /// True, but of no account under this rule.
    Quiet,
    Good,
    Warning,
    Alert(Severity),
}

#[derive(Clone, Debug)]
pub enum Content {
    /// The machines of a network, and the one that the other panes describe.
    Machines {
        stack: Stack,
        focus: Name,
    },
    /// The inputs, and last the output.
    Tapes(Vec<Tape>),
    /// `remainders` has `v(α) = -1` for each head, and is `None` if valuations are not shown.
    State {
        state: StateView,
        remainders: Option<Vec<Math>>,
    },
    /// `digits` has the known digits of γ on one line, for a medium with no room for their table.
    Conditions {
        statements: Vec<Statement>,
        digits: Option<Math>,
    },
    /// `sums` are the numerator and the denominator, digit by digit.
    Digits {
        table: DigitTable,
        sums: Option<Box<[RowDigits; 2]>>,
    },
    /// The interval of γ. This and `Plane` hold `None` where the rule knows no region of γ.
    NumberLine(Option<NumberLine>),
    Plane(Option<Plane>),
    LastMove {
        sentence: Phrase,
        working: Option<Box<Working>>,
    },
    NextMove(Phrase),
    /// Replaces the next move in a quiz. Holds the names of the heads that could be read.
    Question(Vec<(Side, Phrase)>),
    Alert(Alert),
}

/// Which panes are wanted.
#[derive(Clone, Debug)]
pub struct Visibility {
    pub panes: Panes,
    /// Whether the next move is being asked for, so that nothing may give it away.
    pub hides_next_move: bool,
}

impl Visibility {
    /// The panes that a notebook chooses for a position.
    pub fn at(notebook: &Notebook, position: usize) -> Self {
        Self {
            panes: notebook.panes_at(position),
            hides_next_move: false,
        }
    }

    fn has(&self, name: PaneName) -> bool {
        self.panes.has(name)
    }

    /// Whether to show a pane that would reveal the next move: it is wanted, and no quiz hides it.
    fn reveals(&self, name: PaneName) -> bool {
        self.has(name) && !self.hides_next_move
    }
}

impl Pane {
    fn new(title: impl Into<Phrase>, content: Content) -> Self {
        Self {
            title: title.into(),
            aside: None,
            emphasis: Emphasis::Plain,
            content,
        }
    }
}

impl Frame {
    /// The panes of this position, from the top down.
    pub fn panes(&self, shown: &Visibility) -> Vec<Pane> {
        let panes = [
            self.machines_pane(shown),
            shown.has(PaneName::Tapes).then(|| self.tapes_pane()),
            shown.has(PaneName::State).then(|| self.state_pane(shown)),
            shown
                .has(PaneName::Conditions)
                .then(|| self.conditions_pane(shown)),
            self.picture_pane(shown),
            shown
                .has(PaneName::Moves)
                .then(|| self.last_move_pane(shown)),
            self.next_move_pane(shown),
            self.alert_pane(shown),
        ];
        panes.into_iter().flatten().collect()
    }

    fn machines_pane(&self, shown: &Visibility) -> Option<Pane> {
        let mut stack = self.stack.clone()?;
        for row in stack.rows.iter_mut().filter(|_| shown.hides_next_move) {
            if matches!(row.activity, Activity::Due(_) | Activity::Alerted(..)) {
                row.activity = Activity::Asked;
            }
        }
        let focus = self.focus;
        Some(Pane::new("Machines", Content::Machines { stack, focus }))
    }

    fn tapes_pane(&self) -> Pane {
        let title = match self.stack {
            Some(_) => phrase!("Tapes of {machine}", machine = called(self.focus)),
            None => "Tapes".into(),
        };
        Pane::new(title, Content::Tapes(self.tapes.clone()))
    }

    fn state_pane(&self, shown: &Visibility) -> Pane {
        let state = self.state.clone();
        let title = phrase!("State: $γ = {formula}$", formula = state.formula());
        let longest = state.longest_number();
        let remainders = shown
            .has(PaneName::Valuations)
            .then(|| self.knowledge.remainders.clone());
        Pane {
            aside: longest.map(|digits| phrase!("up to {size}", size = counted(digits, "digit"))),
            ..Pane::new(title, Content::State { state, remainders })
        }
    }

    fn conditions_pane(&self, shown: &Visibility) -> Pane {
        let known = &self.knowledge;
        let mut statements = known.lines.clone();
        statements.retain(|line| !(line.gives_away && shown.hides_next_move));
        let digits = known
            .digits
            .clone()
            .filter(|_| shown.reveals(PaneName::Picture));
        Pane {
            aside: known.aside.map(Phrase::from),
            emphasis: match known.case {
                _ if known.is_quiet => Emphasis::Quiet,
                Some(Case::Good) => Emphasis::Good,
                Some(_) => Emphasis::Warning,
                None => Emphasis::Plain,
            },
            ..Pane::new(known.title, Content::Conditions { statements, digits })
        }
    }

    fn picture_pane(&self, shown: &Visibility) -> Option<Pane> {
        let content = match (&self.field, self.knowledge.picture.clone()) {
            _ if !shown.has(PaneName::Picture) => return None,
            (Field::Adic(_), _) => return self.digits_pane(shown),
            (_, Some(Picture::Line(line))) => Content::NumberLine(Some(line)),
            (_, Some(Picture::Plane(mut plane))) => {
                if shown.hides_next_move {
                    plane.term = '?'.into();
                }
                Content::Plane(Some(plane))
            }
            (Field::Real, None) => Content::NumberLine(None),
            (Field::Complex, None) => Content::Plane(None),
        };
        Some(Pane::new(Phrase::default(), content))
    }

    fn digits_pane(&self, shown: &Visibility) -> Option<Pane> {
        let ruler = self.ruler.clone()?;
        let table = if shown.hides_next_move {
            ruler.heads
        } else {
            ruler.whole
        };
        let sums = ruler
            .rows
            .filter(|_| shown.reveals(PaneName::Conditions) && !self.knowledge.is_quiet)
            .map(Box::new);
        (!table.rows.is_empty()).then(|| Pane::new("Digits", Content::Digits { table, sums }))
    }

    fn last_move_pane(&self, shown: &Visibility) -> Pane {
        let working = self.working.clone().filter(|_| shown.has(PaneName::State));
        let content = Content::LastMove {
            sentence: self.last.clone(),
            working: working.map(Box::new),
        };
        Pane::new("This move", content)
    }

    /// Returns the next move or the quiz's question. A quiz shows it even if moves are turned off.
    fn next_move_pane(&self, shown: &Visibility) -> Option<Pane> {
        let can_be_asked = matches!(self.decision.next, Next::Read(_) | Next::Output(_));
        if !(shown.hides_next_move && can_be_asked) {
            let is_shown = shown.has(PaneName::Moves) || shown.hides_next_move;
            return is_shown.then(|| Pane::new("Next", Content::NextMove(self.next_in_network())));
        }
        let head = |tape: &Tape| Some((tape.side?, tape.name.clone()));
        let title = match self.stack {
            Some(_) => phrase!("your turn in {machine}", machine = called(self.focus)),
            None => "your turn".into(),
        };
        Some(Pane::new(
            title,
            Content::Question(self.tapes.iter().filter_map(head).collect()),
        ))
    }

    fn alert_pane(&self, shown: &Visibility) -> Option<Pane> {
        let alert = self.alert.clone().filter(|_| !shown.hides_next_move)?;
        Some(Pane {
            emphasis: Emphasis::Alert(alert.severity),
            ..Pane::new(alert.title.clone(), Content::Alert(alert))
        })
    }
}
