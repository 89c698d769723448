//! Phrases, their spans, and what can stand in one.

use std::fmt::{self, Write};
use std::ops::AddAssign;

use num_bigint::{BigInt, BigUint};

use super::math::Math;
use super::read;
use crate::machine::{HeadName, Name, Rule, StallKind};
use crate::number::{Gauss, Prime, Valuation};

/// A stretch of text of one kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Span {
    /// The program's own words.
    Prose(String),
    Math(Math),
    /// What is typed just so: a flag, a key, the name of a system.
    Literal(String),
    /// What a person wrote.
    Quoted(String),
}

/// A sentence or a part of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Phrase(Vec<Span>);

impl Phrase {
    pub fn literal(text: impl Into<String>) -> Self {
        Span::Literal(text.into()).into()
    }

    /// What a person wrote.
    pub fn quoted(text: impl Into<String>) -> Self {
        Span::Quoted(text.into()).into()
    }

    /// The parts, with prose between them.
    pub fn joined(parts: impl IntoIterator<Item = impl Into<Self>>, between: &str) -> Self {
        let mut whole = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                whole += between;
            }
            whole += part;
        }
        whole
    }

    /// With a capital letter and a full stop.
    pub fn into_sentence(mut self) -> Self {
        if let Some(Span::Prose(words)) = self.0.first_mut()
            && let Some(initial) = words.get_mut(..1)
        {
            initial.make_ascii_uppercase();
        }
        self += ".";
        self
    }

    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    /// The whole as mathematics, with its prose read as notation.
    pub fn into_math(self) -> Math {
        let mut tokens = Vec::new();
        for span in self.0 {
            match span {
                Span::Prose(notation) => tokens.extend(read::tokens(&notation)),
                // Its pieces bind to their new neighbours as they do for a reader of plain text.
                Span::Math(Math::Sequence(pieces)) => tokens.extend(pieces),
                Span::Math(math) => tokens.push(math),
                Span::Literal(text) | Span::Quoted(text) => tokens.push(Math::Verbatim(text)),
            }
        }
        read::structured(tokens)
    }

    fn push(&mut self, span: Span) {
        match (self.0.last_mut(), span) {
            (_, Span::Prose(more)) if more.is_empty() => {}
            (Some(Span::Prose(last)), Span::Prose(more)) => *last += &more,
            (_, span) => self.0.push(span),
        }
    }
}

impl<T: Into<Phrase>> AddAssign<T> for Phrase {
    fn add_assign(&mut self, more: T) {
        for span in more.into().0 {
            self.push(span);
        }
    }
}

impl fmt::Display for Phrase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut plain = String::new();
        for span in &self.0 {
            match span {
                Span::Prose(text) | Span::Literal(text) | Span::Quoted(text) => plain += text,
                Span::Math(math) => write!(plain, "{math}")?,
            }
        }
        f.pad(&plain)
    }
}

impl From<Span> for Phrase {
    fn from(span: Span) -> Self {
        let mut phrase = Self::default();
        phrase.push(span);
        phrase
    }
}

impl From<Math> for Phrase {
    fn from(math: Math) -> Self {
        Span::Math(math).into()
    }
}

impl From<String> for Phrase {
    fn from(prose: String) -> Self {
        Span::Prose(prose).into()
    }
}

impl<T: ToPhrase + ?Sized> From<&T> for Phrase {
    fn from(value: &T) -> Self {
        value.to_phrase()
    }
}

/// What can fill a place in a template.
pub trait ToPhrase {
    fn to_phrase(&self) -> Phrase;
}

impl ToPhrase for Phrase {
    fn to_phrase(&self) -> Phrase {
        self.clone()
    }
}

impl ToPhrase for Math {
    fn to_phrase(&self) -> Phrase {
        self.clone().into()
    }
}

impl<T: ToPhrase + ?Sized> ToPhrase for &T {
    fn to_phrase(&self) -> Phrase {
        T::to_phrase(self)
    }
}

impl<T: ToPhrase> ToPhrase for Option<T> {
    fn to_phrase(&self) -> Phrase {
        self.as_ref().map(T::to_phrase).unwrap_or_default()
    }
}

/// Types whose `Display` gives what `$span` makes a span of.
macro_rules! displayed {
    ($span:expr => $($type:ty),*) => {$(
        impl ToPhrase for $type {
            fn to_phrase(&self) -> Phrase {
                $span(self.to_string()).into()
            }
        }
    )*};
}

fn notation(text: String) -> Span {
    Span::Math(Math::read(&text))
}

displayed!(Span::Prose => str, String, Rule, StallKind);
displayed!(notation => u8, u32, u64, usize, i32, i64, BigInt, BigUint);
displayed!(notation => char, Gauss, Prime, Valuation);

impl ToPhrase for Name {
    fn to_phrase(&self) -> Phrase {
        match *self {
            Self::RESULT => self.to_string().into(),
            _ => notation(self.to_string()).into(),
        }
    }
}

displayed!(notation => HeadName);
