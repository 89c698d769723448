//! A session or a walkthrough as one web page, which needs no network and no program.
//!
//! Every position is written out here, one after the other, and that is the page in print and
//! without scripts. The script only shows one of them at a time.
//!
//! All markup comes from the templates of `maud`, which escape whatever is put into them, and
//! leaves through `markup::piece`, which replaces control characters.

mod digits;
mod legend;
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
