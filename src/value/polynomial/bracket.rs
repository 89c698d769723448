//! Intervals that each hold one positive root, by the continued-fraction method of Vincent,
//! Akritas and Strzeboński.

use std::cmp::Ordering;

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use super::Polynomial;
use super::budget::Budget;
use super::dyadic::{Dyadic, shifted};
use crate::number::Limit;

/// An end of an interval: num/den, neither of them negative. It may be ∞.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endpoint {
    pub num: BigInt,
    pub den: BigInt,
}

impl Endpoint {
    pub const ZERO: Self = Self {
        num: BigInt::ZERO,
        den: BigInt::ONE,
    };

    const INFINITY: Self = Self {
        num: BigInt::ONE,
        den: BigInt::ZERO,
    };

    fn mediant(&self, other: &Self) -> Self {
        Self {
            num: &self.num + &other.num,
            den: &self.den + &other.den,
        }
    }

    fn compare(&self, other: &Self) -> Ordering {
        (&self.num * &other.den).cmp(&(&other.num * &self.den))
    }

    pub fn compare_dyadic(&self, x: &Dyadic) -> Ordering {
        self.compare(&Self {
            num: shifted(&x.mantissa, x.exponent.max(0)),
            den: BigInt::ONE << (-x.exponent).max(0),
        })
    }
}

/// An open interval that holds exactly one root, or the root itself if the ends are the same.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RootBracket {
    pub low: Endpoint,
    pub high: Endpoint,
}

impl RootBracket {
    pub fn between(a: &Endpoint, b: &Endpoint) -> Self {
        let (low, high) = if a.compare(b).is_le() { (a, b) } else { (b, a) };
        Self {
            low: low.clone(),
            high: high.clone(),
        }
    }
}

/// The interval from b/d to a/c, onto which t ↦ (at + b)/(ct + d) maps the positive numbers. It
/// takes the positive roots of g to the roots sought there, and g(0) is not 0.
struct Subinterval {
    g: Polynomial,
    at_zero: Endpoint,
    at_infinity: Endpoint,
}

impl Subinterval {
    fn new(g: &Polynomial, at_zero: Endpoint, at_infinity: Endpoint) -> Self {
        Self {
            g: g.without_zero_root(),
            at_zero,
            at_infinity,
        }
    }

    /// If every root is above some 2^k > 1, substitutes 2^k·t for t, to skip the empty range.
    fn stretch(&mut self, budget: &mut Budget) -> Result<(), Limit> {
        let k = self.g.exponent_below_roots(budget)?;
        if k <= 0 {
            return Ok(());
        }
        let bits = self.g.height_bits() + k as u64 * self.g.degree() as u64;
        // Charging by the byte, not by the word, also bounds the memory used.
        budget.spend(self.g.0.len(), bits / 8)?;
        self.g = self.g.map(|i, a| a << (k as usize * i));
        self.at_infinity.num <<= k;
        self.at_infinity.den <<= k;
        Ok(())
    }
}

impl Polynomial {
    /// A bracket for each positive root, in increasing order, where the polynomial is squarefree
    /// and 0 is no root.
    ///
    /// By Descartes' rule, an interval with no change of sign has no root and one with a single
    /// change has one. Any other is cut at t = 1. By Budan's theorem the changes that g(t + 1) has
    /// lost count the roots in (0, 1] in the same way.
    pub(super) fn brackets(&self, budget: &mut Budget) -> Result<Vec<RootBracket>, Limit> {
        let mut brackets = Vec::new();
        let mut intervals = vec![Subinterval::new(self, Endpoint::ZERO, Endpoint::INFINITY)];
        while let Some(mut interval) = intervals.pop() {
            let changes = interval.g.sign_changes();
            if changes == 1 {
                brackets.push(RootBracket::between(
                    &interval.at_zero,
                    &interval.at_infinity,
                ));
            }
            if changes <= 1 {
                continue;
            }
            interval.stretch(budget)?;
            let at_one = interval.at_zero.mediant(&interval.at_infinity);
            let beyond = interval.g.shifted_by_one(budget)?;
            let mut lost = changes - beyond.sign_changes();
            if beyond.has_zero_root() {
                brackets.push(RootBracket::between(&at_one, &at_one));
                lost -= 1;
            }
            match lost {
                0 => {}
                1 => brackets.push(RootBracket::between(&interval.at_zero, &at_one)),
                _ => {
                    let below = interval.g.reversed().shifted_by_one(budget)?;
                    intervals.push(Subinterval::new(&below, at_one.clone(), interval.at_zero));
                }
            }
            intervals.push(Subinterval::new(&beyond, at_one, interval.at_infinity));
        }
        brackets.sort_by(|a, b| a.low.compare(&b.low).then_with(|| a.high.compare(&b.high)));
        Ok(brackets)
    }

    fn sign_changes(&self) -> usize {
        let mut signs: Vec<Sign> = self.terms().map(|(_, a)| a.sign()).collect();
        signs.dedup();
        signs.len().saturating_sub(1)
    }

    /// tⁿ·f(1/t).
    fn reversed(&self) -> Self {
        Self::new(self.0.iter().rev().cloned().collect())
    }

    /// f(t + 1), by repeated division by t − 1.
    fn shifted_by_one(&self, budget: &mut Budget) -> Result<Self, Limit> {
        let n = self.degree();
        let mut moved = self.0.clone();
        let bits = self.height_bits() + n as u64 / 2;
        for i in 0..n {
            budget.sums(n - i, bits)?;
            for j in (i..n).rev() {
                let (low, high) = moved.split_at_mut(j + 1);
                low[j] += &high[0];
            }
        }
        Ok(Self(moved))
    }

    /// A k with every positive root below 2^k.
    ///
    /// For a positive leading coefficient, Hong's bound is twice the maximum over aᵢ < 0 of the
    /// minimum over aⱼ > 0 with j > i of |aᵢ/aⱼ|^(1/(j − i)).
    pub(super) fn exponent_above_roots(&self, budget: &mut Budget) -> Result<i64, Limit> {
        let mut leading_sign_terms: Vec<(i64, i64)> = Vec::new();
        let mut greatest = None;
        for (i, a) in self.terms().rev() {
            let bits = a.bits() as i64;
            if a.sign() == self.0[self.degree()].sign() {
                leading_sign_terms.push((i as i64, bits));
                continue;
            }
            budget.spend(leading_sign_terms.len(), 8)?;
            let exponents = leading_sign_terms
                .iter()
                .map(|(j, above)| Integer::div_ceil(&(bits - above + 1), &(j - i as i64)));
            greatest = greatest.max(exponents.min());
        }
        // Without a change of sign there is no positive root, and any k will do.
        Ok(greatest.map_or(0, |k| k + 1))
    }

    /// A k with every positive root above 2^k.
    pub(super) fn exponent_below_roots(&self, budget: &mut Budget) -> Result<i64, Limit> {
        Ok(-self.reversed().exponent_above_roots(budget)?)
    }
}
