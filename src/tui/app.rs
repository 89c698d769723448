//! The state of the workbench, and the way from an event to a change in it.

use std::collections::VecDeque;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Size;

use super::desk::{Desk, Work};
use super::files::{Intent, Keeper};
use super::form::{Form, Purpose};
use super::job::Job;
use super::keys::{self, Action, Direction, Scope, View};
use super::menu::Menu;
use super::prompt::{Ask, Prompt, Question};
use super::theme::{Theme, Tone};
use super::view;
use crate::notation::ProblemText;
use crate::report::plain::{Charset, sentence};
use crate::report::{self, Block};
use crate::session::Recovery;

/// The pauses between moves in timed replay, from the slowest.
pub(super) const PAUSES: [Duration; 7] = {
    const fn ms(count: u64) -> Duration {
        Duration::from_millis(count)
    }
    [ms(8000), ms(4000), ms(2000), ms(1000), ms(500), ms(200), ms(50)]
};

#[derive(Debug)]
pub(super) enum Screen {
    Menu(Menu),
    Form(Box<Form>),
    Work(View),
}

/// What lies over the screen and takes the keys.
#[derive(Debug)]
pub(super) enum Overlay {
    Help,
    Prompt(Prompt),
    Question(Box<Question>),
}

/// A line or two that stays until the next key.
#[derive(Clone, Debug)]
pub(super) struct Message {
    pub text: String,
    pub tone: Tone,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Score {
    pub right: usize,
    pub asked: usize,
}

/// Something that only the owner of the terminal can do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Request {
    Quit,
    Suspend,
    Redraw,
}

#[derive(Debug)]
pub struct App {
    pub(super) theme: Theme,
    pub(super) size: Size,
    /// The folder in which files are listed and relative paths begin.
    pub(super) folder: PathBuf,
    pub(super) desk: Option<Desk>,
    pub(super) screen: Screen,
    /// The view that closing another goes back to: the main or the presentation view.
    pub(super) home: View,
    pub(super) overlay: Option<Overlay>,
    pub(super) message: Option<Message>,
    /// The content of a view that scrolls, and how far it has.
    pub(super) page: Vec<Block>,
    pub(super) scroll: usize,
    /// In the inspector: 0 for the convergent, then the entries.
    pub(super) entry: usize,
    pub(super) job: Option<Job>,
    /// Events that came during long work, to be handled after it.
    typed_ahead: VecDeque<Event>,
    /// The index in [`PAUSES`], and when timed replay makes its next move.
    pub(super) speed: usize,
    pub(super) next_beat: Option<Instant>,
    pub(super) quiz: Option<Score>,
    pub(super) keeper: Keeper,
    pub(super) request: Option<Request>,
}

impl App {
    /// The workbench at its start screen.
    pub fn new(theme: Theme, folder: PathBuf, recovery: Option<Recovery>) -> Self {
        Self {
            theme,
            size: Size::new(80, 24),
            screen: Screen::Menu(Menu::new(&folder, recovery.as_ref())),
            folder,
            home: View::Main,
            desk: None,
            overlay: None,
            message: None,
            page: Vec::new(),
            scroll: 0,
            entry: 0,
            job: None,
            typed_ahead: VecDeque::new(),
            speed: 3,
            next_beat: None,
            quiz: None,
            keeper: Keeper::new(recovery),
            request: None,
        }
    }

    pub(super) fn tell(&mut self, tone: Tone, text: impl ToString) {
        self.message = Some(Message { text: text.to_string(), tone });
    }

    /// Says why something could not be done.
    pub(super) fn refuse(&mut self, cause: impl ToString) {
        self.next_beat = None;
        self.tell(Tone::Bad, sentence(cause));
    }

    pub(super) fn handle(&mut self, event: Event) {
        let key = event.as_key_event();
        let control = key.filter(|key| key.modifiers.contains(KeyModifiers::CONTROL)).map(|key| key.code);
        let is_escape = key.is_some_and(|key| key.code == KeyCode::Esc);
        match (&event, control) {
            (Event::Key(key), _) if key.kind == KeyEventKind::Release => {}
            (Event::Mouse(mouse), _) if !view::is_mouse_action(mouse.kind) => {}
            (Event::FocusGained | Event::FocusLost, _) => {}
            (&Event::Resize(width, height), _) => self.size = Size::new(width, height),
            (_, Some(KeyCode::Char('z'))) => self.request = Some(Request::Suspend),
            (_, Some(KeyCode::Char('l'))) => self.request = Some(Request::Redraw),
            _ if self.job.is_some() && (is_escape || control == Some(KeyCode::Char('c'))) => {
                self.typed_ahead.clear();
                self.stop_job();
            }
            _ if self.job.is_some() => self.typed_ahead.push_back(event),
            (_, Some(KeyCode::Char('c'))) if matches!(self.overlay, Some(Overlay::Prompt(_))) => self.overlay = None,
            (_, Some(KeyCode::Char('c'))) => self.proceed_carefully(Intent::Quit),
            _ => self.dispatch(&event),
        }
    }

    fn dispatch(&mut self, event: &Event) {
        self.message = None;
        let code = event.as_key_event().map(|key| key.code);
        match (self.overlay.take(), &mut self.screen) {
            (Some(Overlay::Prompt(prompt)), _) => self.edit_prompt(prompt, event),
            (Some(Overlay::Question(question)), _) => self.answer(*question, code),
            (None, Screen::Form(_)) if code == Some(KeyCode::Esc) => self.leave(),
            (None, Screen::Form(form)) if code == Some(KeyCode::Enter) => match (form.submit(), form.purpose) {
                (Some(session), Purpose::New) => self.proceed_carefully(Intent::Begin(Box::new(session))),
                (Some(session), Purpose::Edit) => self.rerun(session),
                (None, _) => {}
            },
            (None, Screen::Form(form)) => form.edit(event),
            (help, _) => {
                self.overlay = help;
                match event {
                    Event::Key(key) => {
                        keys::action(*key, &self.scopes()).into_iter().for_each(|action| self.act(action))
                    }
                    Event::Mouse(mouse) => self.click(*mouse),
                    _ => {}
                }
            }
        }
    }

    /// Whether the arrows scroll rather than step.
    pub(super) fn is_scrolling(&self) -> bool {
        let is_page = matches!(self.screen, Screen::Work(View::Stall | View::Versus | View::Inspect | View::Note));
        is_page || matches!(self.overlay, Some(Overlay::Help)) || matches!(self.screen, Screen::Menu(_))
    }

    /// The scopes whose keys work now, the narrowest first.
    fn scopes(&self) -> Vec<Scope> {
        let view = if let (Screen::Work(view), None) = (&self.screen, &self.overlay) { Some(*view) } else { None };
        let scopes = [
            (Scope::Menu, matches!((&self.screen, &self.overlay), (Screen::Menu(_), None))),
            (Scope::Inspect, view == Some(View::Inspect)),
            (Scope::Page, self.is_scrolling()),
            (Scope::Machine, view.is_some()),
            (Scope::Work, view.is_some()),
            (Scope::Anywhere, true),
        ];
        scopes.into_iter().filter(|&(_, applies)| applies).map(|(scope, _)| scope).collect()
    }

    fn click(&mut self, mouse: MouseEvent) {
        let wheel = |direction| if self.is_scrolling() { Action::Scroll(direction) } else { Action::Step(direction) };
        match mouse.kind {
            MouseEventKind::ScrollDown => self.act(wheel(Direction::Forward)),
            MouseEventKind::ScrollUp => self.act(wheel(Direction::Backward)),
            MouseEventKind::Down(MouseButton::Left) => {
                if let Some(position) = view::position_at(self, mouse.column, mouse.row) {
                    self.next_beat = None;
                    self.go_to(position);
                }
            }
            _ => {}
        }
    }

    pub(super) fn act(&mut self, action: Action) {
        let is_method = matches!(self.desk, Some(Desk { work: Work::Method { .. }, .. }));
        if is_method && keys::binding(action).is_some_and(|binding| binding.scope == Scope::Machine) {
            return self.refuse("that key works on a problem, and this is a walkthrough: its steps are fixed");
        }
        let was_playing = self.next_beat.is_some();
        if !matches!(action, Action::Speed(_) | Action::Show(View::Present | View::Chart) | Action::Ascii) {
            self.next_beat = None;
        }
        let signed =
            |direction, count: usize| if direction == Direction::Forward { count as isize } else { -(count as isize) };
        match action {
            // Space is the natural pause key while it plays.
            Action::Autoplay | Action::Step(Direction::Forward) | Action::Back if was_playing => {
                self.tell(Tone::Plain, "Paused.")
            }
            Action::Autoplay => self.play(),
            Action::Speed(direction) => self.change_speed(signed(direction, 1)),
            Action::Step(direction) => self.step(direction),
            Action::Jump(Direction::Backward) => self.go_to(0),
            Action::Jump(Direction::Forward) => self.go_to(self.desk.as_ref().map_or(0, Desk::last)),
            Action::Continue(direction) => self.continue_to_stop(direction),
            Action::NextNote(direction) => self.go_to_note(direction),
            Action::Make(chosen) => self.choose_move(chosen),
            Action::SwitchRule => self.switch_rule(),
            Action::History(direction) => self.undo(direction),
            Action::Quiz => self.toggle_quiz(),
            Action::Show(view) if matches!(self.screen, Screen::Work(now) if now == view) => self.leave(),
            Action::Show(view) => self.show(view),
            Action::GoTo => self.ask(Ask::Position),
            Action::TypeTerm => self.ask_term(),
            Action::Breakpoints => self.ask(Ask::Breakpoint),
            Action::EditNote => self.ask(Ask::Note),
            Action::EditTitle => self.ask(Ask::Title),
            Action::Save => self.ask(Ask::SaveAs(None)),
            Action::EditProblem => {
                let text = self.desk.as_mut().and_then(Desk::session).map(|session| session.problem.clone());
                self.screen = Screen::Form(Box::new(Form::new(Purpose::Edit, &text.unwrap_or_default())));
            }
            Action::NewProblem => {
                self.screen = Screen::Form(Box::new(Form::new(Purpose::New, &ProblemText::default())))
            }
            Action::Scroll(direction) => self.scroll_by(signed(direction, 1)),
            Action::Page(direction) => self.scroll_by(signed(direction, self.size.height.saturating_sub(5).into())),
            Action::Entry(direction) => {
                let count = 1 + self.desk.as_ref().and_then(Desk::frame).map_or(0, |frame| frame.state.cells().count());
                (self.entry, self.scroll) =
                    ((self.entry + count).saturating_add_signed(signed(direction, 1)) % count, 0);
                self.refresh_page();
            }
            Action::Choose => self.choose_from_menu(),
            Action::Discard => self.discard_from_menu(),
            Action::Menu => self.show_menu(),
            Action::Ascii => {
                self.theme.charset =
                    if self.theme.charset == Charset::Ascii { Charset::Unicode } else { Charset::Ascii }
            }
            Action::Help if self.overlay.is_none() => (self.overlay, self.scroll) = (Some(Overlay::Help), 0),
            Action::Help | Action::Back | Action::Quit if self.overlay.is_some() => {
                (self.overlay, self.scroll) = (None, 0)
            }
            Action::Help | Action::Back => self.leave(),
            Action::Quit => self.proceed_carefully(Intent::Quit),
        }
    }

    fn scroll_by(&mut self, lines: isize) {
        match (&mut self.screen, &self.overlay) {
            (Screen::Menu(menu), None) => menu.shift(lines),
            _ => self.scroll = self.scroll.saturating_add_signed(lines).min(view::last_scroll(self)),
        }
    }

    /// Closes the view that is shown, and goes back to the start screen if nothing is open.
    fn leave(&mut self) {
        match (&self.desk, &self.screen) {
            (Some(_), Screen::Work(View::Present)) => self.show(View::Main),
            (Some(_), _) => self.show(self.home),
            (None, Screen::Menu(_)) => {}
            (None, _) => self.show_menu(),
        }
    }

    pub(super) fn show(&mut self, view: View) {
        if self.quiz.is_some() && matches!(view, View::Stall | View::Versus | View::Chart | View::Note) {
            return self.refuse(format!(
                "that view would give the answer away: press {} to end the quiz",
                keys::key_for(Action::Quiz)
            ));
        }
        if view == View::Versus {
            return self.start_race();
        }
        if matches!(view, View::Main | View::Present) {
            self.home = view;
        }
        (self.screen, self.scroll) = (Screen::Work(view), 0);
        self.refresh_page();
    }

    /// Describes the position again after a change.
    pub(super) fn refresh(&mut self) {
        self.desk.iter_mut().for_each(Desk::refresh);
        self.keeper.note_change();
        self.refresh_page();
    }

    fn refresh_page(&mut self) {
        let (Some(desk), Screen::Work(view)) = (&self.desk, &self.screen) else { return };
        self.page = match (view, &desk.work) {
            (View::Stall, Work::Machine(_, frame)) => view::stall_page(frame),
            (View::Inspect, Work::Machine(session, frame)) => {
                self.entry = self.entry.min(frame.state.cells().count());
                match self.entry.checked_sub(1).and_then(|index| frame.state.cells().nth(index)) {
                    Some(cell) => report::entry_page(cell, session.machine().problem().source()),
                    None => report::convergent_page(session.machine()),
                }
            }
            (View::Note, Work::Method { walkthrough, position, .. }) => {
                let result =
                    [Block::Heading("Result".into())].into_iter().chain(walkthrough.answers.iter().map(Block::text));
                let note = desk.note().into_iter().flat_map(|note| [Block::Heading("Note".into()), Block::text(note)]);
                walkthrough.stages[*position].blocks.iter().cloned().chain(note).chain(result).collect()
            }
            (View::Note, _) => vec![Block::text(desk.note().unwrap_or("This move has no note."))],
            _ => return,
        };
    }

    /// When `tick` has something to do, if ever.
    pub(super) fn deadline(&self) -> Option<Instant> {
        [self.job.is_some().then(Instant::now), self.next_beat, self.keeper.deadline()].into_iter().flatten().min()
    }

    /// Does what is due without a key: a slice of long work, a timed move, the recovery copy.
    pub(super) fn tick(&mut self, now: Instant) {
        if self.job.is_some() {
            self.work_on_job();
            while let Some(event) =
                self.typed_ahead.front().filter(|_| self.job.is_none() && self.request.is_none()).cloned()
            {
                self.typed_ahead.pop_front();
                self.dispatch(&event);
            }
        } else if self.next_beat.is_some_and(|beat| beat <= now) {
            self.beat(now);
        }
        if self.keeper.deadline().is_some_and(|due| due <= now) {
            self.keep_copy();
        }
    }
}
