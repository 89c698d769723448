//! Pages: blocks that the workbench shows and that are written as text, Markdown or LaTeX.

mod block;
mod latex;
mod layout;
mod markdown;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

pub use block::Block;
pub(super) use layout::{TEXT_INDENT, TEXT_WIDTH};
pub use layout::{matrix_lines, table_lines};

use super::plain::Charset;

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
                Dialect::Text(charset) => layout::block(block, charset),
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

/// A whole document.
#[cfg(test)]
pub(super) fn written(dialect: Dialect, title: &str, blocks: &[Block]) -> String {
    let mut bytes = Vec::new();
    let mut writer = Writer::begin(&mut bytes, dialect, title).unwrap();
    writer.write(blocks).unwrap();
    writer.end().unwrap();
    String::from_utf8(bytes).unwrap()
}
