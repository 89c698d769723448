//! The answer to a question that keeps changing, such as the check of a form. No key waits for it.

use std::time::{Duration, Instant};

use super::worker::{BUSY_AFTER, result_of};
use crate::job::{Alarm, Job};

pub struct Latest<T> {
    /// While `job` is at work, this answers an earlier question.
    answer: Option<T>,
    job: Option<Job<T>>,
    alarm: Alarm,
}

impl<T: Send + 'static> Latest<T> {
    pub fn new(alarm: Alarm) -> Self {
        Self {
            answer: None,
            job: None,
            alarm,
        }
    }

    /// The work on an earlier question is cancelled.
    pub fn ask(&mut self, work: impl FnOnce() -> T + Send + 'static) {
        self.job = Some(Job::start(&self.alarm, |_| work()));
    }

    pub fn set(&mut self, answer: T) {
        self.job = None;
        self.answer = Some(answer);
    }

    pub fn working_since(&self) -> Option<Instant> {
        self.job.as_ref().map(Job::started)
    }

    /// The answer to show. The last one stands for a moment, so that quick work does not flicker.
    pub fn shown(&self, now: Instant) -> Option<&T> {
        match self.working_since() {
            Some(start) if now >= start + BUSY_AFTER => None,
            _ => self.answer.as_ref(),
        }
    }

    /// Takes in the answer if it comes within `patience`.
    pub fn poll(&mut self, patience: Duration) {
        let Some(job) = &self.job else { return };
        if let Some(answer) = result_of(job, patience) {
            self.set(answer);
        }
    }

    pub fn take(&mut self) -> Option<T> {
        self.answer.take()
    }

    /// Returns the stored value, which is stale if a job is running.
    pub fn last(&self) -> Option<&T> {
        self.answer.as_ref()
    }
}
