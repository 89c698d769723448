//! Keeping the recovery copy up to date without letting it take much of the time.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use super::desk::Desk;
use super::message::Message;
use super::theme::Tone;
use crate::session::{Recovered, Recovery};

/// After writing a copy the keeper rests this many times as long as that took, within these bounds.
const REST_FACTOR: u32 = 20;
const SHORTEST_REST: Duration = Duration::from_millis(100);
const LONGEST_REST: Duration = Duration::from_secs(2);

#[derive(Debug)]
pub struct Keeper {
    /// `None` if the user has no folder for recovery copies.
    recovery: Option<Recovery>,
    is_stale: bool,
    not_before: Instant,
    has_failed: bool,
}

impl Keeper {
    pub fn new(folder: Option<PathBuf>) -> Self {
        Self {
            recovery: folder.map(Recovery::new),
            is_stale: false,
            not_before: Instant::now(),
            has_failed: false,
        }
    }

    /// The copies that other workbenches have left behind, the newest first.
    pub fn left_behind(&self) -> Vec<Recovered> {
        self.recovery
            .as_ref()
            .map(Recovery::left_behind)
            .unwrap_or_default()
    }

    pub fn note_change(&mut self) {
        self.is_stale = self.recovery.is_some();
    }

    /// When the copy should next be written, if it is behind.
    pub fn deadline(&self) -> Option<Instant> {
        self.is_stale.then_some(self.not_before)
    }

    /// Whether the last copy was written.
    pub fn is_keeping(&self) -> bool {
        self.recovery.is_some() && !self.has_failed
    }

    /// Writes the copy, or removes it if nothing is unsaved. Gives a warning when writing begins to
    /// fail.
    pub fn keep(&mut self, desk: Option<&Desk>) -> Option<Message> {
        let recovery = self.recovery.as_mut()?;
        let start = Instant::now();
        let kept = match desk {
            Some(desk) if desk.is_unsaved() => recovery.keep(&desk.record()),
            _ => {
                recovery.clear();
                Ok(())
            }
        };
        self.is_stale = false;
        self.not_before =
            Instant::now() + (start.elapsed() * REST_FACTOR).clamp(SHORTEST_REST, LONGEST_REST);
        let had_failed = std::mem::replace(&mut self.has_failed, kept.is_err());
        match kept {
            Err(cause) if !had_failed => Some(Message::new(
                Tone::Warning,
                format!("No recovery copy is being kept ({cause}), so save by hand."),
            )),
            _ => None,
        }
    }
}
