//! The result of a job that restarts whenever its input changes, such as a form's validation.
//! It does not block input.

use std::time::{Duration, Instant};

use super::worker::{BUSY_AFTER, poll_job};
use crate::job::{Job, Waker};

pub struct Latest<T> {
    /// While `job` is running, this is the stale result of an earlier job.
    value: Option<T>,
    job: Option<Job<T>>,
    waker: Waker,
}

impl<T: Send + 'static> Latest<T> {
    pub fn new(waker: Waker) -> Self {
        Self {
            value: None,
            job: None,
            waker,
        }
    }

    /// Starts `work`, cancelling the previous job.
    pub fn start(&mut self, work: impl FnOnce() -> T + Send + 'static) {
        self.job = Some(Job::start(&self.waker, |_| work()));
    }

    pub fn set(&mut self, value: T) {
        self.job = None;
        self.value = Some(value);
    }

    pub fn working_since(&self) -> Option<Instant> {
        self.job.as_ref().map(Job::started)
    }

    /// Returns the value to draw. A stale one stays for [`BUSY_AFTER`], to avoid flicker.
    pub fn shown(&self, now: Instant) -> Option<&T> {
        match self.working_since() {
            Some(start) if now >= start + BUSY_AFTER => None,
            _ => self.value.as_ref(),
        }
    }

    /// Stores the job's result if it arrives within `timeout`.
    pub fn poll(&mut self, timeout: Duration) {
        let Some(job) = &self.job else { return };
        if let Some(value) = poll_job(job, timeout) {
            self.set(value);
        }
    }

    pub fn take(&mut self) -> Option<T> {
        self.value.take()
    }

    /// Returns the stored value, which is stale if a job is running.
    pub fn last(&self) -> Option<&T> {
        self.value.as_ref()
    }
}
