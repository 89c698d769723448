//! Modal input at the bottom of the screen: a [`prompt::Prompt`] for a line of text, and a
//! [`confirm::Question`] for one key. `app/prompts.rs` and `app/files.rs` act on the answers.

pub mod confirm;
pub mod prompt;
