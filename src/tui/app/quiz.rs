//! Starting and ending the quiz, and scoring a guess.

use super::{App, Screen};
use crate::machine::Move;
use crate::report::GradedGuess;
use crate::tui::document::command::Command;
use crate::tui::document::content::OpenProblem;
use crate::tui::document::quiz::Quiz;
use crate::tui::keys::{Action, View};
use crate::tui::theme::Tone;
use crate::tui::view::QuizState;
use crate::tui::widgets::message::Message;

impl App {
    pub(super) fn toggle_quiz(&mut self) {
        if let Some(quiz) = self.quiz.take() {
            let (right, asked) = (quiz.right, quiz.asked);
            return self.notify(format!("The quiz is over: {right} right out of {asked}."));
        }
        let Some(doc) = &self.document else { return };
        self.quiz = Some(Quiz::starting_at(doc.position()));
        if !matches!(self.screen, Screen::Work(View::Present)) {
            self.show(View::Main);
        }
        self.focus_for_quiz();
    }

    /// During a quiz, focuses on the machine whose turn it is, since that move is the question.
    pub(super) fn focus_for_quiz(&mut self) {
        if self.quiz.is_some()
            && let Some(scene) = self.scene()
            && scene.frame.focus != scene.moment.due
        {
            self.command(Command::Focus(scene.moment.due));
        }
    }

    pub(super) fn after_guess(&mut self, problem: OpenProblem, mut marked: GradedGuess) {
        let (Some(doc), Some(quiz)) = (&mut self.document, &mut self.quiz) else {
            return;
        };
        if !quiz.score(doc.position(), marked.is_right) {
            marked.explanation += " You had seen this move, so it does not count.";
        }
        doc.work = problem.into();
        self.after_change();
        if marked.is_right {
            self.show_message(Message::new(Tone::Good, marked.explanation));
        } else if let Some(quiz) = &mut self.quiz {
            quiz.correction = Some(marked.explanation.to_string());
        }
    }

    /// Returns why the last guess was wrong, while its position is on the screen.
    pub(super) fn correction(&self) -> Option<&str> {
        match self.screen {
            Screen::Work(_) if self.overlay.is_none() => self.quiz.as_ref()?.correction.as_deref(),
            _ => None,
        }
    }

    /// Whether a key with this action, or with none, dismisses the correction and steps on.
    pub(super) fn dismisses_correction(&self, action: Option<Action>) -> bool {
        let is_idle = matches!(
            action,
            None | Some(Action::Make(Move::Read(_) | Move::Output))
        );
        is_idle && self.correction().is_some()
    }

    pub(super) fn quiz_state(&self) -> QuizState {
        match &self.quiz {
            None => QuizState::Open,
            Some(quiz) if quiz.correction.is_some() => QuizState::Answered,
            Some(_) => QuizState::Quiz,
        }
    }
}
