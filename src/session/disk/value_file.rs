//! Resolves `@terms.txt` to the value in that file. The command line and the form do this first, so
//! no other code sees a file name, and no session contains one.

use std::io;
use std::path::Path;

use super::file::{read_limited, read_stream};
use crate::notation::{
    Cause, ContentError, FileValue, NotationError, Notice, Part, ProblemText, ProblemTextError,
    read_file_text,
};
use crate::session::diagnostic::{Diagnostic, LineColumn};
use crate::session::format::encoding::{Decoded, decode};
use crate::system::Writing;

/// The name that stands for standard input.
const STANDARD_INPUT: &str = "-";

#[derive(Debug, thiserror::Error)]
pub enum ValueFileError {
    #[error("cannot read {name}: {cause}")]
    Read { name: String, cause: io::Error },
    #[error("in {place}: {cause}")]
    Content { place: String, cause: String },
}

/// What `@` may name.
#[derive(Clone, Copy, Debug)]
pub enum FileAccess<'a> {
    /// Any file, a pipe, or standard input.
    CommandLine,
    /// Only a regular file, so that reading never blocks. Relative paths start from this folder.
    Folder(&'a Path),
}

impl FileAccess<'_> {
    fn bytes_of(self, name: &str) -> io::Result<Vec<u8>> {
        let refuse = |cause| Err(io::Error::other(cause));
        match (self, name) {
            (_, "") => refuse("give its name, as in @terms.txt"),
            (Self::CommandLine, STANDARD_INPUT) => read_stream(io::stdin()),
            (Self::CommandLine, _) => read_limited(Path::new(name)),
            (Self::Folder(_), STANDARD_INPUT) => refuse("the keys come from there; name a file"),
            (Self::Folder(folder), _) => {
                let path = folder.join(name);
                if !path.metadata()?.is_file() {
                    return refuse("it is not a regular file");
                }
                read_limited(&path)
            }
        }
    }
}

fn display_name(name: &str) -> &str {
    match name {
        STANDARD_INPUT => "standard input",
        "" => "a file",
        _ => name,
    }
}

/// Formats a place such as `terms.txt:12`.
fn place(name: &str, line: Option<usize>) -> String {
    match line {
        Some(line) => format!("{}:{line}", display_name(name)),
        None => display_name(name).into(),
    }
}

fn content_error(name: &str, ContentError { line, cause }: ContentError) -> ValueFileError {
    let place = place(name, line);
    ValueFileError::Content { place, cause }
}

/// Returns the file name in a text such as `@terms.txt`.
fn file_name(value: &str) -> Option<&str> {
    value.trim().strip_prefix('@').map(str::trim_start)
}

/// Splits the text after an `@` in a formula into the file name and the rest. A name in quotes may
/// have anything in it. Any other ends at a space or an operator, but may have `-` and `/`.
fn name_in_formula(text: &str) -> (&str, &str) {
    let quoted = text.strip_prefix('"').and_then(|rest| rest.split_once('"'));
    let end = text.find(|c: char| c.is_whitespace() || "+*^,;()[]".contains(c));
    quoted.unwrap_or_else(|| text.split_at(end.unwrap_or(text.len())))
}

#[derive(Debug)]
struct ValueFile {
    name: String,
    content: FileValue,
}

impl ValueFile {
    fn read(name: &str, access: FileAccess) -> Result<Self, ValueFileError> {
        let bytes = access
            .bytes_of(name)
            .map_err(|cause| ValueFileError::Read {
                name: display_name(name).into(),
                cause,
            })?;
        let Decoded { text, error, .. } = decode(&bytes);
        drop(bytes);
        let content = match error {
            Some(Diagnostic { at, cause }) => Err(ContentError {
                line: Some(LineColumn::of(at, &text).line),
                cause,
            }),
            None => read_file_text(&text),
        };
        Ok(Self {
            name: name.into(),
            content: content.map_err(|error| content_error(name, error))?,
        })
    }
}

/// A cache of the files that values have named, with notices about how the values were read. Each
/// file is read once, so two inputs can share a pipe.
#[derive(Debug)]
pub struct ValueFiles<'a> {
    access: FileAccess<'a>,
    files: Vec<ValueFile>,
    notices: Vec<Notice>,
}

impl<'a> ValueFiles<'a> {
    pub fn new(access: FileAccess<'a>) -> Self {
        Self {
            access,
            files: Vec::new(),
            notices: Vec::new(),
        }
    }

    /// Returns `value` with the contents of each file that it names. `takes_words` says
    /// whether the value is for a digit system.
    pub fn spell(
        &mut self,
        value: &str,
        takes_words: impl FnOnce() -> bool,
    ) -> Result<String, ValueFileError> {
        let takes_words = takes_words();
        let whole = file_name(value).map(|name| self.content_of(name, takes_words));
        match whole {
            // A name may have spaces and signs in it, so a formula is only the second guess.
            Some(Err(error @ ValueFileError::Read { .. }))
                if !name_in_formula(&value.trim()[1..]).1.is_empty() =>
            {
                self.spell_formula(value, takes_words).or(Err(error))
            }
            Some(content) => content,
            None => self.spell_formula(value, takes_words),
        }
    }

    /// Returns `formula` with each `@file` in it replaced by the file's contents, in brackets.
    fn spell_formula(
        &mut self,
        formula: &str,
        takes_words: bool,
    ) -> Result<String, ValueFileError> {
        self.warn_about(formula);
        let mut spelt = String::new();
        let mut rest = formula;
        while let Some((before, after)) = rest.split_once('@') {
            let (name, after) = name_in_formula(after);
            spelt += &format!("{before}({})", self.content_of(name, takes_words)?);
            rest = after;
        }
        Ok(spelt + rest)
    }

    fn content_of(&mut self, name: &str, takes_words: bool) -> Result<String, ValueFileError> {
        let known = self.files.iter().position(|file| file.name == name);
        if known.is_none() {
            self.files.push(ValueFile::read(name, self.access)?);
        }
        let content = &self.files[known.unwrap_or(self.files.len() - 1)].content;
        (content.check_order(|| takes_words)).map_err(|error| content_error(name, error))?;
        let text = content.text.clone();
        if known.is_none() {
            self.notices
                .push(Notice::of_file(display_name(name), content));
            if content.is_verbatim() {
                self.warn_about(&text);
            }
        }
        Ok(text)
    }

    /// Adds the warnings about a value or an expression, each only once.
    pub fn warn_about(&mut self, text: &str) {
        for warning in Notice::warnings(text) {
            if !self.notices.contains(&warning) {
                self.notices.push(warning);
            }
        }
    }

    /// Returns the notices since the last call.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.notices)
    }

    /// Returns the problem with each `@file` input replaced by the file's contents.
    pub fn spell_inputs(
        &mut self,
        mut text: ProblemText,
    ) -> Result<ProblemText, (Part, ValueFileError)> {
        let systems = text.systems();
        let takes_words = systems.is_ok_and(|[from, _]| from.writing() != Writing::List);
        let formula = self.spell_formula(text.get(Part::Expression), takes_words);
        text.set(
            Part::Expression,
            formula.map_err(|error| (Part::Expression, error))?,
        );
        for (_, part) in Part::INPUTS {
            let value = self.spell(text.get(part), || takes_words);
            text.set(part, value.map_err(|error| (part, error))?);
        }
        Ok(text)
    }

    /// Returns the file and line of an error in `text`, if that text came from a file.
    pub fn place_of(&self, text: &str, error: &NotationError) -> Option<String> {
        let file = self.files.iter().find(|file| file.content.text == text)?;
        Some(place(&file.name, file.content.line_of(error.span.start)))
    }

    /// Maps an error in the `resolved` problem back to the `@file` of the `typed` one.
    pub fn trace_back(
        &self,
        failure: ProblemTextError,
        resolved: &ProblemText,
        typed: &ProblemText,
    ) -> ProblemTextError {
        let ProblemTextError { part, error } = &failure;
        match self.place_of(resolved.get(*part), error) {
            Some(place) if file_name(typed.get(*part)).is_some() => {
                typed.error_in(*part, format!("in {place}: {error}"))
            }
            _ if typed.get(*part) != resolved.get(*part) => typed.error_in(*part, error.clone()),
            _ => failure,
        }
    }

    #[cfg(unix)]
    pub fn has_read_standard_input(&self) -> bool {
        self.files.iter().any(|file| file.name == STANDARD_INPUT)
    }
}

impl Cause for ValueFileError {}
