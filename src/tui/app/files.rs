//! Opening, saving and quitting: everything that could lose work.

use std::path::PathBuf;

use crossterm::event::Event;

use super::{App, JobResult, Request, Screen};
use crate::tui::dialogs::confirm::{Answer, Confirmation, Intent};
use crate::tui::dialogs::prompt::Prompt;
use crate::tui::document::open::{OpenError, OpenedDocument, Source};
use crate::tui::document::save::{OverwritePolicy, Save, SaveOutcome};
use crate::tui::document::{Document, open};
use crate::tui::keys::{Action, View, key_for};
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;

impl App {
    /// Writes the recovery copy, or removes it if nothing is unsaved.
    pub fn flush_autosave(&mut self) {
        let warning = self.autosave.flush(self.document.as_ref());
        self.show_message(warning);
    }

    /// Performs `intent`, after a confirmation if there is unsaved work.
    pub(super) fn proceed_if_confirmed(&mut self, intent: Intent) {
        self.player.pause();
        if self.document.as_ref().is_some_and(Document::is_unsaved) {
            self.confirm(Confirmation::Unsaved(intent));
        } else {
            self.proceed(intent);
        }
    }

    fn proceed(&mut self, intent: Intent) {
        match intent {
            Intent::Quit => {
                self.document = None;
                self.request = Some(Request::Quit);
                self.flush_autosave();
            }
            Intent::Begin(content) => self.install_document(OpenedDocument::of_new(content)),
            Intent::Open(source) => self.start_opening(source),
        }
    }

    pub(super) fn answer(&mut self, question: Confirmation, event: &Event) {
        match (question, event.as_key_event().and_then(Answer::of)) {
            (Confirmation::Unsaved(intent), Some(Answer::Yes)) => self.proceed(intent),
            (Confirmation::Unsaved(intent), Some(Answer::SaveFirst)) => {
                self.ask_about_document(|doc| Prompt::save_as(doc, Some(intent)))
            }
            (Confirmation::Replace { path, then, .. }, Some(Answer::Yes)) => {
                self.start_saving(path, OverwritePolicy::Replace, then)
            }
            (Confirmation::Replace { then, .. }, Some(Answer::No)) => {
                self.ask_about_document(|doc| Prompt::save_as(doc, then))
            }
            (Confirmation::ExportOver(order), Some(Answer::Yes)) => {
                self.start_exporting(order, OverwritePolicy::Replace)
            }
            (Confirmation::ExportOver(order), Some(Answer::No)) => {
                self.ask_about_document(|doc| Prompt::export_as(doc, order.format))
            }
            (Confirmation::Discard(copy), Some(Answer::Yes)) => {
                copy.discard();
                self.show_menu();
            }
            (_, Some(Answer::No | Answer::Cancel)) => {}
            (question, _) => self.confirm(question),
        }
    }

    /// Starts opening `source`. The current document stays until that has succeeded.
    pub(super) fn start_opening(&mut self, source: Source) {
        let folder = self.folder.clone();
        self.worker.start("Opening", move |feed| {
            JobResult::Opened(Box::new(open::open(source, &folder, feed)))
        });
    }

    pub(super) fn after_opening(&mut self, result: Result<OpenedDocument, OpenError>) {
        let is_first = matches!(self.screen, Screen::Blank);
        let has_unsaved_work = self.document.as_ref().is_some_and(Document::is_unsaved);
        match result {
            // A user who stops the opening may have changed their mind about the unsaved work.
            Ok(opened) if opened.is_stopped && has_unsaved_work => self.notify("Stopped."),
            Ok(opened) => self.install_document(opened),
            Err(OpenError::Flawed(error)) if is_first => {
                self.show_message(Message::new(Tone::Bad, error));
                self.show_menu();
            }
            Err(error) if is_first => self.request = Some(Request::Fail(error)),
            Err(error) => self.show_message(Message::new(Tone::Bad, error)),
        }
    }

    fn install_document(&mut self, opened: OpenedDocument) {
        let has_skipped_menu = matches!(self.screen, Screen::Blank);
        self.is_from_experiment = matches!(self.screen, Screen::Experiment);
        self.document = Some(opened.document);
        self.quiz = None;
        self.show(View::Main);
        if has_skipped_menu && !self.autosave.left_behind().is_empty() {
            let text = format!(
                "Unsaved work was recovered. Press {} to see it.",
                key_for(Action::Menu)
            );
            self.show_message(Message::new(Tone::Warning, text));
        }
        self.show_message(opened.message);
        self.flush_autosave();
        if let Some(copy) = opened.superseded
            && self.autosave.is_healthy()
        {
            copy.discard();
        }
        if self.step_on_path().is_some() {
            self.after_change();
        }
    }

    pub(super) fn start_saving(
        &mut self,
        path: PathBuf,
        overwrite: OverwritePolicy,
        then: Option<Intent>,
    ) {
        let Some(doc) = &self.document else { return };
        let save = Save::new(doc, path, overwrite);
        let folder = self.folder.clone();
        self.worker.start("Saving", move |_| {
            JobResult::Saved(Box::new(save.execute(&folder)), then)
        });
    }

    pub(super) fn after_saving(&mut self, outcome: SaveOutcome, then: Option<Intent>) {
        let Some(doc) = &mut self.document else {
            return;
        };
        match outcome {
            SaveOutcome::WouldLose(path, loss) => {
                self.confirm(Confirmation::Replace { path, loss, then })
            }
            SaveOutcome::Failed(error) => {
                self.refuse(format!(
                    "{error}. Nothing is lost: press {} to try another place",
                    key_for(Action::Save)
                ));
            }
            SaveOutcome::Saved(file) => {
                let message = Message::new(Tone::Good, format!("Saved to {}", file.path.display()));
                doc.mark_saved();
                doc.file = Some(file);
                self.flush_autosave();
                self.show_message(message);
                if let Some(intent) = then {
                    self.proceed(intent);
                }
            }
        }
    }
}
