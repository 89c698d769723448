//! Repairs quoted text to a RON string: typographic quotes, and backslashes meant for LaTeX.

use std::ops::Range;

use super::scan::{label, starts_comment};
use crate::notation::leading;
use crate::session::diagnostic::{Diagnostic, is_blank};

const DOUBLE: [char; 8] = ['"', '“', '”', '„', '‟', '«', '»', '″'];
const SINGLE: [char; 8] = ['\'', '‘', '’', '‚', '‹', '›', '`', '´'];

/// The LaTeX commands that begin with `\n`, and so look like a line break, without their `n`.
const LATEX_AFTER_N: &str = "abla atural cong e earrow eg eq equiv ewcommand ewline ewpage exists \
    geq gtr i icefrac leq less mid obreak oindent olimits onumber orm ormalsize ot otag otin \
    parallel rightarrow sim subset subseteq u warrow";

/// A text in quotes of any kind.
#[derive(Clone, Debug)]
pub struct Quoted {
    /// The text as a RON string literal.
    pub ron: String,
    /// The byte offset of the opening quote in the file.
    start: usize,
    /// The span of the text in the file, without the quotes.
    pub content: Range<usize>,
    /// The byte offset just past the closing quote.
    pub end: usize,
    /// A warning about the first escape that may have been meant for LaTeX.
    pub warning: Option<Diagnostic>,
}

pub fn is_quote(c: char) -> bool {
    DOUBLE.contains(&c) || SINGLE.contains(&c)
}

/// Returns `text` as a RON string literal.
pub fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""))
}

/// Reads the text in quotes that starts at this byte of the file, if there is one.
pub fn read(file: &str, start: usize) -> Result<Option<Quoted>, Diagnostic> {
    let rest = &file[start..];
    let after_r = rest.strip_prefix(['r', 'R']);
    let quoted = after_r.map_or(rest, |rest| rest.trim_start_matches('#'));
    let Some(open) = quoted.chars().next().filter(|&c| is_quote(c)) else {
        return Ok(None);
    };
    let body = &quoted[open.len_utf8()..];
    let ending = match after_r {
        Some(rest) => raw_ending(body, open, &rest[..rest.len() - quoted.len()]),
        None if open == '"' => unescaped_chars(body)
            .find(|&(_, c)| c == '"')
            .map(|(at, _)| at..at + 1),
        None if DOUBLE.contains(&open) => double_ending(body),
        None => single_ending(body),
    };
    let ending = ending.ok_or_else(|| never_closed(start))?;
    let offset = file.len() - body.len();
    let mut content = offset..offset + ending.start;
    if matches!(open, '«' | '‹') {
        // French sets a space inside its quotes.
        content = without_blanks(file, content);
    }
    let written = &file[content.clone()];
    let (ron, warning) = match after_r {
        Some(_) => (string(written), None),
        None => (repair_escapes(written), warning(written, content.start)),
    };
    Ok(Some(Quoted {
        ron,
        start,
        content,
        end: offset + ending.end,
        warning,
    }))
}

impl Quoted {
    /// Returns the text with its escapes decoded.
    pub fn value(&self) -> String {
        ron::from_str(&self.ron).unwrap_or_default()
    }

    /// Refuses a value whose closing quote was not meant to close it, judging by what follows.
    pub fn check_end(&self, file: &str) -> Result<(), Diagnostic> {
        let rest = &file[self.end..];
        let next = rest.trim_start_matches(|c| c != '\n' && is_blank(c));
        let is_next_item =
            next.len() < rest.len() && (label(next).is_some() || next.starts_with(is_quote));
        let is_end = next.is_empty() || next.starts_with([',', ';', ')', ']', '}', '\n']);
        if is_next_item || is_end || starts_comment(next) {
            return Ok(());
        }
        // A quote that stands where a value begins was meant to open that value.
        let before = file[self.content.clone()].trim_end_matches(is_blank);
        if before.ends_with([':', '=', '[', '{', ',']) && before.contains([',', '\n']) {
            return Err(never_closed(self.start));
        }
        let cause = "this quote ends the text, but more follows: inside a text write \\\", \
                     or put it all in r#\"…\"#";
        Err(Diagnostic::new(self.content.end, cause))
    }
}

/// Shrinks a span of `text` to exclude the blanks at both ends.
fn without_blanks(text: &str, bytes: Range<usize>) -> Range<usize> {
    let start = bytes.start + leading(&text[bytes.clone()], is_blank).len();
    start..start + text[start..bytes.end].trim_end_matches(is_blank).len()
}

fn never_closed(at: usize) -> Diagnostic {
    let cause = "the quote that opens here is never closed: put the text between two straight \
                 quotes \"…\", or in r#\"…\"# if it has quotes or ends with a backslash";
    Diagnostic::new(at, cause)
}

/// Returns the characters that are not escaped by a backslash.
fn unescaped_chars(body: &str) -> impl Iterator<Item = (usize, char)> {
    let mut is_escaped = false;
    body.char_indices().filter(move |&(_, c)| {
        let is_plain = !is_escaped;
        is_escaped = is_plain && c == '\\';
        is_plain
    })
}

fn raw_ending(body: &str, open: char, hashes: &str) -> Option<Range<usize>> {
    let closers: &[char] = if open == '"' { &['"'] } else { &DOUBLE };
    let mut quotes = body
        .match_indices(closers)
        .map(|(at, quote)| at..at + quote.len());
    quotes
        .find(|quote| body[quote.end..].starts_with(hashes))
        .map(|quote| quote.start..quote.end + hashes.len())
}

/// Returns whether a value or a name can end just before `rest`.
fn can_end_before(rest: &str) -> bool {
    let rest = rest.trim_start_matches(|c| c != '\n' && is_blank(c));
    rest.is_empty()
        || rest.starts_with([',', ';', ':', '=', ')', ']', '}', '\n'])
        || starts_comment(rest)
}

/// Finds the closing double quote. Languages disagree on which quote opens and which closes, so any
/// may close, but quotes inside the text come in pairs.
fn double_ending(body: &str) -> Option<Range<usize>> {
    let quotes = unescaped_chars(body).filter(|(_, c)| DOUBLE.contains(c));
    quotes
        .step_by(2)
        .map(|(at, c)| at..at + c.len_utf8())
        .find(|quote| can_end_before(&body[quote.end..]))
}

/// Finds the closing single quote. Apostrophes do not come in pairs, so the search stops at the end
/// of the line or at a quote after a colon. That keeps a forgotten quote from swallowing a field.
fn single_ending(body: &str) -> Option<Range<usize>> {
    let quotes = unescaped_chars(body)
        .take_while(|&(_, c)| c != '\n')
        .filter(|(_, c)| SINGLE.contains(c));
    quotes
        .take_while(|&(at, _)| !body[..at].trim_end_matches(is_blank).ends_with([':', '=']))
        .map(|(at, c)| at..at + c.len_utf8())
        .find(|quote| can_end_before(&body[quote.end..]))
}

/// Returns the length of the RON escape at the start of `text`, if its backslash begins one.
fn escape_length(text: &str) -> Option<usize> {
    // A character takes up to four `\xNN`, and `\u{…}` has up to six digits. ron decides which of
    // these lengths is an escape.
    let mut lengths = match text.as_bytes().get(1)? {
        b'x' => (4..=16).step_by(4),
        b'u' => (5..=10).step_by(1),
        _ => (2..=2).step_by(1),
    };
    lengths.find(|&length| {
        (text.get(..length))
            .is_some_and(|escape| ron::from_str::<String>(&format!("\"{escape}\"")).is_ok())
    })
}

/// Converts the inside of a quoted text to a RON string. RON's escapes stay, a backslash before any
/// kind of quote is dropped, and any other backslash is doubled, so that `\alpha` is kept.
fn repair_escapes(written: &str) -> String {
    let mut ron = String::from('"');
    let mut rest = written;
    while let Some(at) = rest.find(['\\', '"']) {
        ron += &rest[..at];
        rest = &rest[at..];
        let (repaired, length) = if rest.starts_with('"') {
            ("\\\"", 1)
        } else if let Some(length) = escape_length(rest) {
            (&rest[..length], length)
        } else if rest[1..].starts_with(is_quote) {
            ("", 1)
        } else {
            (r"\\", 1)
        };
        ron += repaired;
        rest = &rest[length..];
    }
    ron + rest + "\""
}

/// Finds the escapes `\n`, `\t` and `\r` that look like LaTeX commands, such as `\neq`. Returns the
/// offset of each backslash, and the command. A line often begins with a letter, so after `\n` only
/// known commands count. Tabs and carriage returns are rare enough to suspect them all.
fn latex_lookalikes(written: &str) -> impl Iterator<Item = (usize, &str)> {
    unescaped_chars(written)
        .filter(|&(_, c)| c == '\\')
        .map(|(at, _)| (at, leading(&written[at + 1..], |c| c.is_ascii_alphabetic())))
        .filter(|(_, command)| match command.split_at_checked(1) {
            Some(("n", rest)) => LATEX_AFTER_N.split(' ').any(|known| known == rest),
            Some(("t" | "r", rest)) => !rest.is_empty(),
            _ => false,
        })
}

/// Warns about the first of the [`latex_lookalikes`] in a text at offset `start` of the file.
fn warning(written: &str, start: usize) -> Option<Diagnostic> {
    let (at, command) = latex_lookalikes(written).next()?;
    let (letter, rest) = command.split_at(1);
    let meaning = if letter == "t" {
        "a tab"
    } else {
        "a line break"
    };
    let cause = format!(
        "`\\{command}` is read as {meaning} and `{rest}`: \
         to keep backslashes, put the text in r#\"…\"#"
    );
    Some(Diagnostic::new(start + at, cause))
}

/// Rewrites each escape that looks like LaTeX as `\u{…}`, so that a saved file gives no warning.
pub fn without_latex_lookalikes(ron: &str) -> String {
    let mut written = String::new();
    let mut copied = 0;
    for (at, command) in latex_lookalikes(ron) {
        written += &ron[copied..at];
        written += match &command[..1] {
            "n" => r"\u{a}",
            "t" => r"\u{9}",
            _ => r"\u{d}",
        };
        copied = at + r"\n".len();
    }
    written + &ron[copied..]
}
