//! Going from step to step: along a lesson, through the notes, and back to the path.

use super::App;
use crate::tui::dialogs::confirm::Intent;
use crate::tui::document::Document;
use crate::tui::document::guide::{Guide, Mode};
use crate::tui::document::open::Source;
use crate::tui::keys::Direction;

/// Returns the index of the nearest step in `direction`.
fn neighbour(doc: &Document, direction: Direction) -> Option<usize> {
    let steps = &doc.notebook.steps;
    let here = steps.indices_at(doc.position());
    let index = match (doc.step_index(), direction) {
        (Some(shown), _) => shown.checked_add_signed(direction.signed(1)),
        (None, Direction::Forward) => Some(here.end),
        (None, Direction::Backward) => here.start.checked_sub(1),
    };
    index.filter(|&index| index < steps.len())
}

impl App {
    /// The index of the step that is shown, if a lesson is being followed. The quiz suspends it.
    pub(super) fn step_on_path(&self) -> Option<usize> {
        let doc = self.document.as_ref().filter(|_| self.quiz.is_none())?;
        doc.step_on_path()
    }

    pub(super) fn is_lesson_over(&self) -> bool {
        self.quiz.is_none() && self.document.as_ref().is_some_and(Document::is_lesson_over)
    }

    fn go_to_step(&mut self, index: usize) {
        let Some(doc) = &mut self.document else {
            return;
        };
        let Some(position) = doc.notebook.steps.get(index).map(|step| step.at) else {
            return;
        };
        doc.guide.cursor = index;
        // A step past the end is an error in its file, and must not start a run.
        if position > doc.last() && doc.guide.is_reading() {
            doc.guide.cursor = index.saturating_sub(1);
            return self.refuse("the next step is past the last move");
        }
        self.go_to(position);
    }

    /// Handles the keys that step. The first press at an open question only passes it.
    pub(super) fn step(&mut self, direction: Direction) {
        let Some(doc) = &self.document else { return };
        if direction == Direction::Forward && self.open_question().is_some() {
            return self.submit_answer(None);
        }
        let next = neighbour(doc, direction).filter(|_| self.quiz.is_none());
        match (next, self.step_on_path(), direction) {
            (Some(index), Some(_), _) => self.go_to_step(index),
            (Some(index), None, _) if doc.notebook.steps[index].at == doc.position() => {
                self.go_to_step(index)
            }
            // The end of the lesson is on the screen, and says how to go on.
            (None, Some(_), Direction::Forward) => self.player.pause(),
            (None, Some(_), Direction::Backward) => self.notify("This is the first step."),
            (_, None, _) => self.make_one_move(direction),
        }
    }

    /// Goes one move, to the step there that is nearest.
    pub(super) fn make_one_move(&mut self, direction: Direction) {
        let Some(doc) = &mut self.document else {
            return;
        };
        let Some(position) = doc.position().checked_add_signed(direction.signed(1)) else {
            return self.notify("This is the start.");
        };
        let there = doc.notebook.steps.indices_at(position);
        doc.guide.cursor = match direction {
            Direction::Forward => there.start,
            Direction::Backward => there.end.saturating_sub(1),
        };
        self.go_to(position);
    }

    pub(super) fn go_to_next_step(&mut self, direction: Direction) {
        let Some(doc) = &self.document else { return };
        match neighbour(doc, direction) {
            _ if self.step_on_path().is_some() => self.step(direction),
            Some(index) => self.go_to_step(index),
            None => self.notify("There is no further note that way."),
        }
    }

    /// Jumps to an end of the history. In a lesson that is its first step, from where it is asked
    /// afresh, or its last, but no further than a question that is still open.
    pub(super) fn jump(&mut self, direction: Direction) {
        let on_path = self.step_on_path();
        let Some(doc) = &self.document else { return };
        let steps = &doc.notebook.steps;
        match (on_path, direction) {
            (Some(_), Direction::Backward) => self.start_lesson(),
            (Some(shown), Direction::Forward) => {
                let open = (shown..steps.len()).find(|&index| doc.guide.is_open(&steps[index]));
                self.go_to_step(open.unwrap_or(steps.len() - 1));
            }
            (None, Direction::Backward) => self.go_to(0),
            (None, Direction::Forward) => self.go_to(doc.last()),
        }
    }

    fn start_lesson(&mut self) {
        if let Some(doc) = &mut self.document {
            doc.guide = Guide::new(&doc.notebook.steps, doc.branches.current);
            self.go_to_step(0);
        }
    }

    /// Leads a reader back to the step that they left, and an author to the first.
    pub(super) fn return_to_lesson(&mut self) {
        self.quiz = None;
        let Some(doc) = &mut self.document else {
            return;
        };
        match doc.guide.mode {
            Mode::Reading { line, left_at } if line == doc.branches.current => {
                self.go_to_step(left_at)
            }
            Mode::Reading { line, left_at } => {
                let Some(mut record) = doc.record().on_branch(line) else {
                    return self.refuse("the lesson's line has been undone");
                };
                doc.guide.cursor = left_at;
                record.position = record.notebook.steps.get(left_at).map_or(0, |step| step.at);
                self.switch_to(record);
            }
            Mode::Free if doc.notebook.steps.is_lesson() => self.start_lesson(),
            Mode::Free => self
                .refuse("this is no lesson yet: a step with panes, marks or a question makes one"),
        }
    }

    /// Handles Enter: asks for the answer to an open question, or else goes on.
    pub(super) fn respond(&mut self) {
        let next = self.document.as_ref().and_then(|doc| doc.lesson?.next());
        match next {
            _ if self.open_question().is_some() => self.ask_for_answer(),
            _ if !self.is_lesson_over() => self.step(Direction::Forward),
            Some(lesson) => self.proceed_if_confirmed(Intent::Open(Source::Lesson(lesson))),
            None => self.show_menu(),
        }
    }

    /// Records that a bundled lesson has been finished, for the start screen.
    pub(super) fn remember_if_finished(&mut self) {
        let lesson = self.document.as_ref().and_then(|doc| doc.lesson);
        if let Some(lesson) = lesson.filter(|_| self.is_lesson_over())
            && let Err(cause) = self.finished.add(lesson)
        {
            self.notify(format!(
                "The start screen cannot remember this lesson: {cause}"
            ));
        }
    }
}
