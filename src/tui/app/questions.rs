//! The question on the screen, from a lesson or from the quiz: what it hides, and its answer.

use super::{App, Overlay, Screen};
use crate::report::lesson::{Posed, asks_the_machine, own_question, secrets};
use crate::report::{Secret, Visibility};
use crate::session::{Panes, Question, Step};
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::document::command::Command;
use crate::tui::document::grade::Graded;
use crate::tui::document::quiz::Quiz;
use crate::tui::keys::View;

impl App {
    pub(super) fn toggle_quiz(&mut self) {
        match self.quiz.take() {
            Some(quiz) => self.notify(format!("The quiz is over: {}.", quiz.score())),
            None => self.quiz = Some(Quiz::default()),
        }
        self.after_change();
    }

    /// The step that is shown: in the quiz a generated one.
    pub(super) fn shown_step(&self) -> Option<Step> {
        match &self.quiz {
            Some(quiz) => quiz.step(self.scene()?),
            None => self.document.as_ref()?.step().cloned(),
        }
    }

    /// The result of the question that is shown, once it has been tried or passed.
    pub(super) fn graded(&self) -> Option<&Graded> {
        let doc = self.document.as_ref()?;
        match &self.quiz {
            Some(quiz) => quiz.graded(doc.position()),
            None => doc
                .guide
                .graded(doc.step()?)
                .filter(|_| doc.guide.is_reading()),
        }
    }

    pub(super) fn open_question(&self) -> Option<Question> {
        let is_asked = self.quiz.is_some() || self.document.as_ref()?.guide.is_reading();
        self.shown_step()?
            .question
            .filter(|_| is_asked && self.graded().is_none())
    }

    pub(super) fn posed(&self, question: &Question) -> Option<Posed> {
        if let Question::Own { choices, .. } = question {
            return Some(Posed::of_own(choices));
        }
        let scene = self.scene()?;
        let recorded = scene.script.moves.get(scene.position).copied();
        Some(Posed::of(question, &scene.frame, recorded))
    }

    /// What is shown at this position, less what the open questions keep secret.
    pub(super) fn visibility(&self) -> Visibility {
        let (Some(doc), Some(scene)) = (&self.document, self.scene()) else {
            return Panes::all().into();
        };
        let generated = self.quiz.as_ref().filter(|_| self.graded().is_none());
        let generated = generated.and_then(|quiz| quiz.step(scene));
        let (shown, open) = match (&self.quiz, doc.step_index()) {
            (Some(_), _) => {
                let all = Visibility::from(Panes::all());
                (all.hiding([Secret::Future]), Vec::from_iter(&generated))
            }
            (None, Some(index)) => (
                Visibility::of_step(&doc.notebook, index),
                doc.open_steps().collect(),
            ),
            (None, None) => (
                Visibility::at(&doc.notebook, scene.position),
                doc.open_steps().collect(),
            ),
        };
        shown.hiding(secrets(
            &scene.frame,
            scene.position,
            &scene.script.moves,
            open,
        ))
    }

    /// Whether a view would give away the answer to a question that is still open.
    pub(super) fn would_tell(&self, view: View) -> bool {
        let shown = self.visibility();
        match view {
            View::Main | View::Present | View::Note => false,
            View::Chart | View::Versus => shown.hides(Secret::Future),
            View::Why | View::Inspect => shown.hides(Secret::NextMove),
        }
    }

    /// Refuses a key that would give an answer away.
    pub(super) fn refuse_to_tell(&mut self) {
        self.refuse(match self.quiz {
            Some(_) => "that would give an answer away: z ends the quiz",
            None => {
                "that would give away the answer to a question: answer it first, or pass it with →"
            }
        });
    }

    /// Whether a question about the machine whose turn it is keeps the focus there.
    pub(super) fn is_focus_fixed(&self) -> bool {
        let Some(doc) = &self.document else {
            return false;
        };
        let here = doc.open_steps().filter(|step| step.at == doc.position());
        self.quiz.is_some() || asks_the_machine(here)
    }

    /// Starts moving the focus to the machine that a question is about. Returns whether it must.
    pub(super) fn focus_for_question(&mut self) -> bool {
        let elsewhere = self
            .scene()
            .filter(|scene| scene.frame.focus != scene.moment.due);
        let due = elsewhere
            .map(|scene| scene.moment.due)
            .filter(|_| self.is_focus_fixed());
        due.map(|due| self.command(Command::Focus(due))).is_some()
    }

    /// Opens the line for an answer, if a question is open and on the screen.
    pub(super) fn ask_for_answer(&mut self) {
        let is_shown = matches!(self.screen, Screen::Work(View::Main | View::Present));
        if is_shown && self.overlay.is_none() && self.open_question().is_some() {
            self.player.pause();
            self.ask(Prompt::answer_to_question());
        }
    }

    /// Marks what was typed, or with `None` passes the question.
    pub(super) fn submit_answer(&mut self, typed: Option<String>) {
        let Some(question) = self.open_question() else {
            self.overlay = None;
            return;
        };
        let Some((posed, solution)) = own_question(&question) else {
            return self.command(Command::Answer(question, typed));
        };
        let graded = Graded::of(&posed, &solution, typed.as_deref());
        match (graded, &mut self.overlay) {
            (Ok(graded), _) => self.after_answer(graded),
            (Err(cause), Some(Overlay::Prompt(prompt))) => prompt.set_error(cause),
            (Err(cause), _) => self.refuse(cause),
        }
    }

    pub(super) fn after_answer(&mut self, graded: Graded) {
        self.overlay = None;
        match (self.shown_step(), &mut self.quiz, &mut self.document) {
            (Some(step), Some(quiz), _) => quiz.record(step.at, graded),
            (Some(step), None, Some(doc)) => doc.guide.record(step, graded),
            _ => {}
        }
        self.after_change();
    }
}
