//! An error of ron as a message for a person: the place in the text as typed, the cause and the cure.
//!
//! ron gives an error code and the byte at which it stopped. The tokens of the repair pass say what
//! stands there, and where that is in the original text.

use ron::Error as Code;

use super::convert::missing_field;
use super::repair::{Repaired, Token, TokenKind};
use super::scalars::given_twice;
use crate::notation::Part;
use crate::session::diagnostic::{LineColumn, Remark};

/// An error of ron, in the repaired text.
#[derive(Debug)]
pub struct ParseError {
    code: Code,
    /// The byte at which ron stopped.
    offset: usize,
}

impl ParseError {
    pub fn new(code: Code, offset: usize) -> Self {
        Self { code, offset }
    }

    /// The index of the token that the error is about, which is one past the last at the end of the
    /// text.
    fn token_index(&self, repaired: &Repaired) -> usize {
        let next = repaired.first_token_from(self.offset);
        let is_found_after_reading = matches!(
            self.code,
            Code::NoSuchStructField { .. }
                | Code::DuplicateStructField { .. }
                | Code::InvalidValueForType { .. }
                | Code::ExpectedDifferentStructName { .. }
                | Code::Message(_)
        );
        let is_in_unrepaired = next > 0 && repaired.tokens[next - 1].kind == TokenKind::Unrepaired;
        if is_found_after_reading || is_in_unrepaired {
            next.saturating_sub(1)
        } else {
            next
        }
    }

    pub fn diagnose(&self, repaired: &Repaired, text: &str) -> Remark {
        let (before, after) = repaired.tokens.split_at(self.token_index(repaired));
        let at = after.first().map_or(text.len(), |token| token.source.start);
        let kind = after.first().map(|token| token.kind);
        let open = open_brackets(before);
        let (Some(previous), Some(innermost)) = (before.last(), open.last()) else {
            return outside_the_session(before, kind, at);
        };
        if let Some(cause) = unclosed(&open, repaired, kind, text) {
            return Remark::new(at, cause);
        }
        let cause = match (&self.code, kind, previous.kind) {
            (_, Some(TokenKind::Comma), TokenKind::Comma | TokenKind::Open(_)) => {
                "there is nothing before this comma: remove it".into()
            }
            (_, Some(TokenKind::Comma | TokenKind::Close(_)), TokenKind::Colon) => {
                "a value is missing after this colon: give one, or remove the field".into()
            }
            (Code::ExpectedComma | Code::ExpectedOptionEnd, ..) => {
                let cause = "a comma is missing here: put `,` after each value";
                return Remark::new(previous.source.end, cause);
            }
            (Code::MissingStructField { field, .. }, ..) => {
                return Remark::new(innermost.source.start, missing_field(field));
            }
            (Code::ExpectedMapColon, ..) => {
                let key = &text[previous.source.clone()];
                format!("a colon is missing: write `{key}: …`")
            }
            (_, Some(TokenKind::Key), _)
                if after
                    .get(1)
                    .is_none_or(|next| next.kind != TokenKind::Colon) =>
            {
                NOT_A_KEY.into()
            }
            (code, ..) => explain(code),
        };
        Remark::new(at, cause)
    }
}

/// Where a key should stand, other text is most often the rest of a note with quotes in it.
const NOT_A_KEY: &str = "expected a name or a move number, and a colon, here; if this belongs to \
                         the text before it, put all of that in r#\"…\"#";

/// The cause and the cure that follow from the error code alone.
fn explain(code: &Code) -> String {
    let expected = match code {
        Code::NoSuchStructField {
            expected, found, ..
        } => return unknown_field(found, expected),
        Code::DuplicateStructField { field, .. } => return given_twice(field),
        Code::Message(cause) => return cause.clone(),
        Code::ExpectedIdentifier | Code::SuggestRawIdentifier(_) => return NOT_A_KEY.into(),
        Code::ExceededRecursionLimit => return "too many brackets are open here".into(),
        Code::InvalidValueForType { expected, .. } => expected,
        Code::ExpectedArray => "a list in square brackets, [\"…\", \"…\"]",
        Code::ExpectedMap => "curly brackets, as in {9: \"…\"} or {\"value\": \"…\"}",
        Code::ExpectedNamedStructLike(_) | Code::ExpectedDifferentStructName { .. } => {
            "fields in round brackets, (name: …)"
        }
        _ => "a whole number, or text in quotes, \"…\"",
    };
    format!("expected {expected} here")
}

fn unknown_field(name: &str, known: &[&str]) -> String {
    if known.contains(&"problem") && Part::ALL.iter().any(|part| part.name() == name) {
        return format!("`{name}` goes inside the brackets of `problem: (…)`");
    }
    let known = known.join(", ");
    format!("there is no field `{name}` here: choose from {known}")
}

/// The message for an error before the session's first bracket, or after its last.
fn outside_the_session(before: &[Token], kind: Option<TokenKind>, at: usize) -> Remark {
    match (before.last(), kind) {
        (None, None) => Remark::new(0, "the file is empty"),
        (Some(last), _) if matches!(last.kind, TokenKind::Close(_)) => Remark::new(
            last.source.start,
            "this `)` ends the session, but more follows: remove the one or the other",
        ),
        _ => Remark::new(
            at,
            "a session begins with `(`, as in (version: 1, problem: (…)); \
             before it, only // comments",
        ),
    }
}

/// The brackets that these tokens leave open, the outermost first.
fn open_brackets(tokens: &[Token]) -> Vec<&Token> {
    let mut open = Vec::new();
    for token in tokens {
        match token.kind {
            TokenKind::Open(_) => open.push(token),
            TokenKind::Close(_) => _ = open.pop(),
            _ => {}
        }
    }
    open
}

/// The message that the innermost of the `open` brackets lacks its partner, if the token `found`
/// shows that: the end of the text, another kind of bracket, or a field that belongs further out.
fn unclosed(
    open: &[&Token],
    repaired: &Repaired,
    found: Option<TokenKind>,
    text: &str,
) -> Option<String> {
    let innermost = open.last()?;
    let (opening, closing) = match innermost.kind {
        TokenKind::Open('[') => ('[', ']'),
        TokenKind::Open('{') => ('{', '}'),
        _ => ('(', ')'),
    };
    let is_unclosed = match found {
        None => true,
        Some(TokenKind::Close(bracket)) => bracket != closing,
        Some(TokenKind::Key) => {
            opening == '[' || (open.len() > 1 && lacks_a_closing_bracket(repaired))
        }
        Some(_) => false,
    };
    is_unclosed.then(|| {
        let line = LineColumn::of(innermost.source.start, text).line;
        format!("the `{opening}` of line {line} is not closed: put `{closing}` before this place")
    })
}

/// Whether more brackets open than close. Text that could not be repaired has no tokens, so its
/// brackets are counted as characters.
fn lacks_a_closing_bracket(repaired: &Repaired) -> bool {
    let rest = match repaired.tokens.last() {
        Some(last) if last.kind == TokenKind::Unrepaired => &repaired.ron[last.offset..],
        _ => "",
    };
    let opened = open_brackets(&repaired.tokens).len() + rest.matches(['(', '[', '{']).count();
    opened > rest.matches([')', ']', '}']).count()
}
