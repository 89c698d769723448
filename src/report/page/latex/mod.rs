//! Writes blocks as LaTeX that pdflatex compiles with standard packages, whatever text they hold.
//!
//! Begin with [`Container::block`]. `source.rs` escapes text and typesets mathematics, and
//! `table.rs` fits tables to the page with the widths that `extent.rs` estimates.

mod drawing;
mod extent;
mod glyphs;
mod source;
mod table;

use source::LatexSource;

use super::block::Block;
use crate::text::plain::Charset;
use crate::text::{Math, Phrase, phrase};

/// The packages that both a document and a fragment need.
const PACKAGES: &str = r"\usepackage[T1]{fontenc}
\usepackage{textcomp,amsmath,amssymb,array,longtable}
";

/// Layout settings and macros. A fragment has them in a group, so that they stay local to it.
const SETTINGS: &str = r"\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\raggedright
% A long number, which may be broken after any digit.
\def\digits#1{\eachdigit#1\relax}
\def\eachdigit#1{\ifx\relax#1\else#1\allowbreak\expandafter\eachdigit\fi}
% A long period, whose bar may be broken after any term.
\def\period#1{\eachterm#1\allowbreak\relax\allowbreak}
\def\eachterm#1\allowbreak{\ifx\relax#1\else
  \overline{#1\vphantom{\frac11}\,}\allowbreak\expandafter\eachterm\fi}
";

/// Blank space and a line, kept on the page of the question.
const ROOM: &str = r"\nopagebreak\rule{0pt}{2.6cm}Answer: \rule{7cm}{0.4pt}\par\bigskip

";

const PAGE_SETUP: &str = r"\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=2.2cm]{geometry}
";

/// The document that the blocks are written into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Container {
    /// A standalone document, with narrow margins.
    Document,
    /// The user's own paper, assumed to be as wide as a plain `article`.
    Fragment,
}

impl Container {
    /// How many digits fit across the page in a table.
    fn table_width(self) -> f64 {
        match self {
            Self::Document => 102.0,
            Self::Fragment => 76.0,
        }
    }

    /// How many digits fit across the page in a display.
    fn display_width(self) -> f64 {
        match self {
            Self::Document => 86.0,
            Self::Fragment => 64.0,
        }
    }

    pub fn beginning(self, title: &Phrase) -> String {
        let mut source = LatexSource::default();
        match self {
            Self::Document => {
                source.code("\\documentclass[11pt]{article}\n");
                source.code(PACKAGES).code(PAGE_SETUP);
                source.code("\\begin{document}\n").code(SETTINGS);
                source.code("{\\LARGE\\bfseries\\boldmath ");
                source.phrase(title).code("\\par}\\medskip\n\n");
            }
            Self::Fragment => {
                source.code("% This fragment needs these lines in the preamble:\n");
                for line in PACKAGES.lines() {
                    source.code("%   ").code(line).code("\n");
                }
                source.code("\\par\\begingroup\n").code(SETTINGS);
                source.code("\\section*{\\boldmath ");
                source.phrase(title).code("}\n\n");
            }
        }
        source.into()
    }

    pub fn end(self) -> &'static str {
        match self {
            Self::Document => "\\end{document}\n",
            Self::Fragment => "\\par\\endgroup\n",
        }
    }

    pub fn block(self, block: &Block) -> String {
        let mut source = LatexSource::default();
        match block {
            Block::Heading(text) => {
                source.code("\\subsection*{\\boldmath ");
                source.phrase(text).code("}\n");
            }
            Block::Text(text) => paragraph(&mut source, text),
            Block::Note(note) => quotation(&mut source, note),
            Block::Room => _ = source.code(ROOM),
            Block::Table(rows) => table::table(&mut source, rows, self.table_width()),
            Block::Figure(lines) => figure(&mut source, lines),
            Block::Picture(picture) => drawing::drawing(&mut source, picture),
            Block::Matrix(name, rows) => matrix(&mut source, name, rows, self.display_width()),
        }
        source.into()
    }
}

fn paragraph(source: &mut LatexSource, text: &Phrase) {
    source.phrase(text).code("\n\n");
}

fn quotation(source: &mut LatexSource, paragraphs: &[Phrase]) {
    source.code("\\begin{quote}\\slshape\\leavevmode\n");
    source.separated(paragraphs, "\n\n", LatexSource::phrase);
    source.code("\n\\end{quote}\n");
}

fn figure(source: &mut LatexSource, lines: &[String]) {
    source.code("{\\ttfamily\\footnotesize\\setlength{\\parskip}{0pt}\n");
    for line in lines {
        // Only ASCII is sure to keep the columns, and `~` is a space that TeX does not merge.
        let line = Charset::Ascii.line(line);
        source.code("\\mbox{");
        source.separated(line.split(' '), "~", LatexSource::text);
        source.code("}\\par\n");
    }
    source.code("}\\medskip\n\n");
}

/// Writes a matrix beside its name, or inline if the two are wider than `page` digits.
fn matrix(source: &mut LatexSource, name: &Phrase, rows: &[Vec<Math>], page: f64) {
    const BETWEEN: f64 = 8.0;
    if extent::Extent::of_phrase(name).whole + BETWEEN + extent::stack_width(rows) > page {
        let entries = Math::inline_matrix(rows);
        return paragraph(source, &phrase!("{name} {entries}", name, entries));
    }
    source.code("\\nopagebreak\\smallskip\\quad{\\everymath{\\displaystyle}");
    source.phrase(name).code("}\\qquad");
    source.code("\\(\\def\\arraystretch{1.3}").matrix(rows);
    source.code("\\)\\par\\smallskip\n\n");
}
