//! [`App`] owns all the state of the workbench, and each file here adds the methods for one
//! feature. Begin with [`App::tick`] in `events.rs`, which leads to [`App::act`] in `actions.rs`.
//! Slow work starts a job, and the job's [`JobResult`] goes to a method named `after_…`.

mod actions;
mod authoring;
mod branches;
mod draw;
pub(super) mod events;
mod exporting;
mod files;
mod help;
mod hints;
mod lesson;
mod mouse;
mod pager;
mod prompts;
mod questions;
mod starting;
mod stepping;
#[cfg(test)]
mod tests;
mod views;
mod why;

use std::path::PathBuf;

use ratatui::layout::Size;

use super::dialogs::confirm::{Confirmation, Intent};
use super::dialogs::prompt::Prompt;
use super::dialogs::step_editor::StepEditor;
use super::document::Document;
use super::document::autosave::Autosave;
use super::document::command::Reply;
use super::document::content::OpenContent;
use super::document::export::{ExportChoice, ExportOutcome, ExportRequest};
use super::document::open::{OpenError, OpenedDocument, Source};
use super::document::player::Player;
use super::document::quiz::Quiz;
use super::document::save::SaveOutcome;
use super::document::scene::Scene;
use super::document::scroll::Scroll;
use super::jobs::background::Experiment;
use super::jobs::completion::Completion;
use super::jobs::worker::{TypeAhead, Worker};
use super::keys::{Direction, View};
use super::screens::experiment::Findings;
use super::screens::form::Form;
use super::screens::menu::Menu;
use super::theme::Theme;
use super::view::main::Targets;
use super::widgets::message::Message;
use super::widgets::palette::AvailableAction;
use super::widgets::picker::Picker;
use crate::job::Waker;
use crate::report::Block;
use crate::session::{Finished, Record, ReplayError};
use pager::Pager;

/// The settings with which the workbench starts.
#[derive(Debug)]
pub struct Settings {
    pub theme: Theme,
    /// The folder whose files are listed, and against which relative paths are resolved.
    pub folder: PathBuf,
    pub recovery_folder: Option<PathBuf>,
    /// What to open. Without it, the start screen is shown.
    pub source: Option<Source>,
}

enum Screen {
    /// The source named on the command line is still being opened.
    Blank,
    Menu(Box<Menu>),
    Form(Box<Form>),
    /// A survey, or an experiment on random inputs.
    Experiment,
    Work(View),
}

/// A dialog or a page that covers the screen and receives the keys.
enum Overlay {
    Help(Pager),
    Glossary(Pager),
    Palette(Picker<AvailableAction>),
    Formats(Picker<ExportChoice>),
    Prompt(Prompt),
    StepEditor(Box<StepEditor>),
    Confirmation(Confirmation),
}

/// A request to the event loop, which owns the terminal.
#[derive(Debug)]
pub enum Request {
    Quit,
    /// The source named on the command line cannot be opened. Exit, and then print the error.
    Fail(OpenError),
    Suspend,
    Redraw,
}

enum JobResult {
    Listed(Box<Menu>),
    Completed(Completion),
    Opened(Box<Result<OpenedDocument, OpenError>>),
    Commanded(Box<Result<Reply, ReplayError>>),
    Restored(Direction, Result<OpenContent, ReplayError>),
    /// The record and the content of the line to switch to.
    Switched(Box<Record>, Result<OpenContent, ReplayError>),
    Paged(View, Result<Vec<Block>, String>),
    Saved(Box<SaveOutcome>, Option<Intent>),
    Exported(ExportRequest, ExportOutcome),
}

pub struct App {
    theme: Theme,
    size: Size,
    folder: PathBuf,
    document: Option<Document>,
    screen: Screen,
    /// The screen to return to when the form is closed.
    screen_before_form: Screen,
    /// The path of the folder whose files the start screen lists.
    browsed: PathBuf,
    experiment: Option<Experiment<Findings>>,
    /// Whether the document was opened from the experiment, to which Esc then returns.
    is_from_experiment: bool,
    /// The view to return to when another is closed: the main or the presentation view.
    home: View,
    overlay: Option<Overlay>,
    message: Option<Message>,
    pager: Pager,
    /// The inspector's page: 0 for the convergent, then the entries.
    inspected: usize,
    /// Where the clickable parts of the screen were last drawn.
    targets: Targets,
    history_scroll: Scroll,
    player: Player,
    quiz: Option<Quiz>,
    finished: Finished,
    autosave: Autosave,
    worker: Worker<JobResult>,
    type_ahead: TypeAhead,
    request: Option<Request>,
}

impl App {
    /// `waker` is called when a job ends, and the caller should then call [`Self::tick`].
    pub fn new(settings: Settings, waker: Waker) -> Self {
        let mut app = Self {
            theme: settings.theme,
            size: Size::new(80, 24),
            folder: settings.folder,
            document: None,
            screen: Screen::Blank,
            screen_before_form: Screen::Blank,
            browsed: PathBuf::new(),
            experiment: None,
            is_from_experiment: false,
            home: View::Main,
            overlay: None,
            message: None,
            pager: Pager::default(),
            inspected: 0,
            targets: Targets::default(),
            history_scroll: Scroll::default(),
            player: Player::new(),
            quiz: None,
            finished: Finished::new(settings.recovery_folder.clone()),
            autosave: Autosave::new(settings.recovery_folder, waker.clone()),
            worker: Worker::new(waker),
            type_ahead: TypeAhead::default(),
            request: None,
        };
        match settings.source {
            Some(source) => app.start_opening(source),
            None => app.show_menu(),
        }
        app
    }

    pub fn take_request(&mut self) -> Option<Request> {
        self.request.take()
    }

    fn show_message(&mut self, message: impl Into<Option<Message>>) {
        if let Some(message) = message.into() {
            self.message = Some(message);
        }
    }

    fn notify(&mut self, text: impl ToString) {
        self.show_message(Message::plain(text));
    }

    fn refuse(&mut self, cause: impl ToString) {
        self.show_message(Message::refusal(cause));
    }

    fn scene(&self) -> Option<&Scene> {
        self.document.as_ref().and_then(Document::scene)
    }

    fn has_network(&self) -> bool {
        self.scene().is_some_and(Scene::is_network)
    }

    fn confirm(&mut self, question: Confirmation) {
        self.overlay = Some(Overlay::Confirmation(question));
    }
}
