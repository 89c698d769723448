//! The errors of arithmetic on values.

use super::RootError;
use crate::number::{Field, Limit, Prime};

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ValueError {
    #[error("division by zero")]
    DivisionByZero,
    /// A sign or zero test that no precision within the limit could decide.
    #[error(
        "cannot tell {0} within the limit of precision: it may be exactly 0, \
         and only for algebraic numbers can that be proven"
    )]
    Undecided(&'static str),
    #[error("{0} takes a real number; under `hurwitz`, sqrt also takes a Gaussian rational")]
    NotReal(&'static str),
    #[error("{0} is a real function: use `regular`; the p-adic functions are exp and log")]
    NotAdic(&'static str),
    #[error("a base with several prime factors takes only rational values: use a prime")]
    CompositeBase,
    #[error("{0} takes a positive number")]
    NotPositive(&'static str),
    #[error("{0} takes a number from -1 to 1")]
    NotWithinOne(&'static str),
    #[error("0 has no logarithm")]
    LogOfZero,
    #[error(
        "the {0}-adic series of exp does not converge here: it needs a valuation of at least {1}"
    )]
    Diverges(Prime, i64),
    #[error("a negative number has no real root of even index")]
    EvenRoot,
    #[error("this has no root of index {index} in the {prime}-adic numbers: {cause}")]
    NoAdicRoot {
        prime: Prime,
        index: u32,
        cause: &'static str,
    },
    #[error("a p-adic power needs a rational exponent; write exp(b*log(a)) where that is meant")]
    AdicExponent,
    #[error("the polynomial needs a degree of at least 1")]
    ConstantPolynomial,
    #[error("the polynomial has no root in {0}")]
    NoZero(Field),
    #[error(
        "the polynomial has {count} roots in {field}: {listed}; give a number near the one \
         that you mean as a second argument"
    )]
    SeveralZeros {
        field: Field,
        count: usize,
        listed: String,
    },
    #[error("no one root in {field} is nearest to the second argument; the roots are {listed}")]
    NoNearestZero { field: Field, listed: String },
    #[error(transparent)]
    Root(#[from] RootError),
    #[error(transparent)]
    Limit(#[from] Limit),
}
