//! The workbench: a key becomes an action, an action starts a job, its result updates the state,
//! and a view draws that.
//!
//! The thread that reads keys and draws does no arithmetic. It knows an open problem only as a
//! [`document::scene::Scene`].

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
pub use terminal::{Departure, run};
pub use theme::Theme;
