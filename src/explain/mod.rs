//! Puts numbers and decisions into words. This is the part of a report that the library needs too.
//!
//! Begin with [`why`], which turns the `Reason` of a decision into a sentence. [`numbers`] formats
//! fractions, terms and entries, [`cells`] the cell of a term, [`regions`] a region, and
//! [`entries`] names the entries of the state.

pub mod cells;
pub mod entries;
pub mod numbers;
pub mod regions;
pub mod why;
