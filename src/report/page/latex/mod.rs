//! Blocks as LaTeX that pdflatex compiles with its standard packages, whatever they hold.

mod glyphs;
mod source;

use std::fmt::Display;

use source::Source;

use super::block::Block;
use crate::report::plain::Charset;
use crate::report::text::{Math, Phrase, phrase};

const BEGINNING: &str = r"\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{textcomp,amsmath,amssymb,array,longtable}
\usepackage[margin=2.2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\renewcommand{\arraystretch}{1.5}
% A long number, which may be broken after any digit.
\newcommand{\digits}[1]{\eachdigit#1\relax}
\newcommand{\eachdigit}[1]{\ifx\relax#1\else#1\allowbreak\expandafter\eachdigit\fi}
\raggedright
\begin{document}
";

/// About how many digits fit across the page in a table, and in a matrix beside its name.
const TABLE_WIDTH: usize = 104;
const MATRIX_WIDTH: usize = 70;

/// The room between two columns, and the longest cell that is never broken, in digits.
const COLUMN_GAP: usize = 3;
const SHORT_CELL: usize = 30;

pub(super) const END: &str = "\\end{document}\n";

pub(super) fn preamble(title: &str) -> String {
    let mut source = Source::default();
    source.code(BEGINNING).code("{\\LARGE\\bfseries ");
    source.text(title).code("\\par}\\medskip\n\n");
    source.into()
}

pub(super) fn block(block: &Block) -> String {
    let mut source = Source::default();
    match block {
        Block::Heading(text) => heading(&mut source, text),
        Block::Text(text) => paragraph(&mut source, text),
        Block::Note(note) => quotation(&mut source, note),
        Block::Table(rows) => table(&mut source, rows),
        Block::Figure(lines) => figure(&mut source, lines),
        Block::Matrix(name, rows) => matrix(&mut source, name, rows),
    }
    source.into()
}

fn heading(source: &mut Source, text: &Phrase) {
    source.code("\\subsection*{\\boldmath ");
    source.phrase(text).code("}\n");
}

fn paragraph(source: &mut Source, text: &Phrase) {
    source.phrase(text).code("\n\n");
}

fn quotation(source: &mut Source, note: &str) {
    source.code("\\begin{quote}\\slshape\\leavevmode\n");
    source.separated(note.lines(), "\n\n", Source::text);
    source.code("\n\\end{quote}\n");
}

/// The length in characters of the longest cell of each column.
fn column_lengths(rows: &[Vec<impl Display>]) -> Vec<usize> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(1);
    let longest = |index| {
        let cells = rows.iter().filter_map(|row| row.get(index));
        let lengths = cells.map(|cell: &_| ToString::to_string(cell).chars().count());
        lengths.max().unwrap_or(0)
    };
    (0..count).map(longest).collect()
}

/// The columns of a table. If it is too wide for the page, its long columns share the room that the
/// others leave, and break their lines.
fn columns(lengths: &[usize]) -> String {
    let width = |length: &usize| length + COLUMN_GAP;
    let is_long = |length: &&usize| **length > SHORT_CELL;
    let long = lengths.iter().filter(is_long).count();
    if long == 0 || lengths.iter().map(width).sum::<usize>() <= TABLE_WIDTH {
        return "l".repeat(lengths.len());
    }
    let short = lengths.iter().filter(|length| !is_long(length));
    let taken = short.sum::<usize>() + COLUMN_GAP * lengths.len();
    let each = (TABLE_WIDTH.saturating_sub(taken) / long).max(SHORT_CELL);
    let percent = 100 * each / TABLE_WIDTH;
    let broken = format!(">{{\\raggedright\\arraybackslash}}p{{0.{percent:02}\\linewidth}}");
    let column = |length| if is_long(&length) { &broken } else { "l" };
    lengths.iter().map(column).collect()
}

fn table(source: &mut Source, rows: &[Vec<Phrase>]) {
    source.code("{\\footnotesize\\begin{longtable}[l]{");
    source.code(&columns(&column_lengths(rows))).code("}\n");
    for (index, row) in rows.iter().enumerate() {
        let rule = if index == 0 { " \\hline" } else { "" };
        source.separated(row, " & ", Source::phrase);
        source.code(" \\\\").code(rule).code("\n");
    }
    source.code("\\end{longtable}}\n");
}

fn figure(source: &mut Source, lines: &[String]) {
    source.code("{\\ttfamily\\footnotesize\\setlength{\\parskip}{0pt}\n");
    for line in lines {
        // Only ASCII is sure to keep the columns, and `~` is a space that TeX does not merge.
        let line = Charset::Ascii.line(line);
        source.code("\\mbox{");
        source.separated(line.split(' '), "~", Source::text);
        source.code("}\\par\n");
    }
    source.code("}\\medskip\n\n");
}

fn matrix(source: &mut Source, name: &Phrase, rows: &[Vec<Math>]) {
    if column_lengths(rows).iter().sum::<usize>() > MATRIX_WIDTH {
        return matrix_in_line(source, name, rows);
    }
    source.code("\\[ \\text{\\everymath{\\displaystyle}");
    source.phrase(name).code("}\\qquad \\begin{pmatrix} ");
    source.separated(rows, " \\\\ ", |source, row| {
        source.separated(row, " & ", Source::math)
    });
    source.code(" \\end{pmatrix} \\]\n");
}

/// A matrix too wide to display, as `[a, b; c, d]` in a paragraph.
fn matrix_in_line(source: &mut Source, name: &Phrase, rows: &[Vec<Math>]) {
    let rows = rows.iter().map(|row| Math::separated(row.clone(), ','));
    let entries = Math::separated(rows, ';');
    paragraph(source, &phrase!("{name} $[{entries}]$", name, entries));
}
