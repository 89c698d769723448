//! The [`Form`] for a problem, an expansion, a method, a survey or a sample. Its [`Topic`] supplies
//! the fields and their validation, which reruns in a job after every edit. Begin with `topic.rs`.

mod field;
mod method;
mod problem;
mod sample;
mod survey;
mod topic;
mod verdict;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};

pub use method::first_steps;
pub use survey::DEPTH;
pub use topic::{Purpose, Topic};
pub use verdict::{FormVerdict, Product, Ready};

use crate::job::Alarm;
use crate::notation::{NotationError, Notice};
use crate::number::Limit;
use crate::tui::jobs::completion::Completion;
use crate::tui::jobs::latest::Latest;
use crate::tui::keys::Direction;
use crate::tui::widgets::editor::Editor;
use crate::tui::widgets::field_values::{Answers, Objection};
use field::{FormField, Kind};
use verdict::Check;

/// A field and its text.
pub struct Row {
    pub field: FormField,
    pub editor: Editor,
    /// An initial text that is too long to edit. It is used while the editor is empty.
    pub held: Option<String>,
}

impl Row {
    fn new(field: FormField, answers: &Answers) -> Self {
        let text = answers.get(field.name);
        let is_too_long = text.len() > Limit::TEXT_BYTES;
        Self {
            field,
            editor: Editor::new(if is_too_long { "" } else { text }),
            held: is_too_long.then(|| text.into()),
        }
    }

    fn text(&self) -> &str {
        match (self.editor.text(), &self.held) {
            ("", Some(held)) => held,
            (text, _) => text,
        }
    }

    /// Returns the path, if the row holds `@path`.
    fn path(&self) -> Option<&str> {
        match self.field.kind {
            Kind::Value => Some(self.editor.text().trim().strip_prefix('@')?.trim_start()),
            _ => None,
        }
    }

    /// Returns the index of the option that the row's text names.
    pub fn picked(&self) -> Option<usize> {
        self.field.place_of(self.text())
    }
}

/// What the form asks the app to do after a key.
pub enum Wish {
    Leave,
    /// Complete this path, and pass the result to [`Form::complete`].
    Complete(String),
}

pub struct Form {
    pub topic: Topic,
    pub purpose: Purpose,
    rows: Vec<Row>,
    /// The folder against which an `@path` is resolved.
    folder: PathBuf,
    /// An index into `rows`.
    focus: usize,
    /// The cursor in the focused field's list of options, while that list is open.
    picking: Option<usize>,
    verdict: Latest<Check>,
    /// Whether Enter has been pressed and is waiting for the validation.
    is_submitted: bool,
}

impl Form {
    pub fn new(
        topic: Topic,
        purpose: Purpose,
        answers: &Answers,
        folder: &Path,
        alarm: Alarm,
    ) -> Self {
        let fields = topic.fields().into_iter();
        let mut form = Self {
            topic,
            purpose,
            rows: fields.map(|field| Row::new(field, answers)).collect(),
            folder: folder.into(),
            focus: 0,
            picking: None,
            verdict: Latest::new(alarm),
            is_submitted: false,
        };
        form.start_check();
        form
    }

    pub fn focused(&self) -> &Row {
        &self.rows[self.focus]
    }

    pub fn picking(&self) -> Option<usize> {
        self.picking
    }

    /// Returns the number of rows, hidden ones included.
    pub fn most_rows(&self) -> usize {
        self.rows.len()
    }

    pub fn shown_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| self.is_shown(row))
    }

    fn is_shown(&self, row: &Row) -> bool {
        let Some(caller) = row.field.called_for_by else {
            return true;
        };
        let calls = |other: &Row| {
            other.field.name == caller
                && other.editor.text().to_lowercase().contains(row.field.name)
        };
        !row.text().is_empty()
            || row.field.name == self.focused().field.name
            || self.rows.iter().any(calls)
    }

    fn move_focus(&mut self, direction: Direction) {
        let mut place = direction.next_round(self.focus, self.rows.len());
        // The loop ends, since the row in focus is always shown.
        while !self.is_shown(&self.rows[place]) {
            place = direction.next_round(place, self.rows.len());
        }
        self.focus = place;
    }

    fn start_check(&mut self) {
        let texts = self.rows.iter().map(|row| (row.field.name, row.text()));
        let answers: Answers = texts.collect();
        let topic = self.topic;
        let folder = self.folder.clone();
        self.verdict.ask(move || topic.judge(&answers, &folder));
    }

    /// Returns when the running validation began.
    pub fn checking_since(&self) -> Option<Instant> {
        self.verdict.working_since()
    }

    /// Returns when the running validation began, if a press of Enter is waiting for it.
    pub fn submitted_since(&self) -> Option<Instant> {
        self.checking_since().filter(|_| self.is_submitted)
    }

    pub fn verdict(&self, now: Instant) -> Option<&FormVerdict> {
        self.verdict.shown(now).map(|check| &check.verdict)
    }

    /// Returns the notes and warnings on how the values were parsed.
    pub fn notices(&self, now: Instant) -> &[Notice] {
        self.verdict.shown(now).map_or(&[], |check| &check.notices)
    }

    fn last_error(&self) -> Option<&Objection> {
        self.verdict.last()?.verdict.as_ref().err()
    }

    /// Moves between the fields, edits the one in focus, or submits the form.
    pub fn handle(&mut self, event: &Event) -> Option<Wish> {
        let code = event.as_key_event().map(|key| key.code);
        if let Some(cursor) = self.picking.take() {
            self.pick(cursor, event);
            return None;
        }
        let row = self.focused();
        let is_at_end = row.editor.halves().1.is_empty();
        match (code, row.path()) {
            (Some(KeyCode::Esc), _) => return Some(Wish::Leave),
            (Some(KeyCode::Tab), Some(path)) => return Some(Wish::Complete(path.into())),
            (Some(KeyCode::Tab | KeyCode::Down), _) => self.move_focus(Direction::Forward),
            (Some(KeyCode::BackTab | KeyCode::Up), _) => self.move_focus(Direction::Backward),
            (Some(KeyCode::Right), _) if is_at_end && !row.field.picks().is_empty() => {
                self.picking = Some(row.picked().unwrap_or(0));
            }
            (Some(KeyCode::Enter), _) => self.submit(),
            _ => self.edit(event),
        }
        None
    }

    /// Handles an event in the open list of options. Typing closes the list and edits the field.
    fn pick(&mut self, cursor: usize, event: &Event) {
        let row = self.focused();
        let picks = row.field.picks();
        let next = |direction: Direction| Some(direction.next_round(cursor, picks.len()));
        match event.as_key_event().map(|key| key.code) {
            Some(KeyCode::Down | KeyCode::Right) => self.picking = next(Direction::Forward),
            Some(KeyCode::Up) => self.picking = next(Direction::Backward),
            Some(KeyCode::Enter | KeyCode::Tab) => {
                self.write(&row.field.picked(picks[cursor], row.text()));
            }
            Some(KeyCode::Esc | KeyCode::Left) => {}
            _ => self.edit(event),
        }
    }

    fn write(&mut self, text: &str) {
        self.rows[self.focus].editor = Editor::new(text);
        self.start_check();
    }

    /// Applies a path completion, and returns the candidates to show. If there is nothing to add or
    /// to choose from, Tab moves to the next field as usual.
    pub fn complete(&mut self, completion: &Completion) -> Option<String> {
        let path = self.focused().path()?;
        let is_whole = |name: &String| path.rsplit('/').next() == Some(name);
        if path != completion.path {
            self.write(&format!("@{}", completion.path));
        } else if completion.names.first().is_none_or(is_whole) {
            self.move_focus(Direction::Forward);
            return None;
        }
        completion.remark()
    }

    fn submit(&mut self) {
        self.is_submitted = true;
        // Validate again after an error, which may be about a rejected paste and not the texts.
        if self.checking_since().is_none() && self.last_error().is_some() {
            self.start_check();
        }
    }

    fn edit(&mut self, event: &Event) {
        let row = &mut self.rows[self.focus];
        match row.editor.edit(event) {
            Ok(false) => {}
            Ok(true) => self.start_check(),
            Err(limit) => {
                let objection = Objection::at(row.field.name, NotationError::new(limit, 0..0));
                self.verdict.set(Check {
                    verdict: Err(objection),
                    notices: Vec::new(),
                });
            }
        }
    }

    /// Cancels a press of Enter that is waiting for the validation.
    pub fn withdraw(&mut self) {
        self.is_submitted = false;
    }

    /// Waits at most `timeout` for the validation. Returns the output of a form that is submitted
    /// and valid. If it is submitted and invalid, moves the focus to the field with the error.
    pub fn poll(&mut self, patience: Duration) -> Option<Product> {
        self.verdict.poll(patience);
        if self.checking_since().is_some() || !std::mem::take(&mut self.is_submitted) {
            return None;
        }
        if let Some(objection) = self.last_error() {
            let at_fault = self
                .rows
                .iter()
                .position(|row| objection.is_in(row.field.name));
            self.focus = at_fault.unwrap_or(self.focus);
            return None;
        }
        let ready = self.verdict.take()?.verdict.ok()?;
        // Replace the result just taken: the form stays open if the user keeps unsaved work.
        self.start_check();
        Some(ready.product)
    }
}
