//! The result of reading a value file: its text in the notation, or an error with a line number.

use super::rows::Row;

/// After this many terms, commas get no space after them, which keeps a session file smaller.
const SPACED_TERMS: usize = 100;

/// How many terms the summary of a file shows.
const SHOWN_TERMS: usize = 8;

/// Returns a field in backticks for a message, truncated if it is long.
pub(super) fn quoted(field: &str) -> String {
    const MAX_CHARS: usize = 40;
    match field.char_indices().nth(MAX_CHARS) {
        Some((end, _)) => format!("`{}…`", &field[..end]),
        None => format!("`{field}`"),
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Terms,
    /// Bare terms, each after its index, as in an OEIS b-file.
    BFile,
    Json,
    /// One value, list or word in the notation.
    Notation,
}

/// Why a file does not hold a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContentError {
    pub line: Option<usize>,
    pub cause: String,
}

impl ContentError {
    pub(super) fn whole(cause: impl Into<String>) -> Self {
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

/// Fails with `cause` at the line of `row`, if there is a row.
pub(super) fn refuse_row(row: Option<Row>, cause: &str) -> Result<(), ContentError> {
    row.map_or(Ok(()), |row| Err(ContentError::at(row.line, cause)))
}

/// The value in a file, as one line of the notation, with a map back to the file's lines.
#[derive(Clone, Debug)]
pub struct FileValue {
    pub text: String,
    /// The first line with only spaces between its terms, if the whole could be a word of digits.
    pub(super) spaced_line: Option<usize>,
    line_starts: Vec<LineStart>,
    source: Source,
    terms: usize,
    first_terms: Vec<String>,
}

/// Where a line of the file begins in the text. The limit on file size keeps both below 2³².
#[derive(Clone, Copy, Debug)]
struct LineStart {
    byte: u32,
    line: u32,
}

impl FileValue {
    pub(super) fn new(source: Source) -> Self {
        Self {
            text: String::new(),
            spaced_line: None,
            line_starts: Vec::new(),
            source,
            terms: 0,
            first_terms: Vec::new(),
        }
    }

    /// Records that the text appended next comes from this line of the file.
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
            1..SPACED_TERMS => ", ",
            _ => ",",
        };
        if self.terms < SHOWN_TERMS {
            self.first_terms.push(term.into());
        }
        self.terms += 1;
    }

    /// Describes how the file was read: `9 terms from 3 lines: 3, 3, 1, …`. The user is shown this
    /// because no rule can tell three columns from three terms per line.
    pub fn summary(&self) -> String {
        let counted = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
        let lines = counted(self.line_starts.len(), "line");
        let terms = counted(self.terms, "term");
        let more = if self.terms > SHOWN_TERMS {
            ", …"
        } else {
            ""
        };
        let first = self.first_terms.join(", ") + more;
        match self.source {
            Source::Terms => format!("{terms} from {lines}: {first}"),
            Source::BFile => format!("{terms} from {lines} of index and term: {first}"),
            Source::Json => format!("one value from JSON: {}", self.text),
            Source::Notation => format!("one value from {lines}: {}", self.text),
        }
    }

    /// Returns whether the file was already in the notation, rather than bare terms or JSON.
    pub fn is_verbatim(&self) -> bool {
        self.source == Source::Notation
    }

    /// Returns the line of the file that a byte of the text came from.
    pub fn line_of(&self, byte: usize) -> Option<usize> {
        let begun = (self.line_starts).partition_point(|start| start.byte as usize <= byte);
        let start = self.line_starts.get(begun.saturating_sub(1))?;
        Some(start.line as usize)
    }

    /// In a digit system, refuses digits separated only by spaces. As a list they would start with
    /// the lowest digit, and as a word with the highest.
    pub fn check_order(&self, takes_words: impl FnOnce() -> bool) -> Result<(), ContentError> {
        match self.spaced_line {
            Some(line) if takes_words() => Err(ContentError::at(
                line,
                "digits with only spaces between them could run either way: put commas between \
                 them if the lowest is first, or write word(…) around them if it is last",
            )),
            _ => Ok(()),
        }
    }
}
