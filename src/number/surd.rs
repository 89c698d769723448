//! Sums of square roots, exactly.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};

use super::fraction::quick_gcd;
use super::roots::floor_sqrt;
use super::{Doubt, Estimate, Fraction, Gauss, Limit, Matrix, Prime};

/// An element of Q(i) extended by the roots of independent radicands.
///
/// Coefficient number k belongs to the product of the roots whose bits are set in k. Surds that meet in one
/// operation must come from the same [`Roots`](super::Roots), so that one list of radicands begins the other.
#[derive(Clone, Debug)]
pub struct Surd {
    radicands: Arc<[BigInt]>,
    coefficients: Vec<Gauss>,
    den: BigInt,
}

/// The radicands whose bits are set in `subset`.
pub(super) fn chosen(radicands: &[BigInt], subset: usize) -> impl Iterator<Item = &BigInt> {
    radicands
        .iter()
        .enumerate()
        .filter(move |(bit, _)| subset >> bit & 1 == 1)
        .map(|(_, radicand)| radicand)
}

impl Surd {
    /// `factor` times the product of the roots in `subset`.
    pub(super) fn monomial(radicands: Arc<[BigInt]>, subset: usize, factor: &Fraction) -> Self {
        let Fraction { num, den } = factor.over_real();
        let mut coefficients = vec![Gauss::ZERO; (subset + 1).next_power_of_two()];
        coefficients[subset] = num;
        Self::tidy(radicands, coefficients, den.re)
    }

    fn tidy(radicands: Arc<[BigInt]>, mut coefficients: Vec<Gauss>, mut den: BigInt) -> Self {
        let used = coefficients.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        coefficients.truncate((used + 1).next_power_of_two());
        let parts = coefficients.iter().flat_map(|c| [&c.re, &c.im]);
        let common = parts.fold(den.clone(), |g, part| {
            if g.is_one() { g } else { quick_gcd(&g, part) }
        });
        if !common.is_one() && !common.is_zero() {
            coefficients = coefficients
                .iter()
                .map(|c| c.map(|part| part / &common))
                .collect();
            den /= common;
        }
        Self {
            radicands,
            coefficients,
            den,
        }
    }

    fn terms(&self) -> impl Iterator<Item = (usize, &Gauss)> {
        self.coefficients
            .iter()
            .enumerate()
            .filter(|(_, c)| !c.is_zero())
    }

    fn mapped(&self, f: impl Fn(usize, &Gauss) -> Gauss) -> Self {
        let coefficients = self
            .coefficients
            .iter()
            .enumerate()
            .map(|(subset, c)| f(subset, c))
            .collect();
        Self::tidy(self.radicands.clone(), coefficients, self.den.clone())
    }

    fn radicands_with(&self, other: &Self) -> Arc<[BigInt]> {
        if self.radicands.len() >= other.radicands.len() {
            &self.radicands
        } else {
            &other.radicands
        }
        .clone()
    }

    pub fn is_zero(&self) -> bool {
        self.terms().next().is_none()
    }

    /// The number as a fraction, if no root is left in it.
    pub fn fraction(&self) -> Option<Fraction> {
        (self.coefficients.len() == 1)
            .then(|| Fraction::new(self.coefficients[0].clone(), self.den.clone()))
    }

    /// The a and c of a real number (a + roots)/c.
    pub(super) fn rational_part(&self) -> (&BigInt, &BigInt) {
        (&self.coefficients[0].re, &self.den)
    }

    /// Whether the number is a + b√d with b not 0.
    pub fn is_quadratic(&self) -> bool {
        self.terms().filter(|&(subset, _)| subset != 0).count() == 1
    }

    /// How many products of roots the number has.
    pub fn term_count(&self) -> u64 {
        self.terms().count() as u64
    }

    /// The size of the number: that of its coefficients together, or of its denominator.
    pub fn bits(&self) -> u64 {
        let root_bits = |subset| {
            chosen(&self.radicands, subset)
                .map(BigInt::bits)
                .sum::<u64>()
                / 2
        };
        self.terms()
            .map(|(subset, c)| c.bits() + root_bits(subset))
            .sum::<u64>()
            .max(self.den.bits())
    }

    pub fn times(&self, factor: &Gauss) -> Self {
        self.mapped(|_, c| c * factor)
    }

    /// The complex conjugate. Radicands in the complex field are positive.
    pub fn conj(&self) -> Self {
        self.mapped(|_, c| c.conj())
    }

    pub fn re(&self) -> Self {
        self.mapped(|_, c| c.re.clone().into())
    }

    /// The quotient, if it is a fraction. That takes no inverse.
    pub fn ratio_to(&self, divisor: &Self) -> Option<Fraction> {
        let (subset, lead) = divisor.terms().next()?;
        let top = self.coefficients.get(subset).cloned().unwrap_or_default();
        let ratio = Fraction::new(top.times(&divisor.den), lead.times(&self.den));
        (self - &(&Self::from(&ratio) * divisor))
            .is_zero()
            .then_some(ratio)
    }

    /// The quotient, or `None` for a zero divisor.
    pub fn divided_by(&self, divisor: &Self) -> Result<Option<Self>, Limit> {
        match self.ratio_to(divisor) {
            _ if divisor.is_zero() => Ok(None),
            Some(ratio) => Ok(Some((&ratio).into())),
            None => Ok(Some(self * &divisor.inverse()?)),
        }
    }

    /// Multiplying by the conjugate in the last root removes that root, and doubles the size of the rest.
    fn inverse(&self) -> Result<Self, Limit> {
        if let Some(Fraction { num, den }) = self.fraction() {
            return Ok(Self::from(&Fraction::new(den, num)));
        }
        let last = self.coefficients.len() / 2;
        if self.bits() * self.term_count() > Limit::NUMBER_BITS {
            return Err(Limit::Bits);
        }
        let conjugate = self.mapped(|subset, c| if subset & last == 0 { c.clone() } else { -c });
        Ok(&conjugate * &(self * &conjugate).inverse()?)
    }

    /// The numerator and denominator of the image under `map`.
    pub fn under(&self, map: &Matrix) -> [Self; 2] {
        map.0
            .each_ref()
            .map(|[a, b]| &self.times(a) + &Self::from(b.clone()))
    }

    /// The number with its numerator right to `digits` p-adic digits.
    pub(super) fn adic_estimate(&self, prime: Prime, digits: i64) -> Estimate {
        let used = self.terms().fold(0, |all, (subset, _)| all | subset);
        let root = |(bit, radicand)| {
            if used >> bit & 1 == 1 {
                prime.root(radicand, digits)
            } else {
                None
            }
        };
        let roots: Vec<BigInt> = self
            .radicands
            .iter()
            .enumerate()
            .map(|r| root(r).unwrap_or_default())
            .collect();
        let modulus = prime.pow(digits);
        let term = |(subset, c): (usize, &Gauss)| {
            chosen(&roots, subset).fold(c.re.clone(), |t, r| t * r % &modulus)
        };
        let num: BigInt = self.terms().map(term).sum();
        Estimate {
            point: Fraction::new(num, self.den.clone()),
            doubt: Doubt::Beyond { prime, digits },
        }
    }

    /// The number with each root right to `bits` binary places.
    pub(super) fn binary_estimate(&self, bits: u64) -> Estimate {
        let (mut num, mut error) = (Gauss::ZERO, BigInt::ZERO);
        for (subset, c) in self.terms() {
            let radicand: BigInt = chosen(&self.radicands, subset).product();
            let root = if subset == 0 {
                BigInt::ONE << bits
            } else {
                floor_sqrt(&(radicand << (2 * bits)))
            };
            num += &c.times(&root);
            error += c.taxicab();
        }
        Estimate {
            point: Fraction::new(num, &self.den << bits),
            doubt: Doubt::Below { bits: error.bits() },
        }
    }

    /// Writes `(1 - √13)/3`, with `digits` writing each absolute value.
    pub fn written(&self, digits: impl Fn(&BigInt) -> String) -> String {
        if let Some(fraction) = self.fraction() {
            return fraction.written(digits);
        }
        let root = |r: &BigInt| {
            if r.is_negative() {
                format!("√(-{})", digits(&-r))
            } else {
                format!("√{}", digits(r))
            }
        };
        let (mut text, mut count) = (String::new(), 0);
        for (subset, c) in self.terms() {
            for (part, unit) in [(&c.re, None), (&c.im, Some("i".to_string()))] {
                if part.is_zero() {
                    continue;
                }
                let mut factors: Vec<String> = chosen(&self.radicands, subset)
                    .map(root)
                    .chain(unit)
                    .collect();
                if factors.is_empty() || !part.magnitude().is_one() {
                    factors.insert(0, digits(&part.abs()));
                }
                text += [["", "-"], [" + ", " - "]][usize::from(count > 0)]
                    [usize::from(part.is_negative())];
                text += &factors.join("·");
                count += 1;
            }
        }
        match (self.den.is_one(), count) {
            (true, _) => text,
            (false, 1) => format!("{text}/{}", digits(&self.den)),
            (false, _) => format!("({text})/{}", digits(&self.den)),
        }
    }
}

impl From<&Fraction> for Surd {
    fn from(fraction: &Fraction) -> Self {
        Self::monomial(Arc::default(), 0, fraction)
    }
}

impl From<Gauss> for Surd {
    fn from(integer: Gauss) -> Self {
        Self {
            radicands: Arc::default(),
            coefficients: vec![integer],
            den: BigInt::ONE,
        }
    }
}

impl Add for &Surd {
    type Output = Surd;

    fn add(self, other: &Surd) -> Surd {
        let mut sum = vec![Gauss::ZERO; self.coefficients.len().max(other.coefficients.len())];
        let same = self.den == other.den;
        for (own, factor) in [(self, &other.den), (other, &self.den)] {
            for (subset, c) in own.terms() {
                sum[subset] += &if same { c.clone() } else { c.times(factor) };
            }
        }
        Surd::tidy(
            self.radicands_with(other),
            sum,
            if same {
                self.den.clone()
            } else {
                &self.den * &other.den
            },
        )
    }
}

impl Neg for &Surd {
    type Output = Surd;

    fn neg(self) -> Surd {
        Surd {
            coefficients: self.coefficients.iter().map(|c| -c).collect(),
            ..self.clone()
        }
    }
}

impl Sub for &Surd {
    type Output = Surd;

    fn sub(self, other: &Surd) -> Surd {
        self + &-other
    }
}

impl Mul for &Surd {
    type Output = Surd;

    fn mul(self, other: &Surd) -> Surd {
        let radicands = self.radicands_with(other);
        let mut product = vec![Gauss::ZERO; self.coefficients.len().max(other.coefficients.len())];
        for (left, a) in self.terms() {
            for (right, b) in other.terms() {
                // A root that both factors have becomes its radicand.
                product[left ^ right] +=
                    &chosen(&radicands, left & right).fold(a * b, |t, r| t.times(r));
            }
        }
        Surd::tidy(radicands, product, &self.den * &other.den)
    }
}

impl fmt::Display for Surd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.written(BigInt::to_string))
    }
}
