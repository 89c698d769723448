//! The squarefree part f / gcd(f, f′), with the gcd put together from its images modulo primes.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::Polynomial;
use super::budget::Budget;
use super::modular::ModPolynomial;
use crate::number::{Limit, Prime};

/// The word operations in finding the next prime.
const PRIME_COST: u64 = 1 << 14;

/// A polynomial that is known modulo a product of primes, by its coefficients nearest to 0.
struct Reconstruction {
    polynomial: Polynomial,
    modulus: BigInt,
}

impl Reconstruction {
    fn unknown() -> Self {
        Self {
            polynomial: Polynomial::new(Vec::new()),
            modulus: BigInt::ONE,
        }
    }

    /// Adds the image modulo another prime. Returns whether any coefficient changed.
    ///
    /// By the Chinese remainder theorem, a modulo M and b modulo p make a + M·((b − a)/M mod p).
    fn join(
        &mut self,
        image: &ModPolynomial,
        prime: Prime,
        budget: &mut Budget,
    ) -> Result<bool, Limit> {
        budget.products(3 * image.coefficients().len(), self.modulus.bits(), 64)?;
        let inverse = prime.inverse(&self.modulus, 1);
        let known = &mut self.polynomial.0;
        known.resize(image.coefficients().len(), BigInt::ZERO);
        let mut has_changed = false;
        for (a, &b) in known.iter_mut().zip(image.coefficients()) {
            let mut digit = prime.low_digit(&((b - &*a) * &inverse)) as i64;
            if digit as u64 > prime.get() / 2 {
                digit -= prime.get() as i64;
            }
            has_changed |= digit != 0;
            *a += &self.modulus * digit;
        }
        self.modulus *= prime.get();
        Ok(has_changed)
    }
}

impl Polynomial {
    /// The primitive polynomial with a positive leading coefficient that has each root once.
    ///
    /// Modulo a prime that does not divide the leading coefficient, gcd(f, f′) has at least its
    /// true degree, and more for only finitely many primes. So a common divisor of f and f′ with
    /// the degree of such an image is their gcd.
    pub(in crate::value) fn squarefree(&self) -> Result<Self, Limit> {
        if self.degree() == 0 {
            return Ok(self.clone());
        }
        let budget = &mut Budget::new();
        let f = self.primitive(budget)?;
        let derivative = f.derivative();
        let mut gcd = Reconstruction::unknown();
        let mut degree = f.degree();
        for prime in (0..Limit::BASE_BELOW).rev().filter_map(Prime::new) {
            budget.spend(1, PRIME_COST)?;
            let image = f.modulo(prime, budget)?;
            if image.degree() < f.degree() {
                continue;
            }
            let common = image.gcd(&derivative.modulo(prime, budget)?, budget)?;
            match common.degree().cmp(&degree) {
                Ordering::Greater => continue,
                Ordering::Equal => {}
                Ordering::Less if common.degree() == 0 => return Ok(f),
                Ordering::Less => {
                    degree = common.degree();
                    gcd = Reconstruction::unknown();
                }
            }
            // The gcd has an integer multiple whose leading coefficient is that of f.
            let common = common.with_leading(image.coefficients()[f.degree()]);
            if gcd.join(&common, prime, budget)? {
                continue;
            }
            let divisor = gcd.polynomial.primitive(budget)?;
            if derivative.exact_quotient(&divisor, budget)?.is_some()
                && let Some(quotient) = f.exact_quotient(&divisor, budget)?
            {
                return Ok(quotient);
            }
        }
        Err(Limit::Work)
    }

    /// The primitive part of a nonzero polynomial, with a positive leading coefficient.
    fn primitive(&self, budget: &mut Budget) -> Result<Self, Limit> {
        let mut shortest_first: Vec<_> = self.terms().map(|(_, a)| a).collect();
        shortest_first.sort_by_key(|a| a.bits());
        let mut content = shortest_first[0].abs();
        for a in shortest_first {
            // Pays for this division, and the one by the content at the end.
            budget.products(2, a.bits() + 1 - content.bits(), content.bits())?;
            let rest = a % &content;
            if !rest.is_zero() {
                // The binary gcd takes a difference and a shift for each bit.
                budget.sums(2 * content.bits() as usize, content.bits() / 2)?;
                content = content.gcd(&rest);
            }
        }
        content *= self.0[self.degree()].signum();
        Ok(self.map(|_, a| a / &content))
    }

    /// The quotient by a polynomial that is not 0, if there is one with integer coefficients.
    fn exact_quotient(&self, divisor: &Self, budget: &mut Budget) -> Result<Option<Self>, Limit> {
        let m = divisor.degree();
        let mut rest = self.0.clone();
        let mut quotient = vec![BigInt::ZERO; rest.len().saturating_sub(m)];
        for (k, q) in quotient.iter_mut().enumerate().rev() {
            *q = &rest[k + m] / &divisor.0[m];
            budget.products(m + 2, q.bits(), divisor.height_bits())?;
            for (i, b) in divisor.terms() {
                rest[k + i] -= &*q * b;
            }
        }
        Ok(rest.iter().all(Zero::is_zero).then(|| Self::new(quotient)))
    }
}
