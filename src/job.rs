//! Work on a thread of its own, so that whoever waits for it stays free to listen, and can give it
//! up.
//!
//! A job can end early in two ways. *Asked to stop*, it may finish with what it has: a run does,
//! between two moves. *Abandoned*, by dropping its [`Job`], it unwinds at the next call of
//! [`leave_if_abandoned`], which the arithmetic makes before every long operation. A job owns all
//! that it changes, so nothing half-changed is seen again.

use std::cell::OnceCell;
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
struct Orders {
    is_asked_to_stop: AtomicBool,
    is_abandoned: AtomicBool,
}

thread_local! {
    /// The orders of the job that runs on this thread, if one does.
    static ORDERS: OnceCell<Arc<Orders>> = const { OnceCell::new() };
}

/// Whether the job on this thread has been given an order. Outside a job there are none.
fn is_ordered(order: impl FnOnce(&Orders) -> &AtomicBool) -> bool {
    ORDERS.with(|orders| match orders.get() {
        Some(orders) => order(orders).load(Ordering::Relaxed),
        None => false,
    })
}

/// Whether the job on this thread should finish with what it has.
pub fn is_asked_to_stop() -> bool {
    is_ordered(|orders| &orders.is_asked_to_stop)
}

/// Ends the job on this thread if nobody waits for it any more. Outside a job it does nothing.
#[inline]
pub fn leave_if_abandoned() {
    if is_ordered(|orders| &orders.is_abandoned) && !thread::panicking() {
        // Unlike a panic, this calls no hook and prints nothing.
        panic::resume_unwind(Box::new(()));
    }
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
        self.untaken().push_back(news);
    }

    fn untaken(&self) -> MutexGuard<'_, VecDeque<Update>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Work in progress, which gives a `T` at its end and news of type `Update` on the way. Dropping it
/// abandons the work.
pub struct Job<T, Update = ()> {
    result: Receiver<T>,
    news: Feed<Update>,
    orders: Arc<Orders>,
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
        let orders = Arc::new(Orders::default());
        let own_orders = orders.clone();
        let alarm = alarm.clone();
        let run = move || {
            ORDERS.with(|orders| _ = orders.set(own_orders));
            let result = work(&feed);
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
            orders,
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

    pub fn ask_to_stop(&self) {
        self.orders.is_asked_to_stop.store(true, Ordering::Relaxed);
    }
}

impl<T, Update> Drop for Job<T, Update> {
    fn drop(&mut self) {
        self.orders.is_abandoned.store(true, Ordering::Relaxed);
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
    fn abandoned_work_ends_without_a_result() {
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
