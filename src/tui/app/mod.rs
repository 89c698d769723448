//! The workbench as a whole: its parts, and the way from an event to one of them.

mod actions;
mod branching;
mod draw;
mod exporting;
mod files;
mod glossary;
mod hints;
mod mouse;
mod offers;
mod prompts;
mod quizzing;
mod starting;
mod stepping;
#[cfg(test)]
mod tests;
mod views;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::Size;

use super::command::Reply;
use super::completion::Completion;
use super::desk::Desk;
use super::experiment::Experiment;
use super::export::{ExportOutcome, Format, Order};
use super::findings::Findings;
use super::form::Form;
use super::keeper::Keeper;
use super::keys::{self, Direction, View};
use super::menu::Menu;
use super::message::Message;
use super::opening::{OpenError, Opening, Source};
use super::pager::Pager;
use super::palette::Offer;
use super::picker::Picker;
use super::player::Player;
use super::prompt::Prompt;
use super::question::{Intent, Question};
use super::quiz::Quiz;
use super::saving::SaveOutcome;
use super::scene::Scene;
use super::scroll::Scroll;
use super::theme::Theme;
use super::view::main::Targets;
use super::work::Work;
use super::worker::{BUSY_AFTER, Finish, TypedAhead, Worker};
use crate::job::Alarm;
use crate::report::Block;
use crate::session::{Flaw, Record};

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
    Formats(Picker<&'static Format>),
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

/// Whether an event can mean anything to the workbench.
pub fn is_of_interest(event: &Event) -> bool {
    match event {
        Event::Key(key) => key.kind != KeyEventKind::Release,
        Event::Mouse(mouse) => {
            matches!(
                mouse.kind,
                MouseEventKind::ScrollUp
                    | MouseEventKind::ScrollDown
                    | MouseEventKind::Down(MouseButton::Left)
            )
        }
        Event::Paste(_) | Event::Resize(..) => true,
        Event::FocusGained | Event::FocusLost => false,
    }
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
            pager: Pager::empty(),
            inspected: 0,
            targets: Targets::default(),
            history_scroll: Scroll::default(),
            player: Player::new(),
            quiz: None,
            keeper: Keeper::new(settings.recovery_folder),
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

    fn refuse(&mut self, cause: impl ToString) {
        self.tell(Message::refusal(cause));
    }

    fn scene(&self) -> Option<&Scene> {
        self.desk.as_ref().and_then(Desk::scene)
    }

    fn has_network(&self) -> bool {
        self.scene().is_some_and(Scene::is_network)
    }

    fn form(&self) -> Option<&Form> {
        match &self.screen {
            Screen::Form(form) => Some(form),
            _ => None,
        }
    }

    /// When the work began that keys are waiting for.
    fn busy_since(&self) -> Option<Instant> {
        self.worker
            .busy_since()
            .or_else(|| self.form()?.submitted_since())
    }

    /// When the work began that will change the screen, whether or not keys are waiting for it.
    pub fn working_since(&self) -> Option<Instant> {
        self.worker.busy_since().or_else(|| match &self.screen {
            Screen::Form(form) => form.checking_since(),
            Screen::Menu(menu) => menu.preview.working_since(),
            _ => None,
        })
    }

    /// Whether a job has only just begun. Its result is then worth a moment's wait, which spares a
    /// flicker.
    pub fn is_about_to_change(&self, now: Instant) -> bool {
        self.busy_since()
            .is_some_and(|start| now < start + BUSY_AFTER)
    }

    /// Takes an event. It is acted on at the next [`Self::tick`], or after the work that is going
    /// on.
    pub fn receive(&mut self, event: Event) {
        let control_letter = event.as_key_event().and_then(keys::control_letter);
        match (event, control_letter) {
            (Event::Resize(width, height), _) => self.size = Size::new(width, height),
            (_, Some('z')) => self.request = Some(Request::Suspend),
            (_, Some('l')) => self.request = Some(Request::Redraw),
            (event, _) => self.typed_ahead.push(event),
        }
    }

    /// When `tick` has something to do although nothing has come, if ever.
    pub fn deadline(&self, now: Instant) -> Option<Instant> {
        let turns_busy = self
            .working_since()
            .map(|start| start + BUSY_AFTER)
            .filter(|&then| then > now);
        let beat = if self.busy_since().is_none() {
            self.player.deadline()
        } else {
            None
        };
        [
            turns_busy,
            self.worker.deadline(now),
            beat,
            self.experiment
                .as_ref()
                .and_then(|experiment| experiment.deadline(now)),
            self.keeper.deadline(),
        ]
        .into_iter()
        .flatten()
        .min()
    }

    /// Does all that is due: the results of jobs, the events that have come, a timed move, the
    /// recovery copy.
    pub fn tick(&mut self, now: Instant) {
        self.take_results(now, Duration::ZERO);
        while self.busy_since().is_none() && self.request.is_none() {
            let Some(event) = self.typed_ahead.pop() else {
                break;
            };
            self.dispatch(&event);
        }
        if self.busy_since().is_none() {
            if self.player.deadline().is_some_and(|due| due <= now) {
                self.beat(now);
            }
        } else if !self.is_about_to_change(now)
            && !self.worker.is_stopping()
            && self.typed_ahead.take_stop()
        {
            self.stop_work(now);
        }
        if self.keeper.deadline().is_some_and(|due| due <= now) {
            self.keep_copy();
        }
    }

    fn stop_work(&mut self, now: Instant) {
        self.player.pause();
        self.worker.ask_to_stop(now);
        if let Screen::Form(form) = &mut self.screen {
            form.withdraw();
        }
    }

    /// Takes in what the jobs have found, waiting at most `patience` for each.
    pub fn take_results(&mut self, now: Instant, patience: Duration) {
        let finish = self.worker.poll(now, patience);
        if let Some(moves) = self.worker.take_moves() {
            self.keep_moves(moves);
        }
        match finish {
            None => {}
            Some(Finish::Abandoned) => self.after_abandoning(),
            Some(Finish::Done(Done::Listed(menu))) => self.screen = Screen::Menu(menu),
            Some(Finish::Done(Done::Completed(completion))) => self.after_completing(&completion),
            Some(Finish::Done(Done::Opened(result))) => self.after_opening(*result),
            Some(Finish::Done(Done::Commanded(reply))) => self.after_command(*reply),
            Some(Finish::Done(Done::Restored(direction, work))) => {
                self.after_restoring(direction, work)
            }
            Some(Finish::Done(Done::Switched(record, work))) => self.after_switching(*record, work),
            Some(Finish::Done(Done::Paged(view, page))) => self.after_paging(view, page),
            Some(Finish::Done(Done::Saved(outcome, then))) => self.after_saving(*outcome, then),
            Some(Finish::Done(Done::Exported(order, outcome))) => {
                self.after_exporting(order, outcome)
            }
        }
        self.poll_screen(patience);
    }

    fn after_abandoning(&mut self) {
        self.tell(Message::plain("Stopped."));
        match self.screen {
            Screen::Blank => self.screen = Screen::Menu(Box::new(Menu::built_in(self.outlook()))),
            // Its page would be that of another position.
            Screen::Work(View::Inspect) => self.leave(),
            _ => {}
        }
    }

    fn dispatch(&mut self, event: &Event) {
        self.message = None;
        let key = event.as_key_event();
        if key.and_then(keys::control_letter) == Some('c') {
            let is_experimenting = self.is_experimenting();
            match (&self.overlay, &mut self.screen) {
                (Some(Overlay::Prompt(_) | Overlay::Palette(_) | Overlay::Formats(_)), _) => {
                    self.overlay = None
                }
                (None, Screen::Menu(menu)) if menu.search.is_some() => menu.end_search(),
                (None, Screen::Experiment) if is_experimenting => self.stop_experiment(),
                _ => self.proceed_carefully(Intent::Quit),
            }
            return;
        }
        match (self.overlay.take(), &mut self.screen) {
            (Some(Overlay::Prompt(prompt)), _) => self.type_in(prompt, event),
            (Some(Overlay::Question(question)), _) => self.answer(question, event),
            (Some(Overlay::Palette(palette)), _) => self.find_action(palette, event),
            (Some(Overlay::Formats(picker)), _) => self.pick_format(picker, event),
            (None, Screen::Form(_)) => self.fill_in(event),
            (None, Screen::Menu(menu)) if menu.search.is_some() => {
                if menu.search_with(event) {
                    self.choose();
                }
            }
            (help, _) => {
                self.overlay = help;
                self.act_on(event);
            }
        }
    }
}
