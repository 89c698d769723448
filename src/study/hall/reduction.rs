//! Reduces a map to multiplication by an integer (a Smith normal form), by rows and columns.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::entries;
use crate::number::Matrix;

/// An operation of determinant ±1.
#[derive(Clone, Debug)]
pub enum MatrixOperation {
    SwapRows,
    /// Subtracts this multiple of the bottom row from the top row.
    ReduceTopRow(BigInt),
    SwapColumns,
    /// Subtracts this multiple of the right column from the left column.
    ReduceLeftColumn(BigInt),
    /// Adds the top row to the bottom row.
    AddRows,
    /// Makes the diagonal positive.
    ChangeSigns,
}

impl MatrixOperation {
    /// Returns the next operation, or `None` at [N, 0; 0, 1] with N > 0. This is Euclid's algorithm
    /// on the last column and the last row, so |d| falls until it divides every entry.
    fn next(map: &Matrix) -> Option<Self> {
        let [[a, b], [c, d]] = entries(map);
        let is_smaller = |n: &BigInt| !n.is_zero() && (d.is_zero() || n.abs() < d.abs());
        if is_smaller(&b) {
            Some(Self::SwapRows)
        } else if !b.is_zero() {
            Some(Self::ReduceTopRow(b / d))
        } else if is_smaller(&c) {
            Some(Self::SwapColumns)
        } else if !c.is_zero() {
            Some(Self::ReduceLeftColumn(c / d))
        } else if !d.abs().is_one() {
            Some(Self::AddRows)
        } else if a.is_negative() || d.is_negative() {
            Some(Self::ChangeSigns)
        } else {
            None
        }
    }
}

/// One step of the reduction: `left · M · right = middle`.
#[derive(Clone, Debug)]
pub struct Reduction {
    /// The operation that led to this step. The first step has none.
    pub operation: Option<MatrixOperation>,
    pub left: Matrix,
    pub middle: Matrix,
    pub right: Matrix,
}

impl Reduction {
    fn after(&self, operation: MatrixOperation) -> Self {
        let swap = Matrix::new(0, 1, 1, 0);
        let on_rows = |factor| (factor, Matrix::IDENTITY);
        let on_columns = |factor| (Matrix::IDENTITY, factor);
        let (left, right) = match &operation {
            MatrixOperation::SwapRows => on_rows(swap),
            MatrixOperation::ReduceTopRow(times) => on_rows(Matrix::new(1, -times, 0, 1)),
            MatrixOperation::SwapColumns => on_columns(swap),
            MatrixOperation::ReduceLeftColumn(times) => on_columns(Matrix::new(1, 0, -times, 1)),
            MatrixOperation::AddRows => on_rows(Matrix::new(1, 0, 1, 1)),
            MatrixOperation::ChangeSigns => {
                let [[a, _], [_, d]] = entries(&self.middle);
                on_rows(Matrix::new(a.signum(), 0, 0, d.signum()))
            }
        };
        Self {
            operation: Some(operation),
            left: &left * &self.left,
            middle: &(&left * &self.middle) * &right,
            right: &self.right * &right,
        }
    }
}

/// Returns the steps that bring a nonsingular real matrix to [N, 0; 0, 1], up to a common factor.
/// The first step is the matrix itself, without that factor.
pub fn reduce(map: &Matrix) -> Vec<Reduction> {
    let [[a, b], [c, d]] = entries(map);
    let common = a.gcd(&b).gcd(&c).gcd(&d);
    let start = Reduction {
        operation: None,
        left: Matrix::IDENTITY,
        middle: map.map(|entry| (entry.real() / &common).into()),
        right: Matrix::IDENTITY,
    };
    let next = |step: &Reduction| Some(step.after(MatrixOperation::next(&step.middle)?));
    std::iter::successors(Some(start), next).collect()
}
