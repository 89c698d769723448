//! Long work, done in slices between which the screen is drawn and Esc is heard.

use std::time::{Duration, Instant};

use super::app::{App, Screen};
use super::desk::{Desk, Work};
use super::files::Source;
use super::keys::{Action, Direction, View, key_for};
use super::theme::Tone;
use crate::method;
use crate::report::numbers::grouped;
use crate::report::versus_page;
use crate::session::{Breakpoint, Flaw, Notebook, Opened, Record, Replay, Subject};
use crate::study::Race;

const SLICE: Duration = Duration::from_millis(30);

/// With no breakpoint to look for, `continue` stops after this many moves.
const STRIDE: usize = 2000;

/// How far to run by the rule.
#[derive(Clone, Copy, Debug)]
pub enum Until {
    Position(usize),
    /// The first stop after this position.
    Stop {
        from: usize,
    },
}

/// Why a record is being brought to life.
#[derive(Debug)]
pub enum Arrival {
    Open(Source, Box<Opened>),
    History(Direction),
    /// It is the open session with a change that can be undone.
    Change,
}

#[derive(Debug)]
pub enum Job {
    Load { replay: Box<Replay>, notebook: Notebook, position: usize, arrival: Arrival },
    Run(Until),
    Race(Box<Race>),
}

/// Why a run by the rule has stopped for good.
enum Halted {
    Arrived,
    At(Breakpoint),
    Stride,
    Impatient,
    NoMove,
}

impl App {
    pub(super) fn start_run(&mut self, until: Until) {
        self.job = Some(Job::Run(until));
        self.work_on_job();
    }

    pub(super) fn start_race(&mut self) {
        let Some(session) = self.desk.as_mut().and_then(Desk::session) else { return };
        match Race::new(session.machine(), (session.machine().output().len() + 4).max(12), session.timeline.patience())
        {
            Ok(race) => {
                self.job = Some(Job::Race(Box::new(race)));
                self.work_on_job();
            }
            Err(cause) => self.refuse(cause),
        }
    }

    pub(super) fn load(&mut self, Record { notebook, subject, position }: Record, arrival: Arrival) {
        let started = match subject {
            Subject::Machine(script) => Replay::new(*script),
            Subject::Method(text) => match method::walk(&text) {
                Ok(walkthrough) => {
                    return self.arrive(
                        Work::Method { text, walkthrough: Box::new(walkthrough), position: 0 },
                        notebook,
                        position,
                        arrival,
                        None,
                    );
                }
                Err(cause) => Err(Flaw::Method(cause.to_string())),
            },
        };
        match (started, arrival) {
            (Ok(replay), arrival) => {
                self.job = Some(Job::Load { replay: Box::new(replay), notebook, position, arrival });
                self.work_on_job();
            }
            (Err(flaw), Arrival::Open(_, opened)) => self.tell(Tone::Bad, opened.locate(&flaw)),
            (Err(flaw), _) => self.refuse(flaw),
        }
    }

    fn arrive(&mut self, work: Work, notebook: Notebook, position: usize, arrival: Arrival, flaw: Option<Flaw>) {
        match (arrival, &mut self.desk) {
            (Arrival::Open(source, opened), _) => {
                return self.opened(Desk::new(work, notebook), &source, &opened, flaw);
            }
            (Arrival::History(direction), Some(desk)) => {
                desk.shift_history(direction);
                (desk.work, desk.notebook) = (work, notebook);
                desk.seek(position);
                self.tell(Tone::Plain, if direction == Direction::Backward { "Undone." } else { "Redone." });
            }
            (Arrival::Change, Some(desk)) => {
                desk.remember(desk.record());
                (desk.work, desk.notebook) = (work, notebook);
                desk.seek(position);
            }
            (_, None) => {}
        }
        self.refresh();
    }

    /// A line about how far the job has got.
    pub(super) fn job_progress(&self) -> Option<String> {
        let doing = match self.job.as_ref()? {
            Job::Load { replay, .. } => {
                format!("Checking move {} of {}", grouped(replay.progress().0), grouped(replay.progress().1))
            }
            Job::Run(_) => format!("Running: move {}", grouped(self.desk.as_ref()?.last())),
            Job::Race(race) => format!("Running both rules: {} moves", grouped(race.progress())),
        };
        Some(format!("{doing}… Press {} to stop.", key_for(Action::Back)))
    }

    pub(super) fn stop_job(&mut self) {
        self.job = None;
        self.refresh();
        self.tell(Tone::Plain, "Stopped.");
    }

    pub(super) fn work_on_job(&mut self) {
        let end = Instant::now() + SLICE;
        let pause = || Instant::now() >= end;
        match self.job.take() {
            None => {}
            Some(Job::Load { mut replay, notebook, position, arrival }) => {
                if replay.work(pause) {
                    let (session, flaw) = replay.finish();
                    self.arrive(Work::machine(session), notebook, position, arrival, flaw);
                } else {
                    self.job = Some(Job::Load { replay, notebook, position, arrival });
                }
            }
            Some(Job::Race(mut race)) => {
                if race.work(pause) {
                    (self.screen, self.page, self.scroll) = (Screen::Work(View::Versus), versus_page(&race), 0);
                } else {
                    self.job = Some(Job::Race(race));
                }
            }
            Some(Job::Run(until)) => self.run_slice(until, pause),
        }
    }

    fn run_slice(&mut self, until: Until, pause: impl Fn() -> bool) {
        let Some(session) = self.desk.as_mut().and_then(Desk::session) else { return };
        let (own, patience, start) = (&session.breakpoints, session.timeline.patience().max(1), session.timeline.len());
        let stops = if own.is_empty() { &[Breakpoint::Stall] } else { &own[..] };
        let mut halted = None;
        let result = session.timeline.extend(|outlook, history| {
            let (position, waiting) = (history.position(), history.moments[history.position()].progress.waiting);
            halted = match until {
                Until::Position(target) => (position >= target).then_some(Halted::Arrived),
                Until::Stop { from } if position == from => None,
                Until::Stop { from } => {
                    (stops.iter().find(|stop| stop.holds(history.moments)).copied().map(Halted::At))
                        .or((waiting > 0 && waiting.is_multiple_of(patience)).then_some(Halted::Impatient))
                        .or((own.is_empty() && position - from == STRIDE).then_some(Halted::Stride))
                }
            };
            if halted.is_none() && outlook.next.as_move().is_none() {
                halted = Some(Halted::NoMove);
            }
            outlook.next.as_move().filter(|_| halted.is_none() && (position == start || !pause()))
        });
        let (is_own, waiting) = (!own.is_empty(), session.machine().progress().waiting);
        if result.is_ok() && halted.is_none() {
            self.job = Some(Job::Run(until));
            return self.keeper.note_change();
        }
        self.refresh();
        let again = key_for(Action::Continue(Direction::Forward));
        match (result, halted) {
            (Err(halt), _) => self.refuse(halt),
            (_, Some(Halted::At(stop))) => self.announce(stop, is_own),
            (_, Some(Halted::Stride)) => {
                self.tell(Tone::Plain, format!("No stall in {} moves. Press {again} to go on.", grouped(STRIDE)))
            }
            (_, Some(Halted::Impatient)) => {
                self.tell(Tone::Plain, format!("Still no output after {} reads.", grouped(waiting)))
            }
            (_, Some(Halted::NoMove)) => self.explain_end(),
            (_, Some(Halted::Arrived) | None) => {}
        }
    }
}
