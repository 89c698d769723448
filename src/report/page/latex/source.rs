//! A builder of LaTeX source, which escapes text and typesets [`Math`].

use super::{extent, glyphs};
use crate::text::plain::Charset;
use crate::text::{Math, Phrase, Span};

/// TeX reads a line into a buffer of fixed size, so a line is ended once it has this many bytes.
const LONGEST_LINE: usize = 400;

/// A word may be broken after this many characters, and a longer number anywhere.
pub(super) const LONGEST_WORD: usize = 30;

/// A number is kept on one line up to this many digits, a quarter of TeX's usual buffer.
const LONGEST_NUMBER: usize = 50_000;

/// TeX cannot break a line inside a fraction, a root or an overline. Past this many characters,
/// they are written in a form that it can break.
pub(super) const LONGEST_BAR: usize = 60;

#[derive(Debug, Default)]
pub(super) struct LatexSource {
    written: String,
    line_start: usize,
}

impl From<LatexSource> for String {
    fn from(source: LatexSource) -> Self {
        source.written
    }
}

impl LatexSource {
    /// Appends LaTeX without escaping it.
    pub fn code(&mut self, code: &str) -> &mut Self {
        if let Some(at) = code.rfind('\n') {
            self.line_start = self.written.len() + at + 1;
        }
        self.written += code;
        self
    }

    /// Appends each item by calling `add`, with the LaTeX `between` as a separator.
    pub fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        between: &str,
        add: impl Fn(&mut Self, T) -> &mut Self,
    ) -> &mut Self {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.code(between);
            }
            add(self, item);
        }
        self
    }

    fn end_long_line(&mut self, line_end: &str) {
        if self.written.len() - self.line_start > LONGEST_LINE {
            self.code(line_end);
        }
    }

    pub fn phrase(&mut self, phrase: &Phrase) -> &mut Self {
        for span in phrase.spans() {
            match span {
                // Two spaces set a label apart, and TeX would merge them.
                Span::Prose(text) => self.separated(text.split("  "), "\\quad ", Self::text),
                Span::Quoted(text) => self.text(text),
                Span::Literal(text) => self.code("\\texttt{").text(text).code("}"),
                Span::Math(math) => self.code("\\(").math(math).code("\\)"),
            };
        }
        self
    }

    /// Appends escaped text. A character that pdflatex has no glyph for prints as its code point.
    pub fn text(&mut self, text: &str) -> &mut Self {
        let mut unbroken = 0;
        for c in Charset::Unicode.line(text).chars() {
            self.code(&in_text_mode(c));
            unbroken = if c == ' ' { 0 } else { unbroken + 1 };
            if unbroken == LONGEST_WORD {
                self.code("\\allowbreak{}");
                unbroken = 0;
            }
            // The braces keep a space that comes next.
            self.end_long_line("%\n{}");
        }
        self
    }

    /// Adds mathematics, in math mode.
    pub fn math(&mut self, math: &Math) -> &mut Self {
        self.end_long_line("\n");
        match math {
            Math::Number(number) => self.number(number),
            Math::Long { number, has_count } if *has_count => {
                let remark = Math::Verbatim(number.length_remark());
                self.number(&number.ends).math(&remark)
            }
            Math::Long { number, .. } => self.number(&number.ends),
            Math::Scientific { mantissa, exponent } => {
                self.code(&format!("{mantissa}\\times10^{{{exponent}}}"))
            }
            Math::Symbol(c) | Math::Operator(c) => self.sign(*c),
            Math::Name(name) => self.name(name),
            Math::Call { name, arguments } => self.name(name).math(arguments),
            Math::Ellipsis => self.sign('…'),
            Math::Space => self.code("\\ "),
            Math::Verbatim(text) | Math::Clipped { short: text, .. } => {
                self.code("\\text{").text(text).code("}")
            }
            Math::Bracketed {
                open,
                inside,
                close,
            } => self.sign(*open).math(inside).sign(*close),
            Math::Fraction { above, below } if math.length() > LONGEST_BAR => {
                self.math(above).code("/\\allowbreak ").math(below)
            }
            // A third level of `\frac` would be too small to read.
            Math::Fraction { above, below } if fraction_depth(below) >= 2 => {
                self.code("\\cfrac").argument(above).argument(below)
            }
            Math::Fraction { above, below } => self.code("\\frac").argument(above).argument(below),
            Math::Power { base, exponent } => self.group(base).code("^").exponent(exponent),
            Math::Indexed { base, index } => self.group(base).code("_").argument(index),
            Math::Primed(base) => self.group(base).code("'"),
            Math::Root(radicand) if radicand.length() > LONGEST_BAR => {
                self.code("\\surd ").math(radicand)
            }
            Math::CubeRoot(radicand) if radicand.length() > LONGEST_BAR => self
                .name("cbrt")
                .code("(")
                .math(radicand.unbracketed())
                .code(")"),
            Math::Root(radicand) => self.code("\\sqrt").argument(radicand),
            Math::CubeRoot(radicand) => self.code("\\sqrt[3]").argument(radicand),
            Math::Period(terms) => self.period(terms),
            Math::Head(term) if term.length() > LONGEST_BAR => self.sign('[').math(term).sign(']'),
            Math::Head(term) => self.code("\\,\\boxed{\\textstyle ").math(term).code("}\\,"),
            Math::Matrix(rows) if extent::is_stacked(rows) => self.small_matrix(rows),
            Math::Matrix(rows) => self.math(&Math::inline_matrix(rows)),
            Math::Sequence(pieces) => self.sequence(pieces),
        }
    }

    /// A matrix in round brackets.
    pub fn matrix(&mut self, rows: &[Vec<Math>]) -> &mut Self {
        self.code("\\arraycolsep=0.35em\\begin{pmatrix} ");
        self.separated(rows, " \\\\ ", |source, row| {
            source.separated(row, " & ", Self::math)
        });
        self.code(" \\end{pmatrix}")
    }

    /// A matrix for a cell of a table: its rows are close, and there is room above and below it.
    fn small_matrix(&mut self, rows: &[Vec<Math>]) -> &mut Self {
        self.code("{\\def\\arraystretch{1.25}\\fboxrule0pt\\fboxsep2pt\\boxed{");
        self.matrix(rows).code("}}")
    }

    /// The bar of a long period is drawn term by term, so that the line can be broken.
    fn period(&mut self, terms: &Math) -> &mut Self {
        if terms.length() <= LONGEST_BAR {
            return self.code("\\overline").group(terms);
        }
        let pieces = match terms {
            Math::Sequence(pieces) => pieces.as_slice(),
            term => std::slice::from_ref(term),
        };
        if pieces.iter().any(|piece| piece.length() > LONGEST_BAR) {
            return self.code("(").math(terms).code(")");
        }
        self.code("\\period").group(terms)
    }

    fn name(&mut self, name: &str) -> &mut Self {
        match name {
            "exp" | "log" | "sin" | "cos" | "tan" | "cot" | "sinh" | "cosh" | "tanh" | "coth" => {
                self.code(&format!("\\{name} "))
            }
            "asin" | "acos" | "atan" => self.code(&format!("\\arc{} ", &name[1..])),
            _ => self.code("\\mathrm{").code(name).code("}"),
        }
    }

    /// Appends an exponent, in which a fraction is written with a slash.
    fn exponent(&mut self, exponent: &Math) -> &mut Self {
        match exponent.unbracketed() {
            Math::Fraction { above, below } => {
                self.code("{").math(above).code("/").math(below).code("}")
            }
            other => self.group(other),
        }
    }

    fn group(&mut self, math: &Math) -> &mut Self {
        self.code("{").math(math).code("}")
    }

    /// Appends the argument of `\frac`, `\sqrt` or `_`, without the brackets that plain text needs.
    fn argument(&mut self, math: &Math) -> &mut Self {
        self.group(math.unbracketed())
    }

    /// TeX puts its own space around an operator, so only the other spaces are kept.
    fn sequence(&mut self, pieces: &[Math]) -> &mut Self {
        let is_operator = |piece| matches!(piece, Some(&Math::Operator(_)));
        for (index, piece) in pieces.iter().enumerate() {
            let is_by_operator =
                is_operator(pieces[..index].last()) || is_operator(pieces.get(index + 1));
            if *piece != Math::Space || !is_by_operator {
                self.math(piece);
            }
        }
        self
    }

    fn number(&mut self, figures: &str) -> &mut Self {
        if figures.len() > LONGEST_WORD {
            return self.breakable(figures);
        }
        for c in figures.chars() {
            match c {
                ',' => self.code("{,}"),
                _ => self.sign(c),
            };
        }
        self
    }

    /// A long number stays in one piece in the source, so that it can be copied from there.
    fn breakable(&mut self, figures: &str) -> &mut Self {
        self.code("\\digits{");
        for (index, c) in figures.chars().enumerate() {
            if index > 0 && index.is_multiple_of(LONGEST_NUMBER) {
                self.code("%\n");
            }
            self.sign(c);
        }
        self.code("}")
    }

    /// Appends a character in math mode.
    fn sign(&mut self, c: char) -> &mut Self {
        match c {
            // After the end of a row, `[` and `*` would be taken as part of it.
            '[' => self.code("\\lbrack "),
            '*' => self.code("\\ast "),
            '·' => self.code("\\cdot "),
            '×' => self.code("\\times "),
            '±' => self.code("\\pm "),
            '…' => self.code("\\ldots "),
            ',' | ';' => self.code(&format!("{c}\\allowbreak ")),
            // These are neither relations nor closing marks here.
            ':' => self.code("\\mathord:"),
            '?' => self.code("{?}"),
            _ if c.is_ascii_alphanumeric() || "+-=<>()]/|.!".contains(c) => {
                self.code(c.encode_utf8(&mut [0; 4]))
            }
            _ => match glyphs::in_math_mode(c) {
                Some(code) => self.code(&code).code(" "),
                None => self.code("\\text{").text(&c.to_string()).code("}"),
            },
        }
    }
}

/// Returns the depth to which fractions are nested in denominators, as in a continued fraction.
fn fraction_depth(math: &Math) -> usize {
    match math {
        Math::Fraction { below, .. } => 1 + fraction_depth(below),
        Math::Bracketed { inside, .. } => fraction_depth(inside),
        Math::Sequence(pieces) => pieces.iter().map(fraction_depth).max().unwrap_or(0),
        _ => 0,
    }
}

fn in_text_mode(c: char) -> String {
    match c {
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '`' => "\\textasciigrave{}".into(),
        '{' | '}' | '$' | '&' | '#' | '_' | '%' => format!("\\{c}"),
        // Braces stop ligatures, and keep `[` and `*` apart from the end of a row before them.
        '[' | ']' | '*' | '-' | '<' | '>' | ',' | '\'' => format!("{{{c}}}{{}}"),
        ' '..='~' => c.into(),
        _ if c.is_whitespace() => " ".into(),
        _ => match glyphs::in_math_mode(c) {
            Some(code) => format!("\\({code}\\)"),
            None if glyphs::is_latin(c) => c.into(),
            None => format!("\\texttt{{[U+{:04X}]}}\\allowbreak{{}}", u32::from(c)),
        },
    }
}
