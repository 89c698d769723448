//! Runs long work on its own thread, so that the caller can go on handling keys and signals. Start
//! reading at [`Job`].
//!
//! A job can end early in two ways. After a *stop request* it may return a partial result, as a run
//! does between two moves. When it is *cancelled*, by dropping its [`Job`], it unwinds at the next
//! call of `check_cancelled`, which the arithmetic makes before every long operation. A job owns
//! all that it mutates, so no half-updated state is visible afterwards.
//!
//! Both reach the job through its [`CancellationToken`], which is thread-local so that the
//! arithmetic needs no parameter for it. Code that hands work to another thread must therefore hand
//! over the token too, with [`CancellationToken::scope`].

#[cfg(test)]
pub mod pause;

use std::cell::RefCell;
use std::collections::VecDeque;
use std::panic;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

/// The stack size of a job's thread: the usual size for a main thread.
const STACK_BYTES: usize = 8 << 20;

/// The requests that a job's owner has made.
#[derive(Debug, Default)]
struct Flags {
    is_stop_requested: AtomicBool,
    is_cancelled: AtomicBool,
    #[cfg(test)]
    pause: pause::JobPause,
}

impl Flags {
    fn unwind_if_cancelled(&self) {
        if self.is_cancelled.load(Ordering::Relaxed) && !thread::panicking() {
            // Unlike a panic, this calls no hook and prints nothing.
            panic::resume_unwind(Box::new(()));
        }
    }
}

/// Carries stop requests and cancellation to the threads of a job. Empty outside a job.
#[derive(Clone, Debug)]
pub struct CancellationToken(Option<Arc<Flags>>);

thread_local! {
    /// The token of the job that this thread is working for.
    static CURRENT: RefCell<CancellationToken> = const { RefCell::new(CancellationToken(None)) };
}

impl CancellationToken {
    pub fn current() -> Self {
        CURRENT.with_borrow(Self::clone)
    }

    /// Runs `work` with this as the thread's token. The earlier token comes back even if `work`
    /// unwinds, since a thread of a pool goes on to work for other jobs.
    pub fn scope<T>(&self, work: impl FnOnce() -> T) -> T {
        struct Restore(CancellationToken);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.clone());
            }
        }
        let _restore = Restore(CURRENT.replace(self.clone()));
        work()
    }
}

fn with_flags<T>(read: impl FnOnce(&Flags) -> T) -> Option<T> {
    CURRENT.with_borrow(|token| token.0.as_deref().map(read))
}

#[cfg(test)]
fn pause_at(point: pause::Point) {
    with_flags(|flags| flags.pause.arrive(point, || flags.unwind_if_cancelled()));
}

/// Whether the current job should finish with what it has.
pub fn is_stop_requested() -> bool {
    #[cfg(test)]
    pause_at(pause::Point::StopCheck);
    with_flags(|flags| flags.is_stop_requested.load(Ordering::Relaxed)).unwrap_or(false)
}

/// Unwinds if the current job has been cancelled. Does nothing outside a job.
#[inline]
pub fn check_cancelled() {
    #[cfg(test)]
    pause_at(pause::Point::CancellationCheck);
    with_flags(Flags::unwind_if_cancelled);
}

/// A callback, run on a job's thread once its result is ready, that wakes the owner's event loop.
#[derive(Clone)]
pub struct Waker(Arc<dyn Fn() + Send + Sync>);

impl Waker {
    pub fn new(wake: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Arc::new(wake))
    }

    pub fn silent() -> Self {
        Self::new(|| ())
    }
}

/// The queue through which a job sends partial results to its owner.
///
/// A run sends an update for every move, and a channel would cost as much as the move. The owner
/// takes the whole queue at once instead.
pub struct UpdateQueue<Update>(Arc<Mutex<VecDeque<Update>>>);

impl<Update> UpdateQueue<Update> {
    pub fn send(&self, update: Update) {
        #[cfg(test)]
        pause_at(pause::Point::Send);
        self.lock().push_back(update);
    }

    fn lock(&self) -> MutexGuard<'_, VecDeque<Update>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Work in progress that sends `Update`s and finally returns a `T`. Dropping it cancels the work.
pub struct Job<T, Update = ()> {
    result: Receiver<T>,
    updates: UpdateQueue<Update>,
    flags: Arc<Flags>,
    started: Instant,
}

pub enum JobState<T> {
    Working,
    Done(T),
    /// The job panicked, or its result was already taken.
    Lost,
}

impl<T: Send + 'static, Update: Send + 'static> Job<T, Update> {
    pub fn start(
        waker: &Waker,
        work: impl FnOnce(&UpdateQueue<Update>) -> T + Send + 'static,
    ) -> Self {
        let (result_sender, result) = mpsc::channel();
        let updates = UpdateQueue(Arc::default());
        let sender = UpdateQueue(updates.0.clone());
        let flags = Arc::new(Flags::default());
        let token = CancellationToken(Some(flags.clone()));
        let waker = waker.clone();
        let run = move || {
            let result = token.scope(|| {
                #[cfg(test)]
                pause_at(pause::Point::Start);
                work(&sender)
            });
            if result_sender.send(result).is_ok() {
                (waker.0)();
            }
        };
        thread::Builder::new()
            .name("job".into())
            .stack_size(STACK_BYTES)
            .spawn(run)
            .expect("the system refused a new thread");
        Self {
            result,
            updates,
            flags,
            started: Instant::now(),
        }
    }
}

impl<T, Update> Job<T, Update> {
    pub fn started(&self) -> Instant {
        self.started
    }

    pub fn wait(&self, timeout: Duration) -> JobState<T> {
        match self.result.recv_timeout(timeout) {
            Ok(result) => JobState::Done(result),
            Err(RecvTimeoutError::Timeout) => JobState::Working,
            Err(RecvTimeoutError::Disconnected) => JobState::Lost,
        }
    }

    /// Removes and returns the updates that are queued.
    pub fn updates(&self) -> VecDeque<Update> {
        std::mem::take(&mut self.updates.lock())
    }

    pub fn request_stop(&self) {
        self.flags.is_stop_requested.store(true, Ordering::Relaxed);
    }
}

impl<T, Update> Drop for Job<T, Update> {
    fn drop(&mut self) {
        self.flags.is_cancelled.store(true, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Goal;
    use crate::testing::{machine, problem};

    /// Far longer than cancellation takes. The timeout only keeps a failing test from hanging.
    const TIMEOUT: Duration = Duration::from_secs(120);

    #[test]
    fn cancelled_work_ends_without_a_result() {
        for parts in [
            "x | sqrt(1+5^10000)",
            "x | sqrt(6)/5^100000",
            "x | pi*10^100000 | | regular",
            "x*y | sqrt(6) | sqrt(11)",
            "x | [(1)] | | regular",
            "x + y | e | sqrt(3)*i | hurwitz",
        ] {
            let (alive, ended) = mpsc::channel();
            let job: Job<()> = Job::start(&Waker::silent(), move |_| {
                alive.send("started").unwrap();
                let for_ever = Goal {
                    terms: usize::MAX,
                    patience: usize::MAX,
                    settle: false,
                };
                machine(&problem(parts)).unwrap().run(for_ever).unwrap();
                alive.send("finished").unwrap();
            });
            assert_eq!(ended.recv(), Ok("started"));
            let status = job.wait(Duration::from_millis(50));
            assert!(matches!(status, JobState::Working), "{parts}");
            drop(job);
            assert_eq!(
                ended.recv_timeout(TIMEOUT),
                Err(RecvTimeoutError::Disconnected),
                "{parts}"
            );
        }
    }
}
