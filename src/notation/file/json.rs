//! The JSON that `expand`, `run` and `replay` print, as a value again.

use std::borrow::Cow;

use serde::Deserialize;

use super::spelt::{Source, Spelt, Unclear};
use crate::notation::input::plain::is_plain;
use crate::notation::input::word::Word;
use crate::notation::lexer::token::is_blank;
use crate::number::Limit;
use crate::system::{Period, Tail};

/// The keys that say which number it is.
#[derive(Deserialize)]
struct Printed<'a> {
    #[serde(borrow)]
    terms: Vec<TermText<'a>>,
    status: Option<String>,
    preperiod: Option<usize>,
    period: Option<usize>,
    /// Only digits have one.
    shift: Option<usize>,
}

#[derive(Deserialize, PartialEq)]
struct TermText<'a>(#[serde(borrow)] Cow<'a, str>);

/// No formula and no list begins with a brace and a quote.
pub(super) fn is_json(file: &str) -> bool {
    let opened = file.trim_start_matches(is_blank).strip_prefix('{');
    opened.is_some_and(|rest| rest.trim_start().starts_with('"'))
}

impl Printed<'_> {
    /// A period counts only if its terms were all printed.
    fn tail(&self) -> Result<Tail, Unclear> {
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
            Some(index) => Err(Unclear::all(format!(
                "the term at index {index} does not fit `preperiod` and `period`"
            ))),
            None => Ok(Tail::Repeat(Period { start, length })),
        }
    }

    /// The terms, up to the end of the first period.
    fn listed(&self, tail: Tail) -> impl Iterator<Item = &str> {
        let count = tail.period().map_or(usize::MAX, |period| period.end());
        self.terms.iter().take(count).map(|term| &*term.0)
    }

    fn list(&self, tail: Tail) -> Spelt {
        let mut spelt = Spelt::new(Source::Json);
        spelt.text.push('[');
        for (index, term) in self.listed(tail).enumerate() {
            if tail.period().is_some_and(|period| period.start == index) {
                spelt.text.push('(');
            }
            spelt.push_term(term);
        }
        if tail != Tail::Unknown {
            let length = spelt.text.trim_end_matches([',', ';', ' ']).len();
            spelt.text.truncate(length);
        }
        spelt.text += match tail {
            Tail::End => "]",
            Tail::Repeat(_) => ")]",
            Tail::Unknown => "...]",
        };
        spelt
    }

    /// Only a word can have a radix point.
    fn word(&self, shift: usize, tail: Tail) -> Result<Spelt, Unclear> {
        if shift > Limit::TEXT_BYTES {
            return Err(Unclear::all(format!("`shift` is {}", Limit::Text)));
        }
        if tail == Tail::Unknown && shift > self.terms.len() {
            return Err(Unclear::all(format!(
                "the digits stop before the radix point: print at least {shift} of them"
            )));
        }
        let digit = |term: &str| {
            term.parse()
                .map_err(|_| Unclear::all(format!("`{term}` is not a digit")))
        };
        let digits = self.listed(tail).map(digit).collect::<Result<_, _>>()?;
        let mut spelt = Spelt::new(Source::Json);
        spelt.text = format!("word({})", Word::spaced(digits, shift, tail));
        Ok(spelt)
    }
}

pub(super) fn value(file: &str) -> Result<Spelt, Unclear> {
    let printed: Printed = serde_json::from_str(file).map_err(|error| {
        let cause = format!("this is not the JSON of `expand` or `run`: {error}");
        Unclear::at(error.line(), cause)
    })?;
    if printed.terms.is_empty() {
        return Err(Unclear::all("`terms` is empty"));
    }
    if let Some(index) = printed.terms.iter().position(|term| !is_plain(&term.0)) {
        return Err(Unclear::all(format!(
            "the entry at index {index} of `terms` is not a term"
        )));
    }
    let tail = printed.tail()?;
    match printed.shift {
        Some(shift) => printed.word(shift, tail),
        None => Ok(printed.list(tail)),
    }
}
