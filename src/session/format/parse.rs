//! Calls ron with the options of a session file.

use ron::extensions::Extensions;
use serde::Deserialize;

/// An error from ron, at a place in the repaired text.
#[derive(Debug)]
pub struct ParseError {
    pub code: ron::Error,
    /// The byte at which ron stopped.
    pub offset: usize,
}

/// Returns the options for reading and writing: an optional field needs no `Some(…)`.
pub fn ron_options() -> ron::Options {
    ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

pub fn parse<'a, T: Deserialize<'a>>(ron: &'a str) -> Result<T, ParseError> {
    let error_at = |offset, code| ParseError { code, offset };
    let mut parser = ron::Deserializer::from_str_with_options(ron, &ron_options())
        .map_err(|error| error_at(0, error.code))?;
    T::deserialize(&mut parser)
        .and_then(|value| parser.end().map(|()| value))
        .map_err(|code| error_at(ron.len() - parser.remainder().len(), code))
}
