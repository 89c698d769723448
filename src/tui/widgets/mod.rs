//! Small pieces of interactive state that know nothing of the open document, and draw nothing. They
//! build on [`editor::Editor`]: a [`finder::Finder`] searches, and a [`picker::Picker`] adds a
//! list.

pub mod editor;
pub mod field_values;
pub mod finder;
pub mod message;
pub mod palette;
pub mod picker;
