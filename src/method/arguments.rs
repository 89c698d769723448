//! The arguments that a method was given, read through its parameters.

use super::Method;
use super::parameter::{Optional, Parameter, Presence, Reader};
use super::readers::{AnyValue, HowMany, check_size};
use super::terms::Integers;
use crate::machine::{Input, Shortage};
use crate::notation::NotationError;
use crate::number::Gauss;
use crate::session::MethodText;
use crate::system::{System, Term};
use crate::text::Phrase;

/// Why a method cannot be carried out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MethodError {
    #[error("{name}: {error}")]
    Argument {
        name: &'static str,
        text: String,
        error: NotationError,
    },
    #[error("{0}")]
    Other(String),
}

/// Arguments among which none is unknown and none that is required is missing.
#[derive(Debug)]
pub(super) struct Arguments<'a>(&'a MethodText);

/// The first terms of an input.
pub(super) struct Beginning {
    pub list: Integers,
    /// The shift of a stream of digits.
    pub shift: i64,
    /// How many terms were asked for.
    count: usize,
}

impl Beginning {
    /// The terms as digits: after the last one of a finished expansion come zeros.
    pub(super) fn into_digits(self) -> Vec<Gauss> {
        let mut digits = self.list.terms;
        if !self.list.goes_on {
            digits.resize(self.count, Gauss::ZERO);
        }
        digits
    }
}

impl<'a> Arguments<'a> {
    pub(super) fn new(method: &Method, text: &'a MethodText) -> Result<Self, MethodError> {
        let refuse = |fault: String| Err(MethodError::Other(format!("`{}` {fault}", method.name)));
        for name in text.arguments.keys() {
            if method.parameters.iter().all(|known| known.name != name) {
                return refuse(format!("takes no argument `{name}`"));
            }
        }
        for known in method.parameters {
            if known.presence == Presence::Required && !text.arguments.contains_key(known.name) {
                return refuse(format!("needs the argument `{}`", known.name));
            }
        }
        Ok(Self(text))
    }

    /// The text that was given, or else the default.
    pub(super) fn text<R>(&self, parameter: &Parameter<R>) -> &'a str {
        match self.0.arguments.get(parameter.info.name) {
            Some(given) => given,
            None => parameter.info.default().unwrap_or(""),
        }
    }

    /// The text, to stand in a sentence.
    pub(super) fn quoted<R>(&self, parameter: &Parameter<R>) -> Phrase {
        Phrase::quoted(self.text(parameter))
    }

    /// The parameter, if it was given.
    pub(super) fn given<'p, R>(&self, optional: &'p Optional<R>) -> Option<&'p Parameter<R>> {
        optional.given(|parameter| self.text(parameter))
    }

    pub(super) fn read<R: Reader>(
        &self,
        parameter: &Parameter<R>,
    ) -> Result<R::Value, MethodError> {
        self.read_in(parameter, &())
    }

    pub(super) fn read_in<Context, R: Reader<Context>>(
        &self,
        parameter: &Parameter<R>,
        context: &Context,
    ) -> Result<R::Value, MethodError> {
        let value = parameter.reader.read(self.text(parameter), context);
        value.map_err(|error| self.blame(parameter, error))
    }

    pub(super) fn read_or<R: Reader>(
        &self,
        optional: &Optional<R>,
        otherwise: R::Value,
    ) -> Result<R::Value, MethodError> {
        match self.given(optional) {
            Some(parameter) => self.read(parameter),
            None => Ok(otherwise),
        }
    }

    /// Up to `count` terms of the input that `number` gave. It is refused if one of them is
    /// illegal, or if not even the first can be told.
    pub(super) fn first_terms<'i>(
        &self,
        number: &Parameter<AnyValue>,
        input: &'i mut Input,
        count: usize,
    ) -> Result<&'i [Term], MethodError> {
        input.fetch(count);
        let found = input.known().len().min(count);
        match input.shortage() {
            Some(Shortage::Illegal(cause)) if found < count => Err(self.refuse(number, cause)),
            Some(Shortage::Precision) if found == 0 => Err(self.refuse(
                number,
                "the limit of precision gives no first term: the value is on the edge of a cell, \
                 or too near one to tell",
            )),
            _ => Ok(&input.known()[..found]),
        }
    }

    /// As many terms of a number as `count` asks for.
    pub(super) fn beginning(
        &self,
        number: &Parameter<AnyValue>,
        system: &System,
        count: &Parameter<HowMany>,
    ) -> Result<Beginning, MethodError> {
        let mut input = self.read_in(number, system)?;
        let count = self.read(count)?;
        let known = self.first_terms(number, &mut input, count)?;
        let shift = known.first().map_or(0, |first| system.shift(first));
        let mut terms = Vec::new();
        for term in known {
            check_size(term.number().bits(), self.text(number))
                .map_err(|error| self.blame(number, error))?;
            terms.push(term.number());
        }
        let goes_on = !input.ends_within(count);
        Ok(Beginning {
            list: Integers { terms, goes_on },
            shift,
            count,
        })
    }

    /// An error about the whole of one argument.
    pub(super) fn refuse<R>(
        &self,
        parameter: &Parameter<R>,
        message: impl ToString,
    ) -> MethodError {
        self.blame(
            parameter,
            NotationError::all(message.to_string(), self.text(parameter)),
        )
    }

    fn blame<R>(&self, parameter: &Parameter<R>, error: NotationError) -> MethodError {
        MethodError::Argument {
            name: parameter.info.name,
            text: self.text(parameter).into(),
            error,
        }
    }
}
