//! Blocks that several walkthroughs are built from.

use crate::number::{Gauss, Matrix};
use crate::report::Block;
use crate::text::{Phrase, ToPhrase};

/// How many of a growing table's rows a stage shows: as many as a small screen has room for.
const ROWS: usize = 9;

/// The width that a small screen has for a figure, and the gap between two figures.
const WIDTH: usize = 76;
const GAP: &str = "   ";

/// A table that grows by a row with each stage.
pub(super) struct GrowingTable<const N: usize> {
    header: [Phrase; N],
    rows: Vec<[Phrase; N]>,
}

impl<const N: usize> GrowingTable<N> {
    pub(super) fn new(header: [&dyn ToPhrase; N]) -> Self {
        Self {
            header: header.map(ToPhrase::to_phrase),
            rows: Vec::new(),
        }
    }

    pub(super) fn push(&mut self, row: [&dyn ToPhrase; N]) {
        if self.rows.len() == ROWS {
            self.rows.remove(0);
        }
        self.rows.push(row.map(ToPhrase::to_phrase));
    }

    /// Returns the header and the last `ROWS` rows.
    pub(super) fn latest(&self) -> Block {
        Block::table(self.header.clone(), self.rows.iter().cloned())
    }
}

pub(super) fn matrix(name: Phrase, matrix: &Matrix) -> Block {
    let row = |row: &[Gauss; 2]| row.iter().map(Gauss::math).collect();
    Block::Matrix(name, matrix.0.iter().map(row).collect())
}

fn width(lines: &[String]) -> usize {
    lines
        .iter()
        .map(|line| line.chars().count())
        .max()
        .unwrap_or(0)
}

/// Lays out two figures next to each other if they fit, else one above the other.
pub(super) fn side_by_side(mut left: Vec<String>, mut right: Vec<String>) -> Vec<Block> {
    let room = width(&left);
    if room + GAP.len() + width(&right) > WIDTH {
        return vec![Block::Figure(left), Block::Figure(right)];
    }
    let height = left.len().max(right.len());
    left.resize(height, String::new());
    right.resize(height, String::new());
    let joined = |(left, right)| format!("{left:<room$}{GAP}{right}").trim_end().to_string();
    vec![Block::Figure(left.iter().zip(&right).map(joined).collect())]
}
