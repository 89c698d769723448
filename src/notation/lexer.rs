//! Characters to tokens, taking what people paste from papers.

use std::ops::Range;

use super::NotationError;
use crate::number::Limit;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// Digits, with at most one decimal point, and after that perhaps repeating digits in brackets.
    Number(String),
    Name(Name),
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

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Name {
    Sqrt,
    Random,
    Pi,
    E,
    I,
    X,
    Y,
}

const NAMES: [(&str, Name); 7] = [
    ("sqrt", Name::Sqrt),
    ("random", Name::Random),
    ("pi", Name::Pi),
    ("e", Name::E),
    ("i", Name::I),
    ("x", Name::X),
    ("y", Name::Y),
];

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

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

fn symbol(c: char) -> Option<Token> {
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
        '√' => Token::Name(Name::Sqrt),
        'π' => Token::Name(Name::Pi),
        _ if is_minus(c) => Token::Minus,
        _ => return None,
    })
}

/// The length of the longest start of `text` whose characters pass the test.
fn run(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

/// The length of the `(6)` of `0.1(6)` at the start of `text`, or 0.
fn period_length(text: &str) -> usize {
    let Some(inside) = text.strip_prefix('(') else {
        return 0;
    };
    let digits = run(inside, |c| c.is_ascii_digit());
    if digits > 0 && inside[digits..].starts_with(')') {
        digits + 2
    } else {
        0
    }
}

fn number_length(text: &str) -> usize {
    let whole = run(text, |c| c.is_ascii_digit());
    let Some(after_point) = text[whole..].strip_prefix('.') else {
        return whole;
    };
    let places = run(after_point, |c| c.is_ascii_digit());
    match places + period_length(&after_point[places..]) {
        0 => whole,
        length => whole + 1 + length,
    }
}

pub fn with_repeating_decimals_as_products(text: &str) -> String {
    let mut spelt = text.to_string();
    for (token, span) in tokens(text).unwrap_or_default().into_iter().rev() {
        if let Token::Number(digits) = token
            && let Some(bracket) = digits.find('(')
        {
            spelt.insert(span.start + bracket, '*');
        }
    }
    spelt
}

/// `1e-5` would otherwise be read, without a word, as 1·e − 5.
fn looks_scientific(after_number: &str) -> bool {
    let Some(rest) = after_number.strip_prefix(['e', 'E']) else {
        return false;
    };
    rest.strip_prefix(|c| c == '+' || is_minus(c))
        .unwrap_or(rest)
        .starts_with(|c: char| c.is_ascii_digit())
}

/// The names that a run of letters such as `xy` or `isqrt` is made of, each with its length.
fn names(mut letters: &str) -> Option<Vec<(Name, usize)>> {
    let mut found = Vec::new();
    while !letters.is_empty() {
        let begins = |word: &str| {
            letters
                .get(..word.len())
                .is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        let (word, name) = NAMES.into_iter().find(|(word, _)| begins(word))?;
        found.push((name, word.len()));
        letters = &letters[word.len()..];
    }
    Some(found)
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

/// The tokens with their places. The last one is `End`.
pub(super) fn tokens(text: &str) -> Result<Vec<(Token, Range<usize>)>, NotationError> {
    if text.len() > Limit::TEXT_BYTES {
        return Err(NotationError::new(Limit::Text, 0..0));
    }
    let (mut all, mut at) = (Vec::new(), 0);
    while let Some(c) = text[at..].chars().next() {
        let rest = &text[at..];
        let mut push = |token, length| {
            all.push((token, at..at + length));
            at += length;
        };
        if is_blank(c) {
            at += c.len_utf8();
        } else if rest.starts_with("**") {
            push(Token::Power, 2);
        } else if rest.starts_with("..") {
            push(Token::Ellipsis, run(rest, |c| c == '.'));
        } else if let length @ 1.. = number_length(rest) {
            push(Token::Number(rest[..length].into()), length);
            if looks_scientific(&rest[length..]) {
                let message = "write a power of ten as 2*10^-5, and a multiple of e as 2*e - 5";
                return Err(NotationError::new(message, at - length..at + 1));
            }
        } else if c == '⁻' || SUPERSCRIPTS.contains(&c) {
            push(Token::Power, 0);
            let raised = rest
                .strip_prefix('⁻')
                .inspect(|_| push(Token::Minus, c.len_utf8()))
                .unwrap_or(rest);
            let length = run(raised, |c| SUPERSCRIPTS.contains(&c));
            let digit =
                |c| char::from(b'0' + SUPERSCRIPTS.iter().position(|&s| s == c).unwrap_or(0) as u8);
            if length > 0 {
                push(
                    Token::Number(raised[..length].chars().map(digit).collect()),
                    length,
                );
            }
        } else if let Some(token) = symbol(c) {
            push(token, c.len_utf8());
        } else if let length @ 1.. = run(rest, |c| c.is_ascii_alphabetic()) {
            let Some(found) = names(&rest[..length]) else {
                return Err(NotationError::new(
                    unknown_name(&rest[..length]),
                    at..at + length,
                ));
            };
            found
                .into_iter()
                .for_each(|(name, length)| push(Token::Name(name), length));
        } else {
            return Err(NotationError::new(
                unknown_character(c),
                at..at + c.len_utf8(),
            ));
        }
    }
    all.push((Token::End, text.len()..text.len()));
    Ok(all)
}
