//! A cursor in the text of a session file, and places in that text.

use std::fmt;

use crate::notation::leading;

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

/// The letters, digits and underscores at the start of `text`.
pub(super) fn word(text: &str) -> &str {
    leading(text, |c| c.is_alphanumeric() || c == '_')
}

pub(super) fn starts_comment(text: &str) -> bool {
    text.starts_with("//") || text.starts_with("/*")
}

/// Whether the first thing in `text` is a colon, or the equals sign that people write for one.
pub(super) fn starts_with_colon(text: &str) -> bool {
    text.trim_start_matches(is_blank).starts_with([':', '='])
}

/// The name at the start of `text`, if a colon or an equals sign follows it.
pub(super) fn label(text: &str) -> Option<&str> {
    let name = word(text);
    let is_label = !name.is_empty() && starts_with_colon(&text[name.len()..]);
    is_label.then_some(name)
}

/// The length of the block comment at the start of `text`, if it ends. Block comments nest.
fn block_comment_length(text: &str) -> Option<usize> {
    let mut depth = 1;
    let mut at = "/*".len();
    while depth > 0 {
        match text.as_bytes().get(at..at + 2)? {
            b"/*" => {
                depth += 1;
                at += 2;
            }
            b"*/" => {
                depth -= 1;
                at += 2;
            }
            _ => at += 1,
        }
    }
    Some(at)
}

#[derive(Debug)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
    pub has_comments: bool,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self {
            text,
            at: 0,
            has_comments: false,
        }
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn accept(&mut self, wanted: char) -> bool {
        let is_next = self.peek() == Some(wanted);
        if is_next {
            self.at += wanted.len_utf8();
        }
        is_next
    }

    pub(super) fn remark(&self, cause: impl ToString) -> Remark {
        Remark::new(self.at, cause)
    }

    pub(super) fn line_of(&self, byte: usize) -> usize {
        LineColumn::of(byte, self.text).line
    }

    /// Goes past blanks, comments, and RON's `#![enable(…)]`.
    pub(super) fn skip(&mut self) -> Result<(), Remark> {
        loop {
            let rest = self.rest().trim_start_matches(is_blank);
            self.at = self.text.len() - rest.len();
            if rest.starts_with("//") {
                self.at += rest.find('\n').unwrap_or(rest.len());
                self.has_comments = true;
            } else if rest.starts_with("/*") {
                let length = block_comment_length(rest);
                self.at += length
                    .ok_or_else(|| self.remark("this comment is never closed: end it with `*/`"))?;
                self.has_comments = true;
            } else if rest.starts_with("#![") {
                self.at += 1 + rest
                    .find(']')
                    .ok_or_else(|| self.remark("this `[` is never closed: add `]`"))?;
            } else if rest.starts_with(['#', '%']) {
                return Err(self.remark("a comment begins with `//`"));
            } else {
                return Ok(());
            }
        }
    }
}
