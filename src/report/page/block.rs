//! The pieces that a page is made of.

use crate::report::text::{Math, Phrase};

/// A piece of a page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Heading(Phrase),
    Text(Phrase),
    /// What a person wrote about this place.
    Note(String),
    /// Rows of cells. The first row names the columns.
    Table(Vec<Vec<Phrase>>),
    /// Lines whose spacing matters.
    Figure(Vec<String>),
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

    pub fn table<const N: usize>(
        header: [impl Into<Phrase>; N],
        rows: impl IntoIterator<Item = [impl Into<Phrase>; N]>,
    ) -> Self {
        let mut all = vec![header.map(Into::into).into()];
        all.extend(rows.into_iter().map(|row| row.map(Into::into).into()));
        Self::Table(all)
    }
}
