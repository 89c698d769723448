//! Reads back the JSON that `expand`, `run` and `replay` print.

use std::borrow::Cow;

use serde::Deserialize;

use super::value::{ContentError, FileValue, Source};
use crate::notation::input::plain::is_plain;
use crate::notation::input::word::Word;
use crate::notation::lexer::token::is_blank;
use crate::number::Limit;
use crate::system::{Period, Tail};

/// The JSON keys that determine the number.
#[derive(Deserialize)]
struct Printed<'a> {
    #[serde(borrow)]
    terms: Vec<TermText<'a>>,
    status: Option<String>,
    preperiod: Option<usize>,
    period: Option<usize>,
    /// The number of digits after the radix point. Only digit systems print it.
    shift: Option<usize>,
}

#[derive(Deserialize, PartialEq)]
struct TermText<'a>(#[serde(borrow)] Cow<'a, str>);

/// Detects JSON by its opening `{"`, with which no formula or list begins.
pub(super) fn is_json(file: &str) -> bool {
    let opened = file.trim_start_matches(is_blank).strip_prefix('{');
    opened.is_some_and(|rest| rest.trim_start().starts_with('"'))
}

impl Printed<'_> {
    /// Returns how the terms end. A period counts only if all its terms were printed.
    fn tail(&self) -> Result<Tail, ContentError> {
        if self.status.as_deref() == Some("finished") {
            return Ok(Tail::End);
        }
        let (Some(start), Some(length @ 1..)) = (self.preperiod, self.period) else {
            return Ok(Tail::Unknown);
        };
        let end = start.saturating_add(length);
        if end > self.terms.len() {
            return Ok(Tail::Unknown);
        }
        let breaks_period = |&index: &usize| self.terms[index] != self.terms[index - length];
        match (end..self.terms.len()).find(breaks_period) {
            Some(index) => Err(ContentError::whole(format!(
                "the term at index {index} does not fit `preperiod` and `period`"
            ))),
            None => Ok(Tail::Repeat(Period { start, length })),
        }
    }

    /// Returns the terms up to the end of the first period.
    fn listed(&self, tail: Tail) -> impl Iterator<Item = &str> {
        let count = tail.period().map_or(usize::MAX, |period| period.end());
        self.terms.iter().take(count).map(|term| &*term.0)
    }

    fn list(&self, tail: Tail) -> FileValue {
        let mut value = FileValue::new(Source::Json);
        value.text.push('[');
        for (index, term) in self.listed(tail).enumerate() {
            if tail.period().is_some_and(|period| period.start == index) {
                value.text.push('(');
            }
            value.push_term(term);
        }
        if tail != Tail::Unknown {
            let length = value.text.trim_end_matches([',', ';', ' ']).len();
            value.text.truncate(length);
        }
        value.text += match tail {
            Tail::End => "]",
            Tail::Repeat(_) => ")]",
            Tail::Unknown => "...]",
        };
        value
    }

    /// Returns the digits as `word(…)`, since a list cannot have a radix point.
    fn word(&self, shift: usize, tail: Tail) -> Result<FileValue, ContentError> {
        if shift > Limit::TEXT_BYTES {
            return Err(ContentError::whole(format!("`shift` is {}", Limit::Text)));
        }
        if tail == Tail::Unknown && shift > self.terms.len() {
            return Err(ContentError::whole(format!(
                "the digits stop before the radix point: print at least {shift} of them"
            )));
        }
        let digit = |term: &str| {
            term.parse()
                .map_err(|_| ContentError::whole(format!("`{term}` is not a digit")))
        };
        let digits = self.listed(tail).map(digit).collect::<Result<_, _>>()?;
        let mut value = FileValue::new(Source::Json);
        value.text = format!("word({})", Word::spaced(digits, shift, tail));
        Ok(value)
    }
}

pub(super) fn read(file: &str) -> Result<FileValue, ContentError> {
    let printed: Printed = serde_json::from_str(file).map_err(|error| {
        let cause = format!("this is not the JSON of `expand` or `run`: {error}");
        ContentError::at(error.line(), cause)
    })?;
    if printed.terms.is_empty() {
        return Err(ContentError::whole("`terms` is empty"));
    }
    if let Some(index) = printed.terms.iter().position(|term| !is_plain(&term.0)) {
        return Err(ContentError::whole(format!(
            "the entry at index {index} of `terms` is not a term"
        )));
    }
    let tail = printed.tail()?;
    match printed.shift {
        Some(shift) => printed.word(shift, tail),
        None => Ok(printed.list(tail)),
    }
}
