//! Estimates the width of typeset text, in digit widths. The estimates err on the wide side.

use super::source::{LONGEST_BAR, LONGEST_WORD};
use crate::text::{Math, Phrase, Span};

/// A wider matrix is written inline, as `[a, b; c, d]`, so that it can be broken across lines.
const WIDEST_STACK: f64 = 34.0;

/// A number that may be broken anywhere is given at least this much room.
const NARROWEST_NUMBER: f64 = 12.0;

/// The space between the columns of a matrix, and the width of its two brackets.
const COLUMN_GAP: f64 = 1.5;
const BRACKETS: f64 = 3.0;

const SPACE: f64 = 0.7;
const LETTER: f64 = 1.05;
const SYMBOL: f64 = 1.3;

/// The width of an operator, with the space that TeX puts on each side of it.
const OPERATOR: f64 = 2.5;

/// The scale of an exponent, or of the parts of a fraction, relative to normal text.
const SMALLER: f64 = 0.85;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Extent {
    /// The width on one line.
    pub whole: f64,
    /// The width of the widest piece that cannot be broken.
    pub least: f64,
}

impl Extent {
    /// Returns the larger of each width.
    pub fn or(self, other: Self) -> Self {
        Self {
            whole: self.whole.max(other.whole),
            least: self.least.max(other.least),
        }
    }

    pub fn of_phrase(phrase: &Phrase) -> Self {
        let mut line = Line::default();
        for span in phrase.spans() {
            match span {
                Span::Prose(text) | Span::Literal(text) | Span::Quoted(text) => line.text(text),
                Span::Math(math) => line.math(math),
            }
        }
        line.extent
    }
}

pub(super) fn width(math: &Math) -> f64 {
    let mut line = Line::default();
    line.math(math);
    line.extent.whole
}

/// Returns the width of a matrix set in rows and columns, with its brackets.
pub(super) fn stack_width(rows: &[Vec<Math>]) -> f64 {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |index| {
        let cells = rows.iter().filter_map(|row| row.get(index));
        cells.map(width).fold(0.0, f64::max)
    };
    let columns: f64 = (0..count).map(|index| widest(index) + COLUMN_GAP).sum();
    columns + BRACKETS
}

pub(super) fn is_stacked(rows: &[Vec<Math>]) -> bool {
    stack_width(rows) <= WIDEST_STACK
}

/// A line that is being measured.
#[derive(Debug, Default)]
struct Line {
    extent: Extent,
    /// The width since the last place where the line can be broken.
    piece: f64,
}

impl Line {
    fn add(&mut self, width: f64) {
        self.piece += width;
        self.extent.whole += width;
        self.extent.least = self.extent.least.max(self.piece);
    }

    fn allow_break(&mut self) {
        self.piece = 0.0;
    }

    fn text(&mut self, text: &str) {
        for c in text.chars() {
            if c == ' ' || self.piece >= LONGEST_WORD as f64 {
                self.allow_break();
            }
            self.add(match c {
                ' ' | ',' | '.' | ':' | ';' | 'i' | 'l' | 't' | 'f' => SPACE,
                'm' | 'w' | 'A'..='Z' => 1.6,
                _ if c.is_ascii() => LETTER,
                _ => 2.0,
            });
        }
    }

    fn number(&mut self, number: &str) {
        let figures = number.len();
        if figures <= LONGEST_WORD {
            return self.add(figures as f64);
        }
        self.add(NARROWEST_NUMBER);
        self.allow_break();
        self.extent.whole += figures as f64 - NARROWEST_NUMBER;
    }

    fn operator(&mut self, sign: char) {
        match sign {
            ',' | ';' => self.add(1.0),
            // A minus at the start of a piece is unary: it is narrower, and allows no break.
            '-' if self.piece == 0.0 => return self.add(1.6),
            '+' | '-' | '=' | '<' | '>' | '≤' | '≥' | '≡' | '≈' | '·' => {
                self.add(OPERATOR)
            }
            _ => return self.add(OPERATOR),
        }
        self.allow_break();
    }

    fn math(&mut self, math: &Math) {
        match math {
            Math::Number(number) => self.number(number),
            Math::Long { .. } => self.add(math.length() as f64 + 2.0),
            Math::Clipped { short, .. } => self.text(short),
            Math::Operator(sign) => self.operator(*sign),
            Math::Space => self.extent.whole += SPACE / 2.0,
            Math::Sequence(pieces) => pieces.iter().for_each(|piece| self.math(piece)),
            Math::Bracketed { inside, .. } | Math::Head(inside) | Math::Period(inside) => {
                self.add(1.0);
                self.math(inside);
                self.add(1.0);
            }
            Math::Fraction { above, below } if math.length() > LONGEST_BAR => {
                self.math(above);
                self.add(1.0);
                self.allow_break();
                self.math(below);
            }
            Math::Fraction { above, below } => {
                let [above, below] = [above, below].map(|part| width(part.unbracketed()));
                self.add(SMALLER * above.max(below) + 0.6);
            }
            Math::Root(radicand) | Math::CubeRoot(radicand) if math.length() > LONGEST_BAR => {
                self.add(2.0);
                self.math(radicand);
            }
            Math::Root(radicand) | Math::CubeRoot(radicand) => self.add(2.0 + width(radicand)),
            Math::Power { base, exponent } => self.add(width(base) + SMALLER * width(exponent)),
            Math::Matrix(rows) if is_stacked(rows) => self.add(stack_width(rows)),
            Math::Matrix(rows) => self.math(&Math::inline_matrix(rows)),
            Math::Call { name, arguments } => {
                self.text(name);
                self.math(arguments);
            }
            Math::Scientific { .. } => self.add(math.length() as f64 + 4.0),
            Math::Symbol('∞' | 'm' | 'w' | 'A'..='Z') => self.add(2.0),
            Math::Symbol(_)
            | Math::Name(_)
            | Math::Ellipsis
            | Math::Verbatim(_)
            | Math::Indexed { .. }
            | Math::Primed(_) => self.add(SYMBOL * math.length() as f64),
        }
    }
}
