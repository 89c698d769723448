//! Blocks as LaTeX that pdflatex compiles with its standard packages, whatever they hold.

mod glyphs;
mod source;

use source::Source;

use super::block::Block;
use crate::report::plain::Charset;
use crate::report::text::{Math, Phrase};

const BEGINNING: &str = r"\documentclass[11pt]{article}
\usepackage[T1]{fontenc}
\usepackage[utf8]{inputenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage{textcomp,amsmath,amssymb,longtable}
\usepackage[margin=2.2cm]{geometry}
\setlength{\parindent}{0pt}
\setlength{\parskip}{3pt}
\renewcommand{\arraystretch}{1.5}
\raggedright
\begin{document}
";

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

fn table(source: &mut Source, rows: &[Vec<Phrase>]) {
    let columns = "l".repeat(rows.iter().map(Vec::len).max().unwrap_or(1));
    source.code("{\\footnotesize\\begin{longtable}[l]{");
    source.code(&columns).code("}\n");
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
    source.code("\\[ \\text{\\everymath{\\displaystyle}");
    source.phrase(name).code("}\\qquad \\begin{pmatrix} ");
    source.separated(rows, " \\\\ ", |source, row| {
        source.separated(row, " & ", Source::math)
    });
    source.code(" \\end{pmatrix} \\]\n");
}
