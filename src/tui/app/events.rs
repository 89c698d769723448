//! One turn of the event loop: collecting the results of jobs, handling input, and timed moves.

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::Size;

use super::{App, Done, Overlay, Request, Screen};
use crate::tui::dialogs::confirm::Intent;
use crate::tui::jobs::worker::{BUSY_AFTER, Finish};
use crate::tui::keys::{self, View};
use crate::tui::screens::menu::Menu;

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
    /// Returns when the work that blocks input began.
    pub(super) fn busy_since(&self) -> Option<Instant> {
        self.worker.busy_since().or_else(|| match &self.screen {
            Screen::Form(form) => form.submitted_since(),
            _ => None,
        })
    }

    /// Returns when the work that will change the screen began, whether or not it blocks input.
    pub fn working_since(&self) -> Option<Instant> {
        self.worker.busy_since().or_else(|| match &self.screen {
            Screen::Form(form) => form.checking_since(),
            Screen::Menu(menu) => menu.preview.working_since(),
            _ => None,
        })
    }

    /// Whether input has been blocked for less than [`BUSY_AFTER`]. Drawing then waits for the
    /// result, to avoid flicker.
    pub fn is_about_to_change(&self, now: Instant) -> bool {
        self.busy_since()
            .is_some_and(|start| now < start + BUSY_AFTER)
    }

    /// Queues an event for [`Self::tick`]. A resize, Ctrl-Z and Ctrl-L bypass the queue.
    pub fn receive(&mut self, event: Event) {
        let control_letter = keys::control_letter(&event);
        match (event, control_letter) {
            (Event::Resize(width, height), _) => self.size = Size::new(width, height),
            (_, Some('z')) => self.request = Some(Request::Suspend),
            (_, Some('l')) => self.request = Some(Request::Redraw),
            (event, _) => self.typed_ahead.push(event),
        }
    }

    /// Returns when [`Self::tick`] must next be called even if no event arrives.
    pub fn deadline(&self, now: Instant) -> Option<Instant> {
        let turns_busy = self
            .working_since()
            .map(|start| start + BUSY_AFTER)
            .filter(|&then| then > now);
        let is_idle = self.busy_since().is_none();
        let beat = self.player.deadline().filter(|_| is_idle);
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

    /// Handles all that is due: job results, queued events, a timed move and the recovery copy.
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
        } else if self.worker.is_finishing() {
            if self.typed_ahead.take_control_c() {
                self.worker.give_up();
            }
        } else if !self.is_about_to_change(now)
            && !self.worker.is_stopping()
            && self.typed_ahead.take_stop()
        {
            self.stop_work(now);
        }
        let warning = self.keeper.tick(self.desk.as_ref(), now);
        self.tell(warning);
    }

    fn stop_work(&mut self, now: Instant) {
        self.player.pause();
        self.worker.request_stop(now);
        if let Screen::Form(form) = &mut self.screen {
            form.withdraw();
        }
    }

    /// Collects the results of the jobs, waiting at most `timeout` for each.
    pub fn take_results(&mut self, now: Instant, patience: Duration) {
        let finish = self.worker.poll(now, patience);
        if let Some(moves) = self.worker.take_moves() {
            self.keep_moves(moves);
        }
        match finish {
            None => {}
            Some(Finish::Cancelled) => self.after_cancelling(),
            Some(Finish::Done(done)) => self.after_job(done),
        }
        self.poll_screen(patience);
    }

    fn after_job(&mut self, done: Done) {
        match done {
            Done::Listed(menu) => self.screen = Screen::Menu(menu),
            Done::Completed(completion) => self.after_completing(&completion),
            Done::Opened(result) => self.after_opening(*result),
            Done::Commanded(reply) => self.after_command(*reply),
            Done::Restored(direction, work) => self.after_restoring(direction, work),
            Done::Switched(record, work) => self.after_switching(*record, work),
            Done::Paged(view, page) => self.after_paging(view, page),
            Done::Saved(outcome, then) => self.after_saving(*outcome, then),
            Done::Exported(order, outcome) => self.after_exporting(order, outcome),
        }
    }

    fn after_cancelling(&mut self) {
        self.notify("Stopped.");
        match self.screen {
            Screen::Blank => {
                self.screen = Screen::Menu(Box::new(Menu::built_in(self.surroundings())))
            }
            // The inspector's page was cleared for the cancelled job, and would stay empty.
            Screen::Work(View::Inspect) => self.leave(),
            _ => {}
        }
    }

    fn dispatch(&mut self, event: &Event) {
        self.message = None;
        if keys::control_letter(event) == Some('c') {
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
