//! The formats that can be exported, or the options of one, as a list to pick from.

use super::list;
use super::text::{LinesWithCursor, Pen};
use crate::tui::document::export::ExportChoice;
use crate::tui::widgets::picker::Picker;

/// The columns that are given to the name of a format.
const NAME_WIDTH: usize = 14;

pub fn lines(pen: Pen, picker: &Picker<ExportChoice>, height: usize) -> LinesWithCursor {
    let text = |format: &ExportChoice| format!("{:NAME_WIDTH$}{}", format.name, format.purpose);
    list::picker(pen, "Export as", picker, height, text)
}
