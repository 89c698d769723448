//! The arguments of a method, parsed through its parameters.

use super::Method;
use super::parameter::{Optional, Parameter, Parser, Presence};
use super::parsers::{AnyValue, Count, check_size};
use super::terms::Integers;
use crate::machine::{Input, StarvationCause};
use crate::notation::NotationError;
use crate::number::Gauss;
use crate::session::MethodText;
use crate::system::{System, Term};
use crate::text::Phrase;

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

/// A method's arguments, checked to have no unknown name and every required one.
#[derive(Debug)]
pub(super) struct Arguments<'a>(&'a MethodText);

/// The first terms of an input.
pub(super) struct Prefix {
    pub list: Integers,
    /// The shift of a stream of digits.
    pub shift: i64,
    /// How many terms were asked for.
    count: usize,
}

impl Prefix {
    /// Returns the terms as digits, padding a finished expansion with zeros to the requested count.
    pub(super) fn into_digits(self) -> Vec<Gauss> {
        let mut digits = self.list.terms;
        if !self.list.has_more {
            digits.resize(self.count, Gauss::ZERO);
        }
        digits
    }
}

impl<'a> Arguments<'a> {
    pub(super) fn new(method: &Method, text: &'a MethodText) -> Result<Self, MethodError> {
        let refuse = |cause: String| Err(MethodError::Other(format!("`{}` {cause}", method.name)));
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

    /// Returns the argument's text, or else its default.
    pub(super) fn text<P>(&self, parameter: &Parameter<P>) -> &'a str {
        match self.0.arguments.get(parameter.info.name) {
            Some(given) => given,
            None => parameter.info.default().unwrap_or(""),
        }
    }

    /// Returns the argument's text, for quoting in a sentence.
    pub(super) fn quoted<P>(&self, parameter: &Parameter<P>) -> Phrase {
        Phrase::quoted(self.text(parameter))
    }

    /// Returns the parameter if it was given a non-empty argument.
    pub(super) fn given<'p, P>(&self, optional: &'p Optional<P>) -> Option<&'p Parameter<P>> {
        optional.given(self.0)
    }

    pub(super) fn parse<P: Parser>(
        &self,
        parameter: &Parameter<P>,
    ) -> Result<P::Value, MethodError> {
        self.parse_in(parameter, &())
    }

    pub(super) fn parse_in<Context, P: Parser<Context>>(
        &self,
        parameter: &Parameter<P>,
        context: &Context,
    ) -> Result<P::Value, MethodError> {
        let value = parameter.parser.parse(self.text(parameter), context);
        value.map_err(|error| self.wrap_error(parameter, error))
    }

    pub(super) fn parse_optional<Context, P: Parser<Context>>(
        &self,
        optional: &Optional<P>,
        context: &Context,
    ) -> Result<Option<P::Value>, MethodError> {
        let parse = |parameter| self.parse_in(parameter, context);
        self.given(optional).map(parse).transpose()
    }

    /// Returns up to `count` terms of `input`, the value of the parameter `number`. Fails if one of
    /// them is illegal, or if not even the first can be determined.
    pub(super) fn first_terms<'i>(
        &self,
        number: &Parameter<AnyValue>,
        input: &'i mut Input,
        count: usize,
    ) -> Result<&'i [Term], MethodError> {
        input.fetch(count);
        let found = input.known().len().min(count);
        match input.starvation_cause() {
            Some(StarvationCause::Illegal(cause)) if found < count => {
                Err(self.error(number, cause))
            }
            Some(StarvationCause::Precision) if found == 0 => Err(self.error(
                number,
                "the limit of precision gives no first term: the value is on the edge of a cell, \
                 or too near one to tell",
            )),
            _ => Ok(&input.known()[..found]),
        }
    }

    /// Parses the argument `number`, and returns as many of its terms as the argument `count` says.
    pub(super) fn prefix(
        &self,
        number: &Parameter<AnyValue>,
        system: &System,
        count: &Parameter<Count>,
    ) -> Result<Prefix, MethodError> {
        let mut input = self.parse_in(number, system)?;
        let count = self.parse(count)?;
        let known = self.first_terms(number, &mut input, count)?;
        let shift = known.first().map_or(0, |first| system.shift(first));
        let mut terms = Vec::new();
        for term in known {
            check_size(term.number().bits(), self.text(number))
                .map_err(|error| self.wrap_error(number, error))?;
            terms.push(term.number());
        }
        let has_more = !input.ends_within(count);
        Ok(Prefix {
            list: Integers { terms, has_more },
            shift,
            count,
        })
    }

    /// Returns an error that spans the whole of one argument.
    pub(super) fn error<P>(&self, parameter: &Parameter<P>, message: impl ToString) -> MethodError {
        let error = NotationError::all(message.to_string(), self.text(parameter));
        self.wrap_error(parameter, error)
    }

    fn wrap_error<P>(&self, parameter: &Parameter<P>, error: NotationError) -> MethodError {
        MethodError::Argument {
            name: parameter.info.name,
            text: self.text(parameter).into(),
            error,
        }
    }
}
