//! [`Block`], the unit of every page, whatever its output format.

use super::drawing::Drawing;
use crate::text::{Length, Math, Phrase};

#[derive(Clone, Debug, PartialEq)]
pub enum Block {
    Heading(Phrase),
    Text(Phrase),
    /// The paragraphs of a note, or of a step of a lesson.
    Note(Vec<Phrase>),
    /// Room for an answer in handwriting.
    Room,
    /// Rows of cells. The first row names the columns.
    Table(Vec<Vec<Phrase>>),
    /// Preformatted lines, for a fixed-width font.
    Figure(Vec<String>),
    Picture(Drawing),
    /// A named matrix, by rows.
    Matrix(Phrase, Vec<Vec<Math>>),
}

impl Block {
    pub fn heading(text: impl Into<Phrase>) -> Self {
        Self::Heading(text.into())
    }

    pub fn text(text: impl Into<Phrase>) -> Self {
        Self::Text(text.into())
    }

    /// A note in plain text, with a paragraph for each line.
    pub fn note(text: &str) -> Self {
        Self::Note(text.lines().map(Phrase::quoted).collect())
    }

    /// The block with its long numbers written out as far as `length` allows.
    pub fn fitted(&self, length: Length) -> Self {
        let cells = |row: &Vec<Phrase>| row.iter().map(|cell| length.fit(cell)).collect();
        let entries = |row: &Vec<Math>| row.iter().map(|entry| length.fit_math(entry)).collect();
        match self {
            Self::Heading(text) => Self::Heading(length.fit(text)),
            Self::Text(text) => Self::Text(length.fit(text)),
            Self::Table(rows) => Self::Table(rows.iter().map(cells).collect()),
            Self::Matrix(name, rows) => {
                Self::Matrix(length.fit(name), rows.iter().map(entries).collect())
            }
            Self::Note(_) | Self::Room | Self::Figure(_) | Self::Picture(_) => self.clone(),
        }
    }

    pub fn table<const N: usize>(
        header: [impl Into<Phrase>; N],
        rows: impl IntoIterator<Item = [impl Into<Phrase>; N]>,
    ) -> Self {
        let mut all = vec![header.map(Into::into).into()];
        all.extend(rows.into_iter().map(|row| row.map(Into::into).into()));
        Self::Table(all)
    }
}
