//! The types of the values in a session file: texts, counts, and maps without repeated keys.
//!
//! They accept a little more than `String` and `usize`, since `p: 5` and `p: "5"` mean the same.

use std::collections::BTreeMap;
use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserializer, MapAccess, Unexpected, Visitor};
use serde::{Deserialize, Serialize};

use crate::machine::Name;

/// A string. The file may have an integer in its place.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(transparent)]
pub struct Text(pub String);

/// A whole number. The file may have it in quotes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(transparent)]
pub struct Count(pub usize);

/// The name of an input, as a field of `typed`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(try_from = "String")]
pub struct TapeName(pub Name);

/// A map in which a repeated key is an error. A plain `BTreeMap` would keep the last value and lose
/// the other silently.
#[derive(Debug, Serialize)]
#[serde(transparent)]
pub struct Map<K, V>(pub BTreeMap<K, V>);

/// The terms typed after each prefix: `(x: ["1/25"], y: [])`. The file has it as a struct, but any
/// name of an input can be a field.
#[derive(Debug)]
pub struct Typed(pub Map<TapeName, Vec<Text>>);

/// Reads a string or an integer as its text, also inside `Some(…)`.
struct TextVisitor {
    expected: &'static str,
}

impl<'de> Visitor<'de> for TextVisitor {
    type Value = String;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.expected)
    }

    fn visit_str<E>(self, text: &str) -> Result<String, E> {
        Ok(text.into())
    }

    fn visit_i64<E>(self, number: i64) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_u64<E>(self, number: u64) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_i128<E>(self, number: i128) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_u128<E>(self, number: u128) -> Result<String, E> {
        Ok(number.to_string())
    }

    fn visit_some<D: Deserializer<'de>>(self, inner: D) -> Result<String, D::Error> {
        inner.deserialize_any(self)
    }
}

impl<'de> Deserialize<'de> for Text {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let expected = "text in quotes, \"…\"";
        input.deserialize_any(TextVisitor { expected }).map(Self)
    }
}

impl<'de> Deserialize<'de> for Count {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let expected = "a whole number, such as 1";
        let text = input.deserialize_any(TextVisitor { expected })?;
        (text.parse().map(Self))
            .map_err(|_| de::Error::invalid_value(Unexpected::Str(&text), &expected))
    }
}

impl TryFrom<String> for TapeName {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        (Name::read(&text).map(Self))
            .ok_or_else(|| format!("`{text}` is not the name of an input, such as x"))
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for Count {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for TapeName {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(f)
    }
}

struct MapVisitor<K, V>(PhantomData<(K, V)>);

impl<'de, K, V> Visitor<'de> for MapVisitor<K, V>
where
    K: Deserialize<'de> + Ord + fmt::Display,
    V: Deserialize<'de>,
{
    type Value = Map<K, V>;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a map")
    }

    /// Accepts values in `Some(…)`, and skips entries whose value is `None`.
    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Map<K, V>, A::Error> {
        let mut map = BTreeMap::<K, Option<V>>::new();
        while let Some(key) = entries.next_key()? {
            if map.contains_key(&key) {
                return Err(de::Error::custom(given_twice(key)));
            }
            map.insert(key, entries.next_value()?);
        }
        let given = map
            .into_iter()
            .filter_map(|(key, value)| Some((key, value?)));
        Ok(Map(given.collect()))
    }
}

pub fn given_twice(key: impl fmt::Display) -> String {
    format!("`{key}` is given twice: keep one, or join the two")
}

impl<'de, K, V> Deserialize<'de> for Map<K, V>
where
    K: Deserialize<'de> + Ord + fmt::Display,
    V: Deserialize<'de>,
{
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(MapVisitor(PhantomData))
    }
}

impl<'de> Deserialize<'de> for Typed {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        let fields = input.deserialize_struct("typed", &[], MapVisitor(PhantomData));
        fields.map(Self)
    }
}
