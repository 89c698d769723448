//! A value in the notation that remembers the lines of the file it was made from.

/// After this many terms a comma has no space after it, which leaves more room in a session.
const AIRY_TERMS: usize = 100;

/// Why the text of a file is no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Unclear {
    pub line: Option<usize>,
    pub cause: String,
}

impl Unclear {
    /// About the whole file.
    pub(super) fn all(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
        }
    }

    pub(super) fn at(line: usize, cause: impl Into<String>) -> Self {
        Self {
            line: Some(line),
            cause: cause.into(),
        }
    }
}

/// What a file holds, in the notation and on one line.
#[derive(Clone, Debug, Default)]
pub struct Spelt {
    pub text: String,
    /// The first line with only spaces between its terms, if the whole could be a word of digits.
    pub(super) spaced_line: Option<usize>,
    line_starts: Vec<LineStart>,
    terms: usize,
}

/// Where a line of the file begins in the text. Both numbers are far below 2³².
#[derive(Clone, Copy, Debug)]
struct LineStart {
    byte: u32,
    line: u32,
}

impl Spelt {
    /// What is added from now on comes from this line.
    pub(super) fn begin_line(&mut self, line: usize) {
        self.line_starts.push(LineStart {
            byte: self.text.len() as u32,
            line: line as u32,
        });
    }

    /// Adds a term to a list, with the comma that follows it.
    pub(super) fn push_term(&mut self, term: &str) {
        self.text += term;
        self.text += match self.terms {
            0 => "; ",
            1..AIRY_TERMS => ", ",
            _ => ",",
        };
        self.terms += 1;
    }

    /// The line of the file that this byte of the text came from.
    pub fn line_of(&self, byte: usize) -> Option<usize> {
        let begun = (self.line_starts).partition_point(|start| start.byte as usize <= byte);
        let start = self.line_starts.get(begun.saturating_sub(1))?;
        Some(start.line as usize)
    }

    /// Refuses digits with only spaces between them where they could also be a word, which runs
    /// the other way.
    pub fn check_order(&self, takes_words: impl FnOnce() -> bool) -> Result<(), Unclear> {
        match self.spaced_line {
            Some(line) if takes_words() => Err(Unclear::at(
                line,
                "digits with only spaces between them could run either way: put commas between \
                 them if the lowest is first, or write word(…) around them if it is last",
            )),
            _ => Ok(()),
        }
    }
}
