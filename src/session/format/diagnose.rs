//! Turns an error from ron into a message with a place in the original text and a suggested fix.
//!
//! ron reports an error code and the byte at which it stopped. The tokens of the repair pass tell
//! what is there, and where that is in the original text.

use ron::Error as Code;

use super::convert::missing_field;
use super::parse::ParseError;
use super::repair::{Repaired, Token, TokenKind};
use super::scalars::given_twice;
use crate::notation::Part;
use crate::session::diagnostic::{Diagnostic, LineColumn};

impl ParseError {
    /// Returns the index of the token at fault, or the number of tokens at the end of the text.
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

    pub fn diagnose(&self, repaired: &Repaired, text: &str) -> Diagnostic {
        let (before, after) = repaired.tokens.split_at(self.token_index(repaired));
        let at = after.first().map_or(text.len(), |token| token.source.start);
        let kind = after.first().map(|token| token.kind);
        let open = open_brackets(before);
        let (Some(previous), Some(innermost)) = (before.last(), open.last()) else {
            return outside_the_session(before, kind, at);
        };
        if let Some(cause) = unclosed(&open, repaired, kind, text) {
            return Diagnostic::new(at, cause);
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
                return Diagnostic::new(previous.source.end, cause);
            }
            (Code::MissingStructField { field, .. }, ..) => {
                return Diagnostic::new(innermost.source.start, missing_field(field));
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
        Diagnostic::new(at, cause)
    }
}

/// The message for text in the place of a key, which is usually the rest of a note with quotes.
const NOT_A_KEY: &str = "expected a name or a move number, and a colon, here; if this belongs to \
                         the text before it, put all of that in r#\"…\"#";

/// Returns the message that follows from the error code alone.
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

/// Diagnoses an error before the session's first bracket or after its last.
fn outside_the_session(before: &[Token], kind: Option<TokenKind>, at: usize) -> Diagnostic {
    match (before.last(), kind) {
        (None, None) => Diagnostic::new(0, "the file is empty"),
        (Some(last), _) if matches!(last.kind, TokenKind::Close(_)) => Diagnostic::new(
            last.source.start,
            "this `)` ends the session, but more follows: remove the one or the other",
        ),
        _ => Diagnostic::new(
            at,
            "a session begins with `(`, as in (version: 1, problem: (…)); \
             before it, only // comments",
        ),
    }
}

/// Returns the brackets that these tokens leave open, the outermost first.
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

/// Returns a message if `found` shows that the innermost of the `open` brackets is not closed: it
/// is the end of the text, another kind of bracket, or a field that belongs further out.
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

/// Returns whether more brackets open than close. Text that could not be repaired has no tokens, so
/// its brackets are counted as characters.
fn lacks_a_closing_bracket(repaired: &Repaired) -> bool {
    let rest = match repaired.tokens.last() {
        Some(last) if last.kind == TokenKind::Unrepaired => &repaired.ron[last.offset..],
        _ => "",
    };
    let opened = open_brackets(&repaired.tokens).len() + rest.matches(['(', '[', '{']).count();
    opened > rest.matches([')', ']', '}']).count()
}
