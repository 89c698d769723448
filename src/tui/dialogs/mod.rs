//! Questions at the bottom of the screen.

pub mod confirm;
pub mod prompt;
