//! Rewrites a session file as people type it into RON, before ron parses it.
//!
//! One pass straightens quotes, adds those that a formula may leave out, lowers the case of names,
//! takes `=` for `:`, and drops blanks and comments. The structure is not checked: from the first
//! thing that cannot be repaired, the rest goes to ron unchanged. Each [`Token`] keeps its place in
//! the original text, for messages.

use std::ops::Range;

use super::quotes::{self, is_quote};
use super::scalars::Text;
use super::scan::{
    identifier, label, skip_attribute, skip_comments, starts_comment, starts_with_fields, word,
};
use crate::session::diagnostic::{Diagnostic, is_blank};

/// The cap on warnings about the escapes in one file.
const MAX_WARNINGS: usize = 20;

/// The text of a session file as valid RON, as far as it could be repaired.
#[derive(Clone, Debug, Default)]
pub struct Repaired {
    pub(super) ron: String,
    pub(super) tokens: Vec<Token>,
    pub has_comments: bool,
    /// The places that may not have been read as their author meant.
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: TokenKind,
    /// The token's byte offset in the RON.
    pub offset: usize,
    /// The token's span in the original text.
    pub source: Range<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum TokenKind {
    Open(char),
    Close(char),
    Comma,
    Colon,
    /// The name of a field, or the key of a map entry.
    Key,
    /// `Some`, `None`, or the name of a struct.
    Word,
    /// A string or a number, whose `content` starts at this byte of the original text.
    Text {
        content: usize,
    },
    /// All the rest of the text, from the first thing that could not be repaired.
    Unrepaired,
}

impl Repaired {
    /// Returns the index of the first token that starts at or after this byte of the RON.
    pub(super) fn first_token_from(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.offset < offset)
    }
}

/// A bracket that is still open.
struct Scope {
    bracket: char,
    /// The field whose value contains the bracket.
    field: String,
    /// Whether this is the bracket of `Some(…)`.
    is_some: bool,
}

struct Repairer<'a> {
    text: &'a str,
    at: usize,
    scopes: Vec<Scope>,
    /// The last key, in lower case.
    key: String,
    output: Repaired,
}

/// Repairs a file. Fails only at a malformed quote or comment, and leaves other errors to ron.
pub(super) fn repair(text: &str) -> Result<Repaired, Diagnostic> {
    let mut repairer = Repairer {
        text,
        at: 0,
        scopes: Vec::new(),
        key: String::new(),
        output: Repaired::default(),
    };
    loop {
        repairer.skip_trivia()?;
        if repairer.rest().is_empty() {
            return Ok(repairer.output);
        }
        if !repairer.token()? {
            // The space keeps the rest from running into the token before it.
            repairer.output.ron.push(' ');
            let rest = repairer.rest();
            repairer.emit(TokenKind::Unrepaired, rest.len(), rest);
        }
    }
}

impl<'a> Repairer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Writes `ron` for the next `length` bytes of the text.
    fn emit(&mut self, kind: TokenKind, length: usize, ron: &str) {
        self.output.tokens.push(Token {
            kind,
            offset: self.output.ron.len(),
            source: self.at..self.at + length,
        });
        self.output.ron += ron;
        self.at += length;
    }

    /// Skips blanks, comments, and attributes such as `#![enable(implicit_some)]`. No extension of
    /// RON changes what a session means, so ron need not see them.
    fn skip_trivia(&mut self) -> Result<(), Diagnostic> {
        let mut skipped = Some(skip_comments(self.rest()));
        while let Some((rest, has_comments)) = skipped {
            self.output.has_comments |= has_comments;
            self.at = self.text.len() - rest.len();
            skipped = skip_attribute(rest);
        }
        let rest = self.rest();
        if rest.starts_with("/*") {
            let cause = "this comment is never closed: end it with `*/`";
            return Err(Diagnostic::new(self.at, cause));
        }
        if rest.starts_with(['#', '%']) {
            return Err(Diagnostic::new(self.at, "a comment begins with `//`"));
        }
        Ok(())
    }

    /// Repairs the next token. Returns false if it cannot be repaired.
    fn token(&mut self) -> Result<bool, Diagnostic> {
        let rest = self.rest();
        let last = self.output.tokens.last().map(|token| token.kind);
        match (rest.chars().next(), last) {
            (Some(','), _) => self.emit(TokenKind::Comma, 1, ","),
            (Some(':' | '='), Some(TokenKind::Key)) => self.emit(TokenKind::Colon, 1, ":"),
            (Some(close @ (')' | ']' | '}')), _) => {
                self.scopes.pop();
                self.emit(TokenKind::Close(close), 1, &rest[..1]);
            }
            (_, None | Some(TokenKind::Colon)) => return self.value(),
            (_, Some(TokenKind::Open(_) | TokenKind::Comma)) => return self.item(),
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// Repairs the first token after an opening bracket or a comma.
    fn item(&mut self) -> Result<bool, Diagnostic> {
        // In a list, a name and a colon show that the `]` is missing. `4:2` is Schneider's term.
        let is_field = label(self.rest()).is_some() && self.rest().starts_with(char::is_alphabetic);
        match self.scopes.last() {
            Some(scope) if scope.is_some || (scope.bracket == '[' && !is_field) => self.value(),
            Some(scope) => self.key(scope.bracket),
            None => Ok(false),
        }
    }

    /// Repairs a key, in lower case: an identifier in a struct, or a number or a string in a map.
    fn key(&mut self, bracket: char) -> Result<bool, Diagnostic> {
        let (key, length) = match quotes::read(self.text, self.at)? {
            Some(quoted) => (quoted.value(), quoted.end - self.at),
            None => {
                let (name, length) = identifier(self.rest());
                (name.into(), length)
            }
        };
        self.key = key.to_ascii_lowercase();
        let ron = match bracket {
            '{' if length > 0 => integer(&self.key).unwrap_or_else(|| quotes::string(&self.key)),
            _ if !key.is_empty() && word(&key) == key => self.key.clone(),
            _ => return Ok(false),
        };
        self.emit(TokenKind::Key, length, &ron);
        Ok(true)
    }

    /// Returns the innermost open struct, map or list.
    fn container(&self) -> Option<&Scope> {
        self.scopes.iter().rfind(|scope| !scope.is_some)
    }

    /// Returns whether the next value is in the notation, and so may omit its quotes even if it
    /// begins with a bracket: `x: [2; (1, 3)]`. Titles and notes may not: no rule finds their end.
    fn expects_notation(&self) -> bool {
        self.container().is_some_and(|scope| {
            (scope.bracket == '[' && scope.field != "steps")
                || matches!(&*scope.field, "problem" | "with" | "switches")
                || (scope.bracket != '[' && matches!(&*self.key, "moves" | "name" | "ask"))
        })
    }

    fn value(&mut self) -> Result<bool, Diagnostic> {
        let rest = self.rest();
        let (name, length) = identifier(rest);
        let name = name.to_ascii_lowercase();
        let after_bracket = skip_comments(&rest[length..]).0.strip_prefix('(');
        let is_notation = self.expects_notation();
        let is_field = self.container().is_some_and(|scope| scope.bracket == '(');
        match (&*name, after_bracket) {
            // RON's extension `unwrap_variant_newtypes` writes a struct as `Some(field: …)`.
            ("some", Some(inside)) if !is_notation && starts_with_fields(inside) => {
                self.open_named("", length, false)?;
            }
            ("some", Some(_)) => self.open_named("Some", length, true)?,
            ("none", _) if is_field => self.emit(TokenKind::Word, length, "None"),
            (_, Some(_)) if length > 0 && !is_notation => self.open_named(&name, length, false)?,
            _ if !is_notation && rest.starts_with(['(', '[', '{']) => self.open(false),
            _ => return self.text_value(is_notation),
        }
        Ok(true)
    }

    fn open_named(&mut self, name: &str, length: usize, is_some: bool) -> Result<(), Diagnostic> {
        self.emit(TokenKind::Word, length, name);
        self.skip_trivia()?;
        self.open(is_some);
        Ok(())
    }

    fn open(&mut self, is_some: bool) {
        let ron = &self.rest()[..1];
        let bracket = char::from(ron.as_bytes()[0]);
        self.scopes.push(Scope {
            bracket,
            field: self.key.clone(),
            is_some,
        });
        self.emit(TokenKind::Open(bracket), 1, ron);
    }

    /// Repairs a string or a number, with or without quotes.
    fn text_value(&mut self, is_notation: bool) -> Result<bool, Diagnostic> {
        if let Some(quoted) = quotes::read(self.text, self.at)? {
            quoted.check_end(self.text)?;
            let (content, length) = (quoted.content.start, quoted.end - self.at);
            self.emit(TokenKind::Text { content }, length, &quoted.ron);
            if self.output.warnings.len() < MAX_WARNINGS {
                self.output.warnings.extend(quoted.warning);
            }
            return Ok(true);
        }
        let Some(bare) = unquoted(self.rest()) else {
            return Ok(false);
        };
        let ron = match integer(bare) {
            Some(ron) => ron,
            None if is_notation => quotes::string(bare),
            None => return Ok(false),
        };
        self.emit(TokenKind::Text { content: self.at }, bare.len(), &ron);
        Ok(true)
    }
}

/// Returns the RON for `text` if it is an integer. One that is too long for ron becomes a string.
fn integer(text: &str) -> Option<String> {
    let starts_as_number = text.starts_with(|c: char| c.is_ascii_digit() || c == '+' || c == '-');
    if starts_as_number && ron::from_str::<Text>(text).is_ok() {
        return Some(text.into());
    }
    let is_decimal = (text.chars()).all(|c| c.is_ascii_digit() || c == '_' || c == '-');
    is_decimal.then(|| quotes::string(&text.replace('_', "")))
}

/// Returns the unquoted value at the start of `text`. It runs to the end of the line, or outside
/// its own brackets to a comma or the next field. Returns `None` if it has a quote or an open
/// bracket.
fn unquoted(text: &str) -> Option<&str> {
    let mut depth = 0;
    let mut end = text.len();
    for (at, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth -= 1,
            _ if is_quote(c) => return None,
            _ => {}
        }
        let is_next_field = is_blank(c) && label(&text[at + c.len_utf8()..]).is_some();
        let ends_item = depth == 0 && (c == ',' || c == ';' || is_next_field);
        if depth < 0 || c == '\n' || starts_comment(&text[at..]) || ends_item {
            end = at;
            break;
        }
    }
    let written = text[..end].trim_end_matches(is_blank);
    (!written.is_empty() && depth <= 0).then_some(written)
}
