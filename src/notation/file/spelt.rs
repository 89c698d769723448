//! A value in the notation that remembers the lines of the file it was made from.

/// After this many terms a comma has no space after it, which leaves more room in a session.
const AIRY_TERMS: usize = 100;

/// How many of its first terms the summary of a file shows.
const SHOWN_TERMS: usize = 8;

/// A field between backticks, for a message. A long one is cut short.
pub(super) fn quoted(field: &str) -> String {
    const LONGEST: usize = 40;
    match field.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &field[..end]),
        None => format!("`{field}`"),
    }
}

/// What a file was taken to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    /// Bare terms.
    Terms,
    /// Bare terms, each after its index.
    BFile,
    Json,
    /// One value, list or word in the notation.
    Notation,
}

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
#[derive(Clone, Debug)]
pub struct Spelt {
    pub text: String,
    /// The first line with only spaces between its terms, if the whole could be a word of digits.
    pub(super) spaced_line: Option<usize>,
    line_starts: Vec<LineStart>,
    source: Source,
    terms: usize,
    first_terms: Vec<String>,
}

/// Where a line of the file begins in the text. Both numbers are far below 2³².
#[derive(Clone, Copy, Debug)]
struct LineStart {
    byte: u32,
    line: u32,
}

impl Spelt {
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
        if self.terms < SHOWN_TERMS {
            self.first_terms.push(term.into());
        }
        self.terms += 1;
    }

    /// How the file was read: `9 terms from 3 lines: 3, 3, 1, …`. No rule can tell three columns
    /// from three terms to a line, so people are shown this.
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

    /// Whether the text is the file's own, and not a list that was put together from its terms.
    pub fn is_verbatim(&self) -> bool {
        self.source == Source::Notation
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
