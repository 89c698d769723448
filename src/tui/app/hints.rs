//! Choosing the actions for the hint bar at the bottom of the screen.

use super::{App, Screen};
use crate::tui::keys::Direction::{Backward, Forward};
use crate::tui::keys::{Action, Stride, View};

const STEPPING: &[Action] = &[Action::Step(Forward), Action::Step(Backward)];
const SCROLLING: &[Action] = &[Action::Scroll(Forward), Action::Scroll(Backward)];
const CLOSE: &[Action] = &[Action::Back];
const FOCUS: Action = Action::Focus(Forward);
const CONTINUE: Action = Action::Travel(Stride::Continue, Forward);
const PRESENT: Action = Action::Show(View::Present);

/// The few keys that the main view names. The help has the others.
const MAIN_VIEW: &[Action] = &[
    FOCUS,
    CONTINUE,
    Action::Show(View::Why),
    Action::EditStep,
    Action::Save,
];

const AUTHORING: &[Action] = &[
    Action::Step(Forward),
    Action::EditStep,
    Action::AddStep,
    Action::Lesson,
    Action::Save,
    Action::Export,
];

impl App {
    /// Whether the document is a lesson that is being written.
    fn is_authoring(&self) -> bool {
        let doc = self.document.as_ref();
        doc.is_some_and(|doc| doc.notebook.steps.is_lesson() && !doc.guide.is_reading())
    }

    /// Returns the actions to hint at, the most useful first.
    pub(super) fn hinted(&self) -> Vec<Action> {
        let mut actions = self.screen_hints();
        if self.is_from_experiment
            && matches!(self.screen, Screen::Work(View::Main))
            && self.overlay.is_none()
        {
            actions.insert(0, Action::Back);
        }
        let is_reading = (self.document.as_ref()).is_some_and(|doc| doc.guide.is_reading());
        let is_at_work = matches!(self.screen, Screen::Work(_)) && self.overlay.is_none();
        if is_reading && is_at_work && self.step_on_path().is_none() {
            actions.insert(0, Action::Lesson);
        }
        actions.retain(|action| self.has_network() || *action != FOCUS);
        actions
    }

    fn screen_hints(&self) -> Vec<Action> {
        match (&self.screen, self.scene()) {
            _ if self.overlay.is_some() => [SCROLLING, CLOSE].concat(),
            (Screen::Blank | Screen::Form(_), _) => Vec::new(),
            (Screen::Experiment, _) => {
                // While the experiment runs, Esc stops it instead of closing it.
                let close = if self.is_experimenting() { &[] } else { CLOSE };
                let mut actions =
                    [close, &[Action::Choose], SCROLLING, &[Action::EditProblem]].concat();
                actions.retain(|&action| self.is_possible(action));
                actions
            }
            (Screen::Menu(_), _) => {
                let mut actions = vec![Action::Choose, Action::Search, Action::Section(Forward)];
                if self.is_possible(Action::Discard) {
                    actions.push(Action::Discard);
                }
                actions.push(Action::NewProblem);
                if self.document.is_some() {
                    actions.push(Action::Back);
                }
                actions
            }
            (Screen::Work(View::Inspect), _) => {
                [CLOSE, &[Action::Entry(Forward)], STEPPING, SCROLLING].concat()
            }
            (Screen::Work(view), _) if view.is_page() => [CLOSE, STEPPING, SCROLLING].concat(),
            _ if self.open_question().is_some() => {
                let quiz = self.quiz.as_ref().map(|_| Action::Quiz);
                [&[Action::Respond], STEPPING, quiz.as_slice()].concat()
            }
            _ if self.quiz.is_some() => [STEPPING, &[Action::Quiz]].concat(),
            (Screen::Work(View::Main), _) if self.is_lesson_over() => {
                vec![Action::Respond, Action::Step(Backward), Action::Menu]
            }
            (Screen::Work(View::Main), _) if self.step_on_path().is_some() => {
                [STEPPING, &[Action::Glossary, PRESENT, Action::Menu]].concat()
            }
            (Screen::Work(View::Main), _) if self.is_authoring() => AUTHORING.into(),
            (Screen::Work(View::Chart), _) => [CLOSE, STEPPING, &[FOCUS, CONTINUE]].concat(),
            (Screen::Work(View::Present), _) => [CLOSE, STEPPING, &[Action::Autoplay]].concat(),
            (Screen::Work(_), Some(_)) => [STEPPING, MAIN_VIEW].concat(),
            (Screen::Work(_), None) => [
                STEPPING,
                &[Action::EditProblem, Action::EditStep, Action::Save],
            ]
            .concat(),
        }
    }
}
