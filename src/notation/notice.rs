//! Notes and warnings about how a valid input was interpreted.

use super::evaluate::Evaluator;
use super::file::{FileValue, grouping_in_list};
use super::lexer::token::{is_blank, is_minus};
use super::parser::{self, Periods};
use super::tree::{Ast, Symbol};
use crate::number::Field;
use crate::value::RootContext;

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

    /// Returns how a value or an expression was read, where people often mean something else.
    pub fn warnings(text: &str) -> impl Iterator<Item = Self> + use<> {
        let messages = [
            (NoticeLevel::Warning, plus_minus(text)),
            (NoticeLevel::Warning, grouping_in_list(text)),
            (NoticeLevel::Warning, bracket_as_factor(text)),
            (NoticeLevel::Note, first_rounds(text)),
        ];
        messages.into_iter().filter_map(|(level, message)| {
            Some(Self {
                level,
                message: message?,
            })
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

/// Warns about `3 (6)`, which in Gosper's notes is a continued fraction with the period 6.
fn bracket_as_factor(text: &str) -> Option<String> {
    let (first, period) = text.trim().strip_suffix(')')?.split_once(" (")?;
    let [first, period] = [first, period].map(|term| term.trim().parse::<u32>().ok());
    let (first, period) = (first?, period?);
    Some(format!(
        "this is read as the product {first}*{period}; the continued fraction is [{first}; ({period})]"
    ))
}

/// Shows how `[(3k + 2)]` begins, since Gosper's k starts at 0. A term before the bracket shows
/// that the writer has thought of that.
fn first_rounds(text: &str) -> Option<String> {
    const ROUNDS_SHOWN: usize = 3;
    let list = text
        .contains(['k', 'K'])
        .then(|| parser::list(text).ok())??;
    let [item] = &list.items[..] else {
        return None;
    };
    list.tail
        .period()
        .filter(|_| item.number.mentions(&|symbol| symbol == Symbol::Round))?;
    let mut roots = RootContext::new(Field::Complex);
    let mut evaluator = Evaluator::new(&mut roots);
    let term = |k| {
        evaluator.round = Some(k);
        Some(
            evaluator
                .fraction(&item.number)
                .ok()?
                .reduced()
                .math()
                .to_string(),
        )
    };
    let terms: Vec<String> = (1..=ROUNDS_SHOWN).map(term).collect::<Option<_>>()?;
    Some(format!(
        "k starts at 1, so this list begins {}",
        terms.join(", ")
    ))
}
