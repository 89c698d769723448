//! The session file: RON text to a [`Record`] and back.
//!
//! Begin with `schema`, whose structs are the format. Reading takes three steps:
//!
//! 1. `repair` turns what people type (curly quotes, `=` for `:`, missing quotes) into RON.
//! 2. ron parses that into the structs of `schema`. If it fails, `diagnose` explains why.
//! 3. `convert` checks what the types cannot, and builds the record.
//!
//! Writing goes from the record to the same structs, which ron serializes with the line breaks of
//! `layout`.

mod convert;
mod diagnose;
pub(super) mod encoding;
mod layout;
mod locate;
mod parse;
mod quotes;
mod repair;
mod scalars;
mod scan;
mod schema;
mod steps;
#[cfg(test)]
mod tests;

use std::fmt;

pub(super) use locate::Location;
pub(super) use repair::Repaired;

use super::diagnostic::Diagnostic;
use super::record::Record;
use parse::parse;
use schema::{SessionFile, VersionOnly};

/// Reads the text of a session file. Also returns the repaired text, which has the warnings and
/// can locate later errors.
pub(super) fn read(text: &str) -> Result<(Record, Repaired), Diagnostic> {
    let repaired = repair::repair(text)?;
    let located =
        |error: locate::Error| Diagnostic::new(repaired.find(&error.location), error.cause);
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

/// Writes the session file, in the oldest format version that can hold the record.
impl fmt::Display for Record {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ron = layout::field_per_line(&convert::from_record(self)).map_err(|_| fmt::Error)?;
        writeln!(f, "{}", quotes::without_latex_lookalikes(&ron))
    }
}
