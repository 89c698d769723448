//! The one job that blocks input, and the queue of events that arrive while it runs.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use crossterm::event::{Event, KeyCode};
use tempfile::TempPath;

use super::progress::JobUpdate;
use crate::job::{Job, JobState, UpdateQueue, Waker};
use crate::machine::NodeMove;
use crate::tui::keys::{self, Action, Scope};

/// Work that takes longer than this is shown as busy, and can be stopped.
pub const BUSY_AFTER: Duration = Duration::from_millis(40);

/// How often the progress of a job is drawn.
pub const PROGRESS_INTERVAL: Duration = Duration::from_millis(100);

/// How long a job without progress has to answer a stop request before it is cancelled.
const STOP_TIMEOUT: Duration = Duration::from_millis(30);

/// Returns a job's result if it arrives within `timeout`. Panics if the job has panicked.
pub fn poll_job<T, Update>(job: &Job<T, Update>, timeout: Duration) -> Option<T> {
    match job.wait(timeout) {
        JobState::Working => None,
        JobState::Done(result) => Some(result),
        JobState::Lost => panic!("a job has panicked"),
    }
}

struct Task<T> {
    job: Job<T, JobUpdate>,
    status: String,
    stop_requested_at: Option<Instant>,
    /// Whether the job has sent `JobUpdate::HasProgress`.
    has_progress: bool,
    /// Whether the user has chosen, with Ctrl-C, not to wait for that progress.
    is_force_cancelled: bool,
    /// Held so that the file is deleted when the task is dropped.
    temp_file: Option<TempPath>,
}

impl<T> Task<T> {
    /// Returns when to cancel the job after a stop request: never, if its progress is awaited.
    fn cancel_at(&self) -> Option<Instant> {
        let requested_at = self.stop_requested_at?;
        if self.is_force_cancelled {
            return Some(requested_at);
        }
        (!self.has_progress).then_some(requested_at + STOP_TIMEOUT)
    }
}

pub enum JobOutcome<T> {
    Done(T),
    Cancelled,
}

pub struct Worker<T> {
    waker: Waker,
    task: Option<Task<T>>,
    /// The latest history that the job has sent, until [`Self::take_moves`] takes it.
    moves: Option<Vec<NodeMove>>,
}

impl<T: Send + 'static> Worker<T> {
    pub fn new(waker: Waker) -> Self {
        Self {
            waker,
            task: None,
            moves: None,
        }
    }

    pub fn waker(&self) -> Waker {
        self.waker.clone()
    }

    /// Starts `work`. The screen shows `status` if the work takes long.
    pub fn start(
        &mut self,
        status: &str,
        work: impl FnOnce(&UpdateQueue<JobUpdate>) -> T + Send + 'static,
    ) {
        debug_assert!(
            self.task.is_none(),
            "keys wait while a job is at work, so nothing can start another"
        );
        self.task = Some(Task {
            job: Job::start(&self.waker, work),
            status: status.into(),
            stop_requested_at: None,
            has_progress: false,
            is_force_cancelled: false,
            temp_file: None,
        });
    }

    pub fn busy_since(&self) -> Option<Instant> {
        self.task.as_ref().map(|task| task.job.started())
    }

    pub fn doing(&self) -> Option<&str> {
        self.task.as_ref().map(|task| task.status.as_str())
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

    /// Whether the job has been asked to stop, and is being awaited for its partial result.
    pub fn is_finishing(&self) -> bool {
        let task = self.task.as_ref();
        self.is_stopping() && task.is_some_and(|task| task.cancel_at().is_none())
    }

    /// Makes the next poll cancel a job that is finishing.
    pub fn force_cancel(&mut self) {
        if let Some(task) = &mut self.task {
            task.is_force_cancelled = true;
        }
    }

    /// Returns when to poll again, unless the job ends and wakes the event loop first.
    pub fn deadline(&self, now: Instant) -> Option<Instant> {
        let task = self.task.as_ref()?;
        let next_progress = now + PROGRESS_INTERVAL;
        Some(
            task.cancel_at()
                .map_or(next_progress, |until| until.min(next_progress)),
        )
    }

    /// Applies the job's updates, and returns its outcome if it ends within `timeout`.
    pub fn poll(&mut self, now: Instant, timeout: Duration) -> Option<JobOutcome<T>> {
        let task = self.task.as_mut()?;
        let result = poll_job(&task.job, timeout);
        for update in task.job.updates() {
            match update {
                JobUpdate::Doing(status) => task.status = status,
                JobUpdate::Moves(moves) => self.moves = Some(moves),
                JobUpdate::Scratch(path) => task.temp_file = Some(path),
                JobUpdate::HasProgress => task.has_progress = true,
            }
        }
        let outcome = match result {
            None if task.cancel_at().is_none_or(|until| now < until) => return None,
            None => JobOutcome::Cancelled,
            Some(result) => {
                self.moves = None;
                JobOutcome::Done(result)
            }
        };
        self.task = None;
        Some(outcome)
    }

    /// Takes the moves sent by a run that is still going, or was cancelled.
    pub fn take_moves(&mut self) -> Option<Vec<NodeMove>> {
        self.moves.take()
    }
}

/// Input events that have not been handled yet, because a job blocks input.
#[derive(Debug, Default)]
pub struct TypeAhead(VecDeque<Event>);

impl TypeAhead {
    pub fn push(&mut self, event: Event) {
        self.0.push_back(event);
    }

    pub fn pop(&mut self) -> Option<Event> {
        self.0.pop_front()
    }

    /// Removes the first Ctrl-C, and returns whether there was one.
    pub fn take_control_c(&mut self) -> bool {
        let is_control_c = |event| keys::control_letter(event) == Some('c');
        let found = self.0.iter().position(is_control_c);
        found.and_then(|index| self.0.remove(index)).is_some()
    }

    /// Returns whether a key that stops the job is queued: Esc, Ctrl-C, or the quit key unless it
    /// is text for a prompt. If so, drops that key and all before it, except that the quit key
    /// stays to be handled after the job.
    pub fn take_stop(&mut self) -> bool {
        let mut open_prompts: usize = 0;
        for (index, event) in self.0.iter().enumerate() {
            let Some(key) = event.as_key_event() else {
                continue;
            };
            if key.code == KeyCode::Esc || keys::control_letter(event) == Some('c') {
                self.0.drain(..=index);
                return true;
            }
            match keys::action(key, &[Scope::Machine, Scope::Work, Scope::Anywhere]) {
                _ if key.code == KeyCode::Enter => open_prompts = open_prompts.saturating_sub(1),
                Some(Action::Quit) if open_prompts == 0 => {
                    self.0.drain(..index);
                    return true;
                }
                Some(action) if open_prompts == 0 => open_prompts = action.prompt_count(),
                _ => {}
            }
        }
        false
    }
}
