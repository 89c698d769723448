//! Exact scalars: primes and valuations, Gaussian integers, sums of square roots, and formulas of
//! roots and functions.
//! No streams.

mod ball;
mod constant;
mod entries;
mod estimate;
mod field;
mod formula;
mod fraction;
mod gauss;
mod limit;
mod long;
mod matrix;
mod nest;
mod polynomial;
mod prime;
mod quadratic;
mod roots;
mod series;
mod splitmix;
mod sqrt;
pub mod square;
mod step;
mod sum;
mod surd;
#[cfg(test)]
mod tests;
mod valuation;
mod value;
mod word;

pub use constant::Constant;
pub use entries::{BilinearForm, Entries, Shift, substitute, transform};
pub use estimate::{Doubt, Estimate};
pub use field::{Field, Place};
pub use formula::{Elementary, Formula, Nature};
pub use fraction::Fraction;
pub use gauss::Gauss;
pub use limit::Limit;
pub use matrix::Matrix;
pub use nest::{INNERMOST_BITS, Nest};
pub use polynomial::Polynomial;
pub use prime::Prime;
pub use quadratic::Quadratic;
pub use roots::{RootError, Roots};
pub use splitmix::SplitMix;
pub use sqrt::exact_sqrt;
pub use step::Step;
pub use sum::signed_sum;
pub use surd::{FormRoot, QuadraticForm, Surd};
pub use valuation::Valuation;
pub use value::{Operator, Value, ValueError};
use word::WordRing;
