//! Backpressure for rows of data: a job waits when it gets too far ahead of the output.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use crate::job::check_cancelled;

/// The most bytes that can be queued for printing before the job waits.
const MAX_QUEUED_BYTES: usize = 4 << 20;

const POLL: Duration = Duration::from_millis(2);

/// Counts the bytes that a job has sent and the main thread has not yet handled.
#[derive(Clone, Debug, Default)]
pub(super) struct Backpressure(Arc<AtomicUsize>);

/// A row whose bytes count as in flight until it is dropped.
#[derive(Debug)]
pub(super) struct QueuedRow {
    pub text: String,
    backpressure: Backpressure,
}

impl Backpressure {
    /// Blocks until there is room for `text`, or unwinds if the job is cancelled meanwhile.
    pub(super) fn reserve(&self, text: String) -> QueuedRow {
        while self.0.load(Ordering::Relaxed) > MAX_QUEUED_BYTES {
            check_cancelled();
            thread::sleep(POLL);
        }
        self.0.fetch_add(text.len(), Ordering::Relaxed);
        QueuedRow {
            text,
            backpressure: self.clone(),
        }
    }
}

impl Drop for QueuedRow {
    fn drop(&mut self) {
        self.backpressure
            .0
            .fetch_sub(self.text.len(), Ordering::Relaxed);
    }
}
