//! Timed replay: when the next move is due, and when to pause.

use std::time::{Duration, Instant};

use super::Document;
use crate::tui::keys::{Action, Direction, key_for};
use crate::tui::widgets::message::Message;

/// The interval between moves at each speed, in milliseconds, slowest first.
const INTERVALS: [u64; 7] = [8000, 4000, 2000, 1000, 500, 200, 50];
const DEFAULT_SPEED: usize = 3;

/// A position with a note is shown for this many intervals, to leave time to read it.
const INTERVALS_PER_NOTE: u32 = 3;

#[derive(Clone, Copy, Debug)]
enum Phase {
    Paused,
    /// The next step is due at this time.
    Waiting(Instant),
    Stepping {
        since: Instant,
        /// The position and the step before this one.
        from: (usize, Option<usize>),
        is_recorded: bool,
    },
}

#[derive(Debug)]
pub struct Player {
    /// An index into [`INTERVALS`].
    speed: usize,
    phase: Phase,
}

impl Player {
    pub fn new() -> Self {
        Self {
            speed: DEFAULT_SPEED,
            phase: Phase::Paused,
        }
    }

    pub fn is_playing(&self) -> bool {
        !matches!(self.phase, Phase::Paused)
    }

    pub fn interval(&self) -> Duration {
        Duration::from_millis(INTERVALS[self.speed])
    }

    /// Returns when the next step is due.
    pub fn deadline(&self) -> Option<Instant> {
        match self.phase {
            Phase::Waiting(due) => Some(due),
            Phase::Paused | Phase::Stepping { .. } => None,
        }
    }

    pub fn pause(&mut self) {
        self.phase = Phase::Paused;
    }

    /// Forward is faster.
    pub fn change_speed(&mut self, direction: Direction) -> Message {
        self.speed = self
            .speed
            .saturating_add_signed(direction.signed(1))
            .min(INTERVALS.len() - 1);
        if let Phase::Waiting(due) = self.phase {
            self.phase = Phase::Waiting(due.min(Instant::now() + self.interval()));
        }
        Message::plain(format!(
            "Timed replay makes a move every {} s.",
            self.interval().as_secs_f32()
        ))
    }

    /// Starts or continues playing. Call this just before each timed step.
    pub fn before_step(&mut self, now: Instant, doc: &Document) {
        self.phase = Phase::Stepping {
            since: now,
            from: (doc.position(), doc.step_index()),
            is_recorded: doc.position() < doc.last(),
        };
    }

    /// Schedules the next step, or pauses: at the end of a recorded history, at a breakpoint, or
    /// where a new move begins a stall.
    pub fn after_step(&mut self, doc: &Document) -> Option<Message> {
        let Phase::Stepping {
            since,
            from,
            is_recorded,
        } = self.phase
        else {
            return None;
        };
        self.pause();
        if (doc.position(), doc.step_index()) == from {
            return None;
        }
        let is_at_stop = doc
            .scene()
            .is_some_and(|scene| scene.is_at_breakpoint || (scene.begins_stall && !is_recorded));
        if is_at_stop || (is_recorded && doc.position() == doc.last() && !doc.guide.is_reading()) {
            return Some(Message::plain(format!(
                "Paused. Press {} to play on.",
                key_for(Action::Autoplay)
            )));
        }
        let intervals = if doc.step().is_some() {
            INTERVALS_PER_NOTE
        } else {
            1
        };
        self.phase = Phase::Waiting(since + self.interval() * intervals);
        None
    }
}
