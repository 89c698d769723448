//! Phrases, mathematics and blocks as HTML.

use maud::{Markup, Render, html};

use crate::report::page::Block;
use crate::text::plain::Charset;
use crate::text::{Length, Math, Phrase, Span, ToPhrase};

/// Mathematics of at most this many characters is kept on one line, even on a phone.
const LONGEST_UNBROKEN: usize = 24;

/// Converts markup to a line of output, with each control character replaced by a visible mark.
pub(super) fn to_output(markup: Markup) -> String {
    Charset::Unicode.lines(&markup.into_string()) + "\n"
}

impl Render for Phrase {
    fn render(&self) -> Markup {
        html! {
            @for span in self.spans() {
                @match span {
                    Span::Prose(text) => (text),
                    Span::Literal(text) => code { (text) },
                    Span::Quoted(text) => bdi { (text) },
                    Span::Math(math @ (Math::Number(_) | Math::Symbol(_))) => (math),
                    Span::Math(math) if math.length() > LONGEST_UNBROKEN => (math),
                    Span::Math(math) => span.whole { (math) },
                }
            }
        }
    }
}

impl Render for Math {
    fn render(&self) -> Markup {
        html! {
            @match self {
                // A browser would break a shortened number at its dots.
                Math::Long { .. } => span.whole { (self.to_string()) },
                Math::Number(text) | Math::Clipped { short: text, .. } => (text),
                Math::Verbatim(text) => bdi { (text) },
                Math::Scientific { mantissa, exponent } => {
                    (mantissa) "×10" sup { (exponent.to_phrase()) }
                }
                Math::Symbol(letter) if letter.is_alphabetic() => var { (letter) },
                Math::Operator('-') => "−",
                Math::Symbol(sign) | Math::Operator(sign) => (sign),
                Math::Name(name) => (name),
                Math::Call { name, arguments } => { (name) (arguments) }
                Math::Space => " ",
                Math::Ellipsis => "…",
                Math::Bracketed { open, inside, close } => { (open) (inside) (close) }
                Math::Fraction { above, below } => { (above) "/" (below) }
                Math::Power { base, exponent } => { (base) sup { (exponent.unbracketed()) } }
                Math::Indexed { base, index } => { (base) sub { (index.unbracketed()) } }
                Math::Primed(base) => { (base) "′" }
                Math::Root(radicand) => { "√" (radicand) }
                Math::CubeRoot(radicand) => { "∛" (radicand) }
                Math::Period(terms) => span.period { (terms) },
                Math::Head(term) => { "[" (term) "]" }
                Math::Matrix(rows) => (Math::inline_matrix(rows)),
                Math::Sequence(pieces) => { @for piece in pieces { (piece) } }
            }
        }
    }
}

impl Render for Block {
    fn render(&self) -> Markup {
        html! {
            @match self {
                Block::Heading(text) => h3 { (text) },
                Block::Text(text) => p { (text) },
                Block::Note(text) => (note(text)),
                Block::Room => {}
                Block::Table(rows) => (table(rows)),
                Block::Figure(lines) => (figure(lines)),
                Block::Picture(drawing) => (drawing),
                Block::Matrix(name, rows) => (matrix(name, rows)),
            }
        }
    }
}

pub(super) fn blocks(blocks: &[Block], length: Length) -> Markup {
    html! { @for block in blocks { (block.fitted(length)) } }
}

/// Renders the paragraphs of a note or a step.
pub(super) fn note(paragraphs: &[Phrase]) -> Markup {
    html! { aside.note { @for text in paragraphs { p dir="auto" { (text) } } } }
}

/// Renders preformatted lines. Few fixed-width fonts have Braille, so each such character is put in
/// a span that is one character wide.
fn figure(lines: &[String]) -> Markup {
    let is_dots = |c: char| ('\u{2800}'..='\u{28ff}').contains(&c);
    html! {
        pre.wide {
            @for line in lines {
                @for c in line.chars() { @if is_dots(c) { span { (c) } } @else { (c) } }
                "\n"
            }
        }
    }
}

fn table(rows: &[Vec<Phrase>]) -> Markup {
    html! {
        @if let Some((header, body)) = rows.split_first() {
            div.wide { table.rows {
                thead { tr { @for cell in header { th { (cell) } } } }
                tbody { @for row in body { tr { @for cell in row { td { (cell) } } } } }
            } }
        }
    }
}

fn matrix(name: &Phrase, rows: &[Vec<Math>]) -> Markup {
    html! {
        div.equation {
            span { (name) }
            div.wide { table.matrix {
                @for row in rows { tr { @for entry in row { td { (entry) } } } }
            } }
        }
    }
}

pub(super) fn fraction(above: impl Render, below: impl Render) -> Markup {
    html! { span.fraction { span { (above) } span.unseen { " over " } span { (below) } } }
}
