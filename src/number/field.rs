//! The field of a number system: p-adic, real or complex.

use std::fmt;
use std::sync::Arc;

use num_prime::nt_funcs::factorize64;

use super::Prime;

/// A prime factor of a base, with its multiplicity: one digit of the base is that many digits at
/// the prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub prime: Prime,
    pub multiplicity: i64,
}

impl Place {
    /// The prime factors of a number below 2^63, in increasing order.
    pub fn all_of(n: u64) -> Arc<[Self]> {
        factorize64(n.max(1))
            .into_iter()
            .map(|(p, count)| Self {
                prime: Prime::new(p).expect("a factor of a base is a prime below 2^63"),
                multiplicity: count as i64,
            })
            .collect()
    }
}

/// The field of a number system. A composite base has several primes at once, and only rational
/// values.
#[derive(Clone, Debug)]
pub enum Field {
    Adic(Arc<[Place]>),
    Real,
    Complex,
}

impl Field {
    pub fn at(prime: Prime) -> Self {
        Self::Adic(Arc::new([Place {
            prime,
            multiplicity: 1,
        }]))
    }

    pub fn places(&self) -> &[Place] {
        match self {
            Self::Adic(places) => places,
            Self::Real | Self::Complex => &[],
        }
    }

    pub fn place(&self, prime: Prime) -> Option<&Place> {
        self.places().iter().find(|place| place.prime == prime)
    }

    fn primes(&self) -> impl Iterator<Item = Prime> {
        self.places().iter().map(|place| place.prime)
    }

    /// The p of Q_p.
    pub fn prime(&self) -> Option<Prime> {
        match self.places() {
            [only] => Some(only.prime),
            _ => None,
        }
    }

    pub fn is_adic(&self) -> bool {
        matches!(self, Self::Adic(_))
    }
}

/// The bases 2 and 4 have the same field: multiplicities do not count.
impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Adic(_), Self::Adic(_)) => self.primes().eq(other.primes()),
            (Self::Real, Self::Real) | (Self::Complex, Self::Complex) => true,
            _ => false,
        }
    }
}

impl Eq for Field {}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real => f.write_str("the real numbers"),
            Self::Complex => f.write_str("the complex numbers"),
            Self::Adic(_) => {
                let product: u64 = self.primes().map(Prime::get).product();
                write!(f, "the {product}-adic numbers")
            }
        }
    }
}
