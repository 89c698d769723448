//! For tests: pauses a job at a chosen point until it is resumed or cancelled.
//!
//! A paused job stands in for slow work, so that no test depends on the speed of the computer.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

const POLL: Duration = Duration::from_millis(1);

/// Where a job can be paused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Point {
    /// Before the job does any work.
    Start,
    /// In `check_cancelled`, which precedes each long multiplication.
    CancellationCheck,
    /// In `is_stop_requested`, which a run or a replay calls once at each position.
    StopCheck,
    /// Before the job sends an update.
    Send,
}

#[derive(Debug)]
struct State {
    point: Point,
    /// How many arrivals are let through before pausing, counted over all jobs and threads.
    passes: usize,
    arrivals: AtomicUsize,
    is_resumed: AtomicBool,
}

thread_local! {
    /// The pause for the jobs that this thread starts.
    static FOR_NEW_JOBS: RefCell<Option<Arc<State>>> = const { RefCell::new(None) };
}

/// Pauses the jobs that this thread starts from now on. Dropping it resumes them.
pub struct Pause(Arc<State>);

impl Pause {
    pub fn at(point: Point) -> Self {
        Self::after(0, point)
    }

    /// Pauses at `point` once it has been passed `passes` times.
    pub fn after(passes: usize, point: Point) -> Self {
        let state = Arc::new(State {
            point,
            passes,
            arrivals: AtomicUsize::new(0),
            is_resumed: AtomicBool::new(false),
        });
        FOR_NEW_JOBS.set(Some(state.clone()));
        Self(state)
    }

    pub fn is_reached(&self) -> bool {
        self.0.arrivals.load(Ordering::SeqCst) > self.0.passes
    }

    /// Lets jobs that are started later run without pausing.
    pub fn exempt_new_jobs(&self) {
        FOR_NEW_JOBS.set(None);
    }
}

impl Drop for Pause {
    fn drop(&mut self) {
        self.exempt_new_jobs();
        self.0.is_resumed.store(true, Ordering::SeqCst);
    }
}

/// The pause that was in force when a job was started, if one was.
#[derive(Debug)]
pub(super) struct JobPause(Option<Arc<State>>);

impl Default for JobPause {
    fn default() -> Self {
        Self(FOR_NEW_JOBS.with_borrow(Clone::clone))
    }
}

impl JobPause {
    /// Blocks if the job is to pause at `point`, polling `unwind_if_cancelled` meanwhile.
    pub(super) fn arrive(&self, point: Point, unwind_if_cancelled: impl Fn()) {
        let Some(state) = self.0.as_ref().filter(|state| state.point == point) else {
            return;
        };
        if state.arrivals.fetch_add(1, Ordering::SeqCst) < state.passes {
            return;
        }
        while !state.is_resumed.load(Ordering::SeqCst) {
            unwind_if_cancelled();
            thread::sleep(POLL);
        }
    }
}
