//! The [`Form`] for a problem, an expansion, a method, a survey or a sample. Its [`Topic`] supplies
//! the fields and their validation, which reruns in a job after every edit. Begin with `topic.rs`.

mod field;
mod method;
mod problem;
mod sample;
mod survey;
mod topic;
mod validation;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};

pub use method::first_steps;
pub use survey::DEPTH;
pub use topic::{Purpose, Topic};
pub use validation::{FormVerdict, Product, ValidForm};

use crate::job::Waker;
use crate::notation::{NotationError, Notice};
use crate::number::Limit;
use crate::tui::jobs::completion::Completion;
use crate::tui::jobs::latest::Latest;
use crate::tui::keys::Direction;
use crate::tui::widgets::editor::Editor;
use crate::tui::widgets::field_values::{FieldValues, FormError};
use field::{FormField, Kind};
use validation::Validation;

/// A field and its text.
pub struct Row {
    pub field: FormField,
    pub editor: Editor,
    /// An initial text that is too long to edit. It is used while the editor is empty.
    pub held: Option<String>,
}

impl Row {
    fn new(field: FormField, values: &FieldValues) -> Self {
        let text = values.get(field.name);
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
        self.field.index_of(self.text())
    }
}

/// What the form asks the app to do after a key.
pub enum FormRequest {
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
    list_cursor: Option<usize>,
    validation: Latest<Validation>,
    /// Whether Enter has been pressed and is waiting for the validation.
    is_submitted: bool,
}

impl Form {
    pub fn new(
        topic: Topic,
        purpose: Purpose,
        values: &FieldValues,
        folder: &Path,
        waker: Waker,
    ) -> Self {
        let fields = topic.fields().into_iter();
        let mut form = Self {
            topic,
            purpose,
            rows: fields.map(|field| Row::new(field, values)).collect(),
            folder: folder.into(),
            focus: 0,
            list_cursor: None,
            validation: Latest::new(waker),
            is_submitted: false,
        };
        form.start_validation();
        form
    }

    pub fn focused(&self) -> &Row {
        &self.rows[self.focus]
    }

    pub fn picking(&self) -> Option<usize> {
        self.list_cursor
    }

    /// Returns the number of rows, hidden ones included.
    pub fn most_rows(&self) -> usize {
        self.rows.len()
    }

    pub fn shown_rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.iter().filter(|row| self.is_shown(row))
    }

    fn is_shown(&self, row: &Row) -> bool {
        let Some(caller) = row.field.shown_if_named_in else {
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
        let mut index = direction.next_wrapping(self.focus, self.rows.len());
        // The loop ends, since the row in focus is always shown.
        while !self.is_shown(&self.rows[index]) {
            index = direction.next_wrapping(index, self.rows.len());
        }
        self.focus = index;
    }

    fn start_validation(&mut self) {
        let texts = self.rows.iter().map(|row| (row.field.name, row.text()));
        let values: FieldValues = texts.collect();
        let topic = self.topic;
        let folder = self.folder.clone();
        self.validation
            .start(move || topic.validate(&values, &folder));
    }

    /// Returns when the running validation began.
    pub fn validating_since(&self) -> Option<Instant> {
        self.validation.working_since()
    }

    /// Returns when the running validation began, if a press of Enter is waiting for it.
    pub fn submitted_since(&self) -> Option<Instant> {
        self.validating_since().filter(|_| self.is_submitted)
    }

    pub fn verdict(&self, now: Instant) -> Option<&FormVerdict> {
        self.validation.shown(now).map(|last| &last.result)
    }

    /// Returns the notes and warnings on how the values were parsed.
    pub fn notices(&self, now: Instant) -> &[Notice] {
        self.validation.shown(now).map_or(&[], |last| &last.notices)
    }

    fn last_error(&self) -> Option<&FormError> {
        self.validation.last()?.result.as_ref().err()
    }

    /// Moves between the fields, edits the one in focus, or submits the form.
    pub fn handle(&mut self, event: &Event) -> Option<FormRequest> {
        let code = event.as_key_event().map(|key| key.code);
        if let Some(cursor) = self.list_cursor.take() {
            self.handle_list(cursor, event);
            return None;
        }
        let row = self.focused();
        let is_at_end = row.editor.halves().1.is_empty();
        match (code, row.path()) {
            (Some(KeyCode::Esc), _) => return Some(FormRequest::Leave),
            (Some(KeyCode::Tab), Some(path)) => return Some(FormRequest::Complete(path.into())),
            (Some(KeyCode::Tab | KeyCode::Down), _) => self.move_focus(Direction::Forward),
            (Some(KeyCode::BackTab | KeyCode::Up), _) => self.move_focus(Direction::Backward),
            (Some(KeyCode::Right), _) if is_at_end && !row.field.picks().is_empty() => {
                self.list_cursor = Some(row.picked().unwrap_or(0));
            }
            (Some(KeyCode::Enter), _) => self.submit(),
            _ => self.edit(event),
        }
        None
    }

    /// Handles an event in the open list of options. Typing closes the list and edits the field.
    fn handle_list(&mut self, cursor: usize, event: &Event) {
        let row = self.focused();
        let picks = row.field.picks();
        let next = |direction: Direction| Some(direction.next_wrapping(cursor, picks.len()));
        match event.as_key_event().map(|key| key.code) {
            Some(KeyCode::Down | KeyCode::Right) => self.list_cursor = next(Direction::Forward),
            Some(KeyCode::Up) => self.list_cursor = next(Direction::Backward),
            Some(KeyCode::Enter | KeyCode::Tab) => {
                self.set_text(&row.field.picked(picks[cursor], row.text()));
            }
            Some(KeyCode::Esc | KeyCode::Left) => {}
            _ => self.edit(event),
        }
    }

    fn set_text(&mut self, text: &str) {
        self.rows[self.focus].editor = Editor::new(text);
        self.start_validation();
    }

    /// Applies a path completion, and returns the candidates to show. If there is nothing to add or
    /// to choose from, Tab moves to the next field as usual.
    pub fn complete(&mut self, completion: &Completion) -> Option<String> {
        let path = self.focused().path()?;
        let is_complete = |name: &String| path.rsplit('/').next() == Some(name);
        if path != completion.path {
            self.set_text(&format!("@{}", completion.path));
        } else if completion.names.first().is_none_or(is_complete) {
            self.move_focus(Direction::Forward);
            return None;
        }
        completion.summary()
    }

    fn submit(&mut self) {
        self.is_submitted = true;
        // Validate again after an error, which may be about a rejected paste and not the texts.
        if self.validating_since().is_none() && self.last_error().is_some() {
            self.start_validation();
        }
    }

    fn edit(&mut self, event: &Event) {
        let row = &mut self.rows[self.focus];
        match row.editor.edit(event) {
            Ok(false) => {}
            Ok(true) => self.start_validation(),
            Err(limit) => {
                let error = FormError::at(row.field.name, NotationError::new(limit, 0..0));
                self.validation.set(Validation {
                    result: Err(error),
                    notices: Vec::new(),
                });
            }
        }
    }

    /// Cancels a press of Enter that is waiting for the validation.
    pub fn cancel_submit(&mut self) {
        self.is_submitted = false;
    }

    /// Waits at most `timeout` for the validation. Returns the output of a form that is submitted
    /// and valid. If it is submitted and invalid, moves the focus to the field with the error.
    pub fn poll(&mut self, timeout: Duration) -> Option<Product> {
        self.validation.poll(timeout);
        if self.validating_since().is_some() || !std::mem::take(&mut self.is_submitted) {
            return None;
        }
        if let Some(error) = self.last_error() {
            let invalid_row = self.rows.iter().position(|row| error.is_in(row.field.name));
            self.focus = invalid_row.unwrap_or(self.focus);
            return None;
        }
        let ready = self.validation.take()?.result.ok()?;
        // Replace the result just taken: the form stays open if the user keeps unsaved work.
        self.start_validation();
        Some(ready.product)
    }
}
