//! Work on a thread of its own, so that whoever waits for it stays free to listen, and can end it.
//!
//! A job can end early in two ways. After a *stop request* it may finish with what it has: a run
//! does, between two moves. When it is *cancelled*, by dropping its [`Job`], it unwinds at the next
//! call of [`leave_if_abandoned`], which the arithmetic makes before every long operation. A job
//! owns all that it changes, so nothing half-changed is seen again.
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

/// As much stack as a main thread usually has.
const STACK_BYTES: usize = 8 << 20;

/// What the owner of a job has told it.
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

/// Tells the threads that work for a job of a stop request and of cancellation. Outside a job the
/// token is empty, and tells of neither.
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

/// Applies `read` to the flags of the current job, if there is one.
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

/// The cancellation check: unwinds if the current job has been cancelled, which is when its owner
/// has abandoned it. Outside a job it does nothing.
#[inline]
pub fn leave_if_abandoned() {
    #[cfg(test)]
    pause_at(pause::Point::CancellationCheck);
    with_flags(Flags::unwind_if_cancelled);
}

/// Called on a job's thread once its result is ready, to wake whoever waits for something else
/// too.
#[derive(Clone)]
pub struct Alarm(Arc<dyn Fn() + Send + Sync>);

impl Alarm {
    pub fn new(ring: impl Fn() + Send + Sync + 'static) -> Self {
        Self(Arc::new(ring))
    }

    pub fn silent() -> Self {
        Self::new(|| ())
    }

    fn ring(&self) {
        (self.0)();
    }
}

/// How a job tells what it has so far.
///
/// A run tells every move, and a channel would cost as much as the move. This is a list that the
/// owner takes whole.
pub struct Feed<Update>(Arc<Mutex<VecDeque<Update>>>);

impl<Update> Feed<Update> {
    pub fn send(&self, news: Update) {
        #[cfg(test)]
        pause_at(pause::Point::Send);
        self.untaken().push_back(news);
    }

    fn untaken(&self) -> MutexGuard<'_, VecDeque<Update>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Work in progress, which gives a `T` at its end and news of type `Update` on the way. Dropping it
/// cancels the work.
pub struct Job<T, Update = ()> {
    result: Receiver<T>,
    news: Feed<Update>,
    flags: Arc<Flags>,
    started: Instant,
}

/// How a job stands.
pub enum Standing<T> {
    Working,
    Done(T),
    /// It has panicked, or its result has been taken before.
    Lost,
}

impl<T: Send + 'static, Update: Send + 'static> Job<T, Update> {
    pub fn start(alarm: &Alarm, work: impl FnOnce(&Feed<Update>) -> T + Send + 'static) -> Self {
        let (result_sender, result) = mpsc::channel();
        let news = Feed(Arc::default());
        let feed = Feed(news.0.clone());
        let flags = Arc::new(Flags::default());
        let token = CancellationToken(Some(flags.clone()));
        let alarm = alarm.clone();
        let run = move || {
            let result = token.scope(|| {
                #[cfg(test)]
                pause_at(pause::Point::Start);
                work(&feed)
            });
            if result_sender.send(result).is_ok() {
                alarm.ring();
            }
        };
        thread::Builder::new()
            .name("job".into())
            .stack_size(STACK_BYTES)
            .spawn(run)
            .expect("the system refused a new thread");
        Self {
            result,
            news,
            flags,
            started: Instant::now(),
        }
    }
}

impl<T, Update> Job<T, Update> {
    pub fn started(&self) -> Instant {
        self.started
    }

    /// Waits for the result, but no longer than `most`.
    pub fn wait(&self, most: Duration) -> Standing<T> {
        match self.result.recv_timeout(most) {
            Ok(result) => Standing::Done(result),
            Err(RecvTimeoutError::Timeout) => Standing::Working,
            Err(RecvTimeoutError::Disconnected) => Standing::Lost,
        }
    }

    /// The news that has come since this was last called.
    pub fn news(&self) -> VecDeque<Update> {
        std::mem::take(&mut self.news.untaken())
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

    /// Far longer than leaving takes. It only keeps a failure from hanging.
    const PATIENCE: Duration = Duration::from_secs(120);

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
            let job: Job<()> = Job::start(&Alarm::silent(), move |_| {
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
            let standing = job.wait(Duration::from_millis(50));
            assert!(matches!(standing, Standing::Working), "{parts}");
            drop(job);
            assert_eq!(
                ended.recv_timeout(PATIENCE),
                Err(RecvTimeoutError::Disconnected),
                "{parts}"
            );
        }
    }
}
