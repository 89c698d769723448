//! The workbench as a whole: its parts, and what is on the screen.

mod actions;
mod branching;
mod draw;
pub(super) mod events;
mod exporting;
mod files;
mod help;
mod hints;
mod mouse;
mod pager;
mod prompts;
mod quizzing;
mod starting;
mod stepping;
#[cfg(test)]
mod tests;
mod views;

use std::path::PathBuf;

use ratatui::layout::Size;

use super::dialogs::confirm::{Intent, Question};
use super::dialogs::prompt::Prompt;
use super::document::Desk;
use super::document::autosave::Keeper;
use super::document::command::Reply;
use super::document::content::Work;
use super::document::export::{ExportFormat, ExportOutcome, Order};
use super::document::open::{OpenError, Opening, Source};
use super::document::player::Player;
use super::document::quiz::Quiz;
use super::document::save::SaveOutcome;
use super::document::scene::Scene;
use super::document::scroll::Scroll;
use super::jobs::background::Experiment;
use super::jobs::completion::Completion;
use super::jobs::worker::{TypedAhead, Worker};
use super::keys::{Direction, View};
use super::screens::experiment::Findings;
use super::screens::form::Form;
use super::screens::menu::Menu;
use super::theme::Theme;
use super::view::main::Targets;
use super::widgets::message::Message;
use super::widgets::palette::Offer;
use super::widgets::picker::Picker;
use crate::job::Alarm;
use crate::report::Block;
use crate::session::{Flaw, Record};
use pager::Pager;

/// What the workbench is told when it starts.
#[derive(Debug)]
pub struct Settings {
    pub theme: Theme,
    /// The folder in which files are listed and relative paths begin.
    pub folder: PathBuf,
    pub recovery_folder: Option<PathBuf>,
    /// What to open. Without it, the start screen is shown.
    pub source: Option<Source>,
}

enum Screen {
    /// What the command line named is not open yet.
    Blank,
    Menu(Box<Menu>),
    Form(Box<Form>),
    /// A survey, or an experiment on random inputs.
    Experiment,
    Work(View),
}

/// What lies over the screen and takes the keys.
enum Overlay {
    Help(Pager),
    Glossary(Pager),
    Palette(Picker<Offer>),
    Formats(Picker<&'static ExportFormat>),
    Prompt(Prompt),
    Question(Question),
}

/// Something that only the owner of the terminal can do.
#[derive(Debug)]
pub enum Request {
    Quit,
    /// What the command line named cannot be opened, which is said where it stays visible.
    Fail(OpenError),
    Suspend,
    Redraw,
}

/// The result of a job.
enum Done {
    Listed(Box<Menu>),
    Completed(Completion),
    Opened(Box<Result<Opening, OpenError>>),
    Commanded(Box<Result<Reply, Flaw>>),
    Restored(Direction, Result<Work, Flaw>),
    /// The session on another line.
    Switched(Box<Record>, Result<Work, Flaw>),
    Paged(View, Result<Vec<Block>, String>),
    Saved(Box<SaveOutcome>, Option<Intent>),
    Exported(Order, ExportOutcome),
}

pub struct App {
    theme: Theme,
    size: Size,
    folder: PathBuf,
    desk: Option<Desk>,
    screen: Screen,
    /// What leaving the form goes back to.
    behind_form: Screen,
    /// The path of the folder whose files the start screen lists.
    browsed: PathBuf,
    experiment: Option<Experiment<Findings>>,
    /// Whether what is on the desk was opened from that experiment.
    is_from_experiment: bool,
    /// The view that closing another goes back to: the main or the presentation view.
    home: View,
    overlay: Option<Overlay>,
    message: Option<Message>,
    pager: Pager,
    /// The inspector's page: 0 for the convergent, then the entries.
    inspected: usize,
    /// Where things were last drawn, for the mouse to find.
    targets: Targets,
    history_scroll: Scroll,
    player: Player,
    quiz: Option<Quiz>,
    keeper: Keeper,
    worker: Worker<Done>,
    typed_ahead: TypedAhead,
    request: Option<Request>,
}

impl App {
    /// `alarm` rings when a job is done, and [`Self::tick`] should then be called.
    pub fn new(settings: Settings, alarm: Alarm) -> Self {
        let mut app = Self {
            theme: settings.theme,
            size: Size::new(80, 24),
            folder: settings.folder,
            desk: None,
            screen: Screen::Blank,
            behind_form: Screen::Blank,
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
            keeper: Keeper::new(settings.recovery_folder, alarm.clone()),
            worker: Worker::new(alarm),
            typed_ahead: TypedAhead::default(),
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

    fn tell(&mut self, message: impl Into<Option<Message>>) {
        if let Some(message) = message.into() {
            self.message = Some(message);
        }
    }

    fn notify(&mut self, text: impl ToString) {
        self.tell(Message::plain(text));
    }

    fn refuse(&mut self, cause: impl ToString) {
        self.tell(Message::refusal(cause));
    }

    fn scene(&self) -> Option<&Scene> {
        self.desk.as_ref().and_then(Desk::scene)
    }

    fn has_network(&self) -> bool {
        self.scene().is_some_and(Scene::is_network)
    }

    fn confirm(&mut self, question: Question) {
        self.overlay = Some(Overlay::Question(question));
    }
}
