//! What people are told about how an accepted input was read.

use super::file::{Spelt, grouping_in_list};
use super::lexer::token::{is_blank, is_minus};
use super::parser::{self, Periods};
use super::tree::Whole;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoticeLevel {
    /// The input was read in the usual way.
    Note,
    /// The input may well have been meant otherwise.
    Warning,
}

/// How an input was read. The message may quote a text of any length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub level: NoticeLevel,
    pub message: String,
}

impl Notice {
    /// The summary of a file, after its name.
    pub fn of_file(name: &str, spelt: &Spelt) -> Self {
        Self {
            level: NoticeLevel::Note,
            message: format!("{name}: {}", spelt.summary()),
        }
    }

    /// The warnings about a value or an expression that is valid, but often means something else.
    pub fn warnings(text: &str) -> impl Iterator<Item = Self> + use<> {
        let messages = [plus_minus(text), grouping_in_list(text)];
        messages.into_iter().flatten().map(|message| Self {
            level: NoticeLevel::Warning,
            message,
        })
    }
}

/// People type `+-` for ±, but it is also how a program adds a negative number.
fn plus_minus(text: &str) -> Option<String> {
    let (before, after) = text.match_indices('+').find_map(|(at, _)| {
        let after = text[at + 1..].strip_prefix(is_minus)?;
        Some((&text[..at], after))
    })?;
    let [before, after] = [before, after].map(|side| side.trim_matches(is_blank));
    let meant = format!("{before} +/- {after}");
    let cure = match parser::phrase(&meant, Periods::Allowed) {
        Ok(Whole::Approximation(_)) => format!("for an uncertainty, write {meant}"),
        _ => "an uncertainty is written 8.314 +/- 0.002, as a whole input".into(),
    };
    Some(format!("`+-` is read as a subtraction, not as ±: {cure}"))
}
