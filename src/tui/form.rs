//! The form for a new or an edited problem, which is checked as it is typed.

use crossterm::event::{Event, KeyCode};

use super::editor::Editor;
use crate::notation::{NotationError, Part, ProblemText, Wrong};
use crate::session::Session;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    New,
    /// The open problem is being changed.
    Edit,
}

#[derive(Clone, Debug)]
pub struct Form {
    pub purpose: Purpose,
    /// In the order of [`Part::ALL`].
    pub fields: [Editor; 7],
    pub focus: usize,
    /// The session that the texts give, or what is wrong with them.
    pub checked: Result<Session, Wrong>,
}

impl Form {
    pub fn new(purpose: Purpose, text: &ProblemText) -> Self {
        let fields = Part::ALL.map(|part| Editor::new(text.get(part)));
        Self { purpose, fields, focus: 0, checked: Session::new(text.clone()) }
    }

    fn text(&self) -> ProblemText {
        Part::ALL
            .into_iter()
            .zip(&self.fields)
            .fold(ProblemText::default(), |all, (part, field)| all.with(part, field.text()))
    }

    /// Moves between the fields, or edits the one in focus.
    pub fn edit(&mut self, event: &Event) {
        let count = self.fields.len();
        match event.as_key_event().map(|key| key.code) {
            Some(KeyCode::Tab | KeyCode::Down) => self.focus = (self.focus + 1) % count,
            Some(KeyCode::BackTab | KeyCode::Up) => self.focus = (self.focus + count - 1) % count,
            _ => {
                let before = self.text();
                match self.fields[self.focus].edit(event) {
                    Ok(()) if self.text() == before => {}
                    Ok(()) => self.checked = Session::new(self.text()),
                    Err(limit) => {
                        self.checked =
                            Err(Wrong { part: Part::ALL[self.focus], error: NotationError::new(limit, 0..0) })
                    }
                }
            }
        }
    }

    /// The session, or else the focus goes to the field at fault.
    pub fn submit(&mut self) -> Option<Session> {
        self.checked = Session::new(self.text());
        self.checked.clone().inspect_err(|wrong| self.focus = wrong.part as usize).ok()
    }
}
