//! The roots in Q_p that have one valuation: separating them, and Hensel lifting.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;

use super::Polynomial;
use super::budget::Budget;
use crate::job::check_cancelled;
use crate::number::{Limit, Prime, Valuation};

/// The search first works with digits worth this many bits, and doubles them as it must.
const FIRST_BITS: u64 = 60;

/// g(t) = f(p^lowest·t)/p^content, whose unit roots are the roots of f with valuation `lowest`.
/// The content is such that g has integer coefficients and p does not divide them all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rescaled {
    pub f: Arc<Polynomial>,
    pub prime: Prime,
    pub lowest: i64,
    pub content: i64,
}

/// The disc centre + p^depth·Z_p, on which g(centre + p^depth·t) = p^content·h(t).
struct SearchDisc {
    centre: BigInt,
    depth: i64,
    content: i64,
    /// Known to `content` fewer digits than g is, and not a multiple of p.
    h: Polynomial,
}

/// A unit root of g, from a simple root of h modulo p on a disc of this depth.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnitRoot {
    /// The lowest depth + 1 digits, with which no other root begins.
    pub start: BigInt,
    depth: i64,
    /// The valuation of g′ at the root.
    loss: i64,
}

/// x^exponent modulo `modulus`, by squaring.
fn power_modulo(x: &BigInt, exponent: usize, modulus: &BigInt) -> BigInt {
    check_cancelled();
    match exponent {
        0 => BigInt::ONE,
        1 => x.clone(),
        _ if exponent.is_odd() => power_modulo(x, exponent - 1, modulus) * x % modulus,
        _ => power_modulo(x, exponent / 2, modulus).pow(2) % modulus,
    }
}

impl Polynomial {
    /// The value modulo `modulus`, of either sign, by Horner's rule over the nonzero terms.
    fn value_modulo(&self, x: &BigInt, modulus: &BigInt) -> BigInt {
        let mut value = BigInt::ZERO;
        let mut exponent = self.degree();
        for (i, a) in self.terms().rev() {
            value = (value * power_modulo(x, exponent - i, modulus) + a) % modulus;
            exponent = i;
        }
        value * power_modulo(x, exponent, modulus) % modulus
    }

    /// h(digit + p·t) modulo p^digits.
    ///
    /// Each division by t − digit leaves the next Taylor coefficient. That of t^i gains a factor
    /// p^i, so only the first `digits` of them count.
    fn taylor_shift(
        &self,
        digit: u64,
        prime: Prime,
        digits: i64,
        budget: &mut Budget,
    ) -> Result<Self, Limit> {
        let modulus = prime.pow(digits);
        let mut taylor = self.0.clone();
        let count = taylor.len().min(digits as usize);
        let mut power = BigInt::ONE;
        for i in 0..count {
            budget.products(2 * (taylor.len() - i), modulus.bits(), 64)?;
            for j in (i..self.degree()).rev() {
                taylor[j] = (&taylor[j + 1] * digit + &taylor[j]) % &modulus;
            }
            budget.products(2, modulus.bits(), power.bits())?;
            taylor[i] = &taylor[i] * &power % &modulus;
            power *= prime.get();
        }
        taylor.truncate(count);
        Ok(Self::new(taylor))
    }
}

impl Rescaled {
    /// g modulo p^digits.
    fn truncated(&self, digits: i64) -> Polynomial {
        let modulus = self.prime.pow(digits);
        self.f.map(|i, a| {
            let exponent = self.lowest * i as i64 - self.content;
            if exponent >= digits || *a == BigInt::ZERO {
                BigInt::ZERO
            } else if exponent < 0 {
                self.prime.cancel(a, -exponent) % &modulus
            } else {
                a * self.prime.pow(exponent) % &modulus
            }
        })
    }

    /// The unit roots of g, which must be squarefree.
    pub fn units(&self, budget: &mut Budget) -> Result<Vec<UnitRoot>, Limit> {
        let mut bits = FIRST_BITS;
        loop {
            budget.products(
                2 * self.f.terms().count(),
                self.f.height_bits() + bits,
                bits,
            )?;
            if let Some(units) = self.units_within(self.prime.digits_for(bits), budget)? {
                return Ok(units);
            }
            bits *= 2;
        }
    }

    /// Panayi's search on g modulo p^digits, or `None` if those are too few.
    ///
    /// A simple root of h modulo p is the next digit of just one root, by Hensel's lemma. A
    /// repeated one gives a smaller disc to search.
    fn units_within(
        &self,
        digits: i64,
        budget: &mut Budget,
    ) -> Result<Option<Vec<UnitRoot>>, Limit> {
        let prime = self.prime;
        let mut units = Vec::new();
        let mut discs = vec![SearchDisc {
            centre: BigInt::ZERO,
            depth: 0,
            content: 0,
            h: self.truncated(digits),
        }];
        while let Some(disc) = discs.pop() {
            let slope = disc.h.derivative().modulo(prime, budget)?;
            for digit in disc.h.modulo(prime, budget)?.roots(budget)? {
                if digit == 0 && disc.depth == 0 {
                    continue;
                }
                budget.products(1, disc.centre.bits(), disc.centre.bits())?;
                let centre = &disc.centre + prime.pow(disc.depth) * digit;
                if slope.value(digit, budget)? != 0 {
                    units.push(UnitRoot {
                        start: centre,
                        depth: disc.depth,
                        loss: disc.content - disc.depth,
                    });
                    continue;
                }
                let h = disc
                    .h
                    .taylor_shift(digit, prime, digits - disc.content, budget)?;
                let Valuation::Finite(content) = prime.least_valuation(h.0.iter()) else {
                    return Ok(None);
                };
                discs.push(SearchDisc {
                    centre,
                    depth: disc.depth + 1,
                    content: disc.content + content,
                    h: h.map(|_, a| prime.cancel(a, content)),
                });
            }
        }
        Ok(Some(units))
    }

    /// The lowest `count` digits of a unit root, by Newton's step x ↦ x − g(x)/g′(x).
    ///
    /// The step is also Newton's for h, so it doubles the right digits past the disc's depth.
    pub fn lifted(&self, unit: &UnitRoot, count: i64) -> BigInt {
        let prime = self.prime;
        if count <= unit.depth + 1 {
            return prime.low_digits(&unit.start, count);
        }
        let known = (count + unit.depth + 1) / 2;
        let x = self.lifted(unit, known);
        let g = self.truncated(count + unit.loss);
        // g(x) is a multiple of p^(known + loss), so the quotient needs only the new digits.
        let new = count - known;
        let value = g.value_modulo(&x, &prime.pow(count + unit.loss));
        let slope = g.derivative().value_modulo(&x, &prime.pow(new + unit.loss));
        let inverse = prime.inverse(&prime.cancel(&slope, unit.loss), new);
        let step = -prime.cancel(&value, known + unit.loss) * inverse;
        x + prime.low_digits(&step, new) * prime.pow(known)
    }
}
