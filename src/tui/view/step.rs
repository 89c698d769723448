//! The text of a note or a step with its question, and what follows an answer.

use super::text::{Lines, Pen};
use crate::report::lesson::Posed;
use crate::session::{BUNDLED, Step};
use crate::text::Phrase;
use crate::text::plain::shortened;
use crate::tui::document::Document;
use crate::tui::document::grade::{Graded, Outcome};
use crate::tui::keys::{Action, View, key_for};
use crate::tui::theme::Tone;

/// Only this many steps are measured for the rows that a lesson's text has.
const MAX_MEASURED: usize = 100;

/// The pane at the top of the screen.
#[derive(Clone, Debug)]
pub struct TextPane {
    pub title: String,
    /// Which step this is.
    pub place: String,
    pub paragraphs: Vec<Phrase>,
    pub question: Option<Posed>,
    /// The pane is padded to these rows, so that the panes below it stay where they are.
    pub least_rows: usize,
}

/// Returns the hint in the title of a section that is cut short.
pub fn read_all_hint() -> String {
    format!("{}: read all of it", key_for(Action::Show(View::Note)))
}

/// The rows that hold the text of any step of a lesson, unless that is more than `most`.
pub fn usual_rows(pen: Pen, steps: &[Step], most: usize) -> usize {
    let rows = |step: &Step| {
        let text = shortened(step.say.as_typed(), pen.width * most);
        let question_rows = if step.question.is_some() { 2 } else { 0 };
        1 + pen.wrapped(&text.replace('$', ""), Tone::Plain).len() + question_rows
    };
    steps
        .iter()
        .take(MAX_MEASURED)
        .map(rows)
        .fold(0, usize::max)
        .min(most)
}

fn question(pen: Pen, posed: &Posed) -> Lines {
    let mut lines = Lines::new();
    if posed.prompt != Phrase::default() {
        lines.extend(pen.wrapped(&posed.prompt.to_string(), Tone::Strong));
    }
    let mut choices: Vec<String> = posed.labelled().map(|choice| choice.to_string()).collect();
    let in_one_line = choices.join("    ");
    if (1..pen.width - 1).contains(&pen.measure(&in_one_line)) {
        choices = vec![in_one_line];
    }
    lines.extend(
        choices
            .iter()
            .flat_map(|text| pen.wrapped(text, Tone::Accent)),
    );
    lines
}

impl TextPane {
    /// Draws the pane in at most `height` lines, without its padding. The text gives way before
    /// the question.
    pub fn lines(&self, pen: Pen, height: usize) -> Lines {
        let text = Phrase::joined(&self.paragraphs, "\n").to_string();
        let mut text = match text.as_str() {
            "" => Lines::new(),
            _ => pen.wrapped(&shortened(&text, pen.width * height), Tone::Plain),
        };
        let question = (self.question.iter()).flat_map(|posed| question(pen, posed));
        let question: Lines = question.collect();
        let is_cut = 1 + text.len() + question.len() > height;
        text.truncate(height.saturating_sub(1 + question.len()));
        let right = if is_cut {
            read_all_hint()
        } else {
            self.place.clone()
        };
        let room = pen.width.saturating_sub(pen.measure(&right) + 8);
        let title = pen.divider(&shortened(&self.title, room), Tone::Accent, &right);
        [title]
            .into_iter()
            .chain(text)
            .chain(question)
            .take(height)
            .collect()
    }
}

/// Says whether an answer was right, and why, in at most a third of the screen.
pub fn graded(pen: Pen, graded: &Graded, screen_height: usize) -> Lines {
    let (title, tone) = match graded.outcome {
        Outcome::Right => ("✓ Right", Tone::Good),
        Outcome::Wrong => ("✗ Not right", Tone::Bad),
        Outcome::Passed => ("The answer", Tone::Accent),
    };
    let rows = screen_height / 3 - 1;
    let mut lines = vec![pen.divider(title, tone, "")];
    lines.extend(pen.wrapped(
        &shortened(&graded.explanation, pen.width * (rows - 1)),
        Tone::Plain,
    ));
    lines.truncate(1 + rows);
    lines
}

/// The end of a lesson: the score, and what comes next. `next` is the next lesson's title.
pub fn ending(pen: Pen, doc: &Document, next: Option<&str>) -> Lines {
    let score = doc.score();
    let score = if score.asked > 0 {
        score.to_string()
    } else {
        String::new()
    };
    let key = key_for(Action::Respond);
    let text = match next {
        Some(title) => format!("{key} opens the next lesson: {title}"),
        None if doc.lesson.as_ref() == BUNDLED.last() => {
            format!("That was the last of the course. {key} opens the start screen.")
        }
        None => format!("{key} opens the start screen."),
    };
    let text = pen.fitted(&format!(" {text}"), pen.width, Tone::Strong);
    vec![
        pen.divider("End of the lesson", Tone::Good, &score),
        text.into(),
    ]
}
