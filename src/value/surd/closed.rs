//! A surd as people write it: one root in each summand, with its square factors taken out.

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::format::{Summand, radical, sum_over};
use super::formula::square_root;
use super::roots::has_low_first_digit;
use super::{Surd, in_subset};
use crate::number::fraction::quick_gcd;
use crate::number::{Field, Fraction, Limit, exact_sqrt};
use crate::text::Math;
use crate::value::Formula;

/// Square factors are looked for among the primes below this.
const TRIAL_BELOW: u32 = 1000;

/// A number with more bits than this keeps its square factors.
const MAX_BITS: u64 = 1 << 16;

/// An s > 0 whose square divides n. It is the largest such s if what is left of n after trial
/// division is squarefree or a square.
pub(in crate::value) fn square_factor(n: &BigInt) -> BigInt {
    let mut factor = BigInt::ONE;
    if n.is_zero() || n.bits() > MAX_BITS {
        return factor;
    }
    let mut rest = n.abs();
    for divisor in 2..TRIAL_BELOW {
        if rest.is_one() {
            break;
        }
        let mut count = 0u32;
        while (&rest % divisor).is_zero() {
            rest /= divisor;
            count += 1;
        }
        factor *= BigInt::from(divisor).pow(count / 2);
    }
    factor * exact_sqrt(&rest).unwrap_or(BigInt::ONE)
}

/// An s > 0 whose square divides d, found with no factoring from the number (a + b√d)/c.
///
/// The number is a root of c²x² − 2acx + a² − b²d. Without the common factor g of these
/// coefficients the discriminant is d·(2bc/g)². It does not depend on how the number was reached,
/// while d grows with the length of a period. Both are the same number times a square, and so is
/// their gcd.
fn square_factor_by_discriminant(a: &BigInt, b: &BigInt, c: &BigInt, d: &BigInt) -> BigInt {
    let common = quick_gcd(&(c * quick_gcd(c, &(a * 2))), &(a * a - b * b * d));
    let discriminant = d * (b * c * 2u8).pow(2) / common.pow(2);
    exact_sqrt(&(d.abs() / quick_gcd(d, &discriminant))).unwrap_or(BigInt::ONE)
}

/// A summand as factor·√radicand, with the sign that `sqrt` gives that root.
struct SimpleRoot {
    factor: BigInt,
    radicand: BigInt,
}

/// A surd in lowest terms, with one root for each of its summands, in their order.
struct SimpleSum {
    roots: Vec<SimpleRoot>,
    den: BigInt,
}

impl Surd {
    fn simplify_summand(&self, summand: &Summand, field: &Field) -> SimpleRoot {
        if summand.subset == 0 {
            let (factor, radicand) = (summand.integer.clone(), BigInt::ONE);
            return SimpleRoot { factor, radicand };
        }
        let product: BigInt = in_subset(&self.radicands, summand.subset).product();
        let mut factor = BigInt::ONE;
        if product.abs() > TRIAL_BELOW.into() {
            let rational = &self.coefficients[0].re;
            factor = square_factor_by_discriminant(rational, summand.integer, &self.den, &product);
        }
        factor *= square_factor(&(&product / factor.pow(2)));
        let radicand = product / factor.pow(2);
        // In Q_p the product over the factor is either root of the radicand.
        if let Some(prime) = field.prime() {
            let scale = Fraction::new(1, factor.clone());
            let root = Self::monomial(self.radicands.clone(), summand.subset, &scale);
            if !has_low_first_digit(prime, &root) {
                factor = -factor;
            }
        }
        factor *= summand.integer;
        SimpleRoot { factor, radicand }
    }

    /// `None` for a fraction, and for a surd too long to look for square factors in.
    fn simplify(&self, field: &Field) -> Option<SimpleSum> {
        if self.fraction().is_some() || self.bits() > MAX_BITS {
            return None;
        }
        let summands = self.summands();
        let plain = |summand| self.simplify_summand(summand, field);
        let mut roots: Vec<SimpleRoot> = summands.iter().map(plain).collect();
        let common = roots.iter().fold(self.den.clone(), |common, root| {
            quick_gcd(&common, &root.factor)
        });
        for root in &mut roots {
            root.factor /= &common;
        }
        let den = &self.den / common;
        Some(SimpleSum { roots, den })
    }

    /// `2√21/7`.
    pub fn closed_form(&self, field: &Field) -> Math {
        let Some(SimpleSum { roots, den }) = self.simplify(field) else {
            return self.math();
        };
        let summands = roots.iter().zip(self.summands());
        sum_over(
            summands.map(|(root, each)| root.math(each.is_imaginary)),
            &den,
        )
    }

    /// The closed form of a real surd as a formula.
    pub(in crate::value) fn closed_formula(&self, field: &Field) -> Result<Formula, Limit> {
        let prime = field.prime();
        let Some(SimpleSum { roots, den }) = self.simplify(field) else {
            return self.formula(prime);
        };
        let mut sum = Formula::integer(&BigInt::ZERO, prime);
        for SimpleRoot { factor, radicand } in &roots {
            let mut summand = Formula::integer(factor, prime);
            if !radicand.is_one() {
                summand = summand.times(&square_root(radicand, prime)?)?;
            }
            sum = sum.plus(&summand)?;
        }
        sum.over(&Formula::integer(&den, prime))
    }
}

impl SimpleRoot {
    /// `2`, `-2i`, `2√3` or `2√3·i`.
    fn math(&self, is_imaginary: bool) -> Math {
        let root = (!self.radicand.is_one()).then(|| radical(&self.radicand));
        let letters: Vec<Math> = root
            .into_iter()
            .chain(is_imaginary.then(|| 'i'.into()))
            .collect();
        let is_written = letters.is_empty() || !self.factor.magnitude().is_one();
        let size = is_written.then(|| Math::integer(&self.factor.abs()));
        Math::side_by_side(size.into_iter().chain([Math::product(letters, '·')]))
            .negated_if(self.factor.is_negative())
    }
}
