//! Writes a session or a walkthrough as one self-contained HTML page.
//!
//! Begin with [`session_page`]. `panes.rs` draws the list that `position/panes.rs` makes. All the
//! positions are in the HTML, so the page prints and works without scripts: `page.js` only shows
//! one at a time, and `answers.js` marks what is typed in a lesson.
//!
//! All markup comes from `maud` templates, which escape their values, and passes through
//! `markup::to_output`, which replaces control characters.

mod digits;
mod legend;
mod lesson;
mod markup;
mod panes;
mod picture;
mod session;
mod shell;
#[cfg(test)]
mod tests;
mod thinning;
mod walkthrough;

pub use session::{piece_count, session_page};
pub use shell::interrupted_ending;
pub use walkthrough::{WebStage, WebWalkthrough};
