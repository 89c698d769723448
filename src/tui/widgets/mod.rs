//! Small pieces of interactive state that know nothing of the open document.

pub mod editor;
pub mod field_values;
pub mod finder;
pub mod message;
pub mod palette;
pub mod picker;
