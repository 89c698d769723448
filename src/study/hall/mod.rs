//! Hall's method: any map is multiplication by an integer between two maps of determinant ±1, and
//! multiplication by 2 follows a small table of rules. Begin with [`reduce`], which finds that form
//! in a list of [`Reduction`] steps. [`rules`] derives the table of [`DoublingRule`]s.

mod doubling;
mod reduction;

use num_bigint::BigInt;

pub use doubling::{DoublingRule, Linear, named_maps, rules};
pub use reduction::{MatrixOperation, Reduction, reduce};

use crate::number::{Gauss, Matrix};

/// Returns the entries of a real matrix.
fn entries(map: &Matrix) -> [[BigInt; 2]; 2] {
    map.0.clone().map(|row| row.map(Gauss::into_real))
}
