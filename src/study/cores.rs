//! A parallel map that delivers its results in order, and can be cancelled.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::job::{CancellationToken, check_cancelled};

const ITEMS_PER_THREAD: usize = 8;

/// Passes each result to `consume` as soon as all earlier ones have been passed on.
struct ReorderBuffer<Output, Consume> {
    next: usize,
    waiting: BTreeMap<usize, Output>,
    consume: Consume,
}

impl<Output, Consume: FnMut(Output)> ReorderBuffer<Output, Consume> {
    fn push(&mut self, index: usize, output: Output) {
        self.waiting.insert(index, output);
        while let Some(output) = self.waiting.remove(&self.next) {
            self.next += 1;
            (self.consume)(output);
        }
    }
}

/// Runs `work` on each item in parallel, and passes the results to `consume` in order and as early
/// as possible, so that a cancelled job has delivered what it could.
///
/// Items vary widely in cost, so a thread takes one at a time. Each runs under the caller's
/// cancellation token, which rayon's threads would not otherwise have.
pub fn on_batch<Item: Send, Output: Send>(
    batch: Vec<Item>,
    work: impl Fn(Item) -> Output + Sync,
    consume: impl FnMut(Output) + Send,
) {
    let token = CancellationToken::current();
    let results = Mutex::new(ReorderBuffer {
        next: 0,
        waiting: BTreeMap::new(),
        consume,
    });
    let items = batch.into_par_iter().enumerate().with_max_len(1);
    items.for_each(|(index, item)| {
        token.scope(|| {
            check_cancelled();
            let output = work(item);
            let mut results = results.lock().unwrap_or_else(PoisonError::into_inner);
            results.push(index, output);
        });
    });
}

/// Maps any number of items in parallel and in order, holding only one batch at a time.
pub fn on_all_cores<Item: Send, Output: Send>(
    items: impl IntoIterator<Item = Item>,
    work: impl Fn(Item) -> Output + Sync,
    mut consume: impl FnMut(Output) + Send,
) {
    let mut items = items.into_iter().peekable();
    while items.peek().is_some() {
        let size = ITEMS_PER_THREAD * rayon::current_num_threads();
        on_batch(items.by_ref().take(size).collect(), &work, &mut consume);
    }
}

#[cfg(test)]
mod tests {
    use std::sync::mpsc::{self, RecvTimeoutError};
    use std::thread;
    use std::time::Duration;

    use super::*;
    use crate::job::{Job, Waker};

    /// Long enough that only a hung test reaches it.
    const TIMEOUT: Duration = Duration::from_secs(120);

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
                check_cancelled();
                thread::sleep(Duration::from_millis(1));
            }
        };
        let job: Job<()> = Job::start(&Waker::silent(), move |_| {
            on_all_cores(0.., endless_after_the_first, |n| _ = sender.send(n));
        });
        assert_eq!(results.recv_timeout(TIMEOUT), Ok(0));
        assert_eq!(starts.recv_timeout(TIMEOUT), Ok(()));
        drop(job);
        // The sender is dropped only when every thread has left the batch.
        let end = results.recv_timeout(TIMEOUT);
        assert_eq!(end, Err(RecvTimeoutError::Disconnected));
        // No thread keeps the cancelled token.
        assert_eq!(squares(100).len(), 100);
    }
}
