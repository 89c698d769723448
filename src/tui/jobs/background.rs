//! A long job whose results are shown as they arrive. It does not block input.

use std::time::{Duration, Instant};

use super::worker::{PROGRESS_INTERVAL, poll_job};
use crate::job::{Job, UpdateQueue, Waker};

/// The accumulated results of an experiment.
pub trait Results {
    type Update: Send + 'static;

    fn add(&mut self, update: Self::Update);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExperimentState {
    Running,
    Stopped,
    Finished,
}

pub struct Experiment<R: Results> {
    pub results: R,
    job: Option<Job<(), R::Update>>,
    is_finished: bool,
}

impl<R: Results> Experiment<R> {
    /// Starts `work`, which must check for cancellation between updates so that it can be stopped.
    pub fn start(
        results: R,
        waker: &Waker,
        work: impl FnOnce(&UpdateQueue<R::Update>) + Send + 'static,
    ) -> Self {
        Self {
            results,
            job: Some(Job::start(waker, work)),
            is_finished: false,
        }
    }

    pub fn state(&self) -> ExperimentState {
        match self.job {
            Some(_) => ExperimentState::Running,
            None if self.is_finished => ExperimentState::Finished,
            None => ExperimentState::Stopped,
        }
    }

    /// Returns when to redraw the progress, if the job is running.
    pub fn deadline(&self, now: Instant) -> Option<Instant> {
        self.job.as_ref().map(|_| now + PROGRESS_INTERVAL)
    }

    /// Waits at most `timeout` for the job to end, and adds the updates that have arrived.
    pub fn poll(&mut self, timeout: Duration) {
        let Some(job) = &self.job else { return };
        self.is_finished = poll_job(job, timeout).is_some();
        for update in job.updates() {
            self.results.add(update);
        }
        if self.is_finished {
            self.job = None;
        }
    }

    /// Cancels the job and keeps the results so far.
    pub fn stop(&mut self) {
        self.poll(Duration::ZERO);
        self.job = None;
    }
}
