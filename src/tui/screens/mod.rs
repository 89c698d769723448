//! The screens other than the open document.

pub mod experiment;
pub mod form;
pub mod menu;
