//! Chooses the positions that a page shows. A long history is thinned, to keep the file small.

use std::collections::{BTreeMap, BTreeSet};

use crate::session::Notebook;
use crate::text::{counted, grouped};

/// A history of at most this many moves is not thinned.
const LONGEST_WHOLE: usize = 400;

/// Thinning keeps this many moves at the start, this many at the end, and samples between them.
const OPENING: usize = 100;
const CLOSE: usize = 30;
const MAX_SAMPLES: usize = 50;

/// Further notes are shown without their panes, and further turning points are left out.
const MAX_NOTES_IN_FULL: usize = 200;
const MAX_TURNING_POINTS: usize = 100;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Completeness {
    Full,
    NoteAlone,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct KeptPosition {
    pub position: usize,
    pub completeness: Completeness,
    /// How many positions are left out just before this one.
    pub left_out: usize,
}

#[derive(Debug)]
pub(super) struct Selection {
    by_position: BTreeMap<usize, Completeness>,
    last: usize,
    /// The distance between samples, if the history is thinned.
    stride: Option<usize>,
    turning_points: usize,
}

impl Selection {
    /// Selects among the positions from 0 to `last`, and keeps every position with a note, even
    /// past `last`. A turning point is where a stall begins or the rule changes.
    pub fn new(last: usize, notebook: &Notebook, turning_points: &BTreeSet<usize>) -> Self {
        let stride = (last > LONGEST_WHOLE).then(|| round_stride(last));
        let noted = || notebook.steps.iter().map(|note| note.at);
        let full: Vec<usize> = match stride {
            None => (0..=last).collect(),
            Some(stride) => (0..=OPENING)
                .chain((0..last).step_by(stride))
                .chain(last + 1 - CLOSE..=last)
                .chain(turning_points.iter().copied().take(MAX_TURNING_POINTS))
                .chain(noted().filter(|&at| at <= last).take(MAX_NOTES_IN_FULL))
                .collect(),
        };
        let mut by_position: BTreeMap<_, _> =
            noted().map(|at| (at, Completeness::NoteAlone)).collect();
        by_position.extend(full.into_iter().map(|at| (at, Completeness::Full)));
        Self {
            by_position,
            last,
            stride,
            turning_points: turning_points.len(),
        }
    }

    pub fn kept(&self) -> impl Iterator<Item = KeptPosition> {
        let mut previous = 0;
        self.by_position
            .iter()
            .map(move |(&position, &completeness)| {
                let left_out = position.min(self.last).saturating_sub(previous + 1);
                previous = position.min(self.last);
                KeptPosition {
                    position,
                    completeness,
                    left_out,
                }
            })
    }

    /// Says what was kept, or returns `None` if the history is whole. `noun` is "move" or "stage".
    pub fn description(&self, noun: &str) -> Option<String> {
        let stride = grouped(self.stride?);
        let left_out = grouped(self.kept().map(|kept| kept.left_out).sum::<usize>());
        let all = counted(self.last, noun);
        let mut text = format!(
            "This page is thinned: it leaves out {left_out} of the {all}. It has the first \
             {OPENING}, the last {CLOSE}, one in every {stride} between them, and each with a note."
        );
        if self.turning_points > MAX_TURNING_POINTS {
            text += &format!(
                " Of the {} moves at which a stall begins or the rule changes, it has the first \
                 {MAX_TURNING_POINTS}.",
                grouped(self.turning_points)
            );
        } else if self.turning_points > 0 {
            text += " It also has each move at which a stall begins or the rule changes.";
        }
        let mut within = self.by_position.range(..=self.last);
        if within.any(|(_, &completeness)| completeness == Completeness::NoteAlone) {
            text += &format!(" After the first {MAX_NOTES_IN_FULL} notes, a note may stand alone.");
        }
        Some(text)
    }
}

/// The least of 10, 20, 50, 100, … that gives few enough samples.
fn round_stride(last: usize) -> usize {
    let least = last.div_ceil(MAX_SAMPLES).max(10);
    let power = 10_usize.pow(least.ilog10());
    let rounds = [1, 2, 5].map(|factor| factor * power);
    let fitting = rounds.into_iter().find(|&stride| stride >= least);
    fitting.unwrap_or(10 * power)
}
