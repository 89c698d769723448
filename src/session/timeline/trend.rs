//! One machine's course through a whole history in a bounded number of stretches, from which the
//! charts are drawn.

use std::cmp;
use std::ops::Range;

use super::moment::Moment;
use crate::machine::{Counts, Gauge, Name};

/// When there would be more stretches than this, each two neighbours become one.
const MOST_STRETCHES: usize = 2048;

/// Some positions in a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stretch {
    /// The gauge of the position with the greatest need.
    pub neediest: Gauge,
    pub has_stall: bool,
    /// The counts at the last position.
    pub counts: Counts,
}

impl Stretch {
    /// One position for one machine, whose counts were `before`. It has a gauge only in its turn.
    fn of(moment: &Moment, machine: Name, before: Counts) -> Self {
        let is_due = moment.due == machine;
        Self {
            neediest: if is_due {
                moment.gauge
            } else {
                Gauge::default()
            },
            has_stall: is_due && moment.stall.is_some(),
            counts: if moment.mover == machine {
                moment.progress.counts
            } else {
                before
            },
        }
    }

    fn then(self, later: Self) -> Self {
        Self {
            neediest: cmp::max_by_key(self.neediest, later.neediest, |gauge| gauge.need),
            has_stall: self.has_stall || later.has_stall,
            counts: later.counts,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trend {
    machine: Name,
    stretches: Vec<Stretch>,
    /// How many positions each stretch but the last has.
    length: usize,
    positions: usize,
}

impl Trend {
    pub(super) fn new(machine: Name) -> Self {
        Self {
            machine,
            stretches: Vec::new(),
            length: 1,
            positions: 0,
        }
    }

    pub fn positions(&self) -> usize {
        self.positions
    }

    /// Adds the next position.
    pub(super) fn push(&mut self, moment: &Moment) {
        if self.positions == MOST_STRETCHES * self.length {
            self.stretches = self
                .stretches
                .chunks_exact(2)
                .map(|pair| pair[0].then(pair[1]))
                .collect();
            self.length *= 2;
        }
        let before = self.stretches.last().map(|last| last.counts);
        let stretch = Stretch::of(moment, self.machine, before.unwrap_or_default());
        match self.stretches.get_mut(self.positions / self.length) {
            Some(open) => *open = open.then(stretch),
            None => self.stretches.push(stretch),
        }
        self.positions += 1;
    }

    /// Forgets all but `kept`, which are the first positions.
    pub(super) fn truncate(&mut self, kept: &[Moment]) {
        // A history this short would have had shorter stretches.
        if self.length > 1 && kept.len() <= MOST_STRETCHES * self.length / 2 {
            *self = Self::new(self.machine);
        }
        self.stretches.truncate(kept.len() / self.length);
        self.positions = self.stretches.len() * self.length;
        for moment in &kept[self.positions..] {
            self.push(moment);
        }
    }

    /// The stretches that hold these positions, as one. `None` if there are no such positions.
    pub fn over(&self, positions: Range<usize>) -> Option<Stretch> {
        let indices = positions.start / self.length..positions.end.div_ceil(self.length);
        self.stretches
            .get(indices)?
            .iter()
            .copied()
            .reduce(Stretch::then)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::machine::Progress;

    fn moments(count: usize) -> Vec<Moment> {
        let moment = |position: usize| Moment {
            mover: Name::RESULT,
            due: Name::RESULT,
            progress: Progress::default(),
            gauge: Gauge {
                need: Some(if position == 7001 {
                    99
                } else {
                    position as i64 % 5
                }),
                ..Gauge::default()
            },
            stall: None,
        };
        (0..count).map(moment).collect()
    }

    fn trend_of(moments: &[Moment]) -> Trend {
        let mut trend = Trend::new(Name::RESULT);
        for moment in moments {
            trend.push(moment);
        }
        trend
    }

    #[test]
    fn one_needy_position_in_a_long_history_is_not_missed() {
        let trend = trend_of(&moments(50_000));
        let needs = [0..6000, 6000..8000, 8000..50_000]
            .map(|range| trend.over(range).unwrap().neediest.need);
        assert_eq!(needs, [Some(4), Some(99), Some(4)]);
    }

    #[test]
    fn a_shortened_trend_is_that_of_the_shorter_history() {
        let all = moments(9000);
        for kept in [0, 1, 2048, 2049, 7001, 7002, 8192, 8193, 8999, 9000] {
            let mut trend = trend_of(&all);
            trend.truncate(&all[..kept]);
            assert_eq!(trend, trend_of(&all[..kept]), "{kept}");
        }
    }
}
