//! A position as a list of panes, which the terminal, the full handout and the web page each draw.
//! What is shown, marked and kept secret is applied here. A medium may move or omit a pane.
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
use super::discs::Discs;
use super::frame::Frame;
use super::naming::called;
use super::picture::{NumberLine, Picture, Plane};
use super::stack::{Activity, Stack};
use super::state::StateView;
use super::tapes::Tape;
use super::visibility::{Secret, Visibility};
use super::working::Working;
use crate::machine::{Case, Name};
use crate::number::Field;
use crate::session::{Mark, PaneName};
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
    Discs(Discs),
    /// The derivation of the count of digits.
    Count(Vec<Phrase>),
    Alert(Alert),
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

    /// Whether anything in the pane is marked.
    pub fn is_marked(&self) -> bool {
        match &self.content {
            Content::Machines { stack, .. } => stack.rows.iter().any(|row| row.is_marked),
            Content::Tapes(tapes) => tapes.iter().any(|tape| tape.is_marked),
            Content::State { state, .. } => state.coefficients().any(|entry| entry.is_marked),
            Content::Conditions { statements, .. } => statements.iter().any(|line| line.is_marked),
            Content::Digits { table, .. } => !table.marked.is_empty(),
            Content::NumberLine(_)
            | Content::Plane(_)
            | Content::Discs(_)
            | Content::Count(_)
            | Content::LastMove { .. }
            | Content::NextMove(_)
            | Content::Alert(_) => false,
        }
    }
}

impl Frame {
    /// The panes of this position, from the top down.
    pub fn panes(&self, shown: &Visibility) -> Vec<Pane> {
        let panes = [
            self.machines_pane(shown),
            shown.has(PaneName::Tapes).then(|| self.tapes_pane(shown)),
            shown.has(PaneName::State).then(|| self.state_pane(shown)),
            shown
                .has(PaneName::Conditions)
                .then(|| self.conditions_pane(shown)),
            self.picture_pane(shown),
            self.discs_pane(shown),
            self.count_pane(shown),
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
        for row in &mut stack.rows {
            row.is_marked = shown.marks.has(Mark::Named(row.name));
            let is_due = matches!(row.activity, Activity::Due(_) | Activity::Alerted(..));
            if is_due && shown.hides(Secret::NextMove) {
                row.activity = Activity::Asked;
                row.region = None;
            } else if matches!(row.activity, Activity::Alerted(..)) && !shown.has(PaneName::Stall) {
                row.activity = Activity::Asked;
            }
        }
        let focus = self.focus;
        Some(Pane::new("Machines", Content::Machines { stack, focus }))
    }

    fn tapes_pane(&self, shown: &Visibility) -> Pane {
        let title = match self.stack {
            Some(_) => phrase!("Tapes of {machine}", machine = called(self.focus)),
            None => "Tapes".into(),
        };
        let mut tapes = self.tapes.clone();
        for tape in &mut tapes {
            let named = Mark::Named(tape.owner);
            tape.is_marked = match tape.side {
                Some(_) => shown.marks.has(Mark::Heads) || shown.marks.has(named),
                None => shown.marks.has(Mark::Output),
            };
        }
        Pane::new(title, Content::Tapes(tapes))
    }

    fn state_pane(&self, shown: &Visibility) -> Pane {
        let mut state = self.state.clone();
        for entry in state.0.iter_mut().flatten() {
            entry.is_marked = shown.marks.has(Mark::Entry(entry.letter));
            // A step highlights one thing at a time.
            entry.is_changed &= shown.marks.is_empty();
        }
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
        for (row, line) in statements.iter_mut().enumerate() {
            let mark = line.holds.map_or(Mark::Known, |_| Mark::Condition(row));
            line.is_marked = shown.marks.has(mark);
            line.is_quiet &= !line.is_marked;
        }
        let is_secret = shown.hides(Secret::NextMove);
        statements.retain(|line| !(line.gives_away && is_secret));
        let digits = (known.digits.clone()).filter(|_| shown.has(PaneName::Picture) && !is_secret);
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
            _ if shown.hides(Secret::Cell) => return None,
            (_, Some(Picture::Line(line))) => Content::NumberLine(Some(line)),
            (_, Some(Picture::Plane(mut plane))) => {
                if shown.hides(Secret::NextMove) {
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
        let is_secret = shown.hides(Secret::NextMove);
        let mut table = if is_secret { ruler.heads } else { ruler.whole };
        let powers = shown.marks.iter().filter_map(|mark| match mark {
            Mark::Digit(power) => table.span.contains(&power).then_some(power),
            _ => None,
        });
        table.marked = powers.collect();
        let has_sums = shown.has(PaneName::Conditions) && !is_secret && !self.knowledge.is_quiet;
        let mut sums = ruler.rows.filter(|_| has_sums).map(Box::new);
        for (row, sum) in sums.iter_mut().flat_map(|sums| sums.iter_mut().enumerate()) {
            sum.is_marked = shown.marks.has(Mark::Condition(row));
        }
        (!table.rows.is_empty()).then(|| Pane::new("Digits", Content::Digits { table, sums }))
    }

    fn discs_pane(&self, shown: &Visibility) -> Option<Pane> {
        let discs = self.discs.clone().filter(|_| shown.has(PaneName::Discs))?;
        Some(Pane::new("Discs", Content::Discs(discs)))
    }

    fn count_pane(&self, shown: &Visibility) -> Option<Pane> {
        let is_shown = shown.has(PaneName::Count) && !self.derivation.is_empty();
        is_shown.then(|| Pane::new("The count", Content::Count(self.derivation.clone())))
    }

    fn last_move_pane(&self, shown: &Visibility) -> Pane {
        let working = self.working.clone().filter(|_| shown.has(PaneName::State));
        let content = Content::LastMove {
            sentence: self.last.clone(),
            working: working.map(Box::new),
        };
        Pane::new("This move", content)
    }

    fn next_move_pane(&self, shown: &Visibility) -> Option<Pane> {
        let is_shown = shown.has(PaneName::Moves) && !shown.hides(Secret::NextMove);
        is_shown.then(|| Pane::new("Next", Content::NextMove(self.next_in_network())))
    }

    fn alert_pane(&self, shown: &Visibility) -> Option<Pane> {
        let alert = self.alert.clone().filter(|_| shown.has(PaneName::Stall))?;
        Some(Pane {
            emphasis: Emphasis::Alert(alert.severity),
            ..Pane::new(alert.title.clone(), Content::Alert(alert))
        })
    }
}
