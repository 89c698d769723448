//! The editor of one step of a lesson: its text, its panes, its marks and its question.

use std::ops::Range;

use crossterm::event::{Event, KeyCode};
use ratatui::style::Style;
use ratatui_textarea::{CursorMove, TextArea, WrapMode};

use crate::number::Limit;
use crate::session::{Say, Step, StepError, StepField, StepText};
use crate::text::plain::{is_control, sentence};
use crate::tui::document::Document;
use crate::tui::keys::{self, Direction};

/// The fields, from the top down.
const FIELDS: [StepField; 7] = [
    StepField::Say,
    StepField::Show,
    StepField::Mark,
    StepField::Ask,
    StepField::Choices,
    StepField::Right,
    StepField::Why,
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EditorOutcome {
    Pending,
    Accepted,
    Cancelled,
}

#[derive(Debug)]
pub struct StepEditor {
    pub title: String,
    at: usize,
    /// The steps that this one replaces: one, or none for a new step.
    pub replaces: Range<usize>,
    /// Whether the step is of a problem. A method has no panes, marks or machine.
    has_machine: bool,
    /// The text of each of [`FIELDS`].
    areas: [TextArea<'static>; 7],
    pub focus: StepField,
    initial: StepText,
    pub complaint: Option<String>,
    /// Whether Esc has been pressed once, with changes that a second would discard.
    is_leaving: bool,
}

pub fn has_lines(field: StepField) -> bool {
    matches!(field, StepField::Say | StepField::Choices)
}

fn area_with(text: &str) -> TextArea<'static> {
    let mut area = TextArea::from(text.lines());
    area.set_wrap_mode(WrapMode::WordOrGlyph);
    area.set_cursor_line_style(Style::new());
    // The terminal's own cursor shows the place.
    area.set_cursor_style(Style::new());
    area.move_cursor(CursorMove::Bottom);
    area.move_cursor(CursorMove::End);
    area
}

impl StepEditor {
    /// Edits the step that is shown, or a new one if there is none.
    pub fn of_current(doc: &Document) -> Self {
        match doc.step_index() {
            Some(index) => Self::new(
                doc,
                index..index + 1,
                StepText::of(&doc.notebook.steps[index]),
            ),
            None => Self::of_new(doc),
        }
    }

    /// Edits a new step, which follows the one that is shown.
    pub fn of_new(doc: &Document) -> Self {
        let here = doc.notebook.steps.indices_at(doc.position());
        let index = doc.step_index().map_or(here.end, |shown| shown + 1);
        Self::new(doc, index..index, StepText::default())
    }

    fn new(doc: &Document, replaces: Range<usize>, text: StepText) -> Self {
        let choices = Vec::from_iter(text.choices.iter().map(|choice| choice.replace('\n', " ")));
        let (show, choices) = (text.show.unwrap_or_default(), choices.join("\n"));
        let texts = [
            &text.say,
            &show,
            &text.mark,
            &text.ask,
            &choices,
            &text.right,
            &text.why,
        ];
        let what = if replaces.is_empty() {
            "New step"
        } else {
            "Step"
        };
        let mut editor = Self {
            title: format!("{what} at {} {}", doc.work.unit(), doc.position()),
            at: doc.position(),
            replaces,
            has_machine: doc.problem().is_some(),
            areas: texts.map(|text| area_with(text)),
            focus: StepField::Say,
            initial: StepText::default(),
            complaint: None,
            is_leaving: false,
        };
        editor.initial = editor.text();
        editor
    }

    fn index(field: StepField) -> usize {
        FIELDS.iter().position(|&other| other == field).unwrap_or(0)
    }

    pub fn area(&self, field: StepField) -> &TextArea<'static> {
        &self.areas[Self::index(field)]
    }

    /// The fields that apply. One that is not empty is always there, so that it can be cleared.
    pub fn fields(&self) -> Vec<StepField> {
        let applies = |&field: &StepField| match field {
            _ if !self.area(field).is_empty() || field == self.focus => true,
            StepField::Show | StepField::Mark | StepField::Ask => self.has_machine,
            StepField::Right | StepField::Why => !self.area(StepField::Choices).is_empty(),
            StepField::At | StepField::Say | StepField::Choices => true,
        };
        FIELDS.into_iter().filter(applies).collect()
    }

    fn text(&self) -> StepText {
        let of = |field| self.area(field).lines().join("\n").trim().to_string();
        let choices = self
            .area(StepField::Choices)
            .lines()
            .iter()
            .map(|line| line.trim());
        StepText {
            say: of(StepField::Say),
            show: Some(of(StepField::Show)).filter(|show| !show.is_empty()),
            mark: of(StepField::Mark),
            ask: of(StepField::Ask),
            choices: choices
                .filter(|line| !line.is_empty())
                .map(String::from)
                .collect(),
            right: of(StepField::Right),
            why: of(StepField::Why),
        }
    }

    /// Whether accepting would change nothing.
    fn is_unchanged(&self) -> bool {
        self.text() == self.initial
    }

    /// Returns the step as it stands, or `None` if it is empty and so is to be removed.
    pub fn step(&self) -> Result<Option<Step>, StepError> {
        let text = self.text();
        (text != StepText::default())
            .then(|| text.read(self.at))
            .transpose()
    }

    /// Returns a step with the panes and the marks, where what has been typed so far can be read.
    pub fn preview(&self) -> Step {
        let text = self.text();
        Step {
            show: text.show.and_then(|show| show.parse().ok()),
            marks: text.mark.parse().unwrap_or_default(),
            ..Step::new(self.at, Say::Text(String::new()))
        }
    }

    /// Shows an error, and moves to its field.
    pub fn set_error(&mut self, StepError { field, cause }: StepError) {
        self.focus = FIELDS[Self::index(field)];
        self.complaint = Some(sentence(cause));
    }

    fn move_focus(&mut self, direction: Direction) {
        let fields = self.fields();
        let index = fields.iter().position(|&field| field == self.focus);
        self.focus = fields[direction.next_wrapping(index.unwrap_or(0), fields.len())];
    }

    pub fn handle(&mut self, event: &Event) -> EditorOutcome {
        self.complaint = None;
        let was_leaving = std::mem::take(&mut self.is_leaving);
        let is_line = !has_lines(self.focus);
        match (
            event.as_key_event().map(|key| key.code),
            keys::control_letter(event),
        ) {
            (Some(KeyCode::Esc), _) | (_, Some('c')) => {
                if was_leaving || self.is_unchanged() {
                    return EditorOutcome::Cancelled;
                }
                self.is_leaving = true;
                self.complaint =
                    Some("Esc again discards the changes, and Ctrl-S keeps them.".into());
            }
            (_, Some('s')) => return EditorOutcome::Accepted,
            (Some(KeyCode::Enter), _) | (_, Some('m')) if is_line => {
                return EditorOutcome::Accepted;
            }
            (Some(KeyCode::Tab), _) => self.move_focus(Direction::Forward),
            (Some(KeyCode::BackTab), _) => self.move_focus(Direction::Backward),
            (Some(KeyCode::Down), _) if is_line => self.move_focus(Direction::Forward),
            (Some(KeyCode::Up), _) if is_line => self.move_focus(Direction::Backward),
            _ => self.edit(event),
        }
        EditorOutcome::Pending
    }

    fn edit(&mut self, event: &Event) {
        let line_break = if has_lines(self.focus) { "\n" } else { " " };
        let area = &mut self.areas[Self::index(self.focus)];
        let length: usize = area.lines().iter().map(String::len).sum();
        match event {
            Event::Paste(pasted) if length + pasted.len() > Limit::TEXT_BYTES => {
                self.complaint = Some(sentence(Limit::Text));
            }
            Event::Paste(pasted) => {
                let lines = pasted.replace("\r\n", "\n").replace('\t', " ");
                let lines = lines
                    .split(['\r', '\n'])
                    .map(|line| line.replace(is_control, ""));
                area.insert_str(Vec::from_iter(lines).join(line_break));
            }
            // As in every other line of the workbench. The text area's own meaning is undo.
            _ if keys::control_letter(event) == Some('u') => _ = area.delete_line_by_head(),
            Event::Key(key) => match keys::plain_code(*key) {
                // The text area would take a character typed with AltGr for a command.
                Some(KeyCode::Char(c)) => area.insert_char(c),
                _ => _ = area.input(*key),
            },
            _ => {}
        }
    }
}
