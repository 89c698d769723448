//! The workbench: a key becomes an action, an action starts a job, its result updates the state,
//! and a view draws that.
//!
//! The thread that reads keys and draws does no arithmetic. It knows an open problem only as a
//! [`scene::Scene`].

mod answers;
mod app;
mod command;
mod completion;
mod desk;
mod editor;
mod effect;
mod experiment;
mod export;
mod finder;
mod findings;
mod focus;
mod form;
mod keeper;
mod keys;
mod latest;
mod menu;
mod message;
mod opening;
mod pager;
mod palette;
mod picker;
mod player;
mod prompt;
mod question;
mod quiz;
mod sample;
mod saving;
mod scene;
mod scroll;
mod survey;
mod terminal;
mod theme;
mod travel;
mod view;
mod work;
mod worker;

pub use app::Settings;
pub use opening::{OpenError, Source, check};
pub use terminal::{Departure, run};
pub use theme::Theme;
