//! Long work whose results are shown as they come. No key waits for it.

use std::time::{Duration, Instant};

use super::worker::{PROGRESS_EVERY, result_of};
use crate::job::{Alarm, Feed, Job};

/// What an experiment has found so far.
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
    /// `work` is stopped by cancellation, so it calls [`crate::job::leave_if_abandoned`] between its
    /// updates.
    pub fn start(
        results: R,
        alarm: &Alarm,
        work: impl FnOnce(&Feed<R::Update>) + Send + 'static,
    ) -> Self {
        Self {
            results,
            job: Some(Job::start(alarm, work)),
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

    /// When the screen should next be drawn for it.
    pub fn deadline(&self, now: Instant) -> Option<Instant> {
        self.job.as_ref().map(|_| now + PROGRESS_EVERY)
    }

    /// Takes in the updates, having waited at most `patience` for the end.
    pub fn poll(&mut self, patience: Duration) {
        let Some(job) = &self.job else { return };
        self.is_finished = result_of(job, patience).is_some();
        for update in job.news() {
            self.results.add(update);
        }
        if self.is_finished {
            self.job = None;
        }
    }

    /// What has been found stays.
    pub fn stop(&mut self) {
        self.poll(Duration::ZERO);
        self.job = None;
    }
}
