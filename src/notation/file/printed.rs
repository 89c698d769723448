//! Recognises this program's own output in the formats that it cannot read back, to explain the
//! error.

use super::value::ContentError;
use crate::notation::lexer::token::is_blank;

fn refusal(format: &str) -> ContentError {
    ContentError::whole(format!(
        "this looks like this program's {format} output, which is not read back: print it with \
         `--format json`"
    ))
}

/// Refuses the formats that can be recognised by their first characters.
pub(super) fn check_not_other_output(file: &str) -> Result<(), ContentError> {
    const OPENINGS: [(&str, &str); 5] = [
        ("move,kind,", "CSV"),
        ("move;kind;", "CSV"),
        ("{\"move\":", "JSON Lines"),
        ("\\documentclass", "LaTeX"),
        ("<!DOCTYPE html>", "HTML"),
    ];
    let text = file.trim_start_matches(is_blank);
    let mut openings = OPENINGS.into_iter();
    match openings.find(|(opening, _)| text.starts_with(opening)) {
        Some((_, format)) => Err(refusal(format)),
        None => Ok(()),
    }
}

/// Recognises text or Markdown output by a title such as `pi  (regular)` above a list. Call this
/// only for a file that is already refused, since a comment above a valid list looks the same.
pub(super) fn detect_text_output(file: &str) -> Option<ContentError> {
    let lines = file.lines().map(|line| line.trim_matches(is_blank));
    let lines = lines.filter(|line| !line.is_empty());
    let is_title = |line: &str| line.contains("  (") && line.ends_with(')');
    let is_list = |line: &str| {
        let mut openings = ["[", "\\[", "From the lowest"].into_iter();
        openings.any(|opening| line.starts_with(opening))
    };
    let mut pairs = lines.clone().zip(lines.skip(1));
    let (title, _) = pairs.find(|&(title, next)| is_title(title) && is_list(next))?;
    Some(refusal(if title.starts_with('#') {
        "Markdown"
    } else {
        "text"
    }))
}
