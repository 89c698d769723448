//! One turn of the event loop: collecting the results of jobs, handling input, and timed moves.

use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::layout::Size;

use super::{App, JobResult, Overlay, Request, Screen};
use crate::tui::dialogs::confirm::Intent;
use crate::tui::jobs::worker::{BUSY_AFTER, JobOutcome};
use crate::tui::keys::{self, View};
use crate::tui::screens::menu::Menu;

pub fn is_relevant(event: &Event) -> bool {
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
            Screen::Form(form) => form.validating_since(),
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
            (event, _) => self.type_ahead.push(event),
        }
    }

    /// Returns when [`Self::tick`] must next be called even if no event arrives.
    pub fn deadline(&self, now: Instant) -> Option<Instant> {
        let turns_busy = self
            .working_since()
            .map(|start| start + BUSY_AFTER)
            .filter(|&then| then > now);
        let is_idle = self.busy_since().is_none();
        let next_step = self.player.deadline().filter(|_| is_idle);
        [
            turns_busy,
            self.worker.deadline(now),
            next_step,
            self.experiment
                .as_ref()
                .and_then(|experiment| experiment.deadline(now)),
            self.autosave.deadline(),
        ]
        .into_iter()
        .flatten()
        .min()
    }

    /// Handles all that is due: job results, queued events, a timed move and the recovery copy.
    pub fn tick(&mut self, now: Instant) {
        self.take_results(now, Duration::ZERO);
        while self.busy_since().is_none() && self.request.is_none() {
            let Some(event) = self.type_ahead.pop() else {
                break;
            };
            self.dispatch(&event);
        }
        if self.busy_since().is_none() {
            if self.player.deadline().is_some_and(|due| due <= now) {
                self.timed_step(now);
            }
        } else if self.worker.is_finishing() {
            if self.type_ahead.take_control_c() {
                self.worker.force_cancel();
            }
        } else if !self.is_about_to_change(now)
            && !self.worker.is_stopping()
            && self.type_ahead.take_stop()
        {
            self.stop_work(now);
        }
        let warning = self.autosave.tick(self.document.as_ref(), now);
        self.show_message(warning);
    }

    fn stop_work(&mut self, now: Instant) {
        self.player.pause();
        self.worker.request_stop(now);
        if let Screen::Form(form) = &mut self.screen {
            form.cancel_submit();
        }
    }

    /// Collects the results of the jobs, waiting at most `timeout` for each.
    pub fn take_results(&mut self, now: Instant, timeout: Duration) {
        let outcome = self.worker.poll(now, timeout);
        if let Some(moves) = self.worker.take_moves() {
            self.keep_moves(moves);
        }
        match outcome {
            None => {}
            Some(JobOutcome::Cancelled) => self.after_cancelling(),
            Some(JobOutcome::Done(result)) => self.after_job(result),
        }
        self.poll_screen(timeout);
    }

    fn after_job(&mut self, result: JobResult) {
        match result {
            JobResult::Listed(menu) => self.screen = Screen::Menu(menu),
            JobResult::Completed(completion) => self.after_completing(&completion),
            JobResult::Opened(result) => self.after_opening(*result),
            JobResult::Commanded(reply) => self.after_command(*reply),
            JobResult::Restored(direction, content) => self.after_restoring(direction, content),
            JobResult::Switched(record, content) => self.after_switching(*record, content),
            JobResult::Paged(view, page) => self.after_paging(view, page),
            JobResult::Saved(outcome, then) => self.after_saving(*outcome, then),
            JobResult::Exported(order, outcome) => self.after_exporting(order, outcome),
        }
    }

    fn after_cancelling(&mut self) {
        self.notify("Stopped.");
        match self.screen {
            Screen::Blank => {
                self.screen = Screen::Menu(Box::new(Menu::built_in(self.menu_context())))
            }
            // The page was cleared for the cancelled job, and would stay empty.
            Screen::Work(View::Inspect | View::Why) => self.leave(),
            _ => {}
        }
    }

    fn dispatch(&mut self, event: &Event) {
        self.message = None;
        // The editor takes Ctrl-C as Esc, which does not discard a text at once.
        let is_editing = matches!(self.overlay, Some(Overlay::StepEditor(_)));
        if keys::control_letter(event) == Some('c') && !is_editing {
            let is_experimenting = self.is_experimenting();
            match (&self.overlay, &mut self.screen) {
                (Some(Overlay::Prompt(_) | Overlay::Palette(_) | Overlay::Formats(_)), _) => {
                    self.overlay = None
                }
                (None, Screen::Menu(menu)) if menu.search.is_some() => menu.end_search(),
                (None, Screen::Experiment) if is_experimenting => self.stop_experiment(),
                _ => self.proceed_if_confirmed(Intent::Quit),
            }
            return;
        }
        match (self.overlay.take(), &mut self.screen) {
            (Some(Overlay::Prompt(prompt)), _) => self.handle_prompt(prompt, event),
            (Some(Overlay::Confirmation(question)), _) => self.answer(question, event),
            (Some(Overlay::StepEditor(editor)), _) => self.handle_step_editor(editor, event),
            (Some(Overlay::Palette(palette)), _) => self.handle_palette(palette, event),
            (Some(Overlay::Formats(picker)), _) => self.handle_formats(picker, event),
            (None, Screen::Form(_)) => self.handle_form(event),
            (None, Screen::Menu(menu)) if menu.search.is_some() => {
                if menu.handle_search(event) {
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
