//! Characters to tokens, taking what people paste from papers.

use super::decimal::Decimal;
use super::error::{NotationError, Parsed};
use super::tree::{Bytes, Function, Symbol};
use crate::machine::Side;
use crate::number::Limit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Number(Box<Decimal>),
    Symbol(Symbol),
    Function(Function),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Open,
    Close,
    OpenList,
    CloseList,
    /// A comma or a semicolon.
    Comma,
    Colon,
    Ellipsis,
    End,
}

/// A token, and the characters that it was read from.
#[derive(Clone, Debug)]
pub(super) struct Lexeme {
    pub token: Token,
    pub span: Bytes,
}

/// A name that begins with another stands before it.
const NAMES: [(&str, Token); 7] = [
    ("sqrt", Token::Function(Function::Sqrt)),
    ("random", Token::Function(Function::Random)),
    ("pi", Token::Symbol(Symbol::Pi)),
    ("e", Token::Symbol(Symbol::E)),
    ("i", Token::Symbol(Symbol::I)),
    ("x", Token::Symbol(Symbol::Input(Side::X))),
    ("y", Token::Symbol(Symbol::Input(Side::Y))),
];

const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const RAISED_MINUS: char = '⁻';

pub(super) fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '—' | '‐' | '‑' | '－')
}

/// White space, and the invisible characters that come along when text is copied.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2061}' | '\u{2062}'
        )
}

fn sign(c: char) -> Option<Token> {
    Some(match c {
        '+' => Token::Plus,
        '*' | '·' | '×' | '⋅' | '∗' | '∙' => Token::Times,
        '/' | '÷' | '⁄' | '∕' => Token::Over,
        '^' => Token::Power,
        '(' | '{' => Token::Open,
        ')' | '}' => Token::Close,
        '[' => Token::OpenList,
        ']' => Token::CloseList,
        ',' | ';' => Token::Comma,
        ':' => Token::Colon,
        '…' | '⋯' => Token::Ellipsis,
        '√' => Token::Function(Function::Sqrt),
        'π' => Token::Symbol(Symbol::Pi),
        _ if is_minus(c) => Token::Minus,
        _ => return None,
    })
}

/// The `3` of `³`.
fn lowered(raised: char) -> Option<char> {
    let value = RAISED_DIGITS.iter().position(|&digit| digit == raised)?;
    char::from_digit(value as u32, 10)
}

/// The longest start of `text` whose characters pass the test.
fn leading(text: &str, test: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !test(c)).unwrap_or(text.len())]
}

/// `1e-5` would otherwise be read, without a word, as 1·e − 5.
fn looks_scientific(after_number: &str) -> bool {
    let Some(rest) = after_number.strip_prefix(['e', 'E']) else {
        return false;
    };
    let unsigned = rest
        .strip_prefix(|c| c == '+' || is_minus(c))
        .unwrap_or(rest);
    unsigned.starts_with(|c: char| c.is_ascii_digit())
}

const WORDS: &str = "a word of digits is a whole value under `digits`, `balanced` or `afs`";

fn unknown_name(name: &str) -> &'static str {
    match name.to_ascii_lowercase().as_str() {
        "w" | "word" => WORDS,
        "phi" => "unknown name: the golden ratio is (1 + sqrt(5))/2",
        _ => "unknown name: the notation has x, y, sqrt, i, pi, e and random",
    }
}

fn unknown_character(c: char) -> String {
    let cure = match c {
        'ω' => WORDS,
        'φ' | 'ϕ' => "the golden ratio is (1 + sqrt(5))/2",
        '\\' | '$' => "write sqrt(2) and 1/2 without LaTeX",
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
    format!("the character `{c}` is not part of the notation: {cure}")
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

    /// Takes the next `length` bytes as a token.
    fn push(&mut self, token: Token, length: usize) {
        self.lexemes.push(Lexeme {
            token,
            span: self.at..self.at + length,
        });
        self.at += length;
    }

    /// Reads on from the character `c`.
    fn advance(&mut self, c: char) -> Parsed<()> {
        let rest = self.rest();
        if is_blank(c) {
            self.at += c.len_utf8();
        } else if rest.starts_with("**") {
            self.push(Token::Power, 2);
        } else if rest.starts_with("..") {
            self.push(Token::Ellipsis, leading(rest, |c| c == '.').len());
        } else if let Some((decimal, length)) = Decimal::at_start_of(rest) {
            self.number(decimal, length)?;
        } else if c == RAISED_MINUS || lowered(c).is_some() {
            self.raised_exponent();
        } else if let Some(token) = sign(c) {
            self.push(token, c.len_utf8());
        } else if c.is_ascii_alphabetic() {
            self.names()?;
        } else {
            return Err(NotationError::new(
                unknown_character(c),
                self.at..self.at + c.len_utf8(),
            ));
        }
        Ok(())
    }

    fn number(&mut self, decimal: Decimal, length: usize) -> Parsed<()> {
        let start = self.at;
        self.push(Token::Number(Box::new(decimal)), length);
        if looks_scientific(self.rest()) {
            let message = "write a power of ten as 2*10^-5, and a multiple of e as 2*e - 5";
            return Err(NotationError::new(message, start..self.at + 1));
        }
        Ok(())
    }

    /// `⁻³` is read as `^-3`.
    fn raised_exponent(&mut self) {
        self.push(Token::Power, 0);
        if self.rest().starts_with(RAISED_MINUS) {
            self.push(Token::Minus, RAISED_MINUS.len_utf8());
        }
        let raised = leading(self.rest(), |c| lowered(c).is_some());
        if !raised.is_empty() {
            let digits = raised.chars().filter_map(lowered).collect();
            self.push(
                Token::Number(Box::new(Decimal::whole(digits))),
                raised.len(),
            );
        }
    }

    /// A run of letters, such as `xy` or `isqrt`, is one name after another.
    fn names(&mut self) -> Parsed<()> {
        let letters = leading(self.rest(), |c| c.is_ascii_alphabetic());
        let span = self.at..self.at + letters.len();
        while self.at < span.end {
            let rest = self.rest();
            let is_next = |name: &str| {
                rest.get(..name.len())
                    .is_some_and(|start| start.eq_ignore_ascii_case(name))
            };
            match NAMES.into_iter().find(|(name, _)| is_next(name)) {
                Some((name, token)) => self.push(token, name.len()),
                None => return Err(NotationError::new(unknown_name(letters), span)),
            }
        }
        Ok(())
    }
}

/// The tokens of a text. The last one is `End`.
pub(super) fn lexemes(text: &str) -> Parsed<Vec<Lexeme>> {
    if text.len() > Limit::TEXT_BYTES {
        return Err(NotationError::new(Limit::Text, 0..0));
    }
    let mut lexer = Lexer {
        text,
        at: 0,
        lexemes: Vec::new(),
    };
    while let Some(c) = lexer.rest().chars().next() {
        lexer.advance(c)?;
    }
    lexer.push(Token::End, 0);
    Ok(lexer.lexemes)
}

/// The text with `0.1*(6)` in the place of `0.1(6)`.
pub fn with_repeating_decimals_as_products(text: &str) -> String {
    let mut spelt = text.to_string();
    for Lexeme { token, span } in lexemes(text).unwrap_or_default().into_iter().rev() {
        if let Token::Number(decimal) = token
            && let Some(offset) = decimal.period_offset()
        {
            spelt.insert(span.start + offset, '*');
        }
    }
    spelt
}
