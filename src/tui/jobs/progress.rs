//! Progress reports from a running job.

use std::time::{Duration, Instant};

use tempfile::TempPath;

use crate::job::{self, UpdateQueue};
use crate::machine::NodeMove;

/// A message from a running job to the UI thread.
#[derive(Debug)]
pub enum JobUpdate {
    /// A few words on what the job is doing, for the status line.
    Doing(String),
    /// The whole history so far. These moves are kept even if the job is then cancelled.
    Moves(Vec<NodeMove>),
    /// The temporary file that the job writes. The UI thread deletes it when it stops waiting,
    /// since the process may exit before a cancelled job has cleaned up.
    Scratch(TempPath),
    /// The job has a partial result, and will answer a stop request by returning it. After this
    /// message a stop request waits for the job, however long, instead of cancelling it.
    HasProgress,
}

/// Checks for stop requests in a job that advances move by move.
pub struct StopListener<'a> {
    feed: &'a UpdateQueue<JobUpdate>,
    has_progress: bool,
}

impl<'a> StopListener<'a> {
    pub fn new(feed: &'a UpdateQueue<JobUpdate>) -> Self {
        Self {
            feed,
            has_progress: false,
        }
    }

    /// Sends `JobUpdate::HasProgress`, once. Call this before the long arithmetic at a new
    /// position, during which the job cannot answer a stop request.
    pub fn report_progress(&mut self) {
        if !std::mem::replace(&mut self.has_progress, true) {
            self.feed.send(JobUpdate::HasProgress);
        }
    }

    /// Returns whether a stop was requested. If so, reports progress so as not to be cancelled.
    pub fn should_stop(&mut self) -> bool {
        let should_stop = job::is_stop_requested();
        if should_stop {
            self.report_progress();
        }
        should_stop
    }
}

/// Limits how often a job sends progress, so that reporting costs little.
#[derive(Debug)]
pub struct Throttle(Instant);

impl Throttle {
    const INTERVAL: Duration = Duration::from_millis(40);

    pub fn start() -> Self {
        Self(Instant::now())
    }

    pub fn is_due(&mut self) -> bool {
        let is_due = self.0.elapsed() >= Self::INTERVAL;
        if is_due {
            *self = Self::start();
        }
        is_due
    }
}
