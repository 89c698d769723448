//! Mathematics as a tree, which is written as plain text in the program's own notation.

use std::fmt::{self, Write};

/// A piece of mathematics.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Math {
    /// A number with no sign: `12`, `3.14`, `4,112`, `1873…0425`, `1873…0425 (4,112 digits)`.
    Number(String),
    /// `3.1e-12`.
    Scientific {
        mantissa: String,
        exponent: i64,
    },
    /// A variable, a constant, `∞`, or `?` for a digit that is not known.
    Symbol(char),
    /// A word that is set upright: `min`, `mod`, `Re`.
    Name(&'static str),
    /// A name, and its arguments in their brackets: `log(2)`.
    Call {
        name: &'static str,
        arguments: Box<Math>,
    },
    /// An operator, a relation or a mark of punctuation. `-` is always a minus sign.
    Operator(char),
    Space,
    /// The `...` of a list that goes on.
    Ellipsis,
    /// Text among the mathematics, in which no character has a meaning.
    Verbatim(String),
    /// The brackets need not be a pair: `[2, 3)`.
    Bracketed {
        open: char,
        inside: Box<Math>,
        close: char,
    },
    Fraction {
        above: Box<Math>,
        below: Box<Math>,
    },
    Power {
        base: Box<Math>,
        exponent: Box<Math>,
    },
    /// `h_m`.
    Indexed {
        base: Box<Math>,
        index: Box<Math>,
    },
    /// `α′`.
    Primed(Box<Math>),
    Root(Box<Math>),
    CubeRoot(Box<Math>),
    /// The terms of a list that repeat for ever. Plain text has them in round brackets.
    Period(Box<Math>),
    /// The term under the head of a tape. Plain text has it in square brackets.
    Head(Box<Math>),
    /// By rows. Plain text has it along the line.
    Matrix(Vec<Vec<Math>>),
    /// Pieces side by side.
    Sequence(Vec<Math>),
}

impl Math {
    /// The items with a mark and a space between them: `1, 2, 3`.
    pub fn separated(items: impl IntoIterator<Item = Self>, mark: char) -> Self {
        let mut pieces = Vec::new();
        for item in items {
            if !pieces.is_empty() {
                pieces.extend([Self::Operator(mark), Self::Space]);
            }
            pieces.push(item);
        }
        Self::Sequence(pieces)
    }

    /// The rows of a matrix as `[a, b; c, d]`.
    pub fn along_line(rows: &[Vec<Self>]) -> Self {
        let rows = rows.iter().map(|row| Self::separated(row.clone(), ','));
        Self::Bracketed {
            open: '[',
            inside: Box::new(Self::separated(rows, ';')),
            close: ']',
        }
    }

    /// Without the round brackets that plain text needs and a fraction bar or a root sign does not.
    pub fn unbracketed(&self) -> &Self {
        match self {
            Self::Bracketed {
                open: '(',
                inside,
                close: ')',
            } => inside,
            _ => self,
        }
    }

    /// How many characters it has as plain text.
    pub fn length(&self) -> usize {
        self.to_string().chars().count()
    }

    fn write(&self, out: &mut impl Write) -> fmt::Result {
        match self {
            Self::Number(text) | Self::Verbatim(text) => out.write_str(text),
            Self::Scientific { mantissa, exponent } => write!(out, "{mantissa}e{exponent}"),
            Self::Symbol(c) | Self::Operator(c) => out.write_char(*c),
            Self::Name(name) => out.write_str(name),
            Self::Call { name, arguments } => write!(out, "{name}{arguments}"),
            Self::Ellipsis => out.write_str("..."),
            Self::Space => out.write_char(' '),
            Self::Bracketed {
                open,
                inside,
                close,
            } => write!(out, "{open}{inside}{close}"),
            Self::Fraction { above, below } => write!(out, "{above}/{below}"),
            Self::Power { base, exponent } => write!(out, "{base}^{exponent}"),
            Self::Indexed { base, index } => write!(out, "{base}_{index}"),
            Self::Primed(base) => write!(out, "{base}′"),
            Self::Root(radicand) => write!(out, "√{radicand}"),
            Self::CubeRoot(radicand) => write!(out, "∛{radicand}"),
            Self::Period(terms) => write!(out, "({terms})"),
            Self::Head(term) => write!(out, "[{term}]"),
            Self::Matrix(rows) => Self::along_line(rows).write(out),
            Self::Sequence(pieces) => pieces.iter().try_for_each(|piece| piece.write(out)),
        }
    }
}

impl fmt::Display for Math {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if f.width().is_none() {
            return self.write(f);
        }
        let mut text = String::new();
        self.write(&mut text)?;
        f.pad(&text)
    }
}
