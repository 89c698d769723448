//! Independent pieces of work on every core, with their results in order.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::job::{CancellationToken, leave_if_abandoned};

/// How many items a batch has for each core.
const BATCH: usize = 8;

/// A reorder buffer: it passes on each result as soon as all earlier ones have been passed on.
struct InOrder<Done, Take> {
    next: usize,
    waiting: BTreeMap<usize, Done>,
    take: Take,
}

impl<Done, Take: FnMut(Done)> InOrder<Done, Take> {
    fn push(&mut self, index: usize, done: Done) {
        self.waiting.insert(index, done);
        while let Some(done) = self.waiting.remove(&self.next) {
            self.next += 1;
            (self.take)(done);
        }
    }
}

/// Hands `take` the result of `work` on each item of one batch, in order and as early as it can, so
/// that a cancelled job has delivered what it could. The items differ much in cost, so a core takes
/// one at a time.
///
/// Each runs under the caller's cancellation token, which rayon's threads would not otherwise have.
pub fn on_batch<Item: Send, Done: Send>(
    batch: Vec<Item>,
    work: impl Fn(Item) -> Done + Sync,
    take: impl FnMut(Done) + Send,
) {
    let token = CancellationToken::current();
    let results = Mutex::new(InOrder {
        next: 0,
        waiting: BTreeMap::new(),
        take,
    });
    let items = batch.into_par_iter().enumerate().with_max_len(1);
    items.for_each(|(index, item)| {
        token.scope(|| {
            leave_if_abandoned();
            let done = work(item);
            let mut results = results.lock().unwrap_or_else(PoisonError::into_inner);
            results.push(index, done);
        });
    });
}

/// The same for any number of items. Only one batch is held at a time.
pub fn on_all_cores<Item: Send, Done: Send>(
    items: impl IntoIterator<Item = Item>,
    work: impl Fn(Item) -> Done + Sync,
    mut take: impl FnMut(Done) + Send,
) {
    let mut items = items.into_iter().peekable();
    while items.peek().is_some() {
        let batch = Vec::from_iter(items.by_ref().take(BATCH * rayon::current_num_threads()));
        on_batch(batch, &work, &mut take);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::{self, RecvTimeoutError};
    use std::thread;
    use std::time::Duration;

    use super::*;
    use crate::job::{Alarm, Job};

    /// It only keeps a failure from hanging.
    const PATIENCE: Duration = Duration::from_secs(120);

    fn squares(count: u64) -> Vec<u64> {
        let mut found = Vec::new();
        on_all_cores(0..count, |n| n * n, |square| found.push(square));
        found
    }

    #[test]
    fn results_come_in_order() {
        assert_eq!(squares(1000), Vec::from_iter((0..1000).map(|n| n * n)));
    }

    #[test]
    fn cancelling_a_job_ends_its_work_on_every_thread() {
        let (sender, results) = mpsc::channel();
        let (start_sender, starts) = mpsc::channel();
        let endless_after_the_first = move |n: u64| {
            if n == 0 {
                return n;
            }
            _ = start_sender.send(());
            loop {
                leave_if_abandoned();
                thread::sleep(Duration::from_millis(1));
            }
        };
        let job: Job<()> = Job::start(&Alarm::silent(), move |_| {
            on_all_cores(0.., endless_after_the_first, |n| _ = sender.send(n));
        });
        assert_eq!(results.recv_timeout(PATIENCE), Ok(0));
        assert_eq!(starts.recv_timeout(PATIENCE), Ok(()));
        drop(job);
        // The sender is dropped only when every thread has left the batch.
        let end = results.recv_timeout(PATIENCE);
        assert_eq!(end, Err(RecvTimeoutError::Disconnected));
        // No thread keeps the cancelled token.
        assert_eq!(squares(100).len(), 100);
    }
}
