//! Writes blocks as plain text, for a fixed-width font.

use std::fmt::Display;

use unicode_width::UnicodeWidthStr;

use super::block::Block;
use super::drawing::Drawing;
use crate::text::plain::Charset;
use crate::text::{Math, Phrase};

/// The width at which paragraphs are wrapped, and their indent.
pub const TEXT_WIDTH: usize = 100;
pub const TEXT_INDENT: &str = "  ";

/// The width and alignment of a table's column. Prose is left-aligned, and numbers right-aligned.
struct Alignment {
    width: usize,
    is_prose: bool,
}

impl Alignment {
    fn of_column(rows: &[Vec<String>], index: usize) -> Self {
        let cells = || rows.iter().filter_map(|row| row.get(index));
        Self {
            width: cells().map(|cell| cell.width()).max().unwrap_or(0),
            is_prose: cells().skip(1).any(|cell| cell.contains(' ')),
        }
    }

    fn padded(&self, cell: &str) -> String {
        let room = " ".repeat(self.width - cell.width());
        if self.is_prose {
            format!("{cell}{room}")
        } else {
            format!("{room}{cell}")
        }
    }
}

/// Rows as lines in which the columns are aligned.
pub fn table_lines(rows: &[Vec<impl Display>], charset: Charset) -> Vec<String> {
    let safe = |cell| charset.line(&ToString::to_string(cell));
    let rows: Vec<Vec<String>> = rows
        .iter()
        .map(|row| row.iter().map(safe).collect())
        .collect();
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let columns: Vec<Alignment> = (0..count)
        .map(|index| Alignment::of_column(&rows, index))
        .collect();
    let aligned = |row: &Vec<String>| {
        let cells = row.iter().zip(&columns);
        let cells: Vec<String> = cells.map(|(cell, column)| column.padded(cell)).collect();
        cells.join("  ").trim_end().into()
    };
    rows.iter().map(aligned).collect()
}

/// A matrix between square brackets, with its name before the first row.
pub fn matrix_lines(name: &Phrase, rows: &[Vec<Math>], charset: Charset) -> Vec<String> {
    let name = charset.line(&name.to_string());
    let blank = " ".repeat(name.width());
    let lines = table_lines(rows, charset);
    let width = lines.iter().map(|line| line.width()).max().unwrap_or(0);
    let mut framed = Vec::new();
    for (index, line) in lines.iter().enumerate() {
        let label = if index == 0 { &name } else { &blank };
        let room = " ".repeat(width - line.width());
        framed.push(format!("{label}  [ {line}{room} ]"));
    }
    framed
}

fn paragraph(text: &str, indent: &str, charset: Charset) -> String {
    let options = textwrap::Options::new(TEXT_WIDTH)
        .initial_indent(indent)
        .subsequent_indent(indent)
        .break_words(false)
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::fill(&charset.lines(text), options) + "\n"
}

fn indented(lines: impl IntoIterator<Item = String>) -> String {
    lines
        .into_iter()
        .map(|line| format!("    {line}\n"))
        .collect()
}

pub(super) fn block(block: &Block, charset: Charset) -> String {
    match block {
        Block::Heading(text) => format!("\n{}\n", charset.line(&text.to_string())),
        Block::Text(text) => paragraph(&text.to_string(), TEXT_INDENT, charset),
        Block::Note(paragraphs) => paragraph(
            &Phrase::joined(paragraphs, "\n").to_string(),
            "  > ",
            charset,
        ),
        Block::Room => format!("\n\n\n{TEXT_INDENT}Answer: {}\n", "_".repeat(40)),
        Block::Table(rows) => indented(table_lines(rows, charset)),
        Block::Figure(lines) | Block::Picture(Drawing { as_text: lines, .. }) => {
            indented(lines.iter().map(|line| charset.line(line)))
        }
        Block::Matrix(name, rows) => indented(matrix_lines(name, rows, charset)),
    }
}
