//! The classical methods of the papers, each as a walkthrough that can be stepped, saved and
//! printed.
//!
//! A [`Method`] in [`METHODS`] declares its parameters and builds a [`Walkthrough`], whose result
//! is compared with the machine's. Start reading at `complement.rs`, a short example.

mod approximate;
mod arguments;
mod compare;
mod complement;
mod converter;
mod digits;
mod direct;
mod division;
mod double;
mod euclid;
mod figure;
mod generalised;
mod graph;
mod hall;
mod lift;
mod line;
mod parameter;
mod parsers;
mod raney;
mod repair;
mod table;
mod terms;
#[cfg(test)]
mod tests;
mod trees;
mod unfold;
mod walkthrough;

pub use arguments::MethodError;
pub use parameter::{ParameterInfo, Presence};
pub use parsers::MOST_TERMS;
pub use table::{METHOD as TABLE, table_of};
pub use walkthrough::Walkthrough;

use crate::notation::read_system;
use crate::session::{MethodText, ValueFileError, ValueFiles};
use crate::system::{Base, System};
use arguments::Arguments;

/// An entry of [`METHODS`].
#[derive(Debug)]
pub struct Method {
    pub name: &'static str,
    pub about: &'static str,
    /// The first parameter is positional on the command line.
    pub parameters: &'static [ParameterInfo],
    build: fn(&Arguments) -> Result<Walkthrough, MethodError>,
}

impl Method {
    pub fn named(name: &str) -> Option<&'static Self> {
        let is_named = |method: &&Self| method.name.eq_ignore_ascii_case(name.trim());
        METHODS.iter().copied().find(is_named)
    }

    /// Returns a call of this method, with each argument for which `given` returns a text.
    pub fn text<'a>(&self, given: impl Fn(&ParameterInfo) -> Option<&'a str>) -> MethodText {
        let argument = |info: &ParameterInfo| Some((info.name.into(), given(info)?.into()));
        MethodText {
            name: self.name.into(),
            arguments: self.parameters.iter().filter_map(argument).collect(),
        }
    }
}

/// Every method. A new one is a file in this folder and a line here.
pub static METHODS: &[&Method] = &[
    &table::METHOD,
    &unfold::METHOD,
    &double::METHOD,
    &repair::METHOD,
    &hall::METHOD,
    &raney::METHOD,
    &approximate::BY_GCD,
    &approximate::BY_BALANCE,
    &lift::METHOD,
    &euclid::METHOD,
    &complement::METHOD,
    &division::METHOD,
    &generalised::METHOD,
    &converter::METHOD,
    &trees::METHOD,
    &line::METHOD,
];

fn named_system(name: &str) -> Result<System, MethodError> {
    read_system(name, Base::DEFAULT).map_err(|error| MethodError::Other(error.message))
}

/// Runs the method that `text` names, on its arguments.
pub fn walk(text: &MethodText) -> Result<Walkthrough, MethodError> {
    let Some(method) = Method::named(&text.name) else {
        let names: Vec<_> = METHODS.iter().map(|method| method.name).collect();
        let message = format!("unknown method: choose from {}", names.join(", "));
        return Err(MethodError::Other(message));
    };
    (method.build)(&Arguments::new(method, text)?)
}

/// Replaces each `@FILE` argument by the file's value. An error has the name of the argument.
///
/// How a file is checked depends on whether its argument takes a word of digits. Only the method
/// knows that, so a second pass runs it with a word in that place and the other files resolved.
pub fn spell<'a>(
    typed: &'a MethodText,
    files: &mut ValueFiles,
) -> Result<MethodText, (&'a str, ValueFileError)> {
    let mut resolved = typed.clone();
    for (name, value) in &typed.arguments {
        let value = files.spell(value, || false);
        let value = value.map_err(|error| (name.as_str(), error))?;
        resolved.arguments.insert(name.clone(), value);
    }
    for (name, value) in &typed.arguments {
        let takes_words = || {
            let mut trial = resolved.clone();
            trial.arguments.insert(name.clone(), "word(1)".into());
            walk(&trial).is_ok()
        };
        let checked = files.spell(value, takes_words);
        checked.map_err(|error| (name.as_str(), error))?;
    }
    Ok(resolved)
}
