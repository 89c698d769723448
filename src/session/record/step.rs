//! The steps of a lesson. A note is a step too, with nothing but plain text.

use std::ops::{Deref, Range};

use super::mark::Marks;
use super::pane::Panes;
use super::question::Question;
use crate::text::Phrase;
use crate::text::typed::paragraphs;

/// The text of a step, as it was typed.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Say {
    /// Plain text, which a file keeps in its `notes`. Its step has no other part.
    Note(String),
    /// Text with mathematics between dollar signs.
    Text(String),
}

impl Say {
    pub fn as_typed(&self) -> &str {
        match self {
            Self::Note(text) | Self::Text(text) => text,
        }
    }

    /// Returns the text that would mean the same as [`Say::Text`].
    pub fn as_text(&self) -> String {
        match self {
            Self::Note(note) => note.replace('$', "\\$"),
            Self::Text(text) => text.clone(),
        }
    }

    pub fn paragraphs(&self) -> Vec<Phrase> {
        match self {
            Self::Note(note) => note.lines().map(Phrase::quoted).collect(),
            Self::Text(text) => paragraphs(text),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Step {
    pub at: usize,
    pub say: Say,
    /// The panes from this step on.
    pub show: Option<Panes>,
    pub marks: Marks,
    pub question: Option<Question>,
}

impl Step {
    pub fn new(at: usize, say: Say) -> Self {
        Self {
            at,
            say,
            show: None,
            marks: Marks::default(),
            question: None,
        }
    }

    pub fn note(at: usize, text: impl Into<String>) -> Self {
        Self::new(at, Say::Note(text.into()))
    }

    pub fn is_note(&self) -> bool {
        matches!(self.say, Say::Note(_))
    }

    pub fn is_text_alone(&self) -> bool {
        self.show.is_none() && self.marks.is_empty() && self.question.is_none()
    }
}

/// Steps in the order of their positions. A position has at most one note, before its other steps.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Steps(Vec<Step>);

impl Deref for Steps {
    type Target = [Step];

    fn deref(&self) -> &[Step] {
        &self.0
    }
}

impl FromIterator<Step> for Steps {
    fn from_iter<I: IntoIterator<Item = Step>>(steps: I) -> Self {
        let mut steps = Vec::from_iter(steps);
        steps.sort_by_key(|step| (step.at, !step.is_note()));
        Self(steps)
    }
}

impl Steps {
    /// Whether these are more than notes, so that a reader is led from step to step.
    pub fn is_lesson(&self) -> bool {
        !self.iter().all(Step::is_note)
    }

    pub fn has_questions(&self) -> bool {
        self.iter().any(|step| step.question.is_some())
    }

    /// The indices of the steps at a position. An empty range is where such a step would go.
    pub fn indices_at(&self, position: usize) -> Range<usize> {
        self.partition_point(|step| step.at < position)
            ..self.partition_point(|step| step.at <= position)
    }

    pub fn at(&self, position: usize) -> &[Step] {
        &self[self.indices_at(position)]
    }

    /// Keeps the steps that still hold when the history leaves its moves at `position`. A step
    /// there may ask about the next move, but a note cannot.
    pub fn keep_up_to(&mut self, position: usize) {
        self.0
            .retain(|step| step.at < position || (step.at == position && step.is_note()));
    }

    /// Puts `new` in the place of the steps at `indices`. `last` is the last position.
    ///
    /// A plain text that is alone at its position in a file of notes becomes a note, which older
    /// releases can open. Any other step makes a lesson, and its notes become steps.
    pub fn replace(&mut self, indices: Range<usize>, new: Option<Step>, last: usize) {
        let index = indices.start;
        self.0.drain(indices);
        let Some(new) = new else { return };
        let text = new.say.as_typed();
        if new.is_text_alone()
            && !text.contains('$')
            && !self.is_lesson()
            && self.at(new.at).is_empty()
        {
            return self.0.insert(index, Step::note(new.at, text));
        }
        self.0.insert(index, new);
        for step in self.0.iter_mut().filter(|step| step.at <= last) {
            step.say = Say::Text(step.say.as_text());
        }
    }
}

/// A field of a step, as a file and the editor name it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepField {
    At,
    Say,
    Show,
    Mark,
    Ask,
    Choices,
    Right,
    Why,
}

impl StepField {
    pub fn name(self) -> &'static str {
        match self {
            Self::At => "at",
            Self::Say => "say",
            Self::Show => "show",
            Self::Mark => "mark",
            Self::Ask => "ask",
            Self::Choices => "choices",
            Self::Right => "right",
            Self::Why => "why",
        }
    }

    pub fn error(self, cause: impl ToString) -> StepError {
        let cause = cause.to_string();
        StepError { field: self, cause }
    }
}

/// What is wrong with a step.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{cause}")]
pub struct StepError {
    pub field: StepField,
    pub cause: String,
}

/// A step's fields as they are typed, in a file or in the editor. An empty one is left out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct StepText {
    pub say: String,
    pub show: Option<String>,
    pub mark: String,
    pub ask: String,
    pub choices: Vec<String>,
    pub right: String,
    pub why: String,
}

impl StepText {
    pub fn of(step: &Step) -> Self {
        let mut text = Self {
            say: step.say.as_text(),
            show: step.show.as_ref().map(Panes::to_string),
            mark: step.marks.to_string(),
            ..Self::default()
        };
        match step.question.clone() {
            None => {}
            Some(Question::Machine(ask)) => text.ask = ask.to_string(),
            Some(Question::Own {
                choices,
                right,
                why,
            }) => {
                (text.choices, text.right, text.why) = (choices, (right + 1).to_string(), why);
            }
        }
        text
    }

    /// Checks all that can be checked without the machine.
    pub fn read(&self, at: usize) -> Result<Step, StepError> {
        let show = self.show.as_deref().map(str::parse).transpose();
        Ok(Step {
            at,
            say: Say::Text(self.say.clone()),
            show: show.map_err(|cause| StepField::Show.error(cause))?,
            marks: (self.mark.parse()).map_err(|cause| StepField::Mark.error(cause))?,
            question: self.question()?,
        })
    }

    fn question(&self) -> Result<Option<Question>, StepError> {
        let is_given = |text: &String| !text.trim().is_empty();
        let count = self.choices.len();
        if count == 0 {
            return match [&self.right, &self.why].map(is_given) {
                [true, _] => Err(StepField::Right.error("`right` goes with `choices`")),
                [_, true] => Err(StepField::Why.error("`why` goes with `choices`")),
                _ if !is_given(&self.ask) => Ok(None),
                _ => match self.ask.parse() {
                    Ok(ask) => Ok(Some(Question::Machine(ask))),
                    Err(cause) => Err(StepField::Ask.error(cause)),
                },
            };
        }
        if is_given(&self.ask) {
            return Err(StepField::Ask.error("a step has `ask` or `choices`, not both"));
        }
        if !(2..=Question::MAX_CHOICES).contains(&count) || !self.choices.iter().all(is_given) {
            let most = Question::MAX_CHOICES;
            let cause = format!("a question has from 2 to {most} choices, and none is empty");
            return Err(StepField::Choices.error(cause));
        }
        // Choices that begin with numbers are labelled with letters.
        let right = self.right.trim().to_uppercase();
        let by_letter = ('A'..='Z').position(|letter| right == letter.to_string());
        match right.parse().ok().or(by_letter.map(|index| index + 1)) {
            Some(number) if (1..=count).contains(&number) => Ok(Some(Question::Own {
                choices: self.choices.clone(),
                right: number - 1,
                why: self.why.clone(),
            })),
            _ => Err(StepField::Right.error(format!(
                "`right` is the number of the right choice, from 1 to {count}"
            ))),
        }
    }
}

#[cfg(test)]
impl Steps {
    pub fn of_notes(notes: impl IntoIterator<Item = (usize, impl Into<String>)>) -> Self {
        notes
            .into_iter()
            .map(|(at, text)| Step::note(at, text))
            .collect()
    }

    pub fn notes(&self) -> std::collections::BTreeMap<usize, String> {
        let notes = self.iter().filter(|step| step.is_note());
        notes
            .map(|note| (note.at, note.say.as_typed().into()))
            .collect()
    }
}
