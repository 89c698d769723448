//! Writing the steps of a lesson: opening the editor, and checking and keeping what it gives.

use crossterm::event::Event;

use super::{App, Overlay, Screen};
use crate::report::Visibility;
use crate::report::lesson::check_of_method;
use crate::session::{Notebook, ReplayError, Step, StepError};
use crate::tui::dialogs::step_editor::{EditorOutcome, StepEditor};
use crate::tui::document::Document;
use crate::tui::document::command::Command;

/// Returns the document's notebook as it would be with `step` from the editor.
fn with_draft(doc: &Document, editor: &StepEditor, step: Step) -> Notebook {
    let mut notebook = doc.notebook.clone();
    (notebook.steps).replace(editor.replaces.clone(), Some(step), doc.last());
    notebook
}

impl App {
    pub(super) fn edit_step(&mut self, open: fn(&Document) -> StepEditor) {
        self.quiz = None;
        self.screen = Screen::Work(self.home);
        let editor = self.document.as_ref().map(open);
        self.overlay = editor.map(|editor| Overlay::StepEditor(Box::new(editor)));
    }

    pub(super) fn handle_step_editor(&mut self, mut editor: Box<StepEditor>, event: &Event) {
        let outcome = editor.handle(event);
        let Some(doc) = &self.document else { return };
        let checked = match (outcome, editor.step()) {
            (EditorOutcome::Cancelled, _) => return,
            (EditorOutcome::Pending, _) => None,
            (EditorOutcome::Accepted, Ok(Some(step))) if !step.is_text_alone() => {
                let steps = with_draft(doc, &editor, step.clone()).steps;
                if doc.problem().is_some() {
                    let beside = steps.at(step.at).to_vec();
                    self.command(Command::CheckStep(Box::new(step), beside));
                    None
                } else {
                    Some(
                        match check_of_method(&[step].into_iter().collect(), doc.last()) {
                            Err(ReplayError::Step { error, .. }) => Err(error),
                            _ => Ok(()),
                        },
                    )
                }
            }
            (EditorOutcome::Accepted, step) => Some(step.map(drop)),
        };
        self.overlay = Some(Overlay::StepEditor(editor));
        if let Some(checked) = checked {
            self.after_checking_step(checked);
        }
    }

    /// Keeps the editor's step if it is sound, and else leaves the editor open at its error.
    pub(super) fn after_checking_step(&mut self, checked: Result<(), StepError>) {
        let (Some(Overlay::StepEditor(editor)), Some(doc)) =
            (&mut self.overlay, &mut self.document)
        else {
            return;
        };
        match checked.and_then(|()| editor.step()) {
            Err(error) => return editor.set_error(error),
            Ok(step) => doc.replace_steps(editor.replaces.clone(), step),
        }
        self.overlay = None;
        self.after_change();
    }

    /// What the step in the editor would show, as far as its fields can be read.
    pub(super) fn draft_visibility(&self) -> Option<Visibility> {
        let (Some(Overlay::StepEditor(editor)), Some(doc)) = (&self.overlay, &self.document) else {
            return None;
        };
        let notebook = with_draft(doc, editor, editor.preview());
        Some(Visibility::of_step(&notebook, editor.replaces.start))
    }
}
