//! Exact scalars: primes and valuations, Gaussian integers, sums of square roots, constants. No streams.

mod constant;
mod deep;
mod estimate;
mod field;
mod fraction;
mod gauss;
mod limit;
mod matrix;
mod prime;
mod quadratic;
mod roots;
pub mod square;
mod surd;
#[cfg(test)]
mod tests;
mod valuation;
mod value;
mod word;

pub use constant::{Constant, SplitMix};
pub use estimate::{Doubt, Estimate};
pub use field::{Field, Place};
pub use fraction::Fraction;
pub use gauss::Gauss;
pub use limit::Limit;
pub use matrix::{Matrix, Step};
pub use prime::Prime;
pub use quadratic::Quadratic;
pub use roots::{RootError, Roots, exact_sqrt};
pub use surd::Surd;
pub use valuation::Valuation;
pub use value::Value;
pub use word::WordRing;
