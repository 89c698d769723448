//! A session file that is well formed, as a tree of values that know where they stand.

use std::fmt;

use super::scan::Remark;
use super::shape::FileField;

/// A file that is well formed.
#[derive(Clone, Debug)]
pub(super) struct FileTree {
    pub root: FileValue,
    pub has_comments: bool,
    /// Where it may not have been read as it was meant.
    pub doubts: Vec<Remark>,
}

/// What stands before the colon of an item.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ItemKey {
    Field(FileField),
    Move(usize),
    /// The name of a method's argument, in lower case.
    Argument(String),
}

impl fmt::Display for ItemKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Field(field) => field.fmt(f),
            Self::Move(position) => position.fmt(f),
            Self::Argument(name) => name.fmt(f),
        }
    }
}

/// A value, with where it stands.
#[derive(Clone, Debug, Default)]
pub(super) struct FileValue {
    /// The items of a list, and the session itself, have none.
    pub key: Option<ItemKey>,
    /// The byte at which it starts.
    pub at: usize,
    /// Its text, if it is not in brackets.
    pub text: String,
    /// The byte at which that text starts, after any quote.
    pub text_at: usize,
    /// What it holds, if it is in brackets.
    pub items: Vec<FileValue>,
}

impl FileValue {
    pub(super) fn get(&self, field: FileField) -> Option<&Self> {
        let key = Some(ItemKey::Field(field));
        self.items.iter().find(|item| item.key == key)
    }

    /// The items of a field, of which an absent field has none.
    pub(super) fn items_of(&self, field: FileField) -> &[Self] {
        self.get(field).map_or(&[], |value| &value.items)
    }

    /// The text of a field, which for an absent field is empty.
    pub(super) fn text_of(&self, field: FileField) -> &str {
        self.get(field).map_or("", |value| &value.text)
    }

    /// The texts in a field that is a list.
    pub(super) fn texts_of(&self, field: FileField) -> Vec<String> {
        self.items_of(field)
            .iter()
            .map(|item| item.text.clone())
            .collect()
    }

    /// The number in a field, if the field is there. Its shape has made sure that it is one.
    pub(super) fn number_of(&self, field: FileField) -> Option<usize> {
        self.text_of(field).parse().ok()
    }

    /// The items of a field whose keys are move numbers.
    pub(super) fn by_move(&self, field: FileField) -> impl Iterator<Item = (usize, &Self)> {
        self.items_of(field)
            .iter()
            .filter_map(|item| match item.key {
                Some(ItemKey::Move(position)) => Some((position, item)),
                _ => None,
            })
    }
}
