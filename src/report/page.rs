//! Pages: blocks of content that the workbench shows and that are written as text, Markdown or LaTeX.

use std::fmt::Display;
use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::plain::Charset;
use super::{Math, Phrase, latex, markdown};

/// How a paragraph of plain text is set.
pub(super) const TEXT_WIDTH: usize = 100;
pub(super) const TEXT_INDENT: &str = "  ";

/// A piece of a page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Block {
    Heading(Phrase),
    Text(Phrase),
    /// What a person wrote about this place.
    Note(String),
    /// Rows of cells. The first row names the columns.
    Table(Vec<Vec<Phrase>>),
    /// Lines whose spacing matters.
    Figure(Vec<String>),
    /// A named matrix, by rows.
    Matrix(Phrase, Vec<Vec<Math>>),
}

impl Block {
    pub fn heading(text: impl Into<Phrase>) -> Self {
        Self::Heading(text.into())
    }

    pub fn text(text: impl Into<Phrase>) -> Self {
        Self::Text(text.into())
    }

    pub fn table<const N: usize>(
        header: [impl Into<Phrase>; N],
        rows: impl IntoIterator<Item = [impl Into<Phrase>; N]>,
    ) -> Self {
        let mut all = vec![header.map(Into::into).into()];
        all.extend(rows.into_iter().map(|row| row.map(Into::into).into()));
        Self::Table(all)
    }
}

/// Rows as lines in which the columns are aligned: numbers to the right and prose to the left.
pub fn table_lines(rows: &[Vec<impl Display>], charset: Charset) -> Vec<String> {
    let rows: Vec<Vec<String>> = rows
        .iter()
        .map(|row| {
            row.iter()
                .map(|cell| charset.line(&cell.to_string()))
                .collect()
        })
        .collect();
    let column = |index: usize| rows.iter().filter_map(move |row| row.get(index));
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widths: Vec<usize> = (0..count)
        .map(|index| column(index).map(|cell| cell.width()).max().unwrap_or(0))
        .collect();
    let is_prose: Vec<bool> = (0..count)
        .map(|index| column(index).skip(1).any(|cell| cell.contains(' ')))
        .collect();
    let pad = |(index, cell): (usize, &String)| {
        let room = " ".repeat(widths[index] - cell.width());
        if is_prose[index] {
            format!("{cell}{room}")
        } else {
            format!("{room}{cell}")
        }
    };
    rows.iter()
        .map(|row| {
            row.iter()
                .enumerate()
                .map(pad)
                .collect::<Vec<_>>()
                .join("  ")
                .trim_end()
                .into()
        })
        .collect()
}

/// A matrix between square brackets, with its name before the first row.
pub fn matrix_lines(name: &Phrase, rows: &[Vec<impl Display>], charset: Charset) -> Vec<String> {
    let (name, lines) = (charset.line(&name.to_string()), table_lines(rows, charset));
    let width = lines.iter().map(|line| line.width()).max().unwrap_or(0);
    let label = |index| {
        if index == 0 {
            name.clone()
        } else {
            " ".repeat(name.width())
        }
    };
    let framed = |(index, line): (usize, &String)| {
        format!(
            "{}  [ {line}{} ]",
            label(index),
            " ".repeat(width - line.width())
        )
    };
    lines.iter().enumerate().map(framed).collect()
}

/// The language that a page is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Text(Charset),
    Markdown,
    Latex,
}

/// Writes a document block by block, so that a long one is never held whole.
pub struct Writer<'a> {
    out: &'a mut dyn Write,
    dialect: Dialect,
}

impl<'a> Writer<'a> {
    pub fn begin(out: &'a mut dyn Write, dialect: Dialect, title: &str) -> io::Result<Self> {
        match dialect {
            Dialect::Text(charset) => writeln!(out, "{}", charset.line(title))?,
            Dialect::Markdown => out.write_all(markdown::title(title).as_bytes())?,
            Dialect::Latex => out.write_all(latex::preamble(title).as_bytes())?,
        }
        Ok(Self { out, dialect })
    }

    /// Goes on with a document that has been begun.
    pub fn resume(out: &'a mut dyn Write, dialect: Dialect) -> Self {
        Self { out, dialect }
    }

    pub fn write(&mut self, blocks: &[Block]) -> io::Result<()> {
        for block in blocks {
            let text = match self.dialect {
                Dialect::Text(charset) => as_text(block, charset),
                Dialect::Markdown => markdown::block(block),
                Dialect::Latex => latex::block(block),
            };
            self.out.write_all(text.as_bytes())?;
        }
        Ok(())
    }

    pub fn end(self) -> io::Result<()> {
        if self.dialect == Dialect::Latex {
            self.out.write_all(latex::END.as_bytes())
        } else {
            Ok(())
        }
    }
}

fn as_text(block: &Block, charset: Charset) -> String {
    let wrapped = |text: &str, indent| {
        let options = textwrap::Options::new(TEXT_WIDTH)
            .initial_indent(indent)
            .subsequent_indent(indent)
            .break_words(false);
        textwrap::fill(
            &charset.lines(text),
            options.word_splitter(textwrap::WordSplitter::NoHyphenation),
        ) + "\n"
    };
    let indented = |lines: Vec<String>| lines.iter().map(|line| format!("    {line}\n")).collect();
    match block {
        Block::Heading(text) => format!("\n{}\n", charset.line(&text.to_string())),
        Block::Text(text) => wrapped(&text.to_string(), TEXT_INDENT),
        Block::Note(text) => wrapped(text, "  > "),
        Block::Table(rows) => indented(table_lines(rows, charset)),
        Block::Figure(lines) => indented(lines.iter().map(|line| charset.line(line)).collect()),
        Block::Matrix(name, rows) => indented(matrix_lines(name, rows, charset)),
    }
}
