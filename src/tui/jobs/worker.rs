//! The one job that the workbench waits for, and the keys that are typed meanwhile.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};
use tempfile::TempPath;

use super::progress::News;
use crate::job::{Alarm, Feed, Job, Standing};
use crate::machine::NodeMove;
use crate::tui::keys::{self, Action, Scope};

/// Work that takes longer than this is shown as busy, and can be stopped.
pub const BUSY_AFTER: Duration = Duration::from_millis(40);

/// How often the progress of a job is drawn.
pub const PROGRESS_EVERY: Duration = Duration::from_millis(100);

/// How long a job without progress has to answer a stop request. Then it is cancelled.
const TIME_TO_ANSWER: Duration = Duration::from_millis(30);

/// The result of a job, if it comes within `patience`. A panic of the job is one of the workbench.
pub fn result_of<T, Update>(job: &Job<T, Update>, patience: Duration) -> Option<T> {
    match job.wait(patience) {
        Standing::Working => None,
        Standing::Done(result) => Some(result),
        Standing::Lost => panic!("a job has panicked"),
    }
}

struct Task<T> {
    job: Job<T, News>,
    doing: String,
    stop_requested_at: Option<Instant>,
    /// Whether it has sent [`News::HasProgress`].
    has_progress: bool,
    /// Whether the user has given up that progress.
    is_given_up: bool,
    /// Dropping it removes the file.
    scratch: Option<TempPath>,
}

impl<T> Task<T> {
    /// When the job is to be cancelled. No clock cancels one that has progress to hand back.
    fn cancel_at(&self) -> Option<Instant> {
        let requested_at = self.stop_requested_at?;
        if self.is_given_up {
            return Some(requested_at);
        }
        (!self.has_progress).then_some(requested_at + TIME_TO_ANSWER)
    }
}

/// How the job that was waited for has ended.
pub enum Finish<T> {
    Done(T),
    Cancelled,
}

pub struct Worker<T> {
    alarm: Alarm,
    task: Option<Task<T>>,
    /// The longest history that the job has told of since it was last asked.
    moves: Option<Vec<NodeMove>>,
}

impl<T: Send + 'static> Worker<T> {
    pub fn new(alarm: Alarm) -> Self {
        Self {
            alarm,
            task: None,
            moves: None,
        }
    }

    pub fn alarm(&self) -> Alarm {
        self.alarm.clone()
    }

    /// `doing` is what the screen says if the work takes long.
    pub fn start(&mut self, doing: &str, work: impl FnOnce(&Feed<News>) -> T + Send + 'static) {
        debug_assert!(
            self.task.is_none(),
            "keys wait while a job is at work, so nothing can start another"
        );
        self.task = Some(Task {
            job: Job::start(&self.alarm, work),
            doing: doing.into(),
            stop_requested_at: None,
            has_progress: false,
            is_given_up: false,
            scratch: None,
        });
    }

    pub fn busy_since(&self) -> Option<Instant> {
        self.task.as_ref().map(|task| task.job.started())
    }

    /// What the job is at, in a few words.
    pub fn doing(&self) -> Option<&str> {
        self.task.as_ref().map(|task| task.doing.as_str())
    }

    pub fn is_stopping(&self) -> bool {
        self.task
            .as_ref()
            .is_some_and(|task| task.stop_requested_at.is_some())
    }

    pub fn request_stop(&mut self, now: Instant) {
        if let Some(task) = &mut self.task {
            task.job.request_stop();
            task.stop_requested_at.get_or_insert(now);
        }
    }

    /// Whether the job is stopping, and will be waited for until it has handed back its progress.
    pub fn is_finishing(&self) -> bool {
        let task = self.task.as_ref();
        self.is_stopping() && task.is_some_and(|task| task.cancel_at().is_none())
    }

    /// Has the next poll cancel a job that is finishing.
    pub fn give_up(&mut self) {
        if let Some(task) = &mut self.task {
            task.is_given_up = true;
        }
    }

    /// When to look at the job again, if it does not ring first.
    pub fn deadline(&self, now: Instant) -> Option<Instant> {
        let task = self.task.as_ref()?;
        let next_progress = now + PROGRESS_EVERY;
        Some(
            task.cancel_at()
                .map_or(next_progress, |until| until.min(next_progress)),
        )
    }

    /// Takes in the job's news, and its end if that comes within `patience`.
    pub fn poll(&mut self, now: Instant, patience: Duration) -> Option<Finish<T>> {
        let task = self.task.as_mut()?;
        let result = result_of(&task.job, patience);
        for news in task.job.news() {
            match news {
                News::Doing(doing) => task.doing = doing,
                News::Moves(moves) => self.moves = Some(moves),
                News::Scratch(path) => task.scratch = Some(path),
                News::HasProgress => task.has_progress = true,
            }
        }
        let finish = match result {
            None if task.cancel_at().is_none_or(|until| now < until) => return None,
            None => Finish::Cancelled,
            Some(result) => {
                self.moves = None;
                Finish::Done(result)
            }
        };
        self.task = None;
        Some(finish)
    }

    /// The moves of a run that has not ended, or was cancelled.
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

    /// Removes the first Ctrl-C, and says whether there was one.
    pub fn take_control_c(&mut self) -> bool {
        let is_control_c = |event| keys::control_letter(event) == Some('c');
        let found = self.0.iter().position(is_control_c);
        found.and_then(|index| self.0.remove(index)).is_some()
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
            if key.code == KeyCode::Esc || keys::control_letter(event) == Some('c') {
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
