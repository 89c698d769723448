//! [`Math`], a tree of mathematics, and its plain text in the program's own notation.

use std::fmt::{self, Write};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::Length;
use super::long::LongInteger;
use super::plain::shortened;

/// A node of the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Math {
    /// A number with no sign: `12`, `3.14`, `4,112`.
    Number(String),
    /// `1873…0425`, or with its count of digits `1873…0425 (4,112 digits)`.
    Long {
        number: Arc<LongInteger>,
        has_count: bool,
    },
    /// A formula that is too long for its place, and the text that is printed instead.
    Clipped {
        whole: Arc<Math>,
        short: String,
    },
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
    /// A matrix by rows. Plain text has it inline: `[a, b; c, d]`.
    Matrix(Vec<Vec<Math>>),
    /// Pieces side by side.
    Sequence(Vec<Math>),
}

impl Math {
    /// An integer. One with too many digits for a pane becomes a [`Math::Long`].
    pub fn integer(n: &BigInt) -> Self {
        const MOST: usize = Length::Pane.most_digits();
        // A digit is worth at most 4 bits, so a huge number is never written out to be measured.
        let figures = (n.bits() <= 4 * MOST as u64).then(|| n.magnitude().to_string());
        let size = match figures.filter(|figures| figures.len() <= MOST) {
            Some(figures) => Self::Number(figures),
            None => Self::long(n.abs()),
        };
        size.negated_if(n.is_negative())
    }

    fn long(size: BigInt) -> Self {
        Self::Long {
            number: Arc::new(LongInteger::new(size)),
            has_count: false,
        }
    }

    /// Makes one symbol or operator of each character: `αβ`, `≥`.
    pub fn symbols(text: &str) -> Self {
        Self::side_by_side(text.chars().map(Self::from))
    }

    /// The pieces as one [`Math::Sequence`], or the piece itself if there is only one.
    pub fn side_by_side(pieces: impl IntoIterator<Item = Self>) -> Self {
        let flat: Vec<Self> = pieces.into_iter().flat_map(Self::into_pieces).collect();
        <[Self; 1]>::try_from(flat).map_or_else(Self::Sequence, |[only]| only)
    }

    pub(super) fn into_pieces(self) -> Vec<Self> {
        match self {
            Self::Sequence(pieces) => pieces,
            only => vec![only],
        }
    }

    pub fn negated_if(self, is_negative: bool) -> Self {
        if is_negative {
            Self::side_by_side([Self::Operator('-'), self])
        } else {
            self
        }
    }

    /// What follows a leading minus sign, if there is one.
    pub fn without_minus(&self) -> Option<Self> {
        match self {
            Self::Sequence(pieces) if pieces.first() == Some(&Self::Operator('-')) => {
                Some(Self::side_by_side(pieces[1..].to_vec()))
            }
            _ => None,
        }
    }

    /// `-a + b - c`, from summands that carry their own minus signs. An empty sum is `0`.
    pub fn sum(summands: impl IntoIterator<Item = Self>) -> Self {
        let mut summands = summands.into_iter();
        let mut pieces = vec![summands.next().unwrap_or(Self::Number("0".into()))];
        for summand in summands {
            let (sign, size) = summand.without_minus().map_or(('+', summand), |s| ('-', s));
            pieces.extend([Self::Space, Self::Operator(sign), Self::Space, size]);
        }
        Self::side_by_side(pieces)
    }

    /// The factors with a sign such as `·` between them.
    pub fn product(factors: impl IntoIterator<Item = Self>, times: char) -> Self {
        let pieces = factors.into_iter().flat_map(|f| [Self::Operator(times), f]);
        Self::side_by_side(pieces.skip(1))
    }

    fn bracketed(open: char, inside: Self, close: char) -> Self {
        Self::Bracketed {
            open,
            inside: Box::new(inside),
            close,
        }
    }

    pub fn bracketed_if(self, needs_brackets: bool) -> Self {
        if !needs_brackets {
            return self;
        }
        Self::bracketed('(', self, ')')
    }

    /// `above/below`, with a leading minus sign kept in front of the fraction.
    pub fn over(self, below: Self) -> Self {
        let size = self.without_minus();
        let is_negative = size.is_some();
        let [above, below] = [size.unwrap_or(self), below].map(Box::new);
        Self::Fraction { above, below }.negated_if(is_negative)
    }

    /// The tree itself if it has at most `room` characters, and else a [`Math::Clipped`].
    pub fn clipped(self, room: usize) -> Self {
        let text = self.to_string();
        let short = shortened(&text, room);
        if short == text {
            return self;
        }
        let whole = Arc::new(self);
        Self::Clipped { whole, short }
    }

    /// Returns a copy in which each shortened number shows how many digits it has.
    pub fn with_digit_counts(&self) -> Self {
        self.map_leaves(&|leaf| match leaf {
            Self::Long { number, .. } => Self::Long {
                number: number.clone(),
                has_count: true,
            },
            other => other.clone(),
        })
    }

    /// Returns a copy in which each integer of over 9 digits is shortened, as in `1873…0425`.
    pub fn compacted(&self) -> Self {
        self.map_leaves(&|leaf| match leaf {
            Self::Number(figures) if figures.len() > 9 => {
                figures.parse().map_or_else(|_| leaf.clone(), Self::long)
            }
            other => other.clone(),
        })
    }

    /// The number of digits in the longest [`Math::Long`], if there is one.
    pub fn longest_number(&self) -> Option<usize> {
        let lengths = self.leaves().into_iter().filter_map(|leaf| match leaf {
            Self::Long { number, .. } => Some(number.length),
            _ => None,
        });
        lengths.max()
    }

    /// Whether the plain text may show a plus or a minus sign anywhere.
    pub fn has_sign(&self) -> bool {
        let is_sign = |leaf| matches!(leaf, &Self::Operator('+' | '-') | &Self::Scientific { .. });
        self.leaves().into_iter().any(is_sign)
    }

    fn leaves(&self) -> Vec<&Self> {
        let branches: Vec<&Self> = match self {
            Self::Call { arguments: a, .. } | Self::Bracketed { inside: a, .. } => vec![a],
            Self::Primed(a) | Self::Root(a) | Self::CubeRoot(a) => vec![a],
            Self::Period(a) | Self::Head(a) => vec![a],
            Self::Fraction { above, below } => vec![above, below],
            Self::Power { base, exponent: a } | Self::Indexed { base, index: a } => vec![base, a],
            Self::Matrix(rows) => rows.iter().flatten().collect(),
            Self::Sequence(pieces) => pieces.iter().collect(),
            leaf => return vec![leaf],
        };
        branches.into_iter().flat_map(Self::leaves).collect()
    }

    /// Returns a copy in which `change` has replaced each leaf.
    pub(super) fn map_leaves(&self, change: &impl Fn(&Self) -> Self) -> Self {
        let mut copy = self.clone();
        copy.replace_leaves(change);
        copy
    }

    fn replace_leaves(&mut self, change: &impl Fn(&Self) -> Self) {
        let branches: Vec<&mut Self> = match self {
            Self::Call { arguments: a, .. } | Self::Bracketed { inside: a, .. } => vec![a],
            Self::Primed(a) | Self::Root(a) | Self::CubeRoot(a) => vec![a],
            Self::Period(a) | Self::Head(a) => vec![a],
            Self::Fraction { above, below } => vec![above, below],
            Self::Power { base, exponent: a } | Self::Indexed { base, index: a } => vec![base, a],
            Self::Matrix(rows) => rows.iter_mut().flatten().collect(),
            Self::Sequence(pieces) => pieces.iter_mut().collect(),
            leaf => return *leaf = change(leaf),
        };
        for branch in branches {
            branch.replace_leaves(change);
        }
    }

    /// The plain text with nothing shortened, as scripts and files need it.
    pub fn in_full(&self) -> String {
        Length::Whole.fit_math(self).to_string()
    }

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
    pub fn inline_matrix(rows: &[Vec<Self>]) -> Self {
        let rows = rows.iter().map(|row| Self::separated(row.clone(), ','));
        Self::bracketed('[', Self::separated(rows, ';'), ']')
    }

    /// Strips outer round brackets, which are not needed under a fraction bar or a root sign.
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

    /// Returns the number of characters in the plain text.
    pub fn length(&self) -> usize {
        self.to_string().chars().count()
    }

    fn write(&self, out: &mut impl Write) -> fmt::Result {
        match self {
            Self::Number(text) | Self::Verbatim(text) => out.write_str(text),
            Self::Clipped { short, .. } => out.write_str(short),
            Self::Long { number, has_count } => {
                let remark = has_count.then(|| number.length_remark());
                write!(out, "{}{}", number.ends, remark.unwrap_or_default())
            }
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
            Self::Matrix(rows) => Self::inline_matrix(rows).write(out),
            Self::Sequence(pieces) => pieces.iter().try_for_each(|piece| piece.write(out)),
        }
    }
}

impl From<char> for Math {
    fn from(c: char) -> Self {
        match c {
            ' ' => Self::Space,
            _ if c.is_alphabetic() || matches!(c, '∞' | '?') => Self::Symbol(c),
            _ => Self::Operator(c),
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
