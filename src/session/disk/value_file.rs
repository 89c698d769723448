//! `@terms.txt`: a value that is in a file. The command line and the form put the value in the
//! place of the name, so nothing else sees a name, and no session has one.

use std::io;
use std::path::Path;

use super::{read_limited, read_stream};
use crate::notation::{
    Cause, ContentError, FileValue, NotationError, Notice, Part, ProblemText, Wrong, read_file_text,
};
use crate::session::diagnostic::{LineColumn, Remark};
use crate::session::format::encoding::{Decoded, decode};
use crate::system::Writing;

/// The name that stands for standard input.
const STANDARD_INPUT: &str = "-";

/// Why a file gave no value.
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
    /// Only a regular file, which never keeps its reader waiting. A relative path begins here.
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

fn shown(name: &str) -> &str {
    match name {
        STANDARD_INPUT => "standard input",
        "" => "a file",
        _ => name,
    }
}

/// `terms.txt:12`.
fn place(name: &str, line: Option<usize>) -> String {
    match line {
        Some(line) => format!("{}:{line}", shown(name)),
        None => shown(name).into(),
    }
}

fn refusal(name: &str, ContentError { line, cause }: ContentError) -> ValueFileError {
    let place = place(name, line);
    ValueFileError::Content { place, cause }
}

/// The name in a text such as `@terms.txt`.
fn named_by(value: &str) -> Option<&str> {
    value.trim().strip_prefix('@').map(str::trim_start)
}

#[derive(Debug)]
struct ValueFile {
    name: String,
    spelt: FileValue,
}

impl ValueFile {
    fn read(name: &str, access: FileAccess) -> Result<Self, ValueFileError> {
        let bytes = access
            .bytes_of(name)
            .map_err(|cause| ValueFileError::Read {
                name: shown(name).into(),
                cause,
            })?;
        let Decoded { text, damage, .. } = decode(&bytes);
        drop(bytes);
        let spelt = match damage {
            Some(Remark { at, cause }) => Err(ContentError {
                line: Some(LineColumn::of(at, &text).line),
                cause,
            }),
            None => read_file_text(&text),
        };
        Ok(Self {
            name: name.into(),
            spelt: spelt.map_err(|error| refusal(name, error))?,
        })
    }
}

/// The files that some values have named, and the notices of how those values were read. Each file
/// is read once, so two inputs can share a pipe.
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

    /// The value in the notation: itself, or what is in the file that it names. `takes_words` says
    /// whether it is for a system of digits.
    pub fn spell(
        &mut self,
        value: &str,
        takes_words: impl FnOnce() -> bool,
    ) -> Result<String, ValueFileError> {
        let Some(name) = named_by(value) else {
            self.warn_about(value);
            return Ok(value.into());
        };
        let known = self.files.iter().position(|file| file.name == name);
        let index = known.unwrap_or(self.files.len());
        if known.is_none() {
            self.files.push(ValueFile::read(name, self.access)?);
        }
        let spelt = &self.files[index].spelt;
        (spelt.check_order(takes_words)).map_err(|error| refusal(name, error))?;
        let text = spelt.text.clone();
        if known.is_none() {
            self.notices.push(Notice::of_file(shown(name), spelt));
            if spelt.is_verbatim() {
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

    /// How the values since the last call were read.
    pub fn take_notices(&mut self) -> Vec<Notice> {
        std::mem::take(&mut self.notices)
    }

    /// The problem with each of its inputs spelt out.
    pub fn spell_inputs(
        &mut self,
        mut text: ProblemText,
    ) -> Result<ProblemText, (Part, ValueFileError)> {
        self.warn_about(text.get(Part::Expression));
        let systems = text.systems();
        let takes_words = systems.is_ok_and(|[from, _]| from.writing() != Writing::List);
        for (_, part) in Part::INPUTS {
            let value = self.spell(text.get(part), || takes_words);
            text.set(part, value.map_err(|error| (part, error))?);
        }
        Ok(text)
    }

    /// The file and the line of an error in a text, if that came from a file.
    pub fn place_of(&self, text: &str, error: &NotationError) -> Option<String> {
        let file = self.files.iter().find(|file| file.spelt.text == text)?;
        Some(place(&file.name, file.spelt.line_of(error.span.start)))
    }

    /// The fault of a problem that was spelt out, as one of the problem that was typed.
    pub fn trace_back(&self, wrong: Wrong, spelt: &ProblemText, typed: &ProblemText) -> Wrong {
        let Wrong { part, error } = wrong;
        let error = match self.place_of(spelt.get(part), &error) {
            Some(place) if named_by(typed.get(part)).is_some() => {
                NotationError::all(format!("in {place}: {error}"), typed.get(part))
            }
            _ => error,
        };
        Wrong { part, error }
    }

    pub fn has_read_standard_input(&self) -> bool {
        self.files.iter().any(|file| file.name == STANDARD_INPUT)
    }
}

impl Cause for ValueFileError {}
