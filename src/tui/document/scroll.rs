//! The scroll offset of the history pane, which resets when the position changes.

use std::ops::RangeInclusive;

#[derive(Clone, Copy, Debug, Default)]
pub struct Scroll {
    position: usize,
    rows: isize,
}

impl Scroll {
    /// Returns the offset in rows, after resetting it if the position has changed.
    pub fn follow(&mut self, position: usize) -> isize {
        if position != self.position {
            *self = Self { position, rows: 0 };
        }
        self.rows
    }

    pub fn shift(&mut self, rows: isize, allowed: &RangeInclusive<isize>) {
        self.rows = (self.rows + rows).clamp(*allowed.start(), *allowed.end());
    }
}
