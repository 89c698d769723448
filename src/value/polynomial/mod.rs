//! [`Polynomial`]s with integer coefficients, and their roots in the reals and in Q_p.
//!
//! `squarefree.rs` removes repeated roots. Then `real.rs` (start there) finds each [`RealRoot`] and
//! `adic.rs` each [`AdicRoot`]. Every search is charged to a `Budget`, so that hard input fails in
//! bounded time.

mod adic;
mod bracket;
mod budget;
mod dyadic;
mod hensel;
mod modular;
mod real;
mod squarefree;
#[cfg(test)]
mod tests;

use num_bigint::BigInt;
use num_traits::Zero;

use crate::job::check_cancelled;

pub(super) use adic::AdicRoot;
pub(super) use real::RealRoot;

/// Integer coefficients, lowest first. The last is not 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Polynomial(Vec<BigInt>);

impl Polynomial {
    /// The polynomial with these coefficients. Zeros at the high end are dropped.
    pub fn new(mut lowest_first: Vec<BigInt>) -> Self {
        while lowest_first.last().is_some_and(Zero::is_zero) {
            lowest_first.pop();
        }
        Self(lowest_first)
    }

    /// The coefficients, lowest first. The polynomial 0 has none.
    pub fn coefficients(&self) -> &[BigInt] {
        &self.0
    }

    /// The degree, which is 0 for every constant, 0 included.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// An upper bound on log₂ of the Euclidean norm: k terms below 2^b have a norm below 2^b·√k.
    pub fn norm_bits(&self) -> u64 {
        let terms = self.terms().count().next_power_of_two();
        self.height_bits() + u64::from(terms.ilog2().div_ceil(2))
    }

    pub fn plus(&self, other: &Self) -> Self {
        let mut sum = self.0.clone();
        sum.resize(self.0.len().max(other.0.len()), BigInt::ZERO);
        for (i, a) in other.terms() {
            sum[i] += a;
        }
        Self::new(sum)
    }

    pub fn times(&self, other: &Self) -> Self {
        let mut product = vec![BigInt::ZERO; self.0.len() + other.0.len()];
        for (i, a) in self.terms() {
            check_cancelled();
            for (j, b) in other.terms() {
                product[i + j] += a * b;
            }
        }
        Self::new(product)
    }

    /// The coefficients that are not 0, as (exponent, coefficient).
    fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, &BigInt)> {
        self.0.iter().enumerate().filter(|(_, a)| !a.is_zero())
    }

    /// The length of the longest coefficient.
    fn height_bits(&self) -> u64 {
        self.0.iter().map(BigInt::bits).fold(0, u64::max)
    }

    /// The polynomial whose coefficient of t^i is `change(i, a)`, where this one has a.
    fn map(&self, change: impl Fn(usize, &BigInt) -> BigInt) -> Self {
        let coefficients = self.0.iter().enumerate();
        Self::new(coefficients.map(|(i, a)| change(i, a)).collect())
    }

    fn derivative(&self) -> Self {
        let coefficients = self.0.iter().enumerate().skip(1);
        Self::new(coefficients.map(|(i, a)| a * i).collect())
    }

    /// Whether 0 is a root. `false` for the zero polynomial.
    fn has_zero_root(&self) -> bool {
        self.0.first().is_some_and(Zero::is_zero)
    }

    /// The polynomial over the highest power of t that divides it.
    fn without_zero_root(&self) -> Self {
        Self(self.0.iter().skip_while(|a| a.is_zero()).cloned().collect())
    }
}
