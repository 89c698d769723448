//! Short estimates of long integers, on which most terms can be decided.
//!
//! Start with [`Estimate`]: truncated entries and an `ErrorBound`. A [`Nest`] stacks estimates of
//! decreasing precision, so that the long entries are seldom updated.

mod estimate;
mod nest;

pub use estimate::{ErrorBound, Estimate};
pub use nest::{INNERMOST_BITS, Nest};
