//! How far the history is scrolled. It comes back to its place when the position changes.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    position: usize,
    rows: isize,
}

impl Scroll {
    /// The rows by which it is scrolled, now that the workbench is at this position.
    pub fn follow(&mut self, position: usize) -> isize {
        if position != self.position {
            *self = Self { position, rows: 0 };
        }
        self.rows
    }

    pub fn shift(&mut self, rows: isize, play: &RangeInclusive<isize>) {
        self.rows = (self.rows + rows).clamp(*play.start(), *play.end());
    }
}
