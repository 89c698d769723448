//! Recognises the names, comments and attributes of RON at the start of a text.

use crate::notation::leading;
use crate::session::diagnostic::is_blank;

/// Returns the letters, digits and underscores at the start of `text`.
pub fn word(text: &str) -> &str {
    leading(text, |c| c.is_alphanumeric() || c == '_')
}

/// Returns the leading word, and its byte length including any `r#` or `+` before it.
pub fn identifier(text: &str) -> (&str, usize) {
    let start = (text.strip_prefix("r#").or_else(|| text.strip_prefix('+')))
        .filter(|rest| !word(rest).is_empty())
        .unwrap_or(text);
    let name = word(start);
    (name, text.len() - start.len() + name.len())
}

/// Returns the name at the start of `text`, if a colon or an equals sign follows it.
pub fn label(text: &str) -> Option<&str> {
    let name = word(text);
    let after = text[name.len()..].trim_start_matches(is_blank);
    (!name.is_empty() && after.starts_with([':', '='])).then_some(name)
}

/// Returns whether the text after a `(` is the inside of a struct.
pub fn starts_with_fields(inside: &str) -> bool {
    let (inside, _) = skip_comments(inside);
    let (_, length) = identifier(inside);
    let (after, _) = skip_comments(&inside[length..]);
    after.starts_with(if length == 0 { ')' } else { ':' })
}

pub fn starts_comment(text: &str) -> bool {
    text.starts_with("//") || text.starts_with("/*")
}

/// Skips blanks and comments, stopping at an unclosed block comment. Returns the rest of the text,
/// and whether there were comments.
pub fn skip_comments(mut text: &str) -> (&str, bool) {
    let mut has_comments = false;
    loop {
        text = text.trim_start_matches(is_blank);
        let length = match text.get(..2) {
            Some("//") => Some(text.find('\n').unwrap_or(text.len())),
            Some("/*") => block_comment_length(text),
            _ => None,
        };
        let Some(length) = length else {
            return (text, has_comments);
        };
        has_comments = true;
        text = &text[length..];
    }
}

/// Returns the length of the block comment at the start of `text`, if it ends. Block comments nest.
fn block_comment_length(text: &str) -> Option<usize> {
    let (mut depth, mut at) = (1, "/*".len());
    while depth > 0 {
        (depth, at) = match text.as_bytes().get(at..at + 2)? {
            b"/*" => (depth + 1, at + 2),
            b"*/" => (depth - 1, at + 2),
            _ => (depth, at + 1),
        };
    }
    Some(at)
}

/// Like [`skip_comments`], for the attribute `#![…]` at the start of `text` and what follows it.
pub fn skip_attribute(mut text: &str) -> Option<(&str, bool)> {
    let mut has_comments = false;
    let mut opening = "#![".chars();
    loop {
        let next = text.chars().next()?;
        if opening.next().is_some_and(|wanted| wanted != next) || text.starts_with("/*") {
            return None;
        }
        let (rest, passed_comments) = skip_comments(&text[next.len_utf8()..]);
        has_comments |= passed_comments;
        if next == ']' {
            return Some((rest, has_comments));
        }
        text = rest;
    }
}
