//! The parameters of a method. Each is a constant whose type names its parser, so that a misspelt
//! name or a wrong parser does not compile.

use crate::notation::NotationError;
use crate::session::MethodText;
use crate::system::SystemRange;

/// What happens when a parameter is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Required,
    /// This text is parsed instead.
    Default(&'static str),
    /// The method works without the parameter. An empty argument counts as missing.
    Optional,
}

/// A parameter without its type: all that a command line or a form needs.
#[derive(Clone, Copy, Debug)]
pub struct ParameterInfo {
    pub name: &'static str,
    pub help: &'static str,
    pub presence: Presence,
    /// The argument in the example that the help and the form show.
    pub example: Option<&'static str>,
    /// The systems that are accepted, if the parameter names a system.
    pub systems: Option<SystemRange>,
}

impl ParameterInfo {
    pub fn default(&self) -> Option<&'static str> {
        match self.presence {
            Presence::Default(text) => Some(text),
            Presence::Required | Presence::Optional => None,
        }
    }

    pub(super) const fn systems(self, systems: SystemRange) -> Self {
        Self {
            systems: Some(systems),
            ..self
        }
    }

    pub(super) const fn example(self, text: &'static str) -> Self {
        Self {
            example: Some(text),
            ..self
        }
    }
}

/// Parses an argument. `Context` is what must be known first, such as a number's system.
pub(super) trait Parser<Context = ()> {
    type Value;

    fn parse(&self, text: &str, context: &Context) -> Result<Self::Value, NotationError>;
}

/// A parameter that always has an argument, which `P` parses.
pub(super) struct Parameter<P> {
    pub info: ParameterInfo,
    pub parser: P,
}

impl<P> Parameter<P> {
    const fn new(name: &'static str, help: &'static str, parser: P, presence: Presence) -> Self {
        Self {
            info: ParameterInfo {
                name,
                help,
                presence,
                example: None,
                systems: None,
            },
            parser,
        }
    }

    pub(super) const fn required(name: &'static str, help: &'static str, parser: P) -> Self {
        Self::new(name, help, parser, Presence::Required)
    }

    pub(super) const fn defaulted(
        name: &'static str,
        help: &'static str,
        parser: P,
        default: &'static str,
    ) -> Self {
        Self::new(name, help, parser, Presence::Default(default))
    }
}

/// A parameter that may be left out. It can be parsed only through `given`.
pub(super) struct Optional<P>(Parameter<P>);

impl<P> Optional<P> {
    pub(super) const fn new(name: &'static str, help: &'static str, parser: P) -> Self {
        Self(Parameter::new(name, help, parser, Presence::Optional))
    }

    pub(super) const fn info(&self) -> ParameterInfo {
        self.0.info
    }

    /// Returns the parameter if `text` has a non-empty argument for it.
    pub(super) fn given(&self, text: &MethodText) -> Option<&Parameter<P>> {
        let argument = text.arguments.get(self.0.info.name)?;
        (!argument.is_empty()).then_some(&self.0)
    }
}
