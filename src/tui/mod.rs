//! The workbench: a key becomes an action, an action updates the state, and a view draws it. No arithmetic.

mod app;
mod desk;
mod editor;
mod files;
mod form;
mod job;
mod keys;
mod menu;
mod prompt;
mod stepping;
mod terminal;
#[cfg(test)]
mod tests;
mod theme;
mod view;

pub use app::App;
pub use desk::Desk;
pub use files::Source;
pub use terminal::run;
pub use theme::Theme;
