//! The description of a field of a form.

use crate::system::{Base, SystemKind, SystemRange};

/// An option in a field's list.
#[derive(Clone, Copy, Debug)]
pub struct Pick {
    pub name: &'static str,
    pub about: &'static str,
}

/// What a field holds.
#[derive(Clone, Debug)]
pub enum Kind {
    Text,
    /// A text, or `@` and the name of a file that has it.
    Value,
    /// `NAME` or `NAME:BASE`.
    System(SystemRange),
    OneOf(Vec<Pick>),
}

#[derive(Clone, Debug)]
pub struct FormField {
    pub name: &'static str,
    pub kind: Kind,
    /// The help shown while the field has the focus.
    pub advice: &'static str,
    /// What an empty field means, shown as its placeholder.
    pub default: String,
    /// If set, the field is hidden while empty, unless the field named here mentions it.
    pub shown_if_named_in: Option<&'static str>,
}

impl FormField {
    pub fn new(name: &'static str, kind: Kind, advice: &'static str) -> Self {
        Self {
            name,
            kind,
            advice,
            default: String::new(),
            shown_if_named_in: None,
        }
    }

    pub fn or(self, default: impl ToString) -> Self {
        Self {
            default: default.to_string(),
            ..self
        }
    }

    /// Returns the options in the field's list. A free-text field has none.
    pub fn picks(&self) -> Vec<Pick> {
        let pick = |&SystemKind { name, about, .. }| Pick { name, about };
        match &self.kind {
            Kind::Text | Kind::Value => Vec::new(),
            Kind::System(range) => range.kinds().map(pick).collect(),
            Kind::OneOf(picks) => picks.clone(),
        }
    }

    fn text_or_default<'a>(&'a self, text: &'a str) -> &'a str {
        if text.is_empty() { &self.default } else { text }
    }

    /// Returns the index of the option that `text` names, ignoring any `:BASE`.
    pub fn index_of(&self, text: &str) -> Option<usize> {
        let name = self.text_or_default(text).split(':').next()?.trim();
        let picks = self.picks();
        picks
            .iter()
            .position(|pick| pick.name.eq_ignore_ascii_case(name))
    }

    /// Returns the field's text after `pick` is chosen. A system with a base keeps the typed
    /// `:BASE`.
    pub fn picked(&self, pick: Pick, text: &str) -> String {
        let system = SystemKind::named(pick.name).and_then(|kind| kind.over(Base::DEFAULT).ok());
        let has_base = system.is_some_and(|system| system.base().is_some());
        match self.text_or_default(text).split_once(':') {
            Some((_, base)) if has_base => format!("{}:{base}", pick.name),
            _ => pick.name.into(),
        }
    }
}
