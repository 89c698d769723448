//! The parameters of a method. Each is a constant whose type says how it is read, so that a
//! misspelt name or a wrong reader does not compile.

use crate::notation::NotationError;
use crate::system::SystemRange;

/// What happens when a parameter is left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Required,
    /// This text is read in its place.
    Default(&'static str),
    /// The method does without it. An empty text counts as none.
    Optional,
}

/// A parameter without its type: all that a command line or a form needs.
#[derive(Clone, Copy, Debug)]
pub struct ParameterInfo {
    pub name: &'static str,
    pub help: &'static str,
    pub presence: Presence,
    /// Its text in a good first try of the method.
    pub example: Option<&'static str>,
    /// The systems that it takes, if it names one.
    pub systems: Option<SystemRange>,
}

impl ParameterInfo {
    pub fn default(&self) -> Option<&'static str> {
        match self.presence {
            Presence::Default(text) => Some(text),
            Presence::Required | Presence::Optional => None,
        }
    }

    pub(super) const fn among(self, systems: SystemRange) -> Self {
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

/// A way to read an argument. `Context` is what must be known first, such as a number's system.
pub(super) trait Reader<Context = ()> {
    type Value;

    fn read(&self, text: &str, context: &Context) -> Result<Self::Value, NotationError>;
}

/// A parameter that has a text, which `R` reads.
pub(super) struct Parameter<R> {
    pub info: ParameterInfo,
    pub reader: R,
}

impl<R> Parameter<R> {
    const fn new(name: &'static str, help: &'static str, reader: R, presence: Presence) -> Self {
        Self {
            info: ParameterInfo {
                name,
                help,
                presence,
                example: None,
                systems: None,
            },
            reader,
        }
    }

    pub(super) const fn required(name: &'static str, help: &'static str, reader: R) -> Self {
        Self::new(name, help, reader, Presence::Required)
    }

    pub(super) const fn defaulted(
        name: &'static str,
        help: &'static str,
        reader: R,
        default: &'static str,
    ) -> Self {
        Self::new(name, help, reader, Presence::Default(default))
    }
}

/// A parameter that may have no text. It can be read only once it is known to have one.
pub(super) struct Optional<R>(Parameter<R>);

impl<R> Optional<R> {
    pub(super) const fn new(name: &'static str, help: &'static str, reader: R) -> Self {
        Self(Parameter::new(name, help, reader, Presence::Optional))
    }

    pub(super) const fn info(&self) -> ParameterInfo {
        self.0.info
    }

    /// The parameter, if `text_of` has a text for it.
    pub(super) fn given<'a>(
        &self,
        text_of: impl Fn(&Parameter<R>) -> &'a str,
    ) -> Option<&Parameter<R>> {
        if text_of(&self.0).is_empty() {
            None
        } else {
            Some(&self.0)
        }
    }
}
