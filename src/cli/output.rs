//! Where a command writes its result, and in which format.

use std::io::Write;

use clap::ValueEnum;

use super::files::Files;
use super::interrupt::Interrupt;
use super::page::PageOptions;
use crate::report::data::DataRequest;
use crate::report::{Dialect, PageFormat};
use crate::text::Length;
use crate::text::plain::Charset;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    Markdown,
    Latex,
}

/// How results are written.
#[derive(Clone, Copy, Debug)]
pub(super) enum Medium {
    Json,
    Page(PageFormat),
    /// Rows of data, which the job formats itself. No result follows them.
    Rows(DataRequest),
}

/// Standard output or the file of `--output`, with the settings and state that all commands share.
pub(super) struct Output<'a> {
    pub out: &'a mut dyn Write,
    pub is_terminal: bool,
    pub charset: Charset,
    pub length: Length,
    pub page: PageOptions,
    pub interrupt: Interrupt,
    pub files: Files,
}

impl<'a> Output<'a> {
    pub(super) fn new(out: &'a mut dyn Write, charset: Charset, length: Length) -> Self {
        Self {
            out,
            is_terminal: false,
            charset,
            length,
            page: PageOptions::default(),
            interrupt: Interrupt::default(),
            files: Files::new(charset),
        }
    }

    pub(super) fn medium(&self, format: Format) -> Medium {
        let dialect = match format {
            Format::Json => return Medium::Json,
            Format::Text => Dialect::Text(self.charset),
            Format::Markdown => Dialect::Markdown,
            Format::Latex if self.page.is_fragment => Dialect::LatexFragment,
            Format::Latex => Dialect::Latex,
        };
        let length = self.length;
        Medium::Page(PageFormat { dialect, length })
    }
}
