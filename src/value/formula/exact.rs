//! What can be decided exactly about a formula: whether it is 0, and whether it is rational.
//!
//! An algebraic number α of degree at most D and height at most h bits is 0 or has |α| ≥ 2^(−D·h),
//! in the reals and in Q_p with |p| = 1/p (Liouville's inequality). So a fine enough ball decides.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::enclose::precisions;
use super::{Elementary, Formula, Operation};
use crate::job::check_cancelled;
use crate::number::{Fraction, Limit};
use crate::window::{ErrorBound, Estimate};

/// Whether a number is proven rational, proven irrational, or neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    Rational,
    Irrational,
    /// The number may be either, so no proof may rest on it.
    Unknown,
}

impl Nature {
    pub fn is_known(self) -> bool {
        self != Self::Unknown
    }
}

/// A [`Nature`] that carries the value of a rational.
pub(in crate::value) enum Rationality {
    Rational(Fraction),
    Irrational,
    Unknown,
}

impl Formula {
    /// A bound in bits on the height, or `None` if the formula is not algebraic.
    pub(in crate::value) fn height(&self) -> Option<u64> {
        Some(match &self.0.operation {
            Operation::Rational(value) => value.bits(),
            Operation::Negation(a) => a.height()?,
            Operation::Sum(a, b) => a.height()?.saturating_add(b.height()?).saturating_add(1),
            Operation::Product(a, b) | Operation::Quotient(a, b) => {
                a.height()?.saturating_add(b.height()?)
            }
            Operation::Power(base, exponent) => base.height()?.saturating_mul(*exponent),
            Operation::Root {
                radicand, index, ..
            } => match radicand.height()? {
                u64::MAX => u64::MAX,
                height => height.div_ceil(u64::from(*index)),
            },
            Operation::RealZero(polynomial, _) | Operation::AdicZero(polynomial, _) => {
                polynomial.norm_bits()
            }
            Operation::Pi | Operation::E | Operation::Random(_) | Operation::Call(..) => {
                return None;
            }
        })
    }

    /// A bound on the degree of an algebraic formula: the product of those of its distinct roots.
    /// The roots in `seen` have been counted.
    fn degree<'a>(&'a self, seen: &mut Vec<&'a Self>) -> u64 {
        let own = match &self.0.operation {
            Operation::Root { index, .. } => u64::from(*index),
            Operation::RealZero(polynomial, _) | Operation::AdicZero(polynomial, _) => {
                polynomial.degree() as u64
            }
            _ => 1,
        };
        if own > 1 {
            if seen.contains(&self) {
                return 1;
            }
            seen.push(self);
        }
        let operands = self.0.operation.operands().into_iter();
        operands.fold(own, |degree, a| degree.saturating_mul(a.degree(seen)))
    }

    /// Liouville's bound D·h for an algebraic formula, if it is within the limit.
    fn separation_bits(&self) -> Option<u64> {
        let bits = self.height()?.checked_mul(self.degree(&mut Vec::new()))?;
        (bits <= Limit::ZERO_TEST_BITS).then_some(bits)
    }

    /// Whether the number is 0, or `None` if that cannot be decided within the limits.
    pub(in crate::value) fn is_zero(&self) -> Option<bool> {
        if let Some(value) = self.as_rational() {
            return Some(value.num.is_zero());
        }
        let separation = self.separation_bits();
        precisions(self.max_bits() + separation.unwrap_or(0)).find_map(|bits| {
            let size = self.0.size_at(bits)?;
            if size.is_nonzero {
                return Some(false);
            }
            (size.bits_above < -(separation? as i64)).then_some(true)
        })
    }

    /// Whether the number is rational.
    ///
    /// A rational of height at most h bits has a numerator and a denominator of at most 2^h. A
    /// fine estimate leaves one such candidate, and the zero test decides on it.
    pub(in crate::value) fn rationality(&self) -> Rationality {
        if let Some(value) = self.as_rational() {
            return Rationality::Rational(value.clone());
        }
        match self.height() {
            Some(height) if height <= Limit::HEIGHT_BITS => self.algebraic_rationality(height),
            None if self.is_transcendental() => Rationality::Irrational,
            _ => Rationality::Unknown,
        }
    }

    fn algebraic_rationality(&self, height: u64) -> Rationality {
        let mut fine_enough = precisions(self.max_bits() + 4 * height).filter(|&b| b > 2 * height);
        let Some(candidate) = fine_enough.find_map(|bits| candidate(&self.estimate(bits), height))
        else {
            return Rationality::Unknown;
        };
        let Candidate::Only(value) = candidate else {
            return Rationality::Irrational;
        };
        let difference = self.minus(&Self::rational(&value, self.prime()));
        match difference.ok().and_then(|difference| difference.is_zero()) {
            Some(true) => Rationality::Rational(value),
            Some(false) => Rationality::Irrational,
            None => Rationality::Unknown,
        }
    }

    /// Whether the number is proven transcendental.
    ///
    /// An elementary function of an algebraic number is transcendental, except for exp 0, log 1 and
    /// the like: by Lindemann's theorem in the reals, and by Mahler's in Q_p. Invertible algebraic
    /// operations on one transcendental number keep it so.
    fn is_transcendental(&self) -> bool {
        let is_algebraic = |a: &Self| a.height().is_some();
        let is_factor = |a: &Self| is_algebraic(a) && a.is_zero() == Some(false);
        match &self.0.operation {
            Operation::Pi | Operation::E => true,
            Operation::Call(Elementary::Log, a) => is_algebraic(a) && self.is_zero() == Some(false),
            Operation::Call(_, a) => is_factor(a),
            Operation::Negation(a) | Operation::Power(a, _) => a.is_transcendental(),
            Operation::Root { radicand, .. } => radicand.is_transcendental(),
            Operation::Sum(a, b) if is_algebraic(a) => b.is_transcendental(),
            Operation::Sum(a, b) => is_algebraic(b) && a.is_transcendental(),
            Operation::Product(a, b) | Operation::Quotient(a, b) => {
                (is_factor(a) && b.is_transcendental()) || (is_factor(b) && a.is_transcendental())
            }
            _ => false,
        }
    }
}

/// The rationals of a given height that an estimate allows.
enum Candidate {
    None,
    Only(Fraction),
}

/// Finds the rational of this height that fits an estimate. `None` if there could be several.
fn candidate(estimate: &Estimate, height: u64) -> Option<Candidate> {
    let (num, den) = (estimate.point.num.real(), estimate.point.den.real());
    let found = match estimate.error_bound {
        ErrorBound::None => estimate.point.clone(),
        ErrorBound::Below { bits: noise } => {
            // The error is below 2^(noise + 2)·max(1, |x|)/|den|. Once that is below 1/2^(2h + 1),
            // a rational with a denominator of at most 2^h is a convergent (Legendre), and the
            // next convergent has a larger one.
            let whole_bits = (num.bits() + 1).saturating_sub(den.bits());
            if den.bits() < noise + whole_bits + 2 * height + 6 {
                return None;
            }
            last_convergent(num, den, height)
        }
        ErrorBound::Beyond { prime, .. } => {
            // x = p^v·a/b with units a and b of at most 2^h. Its unit part modulo more than
            // 2^(2h + 1) fixes them.
            let radius = estimate.radius(prime)?.finite()?;
            let valuation = prime.valuation_of(&estimate.point).at_most(radius);
            let digits = (2 * height + 2).div_ceil(u64::from(prime.get().ilog2())) as i64;
            if valuation >= digits {
                return Some(Candidate::Only(Fraction::new(0, 1)));
            }
            if radius - valuation < digits {
                return None;
            }
            let unit = prime.part_below(&estimate.point, valuation + digits).digits;
            let Fraction { num, den } = rational_reconstruction(unit, prime.pow(digits), height);
            Fraction::new(
                num.times(&prime.pow(valuation)),
                den.times(&prime.pow(-valuation)),
            )
        }
    };
    if found.bits() > height + 1 {
        return Some(Candidate::None);
    }
    Some(Candidate::Only(found))
}

/// The last convergent of num/den whose denominator is at most 2^height.
fn last_convergent(num: &BigInt, den: &BigInt, height: u64) -> Fraction {
    let most = BigInt::ONE << height;
    let (mut dividend, mut divisor) = (num * den.signum(), den.abs());
    let mut earlier = [BigInt::ZERO, BigInt::ONE];
    let mut last = [BigInt::ONE, BigInt::ZERO];
    while !divisor.is_zero() {
        check_cancelled();
        let (term, rest) = dividend.div_mod_floor(&divisor);
        let next = [0, 1].map(|row| &term * &last[row] + &earlier[row]);
        if next[1] > most {
            break;
        }
        earlier = std::mem::replace(&mut last, next);
        dividend = std::mem::replace(&mut divisor, rest);
    }
    let [num, den] = last;
    Fraction::new(num, den)
}

/// The a/b ≡ `residue` with |a|, |b| ≤ 2^height, if there is one, and otherwise some other
/// fraction.
///
/// Every remainder r of Euclid's algorithm on the modulus and the residue is t·residue for a known
/// t. The first r that is small enough gives r/t.
fn rational_reconstruction(residue: BigInt, modulus: BigInt, height: u64) -> Fraction {
    let most = BigInt::ONE << height;
    let mut earlier = [modulus, BigInt::ZERO];
    let mut last = [residue, BigInt::ONE];
    while last[0] > most {
        check_cancelled();
        let (quotient, rest) = earlier[0].div_mod_floor(&last[0]);
        let next = [rest, &earlier[1] - quotient * &last[1]];
        earlier = std::mem::replace(&mut last, next);
    }
    let [num, den] = last;
    Fraction::new(num, den).over_real()
}
