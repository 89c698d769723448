//! The one job that the workbench waits for, and the keys that are typed meanwhile.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};
use tempfile::TempPath;

use super::keys::{self, Action, Scope};
use super::work::News;
use crate::job::{Alarm, Feed, Job, Standing};
use crate::machine::NodeMove;

/// Work that takes longer than this is shown as busy, and can be stopped.
pub const BUSY_AFTER: Duration = Duration::from_millis(40);

/// How often the progress of a job is drawn.
pub const PROGRESS_EVERY: Duration = Duration::from_millis(100);

/// How long a job has to hear that it should stop, and how long to finish once it has. Then it is
/// abandoned.
const TIME_TO_HEAR: Duration = Duration::from_millis(30);
const TIME_TO_FINISH: Duration = Duration::from_millis(500);

/// The result of a job, if it comes within `patience`. A panic of the job is one of the workbench.
pub fn result_of<T, Update>(job: &Job<T, Update>, patience: Duration) -> Option<T> {
    match job.wait(patience) {
        Standing::Working => None,
        Standing::Done(result) => Some(result),
        Standing::Lost => panic!("a job has panicked"),
    }
}

struct Errand<T> {
    job: Job<T, News>,
    doing: String,
    /// When it will be abandoned, once it has been asked to stop.
    given_until: Option<Instant>,
    /// Dropping it removes the file.
    scratch: Option<TempPath>,
}

/// How the job that was waited for has ended.
pub enum Finish<T> {
    Done(T),
    Abandoned,
}

pub struct Worker<T> {
    alarm: Alarm,
    errand: Option<Errand<T>>,
    /// The longest history that the job has told of since it was last asked.
    moves: Option<Vec<NodeMove>>,
}

impl<T: Send + 'static> Worker<T> {
    pub fn new(alarm: Alarm) -> Self {
        Self {
            alarm,
            errand: None,
            moves: None,
        }
    }

    pub fn alarm(&self) -> Alarm {
        self.alarm.clone()
    }

    /// `doing` is what the screen says if the work takes long.
    pub fn start(&mut self, doing: &str, work: impl FnOnce(&Feed<News>) -> T + Send + 'static) {
        debug_assert!(
            self.errand.is_none(),
            "keys wait while a job is at work, so nothing can start another"
        );
        self.errand = Some(Errand {
            job: Job::start(&self.alarm, work),
            doing: doing.into(),
            given_until: None,
            scratch: None,
        });
    }

    pub fn busy_since(&self) -> Option<Instant> {
        self.errand.as_ref().map(|errand| errand.job.started())
    }

    /// What the job is at, in a few words.
    pub fn doing(&self) -> Option<&str> {
        self.errand.as_ref().map(|errand| errand.doing.as_str())
    }

    pub fn is_stopping(&self) -> bool {
        self.errand
            .as_ref()
            .is_some_and(|errand| errand.given_until.is_some())
    }

    pub fn ask_to_stop(&mut self, now: Instant) {
        if let Some(errand) = &mut self.errand {
            errand.job.request_stop();
            errand.given_until.get_or_insert(now + TIME_TO_HEAR);
        }
    }

    /// When to look at the job again, if it does not ring first.
    pub fn deadline(&self, now: Instant) -> Option<Instant> {
        let errand = self.errand.as_ref()?;
        let next_progress = now + PROGRESS_EVERY;
        Some(
            errand
                .given_until
                .map_or(next_progress, |until| until.min(next_progress)),
        )
    }

    /// Takes in the job's news, and its end if that comes within `patience`.
    pub fn poll(&mut self, now: Instant, patience: Duration) -> Option<Finish<T>> {
        let errand = self.errand.as_mut()?;
        let result = result_of(&errand.job, patience);
        for news in errand.job.news() {
            match news {
                News::Doing(doing) => errand.doing = doing,
                News::Moves(moves) => self.moves = Some(moves),
                News::Scratch(path) => errand.scratch = Some(path),
                News::Stopping => errand.given_until = Some(now + TIME_TO_FINISH),
            }
        }
        let finish = match result {
            None if errand.given_until.is_none_or(|until| now < until) => return None,
            None => Finish::Abandoned,
            Some(result) => {
                self.moves = None;
                Finish::Done(result)
            }
        };
        self.errand = None;
        Some(finish)
    }

    /// The moves of a run that has not ended, or was abandoned.
    pub fn take_moves(&mut self) -> Option<Vec<NodeMove>> {
        self.moves.take()
    }
}

/// Events that wait for work to end.
#[derive(Debug, Default)]
pub struct TypedAhead(VecDeque<Event>);

impl TypedAhead {
    pub fn push(&mut self, event: Event) {
        self.0.push_back(event);
    }

    pub fn pop(&mut self) -> Option<Event> {
        self.0.pop_front()
    }

    /// Looks for a key that stops work: Esc, Ctrl-C, or the key that quits, unless that is part of
    /// a text being typed. If there is one, the keys before it are dropped. The key that quits
    /// stays, to be acted on afterwards.
    pub fn take_stop(&mut self) -> bool {
        let mut open_lines: usize = 0;
        for (index, event) in self.0.iter().enumerate() {
            let Some(key) = event.as_key_event() else {
                continue;
            };
            if key.code == KeyCode::Esc || keys::control_letter(key) == Some('c') {
                self.0.drain(..=index);
                return true;
            }
            match keys::action(key, &[Scope::Machine, Scope::Work, Scope::Anywhere]) {
                _ if key.code == KeyCode::Enter => open_lines = open_lines.saturating_sub(1),
                Some(Action::Quit) if open_lines == 0 => {
                    self.0.drain(..index);
                    return true;
                }
                Some(action) if open_lines == 0 => open_lines = action.lines_asked_for(),
                _ => {}
            }
        }
        false
    }
}
