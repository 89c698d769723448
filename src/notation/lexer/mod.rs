//! Splits text into [`Token`]s, accepting the Unicode and LaTeX that people paste from papers.
//!
//! Begin at [`lexemes`]. `token` has the tables of names and symbols, and `decimal` reads numbers.

pub(super) mod decimal;
pub(super) mod token;

use super::error::{NotationError, Parsed};
use super::tree::{Span, Symbol};
use crate::machine::Name;
use crate::number::Limit;
use decimal::Numeral;
use token::{
    COMMON_LETTERS, LatexCommand, Lexeme, NAMES, Token, is_blank, is_minus, leading, letter,
    lookup_command, punctuation,
};

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUPERSCRIPT_MINUS: char = '⁻';

/// Returns the plain digit for a superscript: `3` for `³`.
fn plain_digit(c: char) -> Option<char> {
    let value = SUPERSCRIPT_DIGITS.iter().position(|&digit| digit == c)?;
    char::from_digit(value as u32, 10)
}

/// Detects the exponent of `1e-5`, which would otherwise be read silently as 1·e − 5.
fn looks_scientific(after_number: &str) -> bool {
    let Some(rest) = after_number.strip_prefix(['e', 'E']) else {
        return false;
    };
    let unsigned = rest
        .strip_prefix(|c| c == '+' || is_minus(c))
        .unwrap_or(rest);
    unsigned.starts_with(|c: char| c.is_ascii_digit())
}

/// Returns the byte length of an ellipsis at the start of `text`: two or more dots, or three with
/// spaces between them, as copied from a PDF.
fn ellipsis_length(text: &str) -> Option<usize> {
    let is_dot = |c| matches!(c, '.' | '·' | '⋅');
    let run = leading(text, |c| is_dot(c) || is_blank(c)).trim_end_matches(is_blank);
    if text.starts_with("..") {
        return Some(leading(text, |c| c == '.').len());
    }
    (text.starts_with(is_dot) && run.matches(is_dot).count() >= 3).then_some(run.len())
}

const MISPLACED_WORD: &str =
    "a word of digits is a whole value under `digits`, `balanced` or `afs`";

pub(super) fn unknown_name(name: &str) -> &'static str {
    match name.to_ascii_lowercase().as_str() {
        "w" | "word" => MISPLACED_WORD,
        _ => {
            "unknown name: the notation has sqrt, cbrt, root, exp, log, sin, cos, tan, cot, \
             sinh, cosh, tanh, coth, asin, acos, atan, K, random, pi, e, phi, i and p"
        }
    }
}

fn unknown_character(c: char) -> String {
    let hint = match c {
        'ω' => MISPLACED_WORD,
        '@' => {
            "a file can stand for a value on the command line or in the form, but a \
             session, another file or the library takes only the terms themselves"
        }
        '_' => "a logarithm to the base 2 is log(3)/log(2)",
        '¼'..='¾' | '⅐'..='⅞' => "write a fraction as 1/2",
        '\u{304}' | '\u{305}' | '\u{307}' => "a repeating decimal is written 0.1(6)",
        '"' | '\'' | '“' | '”' | '‘' | '’' => "leave out the quotes",
        _ => {
            return format!(
                "the character `{}` is not part of the notation",
                c.escape_debug()
            );
        }
    };
    format!("the character `{c}` is not part of the notation: {hint}")
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    lexemes: Vec<Lexeme>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Consumes the next `length` bytes as `token`.
    fn push(&mut self, token: Token, length: usize) {
        self.lexemes.push(Lexeme {
            token,
            span: self.at..self.at + length,
        });
        self.at += length;
    }

    /// Consumes the blank or the tokens that begin with `c`, the next character.
    fn advance(&mut self, c: char) -> Parsed<()> {
        let rest = self.rest();
        if is_blank(c) || c == '$' || c == '~' {
            self.at += c.len_utf8();
        } else if rest.starts_with("**") {
            self.push(Token::Power, 2);
        } else if let Some(after) = rest
            .strip_prefix("+/")
            .and_then(|r| r.strip_prefix(is_minus))
        {
            self.push(Token::PlusMinus, rest.len() - after.len());
        } else if let Some(length) = ellipsis_length(rest) {
            self.push(Token::Ellipsis, length);
        } else if c == '\\' {
            self.latex_command()?;
        } else if let Some((decimal, length)) = Numeral::at_start_of(rest) {
            self.number(decimal, length)?;
        } else if c == SUPERSCRIPT_MINUS || plain_digit(c).is_some() {
            self.superscript_exponent();
        } else if let Some(token) = punctuation(c) {
            self.push(token, c.len_utf8());
        } else if c.is_ascii_alphabetic() {
            self.names()?;
        } else {
            let span = self.at..self.at + c.len_utf8();
            return Err(NotationError::new(unknown_character(c), span));
        }
        Ok(())
    }

    fn number(&mut self, decimal: Numeral, length: usize) -> Parsed<()> {
        let start = self.at;
        self.push(Token::Number(Box::new(decimal)), length);
        if looks_scientific(self.rest()) {
            let message = "write a power of ten as 2*10^-5, and a multiple of e as 2*e - 5";
            return Err(NotationError::new(message, start..self.at + 1));
        }
        Ok(())
    }

    /// Reads `⁻³` as `^-3`.
    fn superscript_exponent(&mut self) {
        self.push(Token::Power, 0);
        if self.rest().starts_with(SUPERSCRIPT_MINUS) {
            self.push(Token::Minus, SUPERSCRIPT_MINUS.len_utf8());
        }
        let superscript = leading(self.rest(), |c| plain_digit(c).is_some());
        if !superscript.is_empty() {
            let digits = superscript.chars().filter_map(plain_digit).collect();
            self.push(Token::Number(Numeral::integer(digits)), superscript.len());
        }
    }

    /// Splits a run of letters such as `xy` or `isqrt` into names. A single letter may be followed
    /// by a number, as in `u2`.
    fn names(&mut self) -> Parsed<()> {
        let letters = leading(self.rest(), |c| c.is_ascii_alphabetic());
        let span = self.at..self.at + letters.len();
        let with_number = leading(self.rest(), |c| c.is_ascii_alphanumeric());
        if with_number.len() > 1
            && !with_number.starts_with(['w', 'W', 'O'])
            && let Some(name) = Name::read(with_number).filter(|&name| name != Name::RESULT)
        {
            self.push(Token::Symbol(Symbol::Name(name)), with_number.len());
            return Ok(());
        }
        while self.at < span.end {
            let rest = self.rest();
            let is_next = |name: &str| {
                rest.get(..name.len())
                    .is_some_and(|start| start.eq_ignore_ascii_case(name))
            };
            let first = char::from(rest.as_bytes()[0]).to_ascii_lowercase();
            let matches = NAMES.into_iter().filter(|(name, _)| is_next(name));
            match matches.max_by_key(|(name, _)| name.len()) {
                Some((name, token)) => self.push(token, name.len()),
                // A w before a digit begins a word of digits.
                None if first == 'w' && rest[1..].starts_with(|c: char| c.is_ascii_digit()) => {
                    return Err(NotationError::new(MISPLACED_WORD, span));
                }
                None if letters.len() <= 2 || COMMON_LETTERS.contains(first) => {
                    self.push(letter(char::from(rest.as_bytes()[0])), 1);
                }
                None => return Err(NotationError::new(unknown_name(letters), span)),
            }
        }
        Ok(())
    }

    fn latex_command(&mut self) -> Parsed<()> {
        let after = &self.rest()[1..];
        let name = match leading(after, |c| c.is_ascii_alphabetic()) {
            "" => &after[..after.chars().next().map_or(0, char::len_utf8)],
            letters => letters,
        };
        let length = 1 + name.len();
        match lookup_command(name) {
            Some(LatexCommand::Token(Token::Frac)) => {
                self.push(Token::Frac, length);
                self.bare_arguments(2);
            }
            Some(LatexCommand::Token(token)) => self.push(token, length),
            Some(LatexCommand::Layout) => self.at += length,
            Some(LatexCommand::Font) => {
                self.at += length;
                self.letters_in_braces()?;
            }
            None => {
                let message = "this LaTeX command is not part of the notation";
                return Err(NotationError::new(message, self.at..self.at + length));
            }
        }
        Ok(())
    }

    /// Reads up to `count` arguments without braces, which are single digits, as in `\frac12`.
    fn bare_arguments(&mut self, count: usize) {
        for _ in 0..count {
            self.at += leading(self.rest(), is_blank).len();
            let Some(digit) = self.rest().chars().next().filter(char::is_ascii_digit) else {
                return;
            };
            self.push(Token::Number(Numeral::integer(digit.into())), 1);
        }
    }

    /// Reads the `{atan}` after a font command as a name. Any other braces remain brackets.
    fn letters_in_braces(&mut self) -> Parsed<()> {
        let Some(inside) = self.rest().strip_prefix('{') else {
            return Ok(());
        };
        let letters = leading(inside, |c| c.is_ascii_alphabetic());
        if inside[letters.len()..].starts_with('}') {
            self.at += 1;
            self.names()?;
            self.at += 1;
        }
        Ok(())
    }
}

/// Returns the tokens of `text[span]`. The last is always [`Token::End`].
pub(super) fn lexemes(text: &str, span: &Span) -> Parsed<Vec<Lexeme>> {
    if span.len() > Limit::TEXT_BYTES {
        return Err(NotationError::new(Limit::Text, 0..0));
    }
    let mut lexer = Lexer {
        text: &text[..span.end],
        at: span.start,
        lexemes: Vec::new(),
    };
    while let Some(c) = lexer.rest().chars().next() {
        lexer.advance(c)?;
    }
    lexer.push(Token::End, 0);
    Ok(lexer.lexemes)
}

/// Rewrites each `0.1(6)` in `text` as `0.1*(6)`, which is what it meant in release 0.1.0.
pub fn with_repeating_decimals_as_products(text: &str) -> String {
    let mut rewritten = text.to_string();
    for Lexeme { token, span } in lexemes(text, &(0..text.len()))
        .unwrap_or_default()
        .into_iter()
        .rev()
    {
        if let Token::Number(decimal) = token
            && let Some(offset) = decimal.period_offset()
            && text[span.start + offset..].starts_with('(')
        {
            rewritten.insert(span.start + offset, '*');
        }
    }
    rewritten
}
