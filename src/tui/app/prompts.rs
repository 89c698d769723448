//! Opening prompts, and acting on their answers.

use crossterm::event::Event;

use super::{App, Done, Overlay, Screen};
use crate::tui::dialogs::confirm::Intent;
use crate::tui::dialogs::prompt::{self, Ask, Prompt, Typing};
use crate::tui::document::Desk;
use crate::tui::document::command::Command;
use crate::tui::document::open::Source;
use crate::tui::document::save::Care;
use crate::tui::jobs::completion::{Completion, read_destination, read_path};
use crate::tui::widgets::message::Message;

impl App {
    pub(super) fn ask(&mut self, prompt: Prompt) {
        self.overlay = Some(Overlay::Prompt(prompt));
    }

    pub(super) fn ask_about_desk(&mut self, prompt: impl FnOnce(&Desk) -> Prompt) {
        self.overlay = self.desk.as_ref().map(prompt).map(Overlay::Prompt);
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

    pub(super) fn type_in(&mut self, mut prompt: Prompt, event: &Event) {
        match prompt.handle(event) {
            Typing::GoesOn => self.ask(prompt),
            Typing::Cancelled => {}
            Typing::Accepted => self.accept(prompt),
            Typing::Completing => {
                self.start_completing(prompt.answer().into());
                self.ask(prompt);
            }
        }
    }

    pub(super) fn start_completing(&mut self, path: String) {
        let folder = self.folder.clone();
        self.worker.start("Reading the folder", move |_| {
            Done::Completed(Completion::of(&path, &folder))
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
        match prompt.ask {
            Ask::Open | Ask::Breakpoint if text.is_empty() => {}
            Ask::Open => self.proceed_carefully(Intent::Open(Source::File(read_path(&text)))),
            Ask::SaveAs { then } => {
                let Some(desk) = &self.desk else { return };
                let path = read_destination(&text, desk.usual_path(), "ron", &self.folder);
                self.start_saving(path, Care::AskFirst, then);
            }
            Ask::ExportAs(format) => self.export_to(format, &text),
            Ask::Position => match prompt::read_position(&text) {
                Ok(position) => self.go_to(position),
                Err(cause) => self.ask_again(prompt, cause),
            },
            Ask::Breakpoint => {
                let Some(scene) = self.scene() else { return };
                match prompt::toggled(scene, &text) {
                    Ok(breakpoints) => self.command(Command::SetBreakpoints(breakpoints)),
                    Err(cause) => self.ask_again(prompt, cause),
                }
            }
            Ask::Note => self.write_on_desk(|desk| desk.write_note(&text)),
            Ask::Title => self.write_on_desk(|desk| desk.write_title(&text)),
            // The job parses the term, so the prompt stays open until the job has accepted it.
            Ask::Term(tape) => {
                self.ask(prompt);
                self.command(Command::TypeTerm(tape, text));
            }
            Ask::Guess => {
                self.ask(prompt);
                self.command(Command::GuessTerm(text));
            }
        }
    }

    fn ask_again(&mut self, mut prompt: Prompt, cause: String) {
        prompt.complain(cause);
        self.ask(prompt);
    }

    fn write_on_desk(&mut self, write: impl FnOnce(&mut Desk)) {
        if let Some(desk) = &mut self.desk {
            write(desk);
            self.after_change();
        }
    }
}
