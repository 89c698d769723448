//! One machine's history, downsampled to a bounded number of buckets for the chart.

use std::cmp;
use std::ops::Range;

use super::moment::Moment;
use crate::machine::{Metrics, Name};

/// The cap on buckets. When it would be exceeded, neighbouring buckets are merged in pairs.
const MAX_BUCKETS: usize = 2048;

/// The summary of a run of consecutive positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bucket {
    /// The metrics of the position with the greatest need.
    pub neediest: Metrics,
    pub has_stall: bool,
}

impl Bucket {
    /// Summarises one position for `machine`. The metrics are the default unless it is its turn.
    fn of(moment: &Moment, machine: Name) -> Self {
        let is_due = moment.due == machine;
        Self {
            neediest: if is_due {
                moment.metrics
            } else {
                Metrics::default()
            },
            has_stall: is_due && moment.stall.is_some(),
        }
    }

    fn merge(self, later: Self) -> Self {
        Self {
            neediest: cmp::max_by_key(self.neediest, later.neediest, |metrics| metrics.need),
            has_stall: self.has_stall || later.has_stall,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trend {
    machine: Name,
    buckets: Vec<Bucket>,
    /// The number of positions in each bucket but the last.
    length: usize,
    positions: usize,
}

impl Trend {
    pub(super) fn new(machine: Name) -> Self {
        Self {
            machine,
            buckets: Vec::new(),
            length: 1,
            positions: 0,
        }
    }

    pub fn positions(&self) -> usize {
        self.positions
    }

    pub(super) fn push(&mut self, moment: &Moment) {
        if self.positions == MAX_BUCKETS * self.length {
            self.buckets = self
                .buckets
                .chunks_exact(2)
                .map(|pair| pair[0].merge(pair[1]))
                .collect();
            self.length *= 2;
        }
        let bucket = Bucket::of(moment, self.machine);
        match self.buckets.get_mut(self.positions / self.length) {
            Some(open) => *open = open.merge(bucket),
            None => self.buckets.push(bucket),
        }
        self.positions += 1;
    }

    /// Truncates the trend to `kept`, the first moments of the history.
    pub(super) fn truncate(&mut self, kept: &[Moment]) {
        // A history this short would have had smaller buckets, so rebuild them.
        if self.length > 1 && kept.len() <= MAX_BUCKETS * self.length / 2 {
            *self = Self::new(self.machine);
        }
        self.buckets.truncate(kept.len() / self.length);
        self.positions = self.buckets.len() * self.length;
        for moment in &kept[self.positions..] {
            self.push(moment);
        }
    }

    /// Merges the buckets that cover `positions`. Returns `None` if there are no such positions.
    pub fn over(&self, positions: Range<usize>) -> Option<Bucket> {
        let indices = positions.start / self.length..positions.end.div_ceil(self.length);
        self.buckets
            .get(indices)?
            .iter()
            .copied()
            .reduce(Bucket::merge)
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
            metrics: Metrics {
                need: Some(if position == 7001 {
                    99
                } else {
                    position as i64 % 5
                }),
                ..Metrics::default()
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
