//! [`Formula`]: a real or p-adic number as an expression tree of [`Operation`]s.
//!
//! This file builds formulas. Read `enclose.rs` next, which evaluates them at any precision.
//! `exact.rs` and `degree.rs` use that to decide zero, rationality and degree.

mod degree;
mod enclose;
mod exact;
mod format;
#[cfg(test)]
mod narrowing_tests;

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::Signed;

use super::Polynomial;
use super::polynomial::{AdicRoot, RealRoot};
use crate::number::{Fraction, Gauss, Limit, Prime};
use enclose::BallCaches;
pub(super) use enclose::FirstDigits;
pub use exact::Nature;
pub(super) use exact::Rationality;
pub(super) use format::Precedence;

/// A function that is not algebraic.
///
/// For a new one, the compiler asks for its name, its ball, its domain, its special values, and an
/// example in `narrowing_tests.rs`. Add its spelling to `NAMES` in `notation/lexer/token.rs` and to
/// docs/reference/notation.md. `is_transcendental` in `exact.rs` relies on the special values: at any other
/// algebraic number the function must be transcendental.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Elementary {
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Cot,
    Sinh,
    Cosh,
    Tanh,
    Coth,
    Asin,
    Acos,
    Atan,
}

impl Elementary {
    pub fn name(self) -> &'static str {
        match self {
            Self::Exp => "exp",
            Self::Log => "log",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Cot => "cot",
            Self::Sinh => "sinh",
            Self::Cosh => "cosh",
            Self::Tanh => "tanh",
            Self::Coth => "coth",
            Self::Asin => "asin",
            Self::Acos => "acos",

            Self::Atan => "atan",
        }
    }
}

/// The outermost operation of a formula. The caller must have checked that it is defined: that a
/// divisor is not 0, and that an argument is in its function's domain.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Operation {
    /// Real, and in lowest terms unless it is huge.
    Rational(Fraction),
    Pi,
    E,
    Random(u64),
    Negation(Formula),
    Sum(Formula, Formula),
    Product(Formula, Formula),
    Quotient(Formula, Formula),
    /// The exponent is at least 2.
    Power(Formula, u64),
    Root {
        radicand: Formula,
        index: u32,
        /// In Q_p, the first digits of the selected root.
        start: Option<BigInt>,
    },
    RealZero(Arc<Polynomial>, RealRoot),
    AdicZero(Arc<Polynomial>, AdicRoot),
    Call(Elementary, Formula),
}

impl Operation {
    pub(super) fn operands(&self) -> Vec<&Formula> {
        match self {
            Self::Rational(_) | Self::Pi | Self::E | Self::Random(_) => Vec::new(),
            Self::RealZero(..) | Self::AdicZero(..) => Vec::new(),
            Self::Negation(a) | Self::Power(a, _) | Self::Call(_, a) => vec![a],
            Self::Root { radicand, .. } => vec![radicand],
            Self::Sum(a, b) | Self::Product(a, b) | Self::Quotient(a, b) => vec![a, b],
        }
    }
}

#[derive(Debug)]
struct Node {
    operation: Operation,
    /// The p of Q_p, or `None` in the reals.
    prime: Option<Prime>,
    /// The number of operations in the tree, and its depth. Their limits bound every recursion.
    size: usize,
    depth: usize,
    /// The number of calls of elementary functions, whose series take most of the time.
    calls: u64,
    /// About the largest |log₂ |x|| of any subexpression, including the exponential inside a tanh.
    /// That many bits can be lost to cancellation.
    magnitude_bits: u64,
    balls: BallCaches,
}

impl Node {
    /// The highest precision to try. The limit is divided among the function calls, so that giving
    /// up takes about as long for a hundred as for a few.
    fn max_bits(&self) -> u64 {
        const CALLS_AT_FULL_PRECISION: u64 = 8;
        const MAX_SHARES: u64 = 32;
        let shares = self.calls.div_ceil(CALLS_AT_FULL_PRECISION);
        Limit::PRECISION_BITS / shares.clamp(1, MAX_SHARES) + 2 * self.magnitude_bits
    }
}

/// A shared expression tree. Cloning is cheap, and clones share their cached balls.
#[derive(Clone, Debug)]
pub struct Formula(Arc<Node>);

/// Structural equality: different trees may still have the same value.
impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.size == other.0.size && self.0.operation == other.0.operation)
    }
}

impl Formula {
    pub(super) fn new(operation: Operation, prime: Option<Prime>) -> Result<Self, Limit> {
        let operands = operation.operands();
        let size = 1 + operands.iter().map(|a| a.0.size).sum::<usize>();
        let depth = 1 + operands.iter().map(|a| a.0.depth).max().unwrap_or(0);
        let is_call = matches!(operation, Operation::Call(..));
        let calls = u64::from(is_call) + operands.iter().map(|a| a.0.calls).sum::<u64>();
        let magnitude_bits = operands
            .iter()
            .map(|a| a.0.magnitude_bits)
            .max()
            .unwrap_or(0);
        if size > Limit::FORMULA_SIZE || depth > Limit::FORMULA_DEPTH {
            return Err(Limit::Operations);
        }
        let mut node = Node {
            operation,
            prime,
            size,
            depth,
            calls,
            magnitude_bits,
            balls: BallCaches::default(),
        };
        node.magnitude_bits = magnitude_bits
            .max(node.own_magnitude_bits()?)
            .max(node.tanh_magnitude_bits());
        Ok(Self(Arc::new(node)))
    }

    pub(super) fn rational(value: &Fraction, prime: Option<Prime>) -> Self {
        Self::new(Operation::Rational(value.reduced()), prime).expect("a rational has no limit")
    }

    pub(super) fn integer(n: &BigInt, prime: Option<Prime>) -> Self {
        Self::rational(&Fraction::new(n.clone(), 1), prime)
    }

    pub(super) fn prime(&self) -> Option<Prime> {
        self.0.prime
    }

    pub(super) fn size(&self) -> usize {
        self.0.size
    }

    /// The highest precision tried before a question about the formula is left undecided.
    pub(super) fn max_bits(&self) -> u64 {
        self.0.max_bits()
    }

    /// How many bits may be spent on one term of an expansion, beyond those of the earlier terms.
    ///
    /// For an x of 2^−r, cos x is about 2^−2r from 1. So it has a term of 2r bits, and finding a
    /// term takes twice its length: 4r bits, where [`Self::max_bits`] allows 2r.
    pub(super) fn max_bits_for_term(&self) -> u64 {
        self.max_bits() + 2 * self.0.magnitude_bits
    }

    pub(super) fn operation(&self) -> &Operation {
        &self.0.operation
    }

    /// Builds a formula from `operation`, in the same field as this one.
    pub(super) fn then(&self, operation: Operation) -> Result<Self, Limit> {
        Self::new(operation, self.prime())
    }

    pub(super) fn as_rational(&self) -> Option<&Fraction> {
        match &self.0.operation {
            Operation::Rational(value) => Some(value),
            _ => None,
        }
    }

    fn is_integer(&self, n: i64) -> bool {
        self.as_rational()
            .is_some_and(|value| *value == Gauss::from(n).into())
    }

    /// The formula without its leading minus sign, if it has one.
    pub(super) fn without_minus(&self) -> Option<Self> {
        match &self.0.operation {
            Operation::Negation(inner) => Some(inner.clone()),
            Operation::Rational(value) if value.num.real().is_negative() => self.negated().ok(),
            _ => None,
        }
    }

    pub(super) fn negated(&self) -> Result<Self, Limit> {
        match &self.0.operation {
            Operation::Rational(Fraction { num, den }) => {
                let negated = Fraction::new(-num, den.clone());
                Ok(Self::rational(&negated, self.prime()))
            }
            Operation::Negation(inner) => Ok(inner.clone()),
            _ => self.then(Operation::Negation(self.clone())),
        }
    }

    pub(super) fn plus(&self, other: &Self) -> Result<Self, Limit> {
        if self.is_integer(0) {
            Ok(other.clone())
        } else if other.is_integer(0) {
            Ok(self.clone())
        } else {
            self.then(Operation::Sum(self.clone(), other.clone()))
        }
    }

    pub(super) fn minus(&self, other: &Self) -> Result<Self, Limit> {
        self.plus(&other.negated()?)
    }

    pub(super) fn times(&self, other: &Self) -> Result<Self, Limit> {
        if let Some(unsigned) = self.without_minus() {
            unsigned.times(other)?.negated()
        } else if self.is_integer(0) || other.is_integer(1) {
            Ok(self.clone())
        } else if other.is_integer(0) || self.is_integer(1) {
            Ok(other.clone())
        } else if self == other {
            self.power(2)
        } else {
            self.then(Operation::Product(self.clone(), other.clone()))
        }
    }

    /// The divisor is known not to be 0.
    pub(super) fn over(&self, divisor: &Self) -> Result<Self, Limit> {
        if divisor.is_integer(1) {
            return Ok(self.clone());
        }
        self.then(Operation::Quotient(self.clone(), divisor.clone()))
    }

    /// The exponent is at least 2.
    pub(super) fn power(&self, exponent: u64) -> Result<Self, Limit> {
        if let Operation::Power(base, inner) = &self.0.operation
            && let Some(product) = inner.checked_mul(exponent)
        {
            return self.then(Operation::Power(base.clone(), product));
        }
        self.then(Operation::Power(self.clone(), exponent))
    }
}
