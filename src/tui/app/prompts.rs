//! Opening prompts, and acting on their answers.

use crossterm::event::Event;

use super::{App, JobResult, Overlay, Screen};
use crate::tui::dialogs::confirm::Intent;
use crate::tui::dialogs::prompt::{self, Prompt, PromptKind, PromptOutcome};
use crate::tui::document::Document;
use crate::tui::document::command::Command;
use crate::tui::document::open::Source;
use crate::tui::document::save::OverwritePolicy;
use crate::tui::jobs::completion::{Completion, parse_destination, parse_path};
use crate::tui::widgets::message::Message;

impl App {
    pub(super) fn ask(&mut self, prompt: Prompt) {
        self.overlay = Some(Overlay::Prompt(prompt));
    }

    pub(super) fn ask_about_document(&mut self, prompt: impl FnOnce(&Document) -> Prompt) {
        self.overlay = self.document.as_ref().map(prompt).map(Overlay::Prompt);
    }

    pub(super) fn ask_for_term(&mut self) {
        match self.scene().and_then(|scene| scene.open_prefix.as_ref()) {
            Some(prefix) => self.ask(Prompt::term(prefix)),
            None => self.refuse(
                "terms can be typed only for an input given as a prefix, such as [2; -4/5, ...]",
            ),
        }
    }

    pub(super) fn ask_for_breakpoint(&mut self) {
        self.overlay = self.scene().map(Prompt::breakpoint).map(Overlay::Prompt);
    }

    pub(super) fn handle_prompt(&mut self, mut prompt: Prompt, event: &Event) {
        match prompt.handle(event) {
            PromptOutcome::Pending => self.ask(prompt),
            PromptOutcome::Cancelled => {}
            PromptOutcome::Stepped(direction) => self.step(direction),
            PromptOutcome::Accepted => self.accept(prompt),
            PromptOutcome::Completing => {
                self.start_completing(prompt.answer().into());
                self.ask(prompt);
            }
        }
    }

    pub(super) fn start_completing(&mut self, path: String) {
        let folder = self.folder.clone();
        self.worker.start("Reading the folder", move |_| {
            JobResult::Completed(Completion::of(&path, &folder))
        });
    }

    pub(super) fn after_completing(&mut self, completion: &Completion) {
        match (&mut self.overlay, &mut self.screen) {
            (Some(Overlay::Prompt(prompt)), _) => prompt.complete(completion),
            (_, Screen::Form(form)) => self.message = form.complete(completion).map(Message::plain),
            _ => {}
        }
    }

    fn accept(&mut self, prompt: Prompt) {
        let text = prompt.answer().to_string();
        match prompt.kind {
            PromptKind::Open | PromptKind::Breakpoint if text.is_empty() => {}
            PromptKind::Open => {
                self.proceed_if_confirmed(Intent::Open(Source::File(parse_path(&text))))
            }
            PromptKind::SaveAs { then } => {
                let Some(doc) = &self.document else { return };
                let path = parse_destination(&text, doc.usual_path(), "ron", &self.folder);
                self.start_saving(path, OverwritePolicy::AskFirst, then);
            }
            PromptKind::ExportAs(format) => self.export_to(format, &text),
            PromptKind::Position => match prompt::parse_position(&text) {
                Ok(position) => self.go_to(position),
                Err(cause) => self.ask_again(prompt, cause),
            },
            PromptKind::Breakpoint => {
                let Some(scene) = self.scene() else { return };
                match prompt::toggle_breakpoint(scene, &text) {
                    Ok(breakpoints) => self.command(Command::SetBreakpoints(breakpoints)),
                    Err(cause) => self.ask_again(prompt, cause),
                }
            }
            PromptKind::Title => self.edit_document(|doc| doc.set_title(&text)),
            // The job parses the term, so the prompt stays open until the job has accepted it.
            PromptKind::Term(tape) => {
                self.ask(prompt);
                self.command(Command::TypeTerm(tape, text));
            }
            PromptKind::Answer if text.is_empty() => {
                self.ask_again(prompt, "type an answer, or pass with →".into())
            }
            PromptKind::Answer => {
                self.ask(prompt);
                self.submit_answer(Some(text));
            }
        }
    }

    fn ask_again(&mut self, mut prompt: Prompt, cause: String) {
        prompt.set_error(cause);
        self.ask(prompt);
    }

    fn edit_document(&mut self, write: impl FnOnce(&mut Document)) {
        if let Some(doc) = &mut self.document {
            write(doc);
            self.after_change();
        }
    }
}
