//! What is computed about expansions: convergents, the two rules compared, surveys.
//! Nothing of the terminal.

mod convergent;
#[cfg(feature = "program")]
pub mod cores;
mod decimals;
mod finiteness;
pub mod hall;
mod hunt;
mod race;
pub mod raney;
pub mod sample;
pub mod survey;
mod table;
#[cfg(test)]
mod tests;

pub use convergent::{Closeness, closeness};
pub use decimals::Decimals;
pub use finiteness::{Finiteness, finiteness};
pub use race::{Arrival, Lane, Race};
pub use table::{MOST_ROWS, TableRow, alternatives, table};
