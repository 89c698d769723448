//! Finds a value in the file, for an error that shows only after parsing, such as an illegal move.
//!
//! The structs of `schema` hold no positions. An error has a [`Location`], which is a path of field
//! names, and ron walks that path when the error is shown.

use std::fmt;

use ron::value::RawValue;
use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use super::parse::parse;
use super::repair::{Repaired, TokenKind};
use super::scalars::Text;
use crate::notation::{ProblemTextError, offset_in};
use crate::session::record::{ReplayError, move_text};

/// A place in a session file. The default is the whole session.
#[derive(Clone, Debug, Default)]
pub struct Location {
    /// Field names, map keys and list indices, from the outside in.
    path: Vec<String>,
    /// A byte of the text that the path leads to.
    byte: Option<usize>,
}

/// Why a file that ron could parse is not a session.
#[derive(Debug)]
pub struct Error {
    pub location: Location,
    pub cause: String,
}

impl Location {
    /// Returns the location of the field, map entry or list item `key` inside this value.
    pub fn child(&self, key: impl ToString) -> Self {
        let mut child = self.clone();
        child.path.push(key.to_string());
        child
    }

    pub fn at_byte(self, byte: usize) -> Self {
        let byte = Some(byte);
        Self { byte, ..self }
    }
}

/// The values directly inside a struct, a map or a list, each with its key or index.
struct Children<'a>(Vec<(String, &'a RawValue)>);

impl<'de> Deserialize<'de> for Children<'de> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(Children(Vec::new()))
    }
}

impl<'de> Visitor<'de> for Children<'de> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a struct, a map or a list")
    }

    fn visit_some<D: Deserializer<'de>>(self, inner: D) -> Result<Self, D::Error> {
        inner.deserialize_any(self)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<Self, A::Error> {
        while let Some(item) = items.next_element()? {
            self.0.push((self.0.len().to_string(), item));
        }
        Ok(self)
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut entries: A) -> Result<Self, A::Error> {
        while let Some((Text(key), value)) = entries.next_entry()? {
            self.0.push((key, value));
        }
        Ok(self)
    }
}

fn child<'a>(ron: &'a str, key: &str) -> Option<&'a str> {
    let Children(children) = parse(ron).ok()?;
    let (_, value) = children.into_iter().find(|(name, _)| name == key)?;
    Some(value.get_ron()).filter(|&ron| ron != "None")
}

impl Repaired {
    /// Returns the byte offset of `location` in the original text. If the file lacks that value,
    /// returns the offset of the nearest enclosing one.
    pub fn find(&self, location: &Location) -> usize {
        let mut value = self.ron.as_str();
        let mut byte_in_text = location.byte;
        for key in &location.path {
            let Some(inner) = child(value, key) else {
                byte_in_text = None;
                break;
            };
            value = inner;
        }
        let offset = offset_in(&self.ron, value);
        let tokens = &self.tokens[self.first_token_from(offset)..];
        let in_text = byte_in_text.and_then(|byte| {
            tokens.iter().find_map(|token| match token.kind {
                TokenKind::Text { content } => Some(content + byte),
                _ => None,
            })
        });
        in_text.unwrap_or_else(|| tokens.first().map_or(0, |token| token.source.start))
    }

    /// Returns the location in the current branch that a replay error is about.
    pub fn location_of(&self, error: &ReplayError) -> Location {
        let field = |name| Location::default().child(name);
        match error {
            ReplayError::Problem(ProblemTextError { part, error }) => {
                field("problem").child(part).at_byte(error.span.start)
            }
            ReplayError::Method(_) => field("method"),
            ReplayError::Plan(_) => field("plan"),
            ReplayError::Typed(_) => field("typed"),
            ReplayError::Step { index, error } => {
                field("steps").child(index).child(error.field.name())
            }
            ReplayError::Switch { .. } => field("switches"),
            ReplayError::IllegalMove { number, .. } => {
                field("moves").at_byte(self.byte_of_move(*number).unwrap_or(0))
            }
            ReplayError::TermMismatch { index, .. } => field("terms").child(index).at_byte(0),
            ReplayError::TooFewTerms { .. } => field("terms"),
        }
    }

    /// Returns the byte offset in `moves` of move `number`, counted from 1.
    fn byte_of_move(&self, number: usize) -> Option<usize> {
        let Text(moves) = parse(child(&self.ron, "moves")?).ok()?;
        let (byte, _) = move_text::read(&moves).nth(number - 1)?.ok()?;
        Some(byte)
    }
}
