//! Computations about expansions, returned as plain data for `report` to lay out.
//!
//! The files are largely independent, so begin with the one for your subject: [`survey`] (periods
//! of square roots), [`sample`] (random inputs), `table.rs` (convergents), `comparison.rs` (the two
//! rules side by side), or the constructions of [`raney`] and [`hall`].

mod comparison;
mod convergent;
#[cfg(feature = "program")]
pub mod cores;
mod decimals;
mod finiteness;
pub mod hall;
mod hunt;
pub mod raney;
pub mod sample;
pub mod survey;
mod table;
#[cfg(test)]
mod tests;

pub use comparison::{OutputPosition, RuleComparison, RuleRun};
pub use convergent::{Closeness, closeness};
pub use decimals::Decimals;
pub use finiteness::{Finiteness, finiteness};
pub use table::{MOST_ROWS, TableRow, alternatives, table};
