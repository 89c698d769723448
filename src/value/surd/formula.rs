//! A surd as a formula, so that it can be combined with other roots and functions.

use num_bigint::BigInt;

use super::{Surd, in_subset};
use crate::number::{Limit, Prime};
use crate::value::Formula;
use crate::value::formula::Operation;

/// √radicand as a formula, with the sign that it has in a surd.
pub(super) fn square_root(radicand: &BigInt, prime: Option<Prime>) -> Result<Formula, Limit> {
    let start = prime.map(|prime| {
        let unit = prime.cancel(radicand, prime.finite_valuation(radicand));
        let root = prime
            .root(&unit, 3)
            .expect("a radicand is a square in its field");
        prime.low_digits(&root, if prime.get() == 2 { 3 } else { 2 })
    });
    let root = Operation::Root {
        radicand: Formula::integer(radicand, prime),
        index: 2,
        start,
    };
    Formula::new(root, prime)
}

impl Surd {
    pub fn is_real(&self) -> bool {
        self.terms().all(|(_, coefficient)| coefficient.is_real())
    }

    /// The formula of a real surd, in Q_p or with no prime in the reals.
    pub(in crate::value) fn formula(&self, prime: Option<Prime>) -> Result<Formula, Limit> {
        if let Some(fraction) = self.fraction() {
            return Ok(Formula::rational(&fraction, prime));
        }
        let integer = |n: &BigInt| Formula::integer(n, prime);
        let mut sum = integer(&BigInt::ZERO);
        for (subset, coefficient) in self.terms() {
            let mut summand = integer(coefficient.real());
            for radicand in in_subset(&self.radicands, subset) {
                summand = summand.times(&square_root(radicand, prime)?)?;
            }
            sum = sum.plus(&summand)?;
        }
        sum.over(&integer(&self.den))
    }
}
