//! The session file: RON text to a [`Record`] and back.
//!
//! Begin with `schema`, whose structs are the format. Reading takes three steps:
//!
//! 1. `repair` turns what people type (curly quotes, `=` for `:`, missing quotes) into RON.
//! 2. ron parses that into the structs of `schema`. If it fails, `diagnose` adds the cure.
//! 3. `convert` checks what the types cannot, and builds the record.
//!
//! Writing goes from the record to the same structs, which ron serializes with the line breaks of
//! `layout`.

mod convert;
mod diagnose;
pub(super) mod encoding;
mod layout;
mod locate;
pub(super) mod migration;
mod quotes;
mod repair;
mod scalars;
mod schema;
#[cfg(test)]
mod tests;

use std::fmt;

use ron::extensions::Extensions;
use serde::Deserialize;

pub(super) use locate::Location;
pub(super) use repair::Repaired;

use super::Record;
use super::diagnostic::Remark;
use diagnose::ParseError;
use schema::{SessionFile, VersionOnly};

/// The options for reading and writing: an optional field needs no `Some(…)`.
fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

fn parse<'a, T: Deserialize<'a>>(ron: &'a str) -> Result<T, ParseError> {
    let mut parser = ron::Deserializer::from_str_with_options(ron, &ron_options())
        .map_err(|error| ParseError::new(error.code, 0))?;
    T::deserialize(&mut parser)
        .and_then(|value| parser.end().map(|()| value))
        .map_err(|code| ParseError::new(code, ron.len() - parser.remainder().len()))
}

/// Reads the text of a session file. Also returns the repaired text, which has the warnings and
/// can locate later errors.
pub(super) fn read(text: &str) -> Result<(Record, Repaired), Remark> {
    let repaired = repair::repair(text)?;
    let located = |error: convert::Error| Remark::new(repaired.find(&error.location), error.cause);
    let file: SessionFile = parse(&repaired.ron).map_err(|error| {
        // A file of a newer version may fail at a new field, and then its version is the cause.
        let header = parse::<VersionOnly>(&repaired.ron).ok();
        match header.map(|header| convert::check_version(header.version)) {
            Some(Err(unsupported)) => located(unsupported),
            _ => error.diagnose(&repaired, text),
        }
    })?;
    let record = convert::to_record(file).map_err(located)?;
    Ok((record, repaired))
}

/// The text of the file, in the oldest format version that holds the record.
impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ron = layout::field_per_line(&convert::from_record(self)).map_err(|_| fmt::Error)?;
        writeln!(f, "{}", quotes::without_latex_lookalikes(&ron))
    }
}
