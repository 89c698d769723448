//! The tokens, and the names and characters that stand for them.

use super::decimal::Numeral;
use crate::machine::Name;
use crate::notation::tree::{Function, Span, Symbol};
use crate::value::Elementary;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    Number(Box<Numeral>),
    Symbol(Symbol),
    Function(Function),
    Plus,
    Minus,
    /// `±`, `+/-` or LaTeX's `\pm`.
    PlusMinus,
    Times,
    Slash,
    Power,
    Open(Bracket),
    Close(Bracket),
    /// A comma or a semicolon.
    Comma,
    Colon,
    Ellipsis,
    /// LaTeX's `\frac`.
    Frac,
    /// LaTeX's `\sqrt`, after which square brackets hold an index.
    Radical,
    /// LaTeX's `\overline`.
    Overline,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Curly,
}

impl Bracket {
    /// Returns whether `token` closes this bracket. Round and curly brackets close each other.
    pub fn is_closed_by(self, token: &Token) -> bool {
        matches!(token, Token::Close(other) if (self == Self::Square) == (*other == Self::Square))
    }
}

/// A token with its span in the source text.
#[derive(Clone, Debug)]
pub struct Lexeme {
    pub token: Token,
    pub span: Span,
}

const fn call(function: Elementary) -> Token {
    Token::Function(Function::Elementary(function))
}

/// The names of more than one letter. The longest match wins.
pub const NAMES: [(&str, Token); 23] = [
    ("sqrt", Token::Function(Function::Radical(2))),
    ("cbrt", Token::Function(Function::Radical(3))),
    ("root", Token::Function(Function::Root)),
    ("random", Token::Function(Function::Random)),
    ("exp", call(Elementary::Exp)),
    ("log", call(Elementary::Log)),
    ("ln", call(Elementary::Log)),
    ("sin", call(Elementary::Sin)),
    ("cos", call(Elementary::Cos)),
    ("tanh", call(Elementary::Tanh)),
    ("tan", call(Elementary::Tan)),
    ("cot", call(Elementary::Cot)),
    ("sinh", call(Elementary::Sinh)),
    ("cosh", call(Elementary::Cosh)),
    ("coth", call(Elementary::Coth)),
    ("asin", call(Elementary::Asin)),
    ("arcsin", call(Elementary::Asin)),
    ("acos", call(Elementary::Acos)),
    ("arccos", call(Elementary::Acos)),
    ("atan", call(Elementary::Atan)),
    ("arctan", call(Elementary::Atan)),
    ("pi", Token::Symbol(Symbol::Pi)),
    ("phi", Token::Symbol(Symbol::Phi)),
];

/// The one-letter names allowed in a run of more than two letters, such as `xyz` or `2kpi`. Any
/// other letter there makes the run an unknown name.
pub const COMMON_LETTERS: &str = "eikpxyz";

pub fn letter(letter: char) -> Token {
    if letter == 'O' {
        return Token::Function(Function::Order);
    }
    Token::Symbol(match letter.to_ascii_lowercase() {
        'e' => Symbol::E,
        'i' => Symbol::I,
        'p' => Symbol::Prime,
        'k' => Symbol::Round,
        other => Symbol::Name(Name::new(other, None).expect("every other letter is a name")),
    })
}

/// Returns the longest prefix of `text` whose characters all satisfy `test`.
pub fn leading(text: &str, test: impl Fn(char) -> bool) -> &str {
    let rest = text.trim_start_matches(test);
    &text[..text.len() - rest.len()]
}

/// Returns the byte offset in `text` of `slice`, which must be borrowed from `text`.
pub fn offset_in(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr() - text.as_ptr().addr()
}

pub fn is_minus(c: char) -> bool {
    matches!(c, '-' | '−' | '–' | '—' | '‐' | '‑' | '－')
}

/// Matches white space, and the invisible characters that come along when text is copied.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            '\u{feff}' | '\u{200b}' | '\u{2060}' | '\u{2061}' | '\u{2062}'
        )
}

pub fn punctuation(c: char) -> Option<Token> {
    Some(match c {
        '+' => Token::Plus,
        '±' => Token::PlusMinus,
        '*' | '·' | '×' | '⋅' | '∗' | '∙' => Token::Times,
        '/' | '÷' | '⁄' | '∕' => Token::Slash,
        '^' => Token::Power,
        '(' => Token::Open(Bracket::Round),
        ')' => Token::Close(Bracket::Round),
        '{' => Token::Open(Bracket::Curly),
        '}' => Token::Close(Bracket::Curly),
        '[' => Token::Open(Bracket::Square),
        ']' => Token::Close(Bracket::Square),
        ',' | ';' => Token::Comma,
        ':' => Token::Colon,
        '…' | '⋯' => Token::Ellipsis,
        '√' => Token::Function(Function::Radical(2)),
        '∛' => Token::Function(Function::Radical(3)),
        '∜' => Token::Function(Function::Radical(4)),
        'φ' | 'ϕ' => Token::Symbol(Symbol::Phi),
        'π' => Token::Symbol(Symbol::Pi),
        _ if is_minus(c) => Token::Minus,
        _ => return None,
    })
}

pub enum LatexCommand {
    Token(Token),
    /// Spacing or bracket sizing, such as `\quad` or `\left`, which is ignored.
    Layout,
    /// A font command such as `\mathrm`, whose braces may hold a name.
    Font,
}

/// Looks up a LaTeX command by its name without the backslash.
pub fn lookup_command(name: &str) -> Option<LatexCommand> {
    let token = match name {
        "left" | "right" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "Bigl" | "Bigr"
        | "biggl" | "biggr" | "quad" | "qquad" | "displaystyle" | "textstyle" | "allowbreak"
        | "mathord" | "," | ";" | ":" | "!" | " " | "(" | ")" | "[" | "]" => {
            return Some(LatexCommand::Layout);
        }
        // This program's LaTeX output wraps a long number in `\digits`.
        "digits" | "mathcal" | "mathrm" | "mathit" | "operatorname" | "text" => {
            return Some(LatexCommand::Font);
        }
        "frac" | "dfrac" | "tfrac" | "cfrac" => Token::Frac,
        "sqrt" => Token::Radical,
        "surd" => Token::Function(Function::Radical(2)),
        // This program's LaTeX output wraps a long period in `\period`.
        "overline" | "bar" | "period" => Token::Overline,
        "cdot" | "times" => Token::Times,
        "varphi" => Token::Symbol(Symbol::Phi),
        "pm" => Token::PlusMinus,
        "div" => Token::Slash,
        "ldots" | "cdots" | "dots" | "dotsc" | "dotsb" => Token::Ellipsis,
        "{" => Token::Open(Bracket::Curly),
        "}" => Token::Close(Bracket::Curly),
        "lbrack" => Token::Open(Bracket::Square),
        "rbrack" => Token::Close(Bracket::Square),
        _ => NAMES.into_iter().find(|(known, _)| *known == name)?.1,
    };
    Some(LatexCommand::Token(token))
}
