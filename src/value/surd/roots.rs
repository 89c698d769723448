//! The square roots taken in one problem, and which root `sqrt` means in each field.

use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive, Zero};

use super::in_subset;
use crate::number::{Field, Fraction, Gauss, Limit, Prime, Valuation, exact_sqrt};
use crate::value::Surd;

/// A message names a prime that has the root, if there is one below this.
const SUGGESTED_PRIMES_BELOW: u64 = 200;

/// Why a square root cannot be taken.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RootError {
    #[error("this is not a square in the {0}-adic numbers: {1}; {2}")]
    NotSquare(Prime, &'static str, RootHint),
    #[error("a negative number has no real square root; the system `hurwitz` has complex numbers")]
    Negative,
    #[error(
        "a base with several prime factors takes only rational values, so no square root: \
         use a prime, or `regular`"
    )]
    CompositeBase,
    #[error(transparent)]
    Limit(#[from] Limit),
}

/// The hint in [`RootError::NotSquare`]: the systems in which the number does have a square root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RootHint {
    /// The least odd prime at which the number is a unit and a square, if that is small. Every
    /// prime system takes an odd prime.
    prime: Option<u64>,
    is_real: bool,
}

impl RootHint {
    fn of(n: &BigInt) -> Self {
        let has_root =
            |prime: &Prime| prime.low_digit(n) != 0 && prime.first_root_digit(n).is_some();
        Self {
            prime: (3..SUGGESTED_PRIMES_BELOW)
                .filter_map(Prime::new)
                .find(has_root)
                .map(Prime::get),
            is_real: n.is_positive(),
        }
    }
}

impl fmt::Display for RootHint {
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

/// The independent radicands met so far. A new one depends on them when its product with some of
/// them is a square.
#[derive(Clone, Debug)]
pub struct RootContext {
    field: Field,
    radicands: Arc<[BigInt]>,
    /// Whether an irrational p-adic root keeps its plus sign, whatever its first digit.
    keeps_plus_sign: bool,
}

/// Whether the product could be a square, judged modulo small primes. This filter avoids nearly
/// every long square root.
fn may_be_square<'a>(factors: impl Iterator<Item = &'a BigInt>) -> bool {
    const PRIMES: [u64; 14] = [3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47];
    let modulus = u128::from(PRIMES.iter().product::<u64>());
    let residue = |n: &BigInt| {
        let rest = n.magnitude() % modulus;
        rest.to_u128().expect("a residue is below its modulus")
    };
    let product = factors.fold(1, |product, n| product * residue(n) % modulus) as u64;
    let is_square_mod = |p: u64| (0..p).any(|root| root * root % p == product % p);
    PRIMES.into_iter().all(is_square_mod)
}

impl RootContext {
    pub fn new(field: Field) -> Self {
        Self {
            field,
            radicands: Arc::default(),
            keeps_plus_sign: false,
        }
    }

    /// As [`Self::new`], but an irrational p-adic root keeps its plus sign, whatever its digits. A
    /// formula in such roots has the signs that it has in the reals.
    pub fn with_positive_images(field: Field) -> Self {
        Self {
            keeps_plus_sign: true,
            ..Self::new(field)
        }
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    /// The root that `sqrt` means: the positive one, i times it, or the p-adic one with the smaller
    /// first digit.
    pub fn sqrt(&mut self, square: &BigRational) -> Result<Surd, RootError> {
        // √(a/b) = √(ab)/b.
        let den = square.denom();
        let radicand = square.numer() * den;
        if radicand.is_zero() {
            return Ok(Gauss::ZERO.into());
        }
        match self.field {
            Field::Adic(_) => self.adic_root(radicand, den),
            Field::Real if radicand.is_negative() => Err(RootError::Negative),
            Field::Complex if radicand.is_negative() => {
                Ok(self.some_root(-radicand, den)?.times(&Gauss::I))
            }
            Field::Real | Field::Complex => Ok(self.some_root(radicand, den)?),
        }
    }

    fn adic_root(&mut self, radicand: BigInt, den: &BigInt) -> Result<Surd, RootError> {
        let prime = self.field.prime().ok_or(RootError::CompositeBase)?;
        if let Some(cause) = non_square_reason(prime, &radicand) {
            return Err(RootError::NotSquare(prime, cause, RootHint::of(&radicand)));
        }
        let root = self.some_root(radicand, den)?;
        let keeps_sign = self.keeps_plus_sign && root.fraction().is_none();
        if keeps_sign || has_low_first_digit(prime, &root) {
            Ok(root)
        } else {
            Ok(-&root)
        }
    }

    /// ±√radicand / den, as a positive multiple of a product of the independent roots.
    fn some_root(&mut self, radicand: BigInt, den: &BigInt) -> Result<Surd, Limit> {
        if let Some(root) = self.dependent_root(&radicand, den) {
            return Ok(root);
        }
        let count = self.radicands.len();
        if count == Limit::SQUARE_ROOTS {
            return Err(Limit::Roots);
        }
        self.radicands = self.radicands.iter().cloned().chain([radicand]).collect();
        let factor = Fraction::new(1, den.clone());
        Ok(Surd::monomial(self.radicands.clone(), 1 << count, &factor))
    }

    /// The root in terms of those met so far: if n·m = s² for a product m of their radicands, then
    /// √n = ±(s/m)·√m.
    fn dependent_root(&self, radicand: &BigInt, den: &BigInt) -> Option<Surd> {
        for subset in 0..1usize << self.radicands.len() {
            if !may_be_square(in_subset(&self.radicands, subset).chain([radicand])) {
                continue;
            }
            let product: BigInt = in_subset(&self.radicands, subset).product();
            if let Some(root) = exact_sqrt(&(radicand * &product)) {
                let factor = Fraction::new(root, product.abs() * den);
                return Some(Surd::monomial(self.radicands.clone(), subset, &factor));
            }
        }
        None
    }
}

/// Why a nonzero number is not a square in Q_p, or `None` if it is one.
fn non_square_reason(prime: Prime, n: &BigInt) -> Option<&'static str> {
    let valuation = prime.finite_valuation(n);
    if valuation % 2 != 0 {
        return Some("its valuation is odd");
    }
    let unit = n / prime.pow(valuation);
    match prime.first_root_digit(&unit) {
        Some(_) => None,
        None if prime.get() == 2 => Some("its odd part is not 1 mod 8"),
        None => Some("its first digit is not a square mod p"),
    }
}

/// Whether a number that is not 0 has a first digit of at most (p−1)/2, or at p = 2 a unit part
/// of 1 mod 4.
pub(super) fn has_low_first_digit(prime: Prime, number: &Surd) -> bool {
    let deciding_digits = if prime.get() == 2 { 2 } else { 1 };
    // The number is not 0, so a fine enough estimate shows those digits.
    let mut digits = 4;
    loop {
        let point = number.adic_estimate(prime, digits).point;
        if let Valuation::Finite(of_num) = prime.valuation(point.num.real())
            && of_num + deciding_digits <= digits
        {
            let lowest = of_num - prime.finite_valuation(point.den.real());
            let start = prime.part_below(&point, lowest + deciding_digits);
            return start.digits * 2 < prime.pow(deciding_digits);
        }
        digits *= 4;
    }
}
