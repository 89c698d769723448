//! Splits a formula into its definitions and its result: `u = x*y; u + z`.

use crate::machine::Name;
use crate::notation::error::{At, NotationError, Parsed};
use crate::notation::lexer::token::is_blank;
use crate::notation::parser::{self, Periods};
use crate::notation::tree::{Ast, Span};
use crate::system::Tail;

pub(super) struct Definition {
    pub name: Name,
    pub name_span: Span,
    /// The text after the `=`, left unparsed since it may be a formula or any kind of input.
    pub span: Span,
}

pub(super) struct Statements {
    pub definitions: Vec<Definition>,
    pub result: Ast,
}

/// Splits `text` at the semicolons outside brackets. A blank last statement is dropped.
pub(super) fn spans(text: &str) -> Vec<Span> {
    let mut spans = Vec::new();
    let mut start = 0;
    let mut depth = 0_usize;
    for (at, c) in text.char_indices() {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            // LaTeX's `\;` is a space.
            ';' if depth == 0 && !text[..at].ends_with('\\') => {
                spans.push(start..at);
                start = at + 1;
            }
            _ => {}
        }
    }
    if spans.is_empty() || !text[start..].chars().all(is_blank) {
        spans.push(start..text.len());
    }
    spans
}

fn trimmed(text: &str, span: Span) -> Span {
    let piece = &text[span.clone()];
    let start = span.end - piece.trim_start_matches(is_blank).len();
    start..start + piece.trim_matches(is_blank).len()
}

fn definition(text: &str, span: Span) -> Parsed<Definition> {
    let Some(offset) = text[span.clone()].find('=') else {
        let message = "what stands before a `;` is a definition, such as u = x*y";
        return Err(message).at(&trimmed(text, span));
    };
    let name_span = trimmed(text, span.start..span.start + offset);
    let name = Name::read(&text[name_span.clone()]).filter(|&name| name != Name::RESULT);
    Ok(Definition {
        name: name
            .ok_or("a name is one letter other than e, i, k and p")
            .at(&name_span)?,
        name_span,
        span: trimmed(text, span.start + offset + 1..span.end),
    })
}

/// Parses the last statement. A list of four or eight numbers is a matrix, and any other is terms.
fn result(text: &str, span: &Span) -> Parsed<Ast> {
    let parsed = parser::parse_span(text, span, Periods::None);
    match &parsed {
        Ok(Ast::List(list)) if list.tail == Tail::End && [4, 8].contains(&list.items.len()) => {
            parsed
        }
        Ok(Ast::Formula(_) | Ast::Approximation(_)) => parsed,
        _ => parser::formula_in(text, span).map(Ast::Formula).or(parsed),
    }
}

pub(super) fn read(text: &str) -> Parsed<Statements> {
    let mut spans = spans(text);
    let last = spans.pop().expect("there is at least one stretch");
    if let Some(offset) = text[last.clone()].find('=') {
        let at = last.start + offset;
        let message = "end with the formula of the result, as in u = x*y; u + z";
        return Err(NotationError::new(message, at..at + 1));
    }
    let definitions = spans.into_iter().map(|span| definition(text, span));
    Ok(Statements {
        definitions: definitions.collect::<Parsed<_>>()?,
        result: result(text, &last)?,
    })
}
