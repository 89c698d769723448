//! Text in quotes: RON's strings, the quotes of word processors, and backslashes that were meant
//! for LaTeX.

use std::ops::Range;

use super::scan::{Cursor, Remark, is_blank, label, starts_comment};
use crate::notation::leading;

const DOUBLE: [char; 8] = ['"', '“', '”', '„', '‟', '«', '»', '″'];
const SINGLE: [char; 8] = ['\'', '‘', '’', '‚', '‹', '›', '`', '´'];

/// LaTeX's commands that begin as a line break does, without their `n`.
const AFTER_N: &str = "abla atural cong e earrow eg eq equiv ewcommand ewline ewpage exists geq \
                       gtr i icefrac leq less mid obreak oindent olimits onumber orm ormalsize \
                       ot otag otin parallel rightarrow sim subset subseteq u warrow";

/// A text as it was read.
#[derive(Clone, Debug)]
pub(super) struct Literal {
    pub value: String,
    /// Its bytes in the file, without the quotes.
    pub inside: Range<usize>,
    /// The first escape in it that may have been meant for LaTeX.
    pub doubt: Option<Remark>,
}

pub(super) fn is_quote(c: char) -> bool {
    DOUBLE.contains(&c) || SINGLE.contains(&c)
}

/// Reads the text in quotes at the cursor, if there is one.
pub(super) fn read(cursor: &mut Cursor) -> Result<Option<Literal>, Remark> {
    let start = cursor.at;
    let after_r = cursor.rest().strip_prefix(['r', 'R']);
    let quoted = after_r.map_or(cursor.rest(), |rest| rest.trim_start_matches('#'));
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
    let offset = cursor.text.len() - body.len();
    cursor.at = offset + ending.end;
    let mut inside = offset..offset + ending.start;
    if matches!(open, '«' | '‹') {
        // French sets a space inside its quotes.
        inside = without_blanks(cursor.text, inside);
    }
    let written = &cursor.text[inside.clone()];
    let literal = match after_r {
        Some(_) => Literal {
            value: written.into(),
            inside,
            doubt: None,
        },
        None => unescape(written, inside),
    };
    Ok(Some(literal))
}

/// These bytes of `text`, less the blanks at both ends.
fn without_blanks(text: &str, bytes: Range<usize>) -> Range<usize> {
    let start = bytes.start + leading(&text[bytes.clone()], is_blank).len();
    start..start + text[start..bytes.end].trim_end_matches(is_blank).len()
}

/// The value at the start of `rest` whose quotes were left out. It runs to the end of the line, or
/// outside its own brackets to a comma or the next field. There is none if a quote or an open
/// bracket is in it.
pub(super) fn bare_text(rest: &str) -> Option<&str> {
    let mut depth = 0;
    let mut end = rest.len();
    for (at, c) in rest.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ if is_quote(c) => return None,
            _ => {}
        }
        let is_next_field = is_blank(c) && label(&rest[at + c.len_utf8()..]).is_some();
        let ends_item = depth == 0 && (c == ',' || c == ';' || is_next_field);
        if depth < 0 || c == '\n' || starts_comment(&rest[at..]) || ends_item {
            end = at;
            break;
        }
    }
    let written = rest[..end].trim_end_matches(is_blank);
    (!written.is_empty() && depth <= 0).then_some(written)
}

pub(super) fn never_closed(at: usize) -> Remark {
    let cause = "the quote that opens here is never closed: put the text between two straight \
                 quotes \"…\", or in r#\"…\"# if it has quotes or ends with a backslash";
    Remark::new(at, cause)
}

/// The characters that no backslash stands before.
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

/// Whether a value or a name can end just before `rest`.
fn can_end_before(rest: &str) -> bool {
    let rest = rest.trim_start_matches(|c| c != '\n' && is_blank(c));
    rest.is_empty()
        || rest.starts_with([',', ';', ':', '=', ')', ']', '}', '\n'])
        || starts_comment(rest)
}

/// Languages disagree on which quote opens and which closes, so any may close. Quotes inside the
/// text come in pairs.
fn double_ending(body: &str) -> Option<Range<usize>> {
    let quotes = unescaped_chars(body).filter(|(_, c)| DOUBLE.contains(c));
    quotes
        .step_by(2)
        .map(|(at, c)| at..at + c.len_utf8())
        .find(|quote| can_end_before(&body[quote.end..]))
}

/// Apostrophes do not come in pairs. So that a forgotten quote cannot swallow the next field, the
/// text stops at the end of its line, and at a quote that follows a colon.
fn single_ending(body: &str) -> Option<Range<usize>> {
    let quotes = unescaped_chars(body)
        .take_while(|&(_, c)| c != '\n')
        .filter(|(_, c)| SINGLE.contains(c));
    quotes
        .take_while(|&(at, _)| !body[..at].trim_end_matches(is_blank).ends_with([':', '=']))
        .map(|(at, c)| at..at + c.len_utf8())
        .find(|quote| can_end_before(&body[quote.end..]))
}

/// The character that the text after a backslash stands for, and the length of that text.
fn escape(after: &str) -> Option<(char, usize)> {
    let coded = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    match after.chars().next()? {
        'n' => Some(('\n', 1)),
        'r' => Some(('\r', 1)),
        't' => Some(('\t', 1)),
        '0' => Some(('\0', 1)),
        'x' => Some((coded(after.get(1..3)?).filter(char::is_ascii)?, 3)),
        'u' => {
            let digits = after.strip_prefix("u{")?;
            let length = digits.bytes().take(7).position(|byte| byte == b'}')?;
            Some((coded(&digits[..length])?, length + 3))
        }
        c if c == '\\' || is_quote(c) => Some((c, c.len_utf8())),
        _ => None,
    }
}

fn letters(text: &str) -> &str {
    leading(text, |c| c.is_ascii_alphabetic())
}

/// Whether the escape of `control` reads as a LaTeX command when `following` comes after it. A line
/// often begins with a letter, so only known commands count there; tabs and carriage returns are
/// rare enough to suspect them all.
fn reads_as_latex(control: char, following: &str) -> bool {
    match control {
        '\n' => AFTER_N
            .split(' ')
            .any(|command| command == letters(following)),
        '\t' | '\r' => !letters(following).is_empty(),
        _ => false,
    }
}

/// RON's escapes keep their meaning, and any other backslash is itself.
fn unescape(written: &str, inside: Range<usize>) -> Literal {
    let mut text = Literal {
        value: String::new(),
        inside,
        doubt: None,
    };
    let mut rest = written;
    while let Some((before, after)) = rest.split_once('\\') {
        let (c, length) = escape(after).unwrap_or(('\\', 0));
        text.value += before;
        text.value.push(c);
        rest = &after[length..];
        if text.doubt.is_none() && length == 1 && reads_as_latex(c, rest) {
            text.doubt = Some(Remark::new(
                text.inside.end - after.len() - 1,
                latex_doubt(c, letters(after)),
            ));
        }
    }
    text.value += rest;
    text
}

fn latex_doubt(control: char, command: &str) -> String {
    let meaning = if control == '\t' {
        "a tab"
    } else {
        "a line break"
    };
    let rest = &command[1..];
    format!(
        "`\\{command}` is read as {meaning} and `{rest}`: \
         to keep backslashes, put the text in r#\"…\"#"
    )
}

/// The text as a RON string. A control character whose usual escape would read as LaTeX is written
/// by its number.
pub(super) fn quoted(text: &str) -> String {
    let mut written = String::from('"');
    for (at, c) in text.char_indices() {
        if reads_as_latex(c, &text[at + c.len_utf8()..]) {
            written.extend(c.escape_unicode());
        } else {
            written.extend(c.escape_debug());
        }
    }
    written + "\""
}
