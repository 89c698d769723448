//! Exact scalars: [`Gauss`] integers, unreduced [`Fraction`]s, the [`Matrix`] of a Möbius map, and
//! a [`Prime`] with its [`Valuation`]. [`Limit`] lists the limits on input.
//!
//! Start with `gauss.rs`, then `matrix.rs`. `entries.rs` has what a move does to a state.

mod entries;
mod field;
pub mod fraction;
mod gauss;
mod limit;
pub mod long;
mod matrix;
mod prime;
mod splitmix;
pub mod sqrt;
pub mod square;
pub mod step;
#[cfg(test)]
mod tests;
mod valuation;
mod word;

pub use entries::{BilinearForm, Entries, MoveProduct, substitute, transform};
pub use field::{Field, Place};
pub use fraction::Fraction;
pub use gauss::Gauss;
pub use limit::Limit;
pub use matrix::Matrix;
pub use prime::Prime;
pub use splitmix::SplitMix;
pub use sqrt::exact_sqrt;
pub use step::Step;
pub use valuation::Valuation;
use word::WordRing;
