//! Writing the recovery copy in the background, so that keys do not wait for it.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::Document;
use crate::job::{Job, Waker};
use crate::session::{FileError, Recovered, Recovery};
use crate::tui::jobs::worker::poll_job;
use crate::tui::theme::Tone;
use crate::tui::widgets::message::Message;

/// The delay before the next copy is this multiple of the last write's time, within these bounds.
const DELAY_FACTOR: u32 = 20;
const MIN_DELAY: Duration = Duration::from_millis(100);
const MAX_DELAY: Duration = Duration::from_secs(2);

pub struct Autosave {
    /// `None` if the user has no folder for recovery copies.
    recovery: Option<Arc<Mutex<Recovery>>>,
    /// Only one write runs at a time, so that an older copy never replaces a newer one.
    writing: Option<Job<Result<(), FileError>>>,
    waker: Waker,
    is_stale: bool,
    not_before: Instant,
    has_failed: bool,
}

fn locked(recovery: &Mutex<Recovery>) -> MutexGuard<'_, Recovery> {
    recovery.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Autosave {
    pub fn new(folder: Option<PathBuf>, waker: Waker) -> Self {
        Self {
            recovery: folder.map(|folder| Arc::new(Mutex::new(Recovery::new(folder)))),
            writing: None,
            waker,
            is_stale: false,
            not_before: Instant::now(),
            has_failed: false,
        }
    }

    /// Returns the copies that other workbenches have left behind, newest first.
    pub fn left_behind(&self) -> Vec<Recovered> {
        match &self.recovery {
            Some(recovery) => locked(recovery).left_behind(),
            None => Vec::new(),
        }
    }

    pub fn mark_stale(&mut self) {
        self.is_stale = self.recovery.is_some();
    }

    /// Returns when to start the next write, if the copy is stale and no write is running.
    pub fn deadline(&self) -> Option<Instant> {
        (self.is_stale && self.writing.is_none()).then_some(self.not_before)
    }

    #[cfg(test)]
    pub fn is_up_to_date(&self) -> bool {
        !self.is_stale && self.writing.is_none()
    }

    /// Whether there is a recovery folder, and the last write to it did not fail.
    pub fn is_healthy(&self) -> bool {
        self.recovery.is_some() && !self.has_failed
    }

    /// Starts a write if one is due. Returns a warning for the first of a series of failures.
    pub fn tick(&mut self, doc: Option<&Document>, now: Instant) -> Option<Message> {
        let warning = self.take_result(Duration::ZERO);
        if self.deadline().is_some_and(|due| due <= now) {
            self.start_write(doc);
        }
        warning
    }

    /// Brings the copy up to date, blocking until it is written.
    pub fn flush(&mut self, doc: Option<&Document>) -> Option<Message> {
        let earlier = self.take_result(Duration::MAX);
        self.start_write(doc);
        self.take_result(Duration::MAX).or(earlier)
    }

    /// Starts writing the copy, or removes it if nothing is unsaved.
    fn start_write(&mut self, doc: Option<&Document>) {
        let Some(recovery) = self.recovery.clone() else {
            return;
        };
        self.is_stale = false;
        if let Some(doc) = doc
            && doc.is_unsaved()
        {
            let record = doc.record();
            let write = move |_: &_| locked(&recovery).keep(&record);
            self.writing = Some(Job::start(&self.waker, write));
        } else {
            locked(&recovery).clear();
            self.has_failed = false;
            self.not_before = Instant::now() + MIN_DELAY;
        }
    }

    fn take_result(&mut self, timeout: Duration) -> Option<Message> {
        let job = self.writing.take()?;
        let Some(written) = poll_job(&job, timeout) else {
            self.writing = Some(job);
            return None;
        };
        let delay = (job.started().elapsed() * DELAY_FACTOR).clamp(MIN_DELAY, MAX_DELAY);
        self.not_before = Instant::now() + delay;
        let had_failed = std::mem::replace(&mut self.has_failed, written.is_err());
        match written {
            Err(cause) if !had_failed => Some(Message::new(
                Tone::Warning,
                format!("No recovery copy is being kept ({cause}), so save by hand."),
            )),
            _ => None,
        }
    }
}

impl Drop for Autosave {
    /// Waits for a running write, so that the copy is complete and its lock is released.
    fn drop(&mut self) {
        if let Some(job) = &self.writing {
            job.wait(Duration::MAX);
        }
    }
}
