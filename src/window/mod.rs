//! Short estimates of long integers, on which most terms can be decided.

mod estimate;
mod nest;

pub use estimate::{Doubt, Estimate};
pub use nest::{INNERMOST_BITS, Nest};
