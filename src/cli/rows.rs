//! Rows of data on their way from a job to the output, of which only so many may be waiting.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use crate::job::leave_if_abandoned;

/// With this many bytes made and not yet printed, the job waits.
const MOST_WAITING_BYTES: usize = 4 << 20;

const PAUSE: Duration = Duration::from_millis(2);

/// Counts the bytes that are on their way.
#[derive(Clone, Debug, Default)]
pub(super) struct Sluice(Arc<AtomicUsize>);

/// A row that counts until it is dropped.
#[derive(Debug)]
pub(super) struct CountingRow {
    pub text: String,
    sluice: Sluice,
}

impl Sluice {
    /// Waits until there is room. A reader that never comes ends in the job being abandoned.
    pub(super) fn admit(&self, text: String) -> CountingRow {
        while self.0.load(Ordering::Relaxed) > MOST_WAITING_BYTES {
            leave_if_abandoned();
            thread::sleep(PAUSE);
        }
        self.0.fetch_add(text.len(), Ordering::Relaxed);
        CountingRow {
            text,
            sluice: self.clone(),
        }
    }
}

impl Drop for CountingRow {
    fn drop(&mut self) {
        self.sluice.0.fetch_sub(self.text.len(), Ordering::Relaxed);
    }
}
