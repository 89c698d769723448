//! Modal input at the bottom of the screen: a [`prompt::Prompt`] for a line of text, a
//! [`confirm::Confirmation`] for one key, and a [`step_editor::StepEditor`] for a step of a lesson.
//! `app/prompts.rs`, `app/files.rs` and `app/authoring.rs` act on them.

pub mod confirm;
pub mod prompt;
pub mod step_editor;
