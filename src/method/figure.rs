//! Blocks that several walkthroughs are built from.

use crate::number::Matrix;
use crate::report::{Block, Phrase, numbers};

/// How many of a growing table's rows a stage shows: as many as a small screen has room for.
const ROWS: usize = 9;

/// The last rows of a table that grows with each stage.
pub(super) fn latest<const N: usize>(
    header: [&str; N],
    rows: &[[impl Into<Phrase> + Clone; N]],
) -> Block {
    Block::table(
        header,
        rows[rows.len().saturating_sub(ROWS)..].iter().cloned(),
    )
}

pub(super) fn matrix(name: &str, matrix: &Matrix) -> Block {
    let row = |row: &[crate::number::Gauss; 2]| row.iter().map(numbers::gauss).collect();
    Block::Matrix(name.into(), matrix.0.iter().map(row).collect())
}

/// Two figures next to each other if they fit in 76 columns, else one above the other.
pub(super) fn side_by_side(left: Vec<String>, right: Vec<String>) -> Vec<Block> {
    let [width, other] = [&left, &right].map(|lines| {
        lines
            .iter()
            .map(|line| line.chars().count())
            .max()
            .unwrap_or(0)
    });
    if width + other + 3 > 76 {
        return vec![Block::Figure(left), Block::Figure(right)];
    }
    let line = |lines: &[String], row: usize| lines.get(row).cloned().unwrap_or_default();
    let rows = (0..left.len().max(right.len())).map(|row| {
        format!("{:<width$}   {}", line(&left, row), line(&right, row))
            .trim_end()
            .into()
    });
    vec![Block::Figure(rows.collect())]
}
