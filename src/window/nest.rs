//! A stack of windows of decreasing precision, as in the half-gcd.
//!
//! A term depends only on the low p-adic digits, or the leading bits, of some long entries. A
//! window is an estimate that keeps just those. It follows the moves until its precision is used
//! up, and only then does the window around it follow them, all at once. So a long entry is
//! multiplied only by a long product, and n moves cost about log n multiplications of numbers of
//! length n.

use super::Estimate;
use crate::number::{Entries, Field, MoveProduct};

/// The precision of the innermost window in bits, and how many times as precise each window is as
/// the one inside it. The unit tests take small ones, so that their short runs reach many levels.
pub const INNERMOST_BITS: u64 = if cfg!(test) { 128 } else { 1536 };
const GROWTH: u64 = if cfg!(test) { 2 } else { 5 };

/// A window with fewer good bits than this cannot fill a machine word, and is closed.
const MIN_BITS: u64 = 96;

#[derive(Clone, Debug)]
struct Level<T> {
    window: Estimate<T>,
    /// The moves applied to this window but not yet to the one around it.
    pending: Vec<MoveProduct>,
    /// The exponent of p cancelled during those moves. The outer entries will share it too.
    cancelled: i64,
}

/// Windows on the same entries, the outermost first. Only the innermost is up to date.
#[derive(Clone, Debug)]
pub struct Nest<T> {
    levels: Vec<Level<T>>,
    field: Field,
}

/// The precision of the window to open inside one with `good_bits`, if that pays.
fn inner_bits(good_bits: u64) -> Option<u64> {
    let multiple = good_bits * 2 / (3 * INNERMOST_BITS);
    Some(INNERMOST_BITS * GROWTH.pow(multiple.checked_ilog(GROWTH)?))
}

impl<T: Entries> Nest<T> {
    pub fn new(outermost: Estimate<T>, field: Field) -> Self {
        let mut nest = Self {
            levels: Vec::new(),
            field,
        };
        nest.push(outermost);
        nest.open_inner_windows();
        nest
    }

    /// `None` once every window is closed.
    pub fn innermost(&self) -> Option<&Estimate<T>> {
        self.levels.last().map(|level| &level.window)
    }

    #[cfg(test)]
    pub fn depth(&self) -> usize {
        self.levels.len()
    }

    /// Applies moves, closes the windows whose precision is used up, and opens fresh ones.
    pub fn follow(&mut self, moves: MoveProduct) {
        self.follow_in_innermost(moves, 0);
        while self
            .innermost()
            .is_some_and(|window| window.good_bits() < MIN_BITS)
        {
            self.widen();
        }
        self.open_inner_windows();
    }

    /// Closes the innermost window, and brings the one around it up to date.
    pub fn widen(&mut self) {
        if let Some(closed) = self.levels.pop()
            && !self.levels.is_empty()
            && !closed.pending.is_empty()
        {
            self.follow_in_innermost(MoveProduct::product(closed.pending), closed.cancelled);
        }
    }

    /// Applies moves to the innermost window, whose entries are then multiples of p^shared.
    fn follow_in_innermost(&mut self, moves: MoveProduct, shared: i64) {
        let is_outermost = self.levels.len() == 1;
        let Some(level) = self.levels.last_mut() else {
            return;
        };
        level.cancelled += level.window.follow(&moves, shared, &self.field);
        if !is_outermost {
            level.pending.push(moves);
        }
    }

    /// Opens inner windows while they get narrower. With a large prime that stops early, since
    /// every window has at least a few digits.
    fn open_inner_windows(&mut self) {
        while let Some(window) = self.innermost()
            && let Some(keep) = inner_bits(window.good_bits())
            && let Some(inner) = window.shortened(keep, &self.field)
            && inner.good_bits() < window.good_bits()
        {
            self.push(inner);
        }
    }

    fn push(&mut self, window: Estimate<T>) {
        self.levels.push(Level {
            window,
            pending: Vec::new(),
            cancelled: 0,
        });
    }
}
