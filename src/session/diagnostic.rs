//! Places in the text of a file, and messages about them.

use std::fmt;

/// A place in a file. Both are counted from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineColumn {
    pub line: usize,
    pub column: usize,
}

impl LineColumn {
    pub(super) fn of(byte: usize, text: &str) -> Self {
        let mut end = byte.min(text.len());
        while !text.is_char_boundary(end) {
            end -= 1;
        }
        let before = &text[..end];
        let line = before.rsplit('\n').next().unwrap_or(before);
        Self {
            line: before.matches('\n').count() + 1,
            column: line.chars().count() + 1,
        }
    }
}

impl fmt::Display for LineColumn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// What is wrong or doubtful at a byte of the text, with its cure.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Remark {
    pub at: usize,
    pub cause: String,
}

impl Remark {
    pub(super) fn new(at: usize, cause: impl ToString) -> Self {
        Self {
            at,
            cause: cause.to_string(),
        }
    }
}

/// White space, and the invisible characters that word processors leave behind.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}'
        )
}
