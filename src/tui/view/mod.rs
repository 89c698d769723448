//! Draws the screens. A view is given what it draws, changes nothing, and does no arithmetic.
//!
//! `app/draw.rs` chooses the view, and most views return lines made with a [`text::Pen`]. For a
//! position, begin with `report/position/panes.rs`, which lists the panes. `sections.rs` draws each
//! pane, `extras.rs` decides what to drop when rows are short, and `main.rs` lays out the screen.

mod badges;
pub mod bars;
pub mod chart;
mod conditions;
mod extras;
pub mod form;
pub mod formats;
pub mod glossary;
mod history;
pub mod list;
mod machines;
pub mod main;
pub mod menu;
pub mod model;
pub mod page;
pub mod palette;
mod picture;
mod ruler;
pub mod sample;
mod sections;
mod state;
pub mod step;
pub mod step_editor;
pub mod survey;
mod tapes;
pub mod text;
pub mod timeline;
mod working;
mod wrap;
