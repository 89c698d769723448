//! The state of the screens other than the document: the start screen ([`menu::Menu`]), the form
//! ([`form::Form`]) and a running [`experiment`]. The menu leads to the others, so begin there.

pub mod experiment;
pub mod form;
pub mod menu;
