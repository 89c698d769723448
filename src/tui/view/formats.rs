//! The formats that can be exported, as a list to pick from.

use super::list;
use super::text::{LinesWithCursor, Pen};
use crate::tui::document::export::ExportFormat;
use crate::tui::widgets::picker::Picker;

/// The columns that are given to the name of a format.
const NAME_WIDTH: usize = 24;

pub fn lines(pen: Pen, picker: &Picker<&ExportFormat>, height: usize) -> LinesWithCursor {
    let text = |format: &&ExportFormat| format!("{:NAME_WIDTH$}{}", format.name, format.purpose);
    list::picker(pen, "Export as", picker, height, text)
}
