//! The workbench: a key becomes an action, an action starts a job, the job's result updates the
//! state, and a view draws the state. Each module uses only those above it:
//!
//! - [`keys`] maps keys to actions.
//! - [`theme`] has the colours and the character set.
//! - [`jobs`] runs work on other threads, with progress and cancellation.
//! - [`widgets`] has the line editor, the searchable list and the status message.
//! - [`document`] is the open problem or walkthrough, with the commands on it.
//! - [`dialogs`] has the prompts and confirmations.
//! - [`screens`] has the state of the start screen, the form and an experiment.
//! - [`view`] draws.
//! - [`app`] owns all the state and dispatches events. Begin reading here.
//! - [`terminal`] has raw mode, signals and the event loop.
//!
//! The UI thread does no arithmetic. It knows an open problem only as a [`document::scene::Scene`].

mod app;
mod dialogs;
mod document;
mod jobs;
mod keys;
mod screens;
mod terminal;
mod theme;
mod view;
mod widgets;

pub use app::Settings;
pub use document::open::{OpenError, Source, check};
pub use terminal::{ExitReason, run};
pub use theme::Theme;
