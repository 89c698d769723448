//! Polynomials modulo a prime that a word holds, and their roots.

use num_modular::{ModularCoreOps, ModularUnaryOps};

use super::Polynomial;
use super::budget::Budget;
use crate::number::{Limit, Prime, SplitMix};

/// The word operations in reducing a double word modulo p.
const REDUCTION_COST: u64 = 16;

/// A polynomial over the field of p elements.
#[derive(Clone, Debug)]
pub struct ModPolynomial {
    /// Lowest first, and the last is not 0.
    coefficients: Vec<u64>,
    p: u64,
}

/// The coefficient of t^k in a·b, modulo p.
///
/// Each product is below p·2^63, so a subtraction keeps the sum below p·2^64.
fn product_coefficient(a: &[u64], b: &[u64], k: usize, p: u64) -> u64 {
    let multiple = u128::from(p) << 64;
    let mut sum = 0;
    for i in (k + 1).saturating_sub(b.len())..a.len().min(k + 1) {
        sum += u128::from(a[i]) * u128::from(b[k - i]);
        sum = sum.min(sum.wrapping_sub(multiple));
    }
    (sum % u128::from(p)) as u64
}

impl Polynomial {
    pub(super) fn modulo(&self, prime: Prime, budget: &mut Budget) -> Result<ModPolynomial, Limit> {
        budget.products(self.terms().count(), self.height_bits(), 64)?;
        let digits = self.0.iter().map(|a| prime.low_digit(a));
        Ok(ModPolynomial::new(digits.collect(), prime.get()))
    }
}

impl ModPolynomial {
    fn new(mut coefficients: Vec<u64>, p: u64) -> Self {
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        Self { coefficients, p }
    }

    pub fn coefficients(&self) -> &[u64] {
        &self.coefficients
    }

    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// The inverse of the leading coefficient, for a polynomial that is not 0.
    fn leading_inverse(&self) -> u64 {
        let leading = self.coefficients[self.degree()];
        leading.invm(&self.p).expect("p is prime")
    }

    /// The multiple with this leading coefficient, of a polynomial that is not 0.
    pub fn with_leading(&self, leading: u64) -> Self {
        let factor = self.leading_inverse().mulm(leading, &self.p);
        let scaled = self.coefficients.iter().map(|a| a.mulm(factor, &self.p));
        Self::new(scaled.collect(), self.p)
    }

    /// Subtracts t^exponent.
    fn minus_power(mut self, exponent: usize) -> Self {
        let length = self.coefficients.len().max(exponent + 1);
        self.coefficients.resize(length, 0);
        self.coefficients[exponent] = self.coefficients[exponent].subm(1, &self.p);
        Self::new(self.coefficients, self.p)
    }

    fn times(&self, other: &Self, budget: &mut Budget) -> Result<Self, Limit> {
        let (a, b) = (&self.coefficients, &other.coefficients);
        budget.spend(a.len(), 2 * b.len() as u64)?;
        budget.spend(a.len() + b.len(), REDUCTION_COST)?;
        let product = (0..a.len() + b.len()).map(|k| product_coefficient(a, b, k, self.p));
        Ok(Self::new(product.collect(), self.p))
    }

    /// The quotient by a polynomial that is not 0.
    ///
    /// For a divisor b of degree m, the coefficient of t^(k+m) in a = qb + r gives q_k from the
    /// higher coefficients of q.
    fn quotient(&self, divisor: &Self, budget: &mut Budget) -> Result<Self, Limit> {
        let p = self.p;
        let m = divisor.degree();
        let inverse = divisor.leading_inverse();
        let mut quotient = vec![0; self.coefficients.len().saturating_sub(m)];
        let length = quotient.len();
        budget.spend(length + 1, length.min(2 * m) as u64 + 4 * REDUCTION_COST)?;
        for k in (0..length).rev() {
            let known = product_coefficient(&quotient[k..], &divisor.coefficients, m, p);
            quotient[k] = self.coefficients[k + m].subm(known, &p).mulm(inverse, &p);
        }
        Ok(Self::new(quotient, p))
    }

    fn remainder(&self, divisor: &Self, budget: &mut Budget) -> Result<Self, Limit> {
        let p = self.p;
        let m = divisor.degree();
        let quotient = self.quotient(divisor, budget)?.coefficients;
        budget.spend(m, m.min(2 * quotient.len()) as u64 + REDUCTION_COST)?;
        let low = self.coefficients.iter().take(m).enumerate();
        let taken = |k| product_coefficient(&quotient, &divisor.coefficients, k, p);
        let rest = low.map(|(k, a)| a.subm(taken(k), &p));
        Ok(Self::new(rest.collect(), p))
    }

    /// A greatest common divisor, by Euclid's algorithm.
    pub fn gcd(&self, other: &Self, budget: &mut Budget) -> Result<Self, Limit> {
        let mut earlier = self.clone();
        let mut later = other.clone();
        while !later.coefficients.is_empty() {
            let rest = earlier.remainder(&later, budget)?;
            earlier = std::mem::replace(&mut later, rest);
        }
        Ok(earlier)
    }

    /// (t + shift)^exponent modulo this polynomial, for a positive exponent.
    fn linear_power(&self, shift: u64, exponent: u64, budget: &mut Budget) -> Result<Self, Limit> {
        let base = Self::new(vec![shift, 1], self.p);
        let mut power = Self::new(vec![1], self.p);
        for bit in (0..=exponent.ilog2()).rev() {
            power = power.times(&power, budget)?;
            if (exponent >> bit) & 1 == 1 {
                power = power.times(&base, budget)?;
            }
            power = power.remainder(self, budget)?;
        }
        Ok(power)
    }

    /// The distinct roots of a polynomial that is not 0, after Cantor and Zassenhaus.
    ///
    /// The polynomial's gcd with t^p − t is the product of t − r over the roots. The gcd of that
    /// with (t + s)^((p−1)/2) − 1 keeps the r for which r + s is a square: about half, for a random
    /// s. At p = 2 the exponent 1 keeps one root of the two.
    pub fn roots(&self, budget: &mut Budget) -> Result<Vec<u64>, Limit> {
        let p = self.p;
        let vanishing = self.linear_power(0, p, budget)?.minus_power(1);
        let mut factors = vec![self.gcd(&vanishing, budget)?];
        let mut random = SplitMix(0);
        let mut roots = Vec::new();
        while let Some(factor) = factors.pop() {
            match factor.degree() {
                0 => {}
                1 => roots.push(factor.with_leading(1).coefficients[0].negm(&p)),
                _ => {
                    let character = factor.linear_power(random.below(p), p / 2, budget)?;
                    let part = factor.gcd(&character.minus_power(0), budget)?;
                    factors.push(factor.quotient(&part, budget)?);
                    factors.push(part);
                }
            }
        }
        Ok(roots)
    }

    pub fn value(&self, x: u64, budget: &mut Budget) -> Result<u64, Limit> {
        budget.spend(self.coefficients.len(), 2 * REDUCTION_COST)?;
        let append = |high: u64, a: &u64| high.mulm(x, &self.p).addm(a, &self.p);
        Ok(self.coefficients.iter().rev().fold(0, append))
    }
}
