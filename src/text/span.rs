//! [`Phrase`], a sentence made of typed spans, and the conversions into it.

use std::fmt::{self, Write};
use std::ops::AddAssign;

use num_bigint::{BigInt, BigUint};

use super::math::Math;
use super::{Length, parse};

/// A stretch of text of one kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Span {
    /// The program's own words.
    Prose(String),
    Math(Math),
    /// Text to be typed exactly: a flag, a key, the name of a system.
    Literal(String),
    /// Text from a user, which is never treated as mathematics or markup.
    Quoted(String),
}

/// A sentence or a part of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Phrase(Vec<Span>);

impl Phrase {
    pub fn literal(text: impl Into<String>) -> Self {
        Span::Literal(text.into()).into()
    }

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

    /// Capitalises the first word.
    pub fn capitalised(mut self) -> Self {
        if let Some(Span::Prose(words)) = self.0.first_mut()
            && let Some(initial) = words.get_mut(..1)
        {
            initial.make_ascii_uppercase();
        }
        self
    }

    /// Capitalises the first word and adds a full stop.
    pub fn into_sentence(mut self) -> Self {
        self += ".";
        self.capitalised()
    }

    pub fn spans(&self) -> &[Span] {
        &self.0
    }

    /// Parses the phrase as mathematics. Its prose may hold only [symbols](Math::symbols).
    pub fn into_math(self) -> Math {
        parse::parse_tokens(self.into_tokens())
    }

    /// Splits the phrase into tokens for the parser. Sequences are flattened, so that their pieces
    /// bind to their new neighbours just as they appear to in plain text.
    pub(super) fn into_tokens(self) -> Vec<Math> {
        let trees = self.0.into_iter().map(|span| match span {
            Span::Prose(symbols) => Math::symbols(&symbols),
            Span::Math(math) => math,
            Span::Literal(text) | Span::Quoted(text) => Math::Verbatim(text),
        });
        trees.flat_map(Math::into_pieces).collect()
    }

    fn push(&mut self, span: Span) {
        match (self.0.last_mut(), span) {
            (_, Span::Prose(more) | Span::Quoted(more)) if more.is_empty() => {}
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

/// A value that can fill a placeholder in a template.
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

impl ToPhrase for str {
    fn to_phrase(&self) -> Phrase {
        self.to_owned().into()
    }
}

impl ToPhrase for String {
    fn to_phrase(&self) -> Phrase {
        self.clone().into()
    }
}

impl ToPhrase for char {
    fn to_phrase(&self) -> Phrase {
        Math::from(*self).into()
    }
}

/// An integer in a template is never shortened. [`Math::integer`] makes one that may be.
macro_rules! integers {
    ($($type:ty),*) => {$(
        impl ToPhrase for $type {
            fn to_phrase(&self) -> Phrase {
                Length::Whole.fit(&Math::integer(&BigInt::from(self.to_owned())))
            }
        }
    )*};
}

integers!(u8, u32, u64, usize, i32, i64, i128, BigInt, BigUint);
