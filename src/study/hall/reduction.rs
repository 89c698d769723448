//! Bringing a map to multiplication by an integer, by operations on its rows and columns.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::entries;
use crate::number::Matrix;

/// An operation of determinant ±1.
#[derive(Clone, Debug)]
pub enum MatrixOperation {
    SwapRows,
    /// Takes this many times the bottom row from the top row.
    ReduceTopRow(BigInt),
    SwapColumns,
    /// Takes this many times the right column from the left column.
    ReduceLeftColumn(BigInt),
    /// Adds the top row to the bottom row.
    AddRows,
    /// Makes the diagonal positive.
    ChangeSigns,
}

impl MatrixOperation {
    /// What to do next, unless the matrix is [N, 0; 0, 1] with N > 0. This is Euclid's algorithm on
    /// the last column and the last row, so |d| falls until it divides every entry.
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
    /// What led here. The first step has none.
    pub operation: Option<MatrixOperation>,
    pub left: Matrix,
    pub middle: Matrix,
    pub right: Matrix,
}

impl Reduction {
    fn after(&self, operation: MatrixOperation) -> Self {
        let swap = Matrix::new(0, 1, 1, 0);
        let mut next = match &operation {
            MatrixOperation::SwapRows => self.on_rows(&swap),
            MatrixOperation::ReduceTopRow(times) => self.on_rows(&Matrix::new(1, -times, 0, 1)),
            MatrixOperation::SwapColumns => self.on_columns(&swap),
            MatrixOperation::ReduceLeftColumn(times) => {
                self.on_columns(&Matrix::new(1, 0, -times, 1))
            }
            MatrixOperation::AddRows => self.on_rows(&Matrix::new(1, 0, 1, 1)),
            MatrixOperation::ChangeSigns => {
                let [[a, _], [_, d]] = entries(&self.middle);
                self.on_rows(&Matrix::new(a.signum(), 0, 0, d.signum()))
            }
        };
        next.operation = Some(operation);
        next
    }

    fn on_rows(&self, factor: &Matrix) -> Self {
        Self {
            left: factor * &self.left,
            middle: factor * &self.middle,
            ..self.clone()
        }
    }

    fn on_columns(&self, factor: &Matrix) -> Self {
        Self {
            middle: &self.middle * factor,
            right: &self.right * factor,
            ..self.clone()
        }
    }
}

/// The steps that bring a real matrix with a determinant other than 0 to [N, 0; 0, 1], up to a
/// common factor. There is at least one.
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
