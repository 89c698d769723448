//! For tests: pausing a job at a chosen point, where it stays until it is resumed or cancelled.
//!
//! A paused job is work that takes for ever, however fast the program and the machine are.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

const POLL: Duration = Duration::from_millis(1);

/// Where a job can be paused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Point {
    /// Before any of its work.
    Start,
    /// In `leave_if_abandoned`, which stands for a long multiplication.
    CancellationCheck,
    /// In `is_stop_requested`, which a run or a replay calls once at each position.
    StopCheck,
    /// Before it sends an update.
    Send,
}

#[derive(Debug)]
struct State {
    point: Point,
    /// How many arrivals at the point go through, over all the jobs and their threads.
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

    /// Lets the point be passed this many times first.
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

    /// Leaves alone the jobs that have not been started yet.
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
    /// Waits if the job is to pause here. Meanwhile it calls `unwind_if_cancelled`.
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
