//! Choosing the actions for the hint bar at the bottom of the screen.

use super::{App, Screen};
use crate::machine::Move;
use crate::tui::document::scene::Scene;
use crate::tui::keys::Direction::{Backward, Forward};
use crate::tui::keys::{Action, Stride, View};

const STEPPING: &[Action] = &[Action::Step(Forward), Action::Step(Backward)];
const SCROLLING: &[Action] = &[Action::Scroll(Forward), Action::Scroll(Backward)];
const CLOSE: &[Action] = &[Action::Back];
const FOCUS: Action = Action::Focus(Forward);
const CONTINUE: Action = Action::Travel(Stride::Continue, Forward);
const PRESENT: Action = Action::Show(View::Present);

fn moves(scene: &Scene) -> Vec<Action> {
    scene
        .live
        .iter()
        .copied()
        .map(Move::Read)
        .chain([Move::Output])
        .map(Action::Make)
        .collect()
}

/// The few keys that the main view names. The help has the others.
const MAIN_VIEW: &[Action] = &[
    FOCUS,
    CONTINUE,
    Action::Show(View::Why),
    Action::EditNote,
    Action::Save,
];

impl App {
    /// Returns the actions to hint at, the most useful first.
    pub(super) fn hinted(&self) -> Vec<Action> {
        let mut actions = self.screen_hints();
        if self.is_from_experiment
            && matches!(self.screen, Screen::Work(View::Main))
            && self.overlay.is_none()
        {
            actions.insert(0, Action::Back);
        }
        let has_notes = self
            .document
            .as_ref()
            .is_some_and(|doc| !doc.notebook.notes.is_empty());
        if has_notes && actions.starts_with(STEPPING) {
            actions.insert(STEPPING.len(), Action::Glossary);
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
            _ if self.correction().is_some() => [STEPPING, &[Action::Quiz, PRESENT]].concat(),
            (Screen::Work(_), Some(scene)) if self.quiz.is_some() => {
                [&moves(scene), STEPPING, &[Action::Quiz, PRESENT]].concat()
            }
            (Screen::Work(View::Chart), _) => [CLOSE, STEPPING, &[FOCUS, CONTINUE]].concat(),
            (Screen::Work(View::Present), _) => [CLOSE, STEPPING, &[Action::Autoplay]].concat(),
            (Screen::Work(_), Some(_)) => [STEPPING, MAIN_VIEW].concat(),
            (Screen::Work(_), None) => [
                STEPPING,
                &[Action::EditProblem, Action::EditNote, Action::Save],
            ]
            .concat(),
        }
    }
}
