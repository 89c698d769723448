//! What a job of the workbench reports while it runs.

use std::time::{Duration, Instant};

use tempfile::TempPath;

use crate::job::{self, Feed};
use crate::machine::NodeMove;

/// What a job of the workbench tells before it is done.
#[derive(Debug)]
pub enum News {
    /// What it is at, in a few words.
    Doing(String),
    /// The history has grown to these moves, which are kept even if the job is then cancelled.
    Moves(Vec<NodeMove>),
    /// It writes under this name, which is removed as soon as nobody waits for the job. A
    /// cancelled job may not live to do that itself.
    Scratch(TempPath),
    /// It has progress to hand back, and answers a stop request by doing so. From now on a stop
    /// request does not cancel it, however long that takes.
    HasProgress,
}

/// How a job that goes move by move learns of a stop request.
pub struct StopListener<'a> {
    feed: &'a Feed<News>,
    has_progress: bool,
}

impl<'a> StopListener<'a> {
    pub fn new(feed: &'a Feed<News>) -> Self {
        Self {
            feed,
            has_progress: false,
        }
    }

    /// Sends [`News::HasProgress`], once. It must come before the long arithmetic at a new position,
    /// during which the job cannot answer.
    pub fn note_progress(&mut self) {
        if !std::mem::replace(&mut self.has_progress, true) {
            self.feed.send(News::HasProgress);
        }
    }

    /// Whether the job should finish now. If so it is given the time to.
    pub fn should_stop(&mut self) -> bool {
        let should_stop = job::is_stop_requested();
        if should_stop {
            self.note_progress();
        }
        should_stop
    }
}

/// Says when it is time for news again, so that a job spends little on telling it.
#[derive(Debug)]
pub struct Pace(Instant);

impl Pace {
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
