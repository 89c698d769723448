//! Notes and warnings about how a valid input was interpreted.

use super::file::{FileValue, grouping_in_list};
use super::lexer::token::{is_blank, is_minus};
use super::parser::{self, Periods};
use super::tree::Ast;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NoticeLevel {
    /// The input was read in the usual way.
    Note,
    /// The user may have meant something else.
    Warning,
}

/// A note or a warning. The message may quote input of any length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    pub level: NoticeLevel,
    pub message: String,
}

impl Notice {
    /// Returns a note with the file's name and a summary of what was read from it.
    pub fn of_file(name: &str, value: &FileValue) -> Self {
        Self {
            level: NoticeLevel::Note,
            message: format!("{name}: {}", value.summary()),
        }
    }

    /// Returns warnings about a value or an expression that is valid but often a mistake.
    pub fn warnings(text: &str) -> impl Iterator<Item = Self> + use<> {
        let messages = [plus_minus(text), grouping_in_list(text)];
        messages.into_iter().flatten().map(|message| Self {
            level: NoticeLevel::Warning,
            message,
        })
    }
}

/// Warns about `+-`. People type it for ±, but programs print it to add a negative number.
fn plus_minus(text: &str) -> Option<String> {
    let (before, after) = text.match_indices('+').find_map(|(at, _)| {
        let after = text[at + 1..].strip_prefix(is_minus)?;
        Some((&text[..at], after))
    })?;
    let [before, after] = [before, after].map(|side| side.trim_matches(is_blank));
    let meant = format!("{before} +/- {after}");
    let hint = match parser::parse(&meant, Periods::Allowed) {
        Ok(Ast::Approximation(_)) => format!("for an uncertainty, write {meant}"),
        _ => "an uncertainty is written 8.314 +/- 0.002, as a whole input".into(),
    };
    Some(format!("`+-` is read as a subtraction, not as ±: {hint}"))
}
