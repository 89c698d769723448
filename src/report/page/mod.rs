//! Pages as lists of [`Block`]s, and the [`Writer`] that prints them in a [`Dialect`].
//!
//! Begin with `block.rs`. `layout.rs` writes plain text, `markdown.rs` Markdown and `latex/` LaTeX.

mod block;
mod drawing;
mod latex;
mod layout;
mod markdown;
#[cfg(test)]
mod tests;

use std::io::{self, Write};

pub use block::Block;
pub use drawing::{Drawing, Point, Role, Shape};
pub(super) use layout::{TEXT_INDENT, TEXT_WIDTH};
pub use layout::{matrix_lines, table_lines};

use crate::text::plain::Charset;
use crate::text::{Length, Phrase};
use latex::Container;

/// The language that a page is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    Text(Charset),
    Markdown,
    Latex,
    /// LaTeX with no preamble, to paste into a paper.
    LatexFragment,
}

/// How a page is written: its language, and how much of long numbers it prints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PageFormat {
    pub dialect: Dialect,
    pub length: Length,
}

impl From<Dialect> for PageFormat {
    fn from(dialect: Dialect) -> Self {
        let length = Length::Page;
        Self { dialect, length }
    }
}

/// Writes a document block by block, so that a long one is never held whole.
pub struct Writer<'a> {
    out: &'a mut dyn Write,
    format: PageFormat,
}

impl<'a> Writer<'a> {
    pub fn begin(
        out: &'a mut dyn Write,
        format: PageFormat,
        title: impl Into<Phrase>,
    ) -> io::Result<Self> {
        let title = format.length.fit(&title.into());
        let text = match format.dialect {
            Dialect::Text(charset) => charset.line(&title.to_string()) + "\n",
            Dialect::Markdown => markdown::title(&title),
            Dialect::Latex => Container::Document.beginning(&title),
            Dialect::LatexFragment => Container::Fragment.beginning(&title),
        };
        out.write_all(text.as_bytes())?;
        Ok(Self { out, format })
    }

    /// Continues a document whose title has already been written.
    pub fn resume(out: &'a mut dyn Write, format: PageFormat) -> Self {
        Self { out, format }
    }

    pub fn write(&mut self, blocks: &[Block]) -> io::Result<()> {
        for block in blocks {
            let block = &block.fitted(self.format.length);
            let text = match self.format.dialect {
                Dialect::Text(charset) => layout::block(block, charset),
                Dialect::Markdown => markdown::block(block),
                Dialect::Latex => Container::Document.block(block),
                Dialect::LatexFragment => Container::Fragment.block(block),
            };
            self.out.write_all(text.as_bytes())?;
        }
        Ok(())
    }

    pub fn end(self) -> io::Result<()> {
        let text = match self.format.dialect {
            Dialect::Text(_) | Dialect::Markdown => "",
            Dialect::Latex => Container::Document.end(),
            Dialect::LatexFragment => Container::Fragment.end(),
        };
        self.out.write_all(text.as_bytes())
    }
}

/// Returns a whole document as a string.
#[cfg(test)]
pub(super) fn written(dialect: Dialect, title: &str, blocks: &[Block]) -> String {
    let mut bytes = Vec::new();
    let mut writer = Writer::begin(&mut bytes, dialect.into(), title).unwrap();
    writer.write(blocks).unwrap();
    writer.end().unwrap();
    String::from_utf8(bytes).unwrap()
}
