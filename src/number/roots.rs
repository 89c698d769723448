//! The square roots in play in one problem, and which root `sqrt` means in each field.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::surd::chosen;
use super::{Field, Fraction, Gauss, Limit, Prime, Surd};
use crate::job::leave_if_abandoned;

/// Why a square root cannot be taken.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RootError {
    #[error("this is not a square in the {0}-adic numbers: {1}; {2}")]
    NotSquare(Prime, &'static str, Elsewhere),
    #[error("a negative number has no real square root; the system `hurwitz` has complex numbers")]
    Negative,
    #[error(
        "a base with several prime factors takes only rational values, so no square root: use a prime, or `regular`"
    )]
    CompositeBase,
    #[error(transparent)]
    Limit(#[from] Limit),
}

/// Where a number does have a square root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Elsewhere {
    /// The least odd prime below 200 at which it is a unit and a square. Every prime system takes an odd prime.
    prime: Option<u64>,
    is_real: bool,
}

impl Elsewhere {
    fn of(n: &BigInt) -> Self {
        let has_root =
            |prime: &Prime| prime.low_digit(n) != 0 && prime.first_root_digit(n).is_some();
        Self {
            prime: (3..200)
                .filter_map(Prime::new)
                .find(has_root)
                .map(Prime::get),
            is_real: n.is_positive(),
        }
    }
}

impl fmt::Display for Elsewhere {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("it has a root ")?;
        if let Some(prime) = self.prime {
            write!(f, "for p = {prime}, and ")?;
        }
        f.write_str(if self.is_real {
            "in the systems `regular` and `hurwitz`"
        } else {
            "in the system `hurwitz`"
        })
    }
}

/// The independent radicands met so far. A new one depends on them when its product with some of them is a square.
#[derive(Clone, Debug)]
pub struct Roots {
    field: Field,
    radicands: Arc<[BigInt]>,
}

/// Whether the product could be a square, judged modulo small primes. It spares nearly every big square root.
fn may_be_square<'a>(factors: impl Iterator<Item = &'a BigInt>) -> bool {
    const PRIMES: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    let modulus = u128::from(PRIMES.iter().product::<u64>());
    let low = |n: &BigInt| (n.magnitude() % modulus).to_u128().unwrap_or(0);
    let rest = factors.fold(1, |product, n| product * low(n) % modulus) as u64;
    PRIMES
        .iter()
        .all(|&p| (0..p).any(|root| root * root % p == rest % p))
}

/// ⌊√n⌋ for n ≥ 0. The root of the upper half of the bits is half right, so one step of Newton's is off by at most 1.
/// The library's own root takes a full-length division for each doubling of its precision.
pub(super) fn floor_sqrt(n: &BigInt) -> BigInt {
    if n.bits() <= 1024 {
        return n.sqrt();
    }
    let shift = n.bits() / 4 - 2;
    let rough = floor_sqrt(&(n >> (2 * shift)));
    leave_if_abandoned();
    let root: BigInt = ((n >> shift) / &rough + (rough << shift)) >> 1;
    if &root * &root > *n { root - 1 } else { root }
}

/// The square root of a perfect square.
pub fn exact_sqrt(n: &BigInt) -> Option<BigInt> {
    (!n.is_negative())
        .then(|| floor_sqrt(n))
        .filter(|root| root * root == *n)
}

impl Roots {
    pub fn new(field: Field) -> Self {
        Self {
            field,
            radicands: Arc::default(),
        }
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The root that `sqrt` means: the positive one, i times it, or the p-adic one with the smaller first digit.
    pub fn sqrt(&mut self, square: &BigRational) -> Result<Surd, RootError> {
        let radicand = square.numer() * square.denom();
        if radicand.is_zero() {
            return Ok(Gauss::ZERO.into());
        }
        match (&self.field, self.field.prime()) {
            (Field::Adic(_), None) => Err(RootError::CompositeBase),
            (Field::Adic(_), Some(prime)) => {
                check_square(prime, &radicand)?;
                let root = self.some_root(radicand, square.denom())?;
                Ok(if starts_low(prime, &root) {
                    root
                } else {
                    -&root
                })
            }
            (Field::Real, _) if radicand.is_negative() => Err(RootError::Negative),
            _ => {
                let root = self.some_root(radicand.abs(), square.denom())?;
                Ok(if radicand.is_negative() {
                    root.times(&Gauss::I)
                } else {
                    root
                })
            }
        }
    }

    /// ±√radicand / den, as a positive multiple of a product of the independent roots.
    fn some_root(&mut self, radicand: BigInt, den: &BigInt) -> Result<Surd, Limit> {
        for subset in 0..1usize << self.radicands.len() {
            if !may_be_square(chosen(&self.radicands, subset).chain([&radicand])) {
                continue;
            }
            let product: BigInt = chosen(&self.radicands, subset).product();
            if let Some(root) = exact_sqrt(&(&radicand * &product)) {
                return Ok(Surd::monomial(
                    self.radicands.clone(),
                    subset,
                    &Fraction::new(root, product.abs() * den),
                ));
            }
        }
        let count = self.radicands.len();
        if count == Limit::SQUARE_ROOTS {
            return Err(Limit::Roots);
        }
        self.radicands = self.radicands.iter().cloned().chain([radicand]).collect();
        Ok(Surd::monomial(
            self.radicands.clone(),
            1 << count,
            &Fraction::new(1, den.clone()),
        ))
    }
}

fn check_square(prime: Prime, n: &BigInt) -> Result<(), RootError> {
    let valuation = prime.valuation(n).finite().unwrap_or(0);
    let cause = if valuation % 2 != 0 {
        "its valuation is odd"
    } else if prime
        .first_root_digit(&(n / prime.pow(valuation)))
        .is_some()
    {
        return Ok(());
    } else if prime.get() == 2 {
        "its odd part is not 1 mod 8"
    } else {
        "its first digit is not a square mod p"
    };
    Err(RootError::NotSquare(prime, cause, Elsewhere::of(n)))
}

/// Whether a number that is not 0 has a first digit of at most (p−1)/2, or at p = 2 a unit part of 1 mod 4.
fn starts_low(prime: Prime, number: &Surd) -> bool {
    let count = if prime.get() == 2 { 2 } else { 1 };
    let mut digits = 4;
    loop {
        let point = number.adic_estimate(prime, digits).point;
        if let Some(valuation) = prime
            .valuation(&point.num.re)
            .finite()
            .filter(|v| v + count <= digits)
        {
            let lowest = valuation - prime.valuation(&point.den.re).finite().unwrap_or(0);
            return prime.part_below(&point, lowest + count).digits * 2 < prime.pow(count);
        }
        digits *= 4;
    }
}
