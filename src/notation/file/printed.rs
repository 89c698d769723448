//! Recognising what this program prints in the formats that it does not read back.

use super::spelt::Unclear;
use crate::notation::lexer::token::is_blank;

const CURE: &str = "which is not read back: print it with `--format json`";

fn refusal(format: &str) -> Unclear {
    Unclear::all(format!(
        "this looks like this program's {format} output, {CURE}"
    ))
}

/// Refuses the formats that show in their first characters.
pub(super) fn check_not_data(file: &str) -> Result<(), Unclear> {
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

/// The refusal of a file that has a title such as `pi  (regular)` above a list of terms. It is for
/// files that are refused anyway, since a comment above a list may look the same.
pub(super) fn refusal_of_page(file: &str) -> Option<Unclear> {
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
