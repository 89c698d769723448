//! The matrix that a term stands for, and products of them.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::{Gauss, Matrix, long};

/// The matrix of a term or of a run of terms, as integers over one positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Step {
    pub matrix: Matrix,
    pub den: BigInt,
}

impl Step {
    pub const IDENTITY: Self = Self {
        matrix: Matrix::IDENTITY,
        den: BigInt::ONE,
    };

    /// The step α = t + 1/α′ of a continued fraction, for t = num/den.
    pub fn quotient(num: &Gauss, den: BigInt) -> Self {
        Self {
            matrix: Matrix::new(num.clone(), den.clone(), den.clone(), 0),
            den,
        }
    }

    /// The matrix inverse. The determinant must be real and not 0, as that of any run of terms is.
    ///
    /// (M/den)⁻¹ = den·adj(M)/det(M), which is ±adj(M)/den when det(M) = ±den².
    pub fn inverse(&self) -> Self {
        let determinant = self.matrix.determinant().into_real();
        debug_assert!(!determinant.is_zero(), "a step is invertible");
        let adjugate = self.matrix.adjugate();
        let signed = if determinant.is_negative() {
            adjugate.map(|entry| -entry)
        } else {
            adjugate
        };
        if determinant.abs() == &self.den * &self.den {
            Self {
                matrix: signed,
                den: self.den.clone(),
            }
        } else {
            Self {
                matrix: signed.map(|entry| entry.times(&self.den)),
                den: determinant.abs(),
            }
        }
    }

    pub fn then(&self, other: &Self) -> Self {
        Self {
            matrix: &self.matrix * &other.matrix,
            den: long::product(&self.den, &other.den),
        }
    }

    pub fn product(steps: impl IntoIterator<Item = Self>) -> Self {
        balanced_product(steps, Self::then).unwrap_or(Self::IDENTITY)
    }
}

/// The product in order, taken as a balanced tree so that large factors meet only each other.
pub(super) fn balanced_product<T>(
    factors: impl IntoIterator<Item = T>,
    times: impl Fn(&T, &T) -> T,
) -> Option<T> {
    // As in counting in binary, each pending product has a power of 2 of the factors, and a new
    // factor merges with one of them for each carry.
    let mut pending: Vec<T> = Vec::new();
    for (index, mut factor) in factors.into_iter().enumerate() {
        for _ in 0..index.trailing_ones() {
            let earlier = pending.pop().expect("each bit that is set has a product");
            factor = times(&earlier, &factor);
        }
        pending.push(factor);
    }
    pending
        .into_iter()
        .rev()
        .reduce(|later, earlier| times(&earlier, &later))
}
