//! Where values live.

use std::fmt;
use std::sync::Arc;

use super::Prime;

/// A prime factor of a base, with its multiplicity: one digit of the base is that many digits at the prime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    pub prime: Prime,
    pub multiplicity: i64,
}

impl Place {
    /// The prime factors of `n`, in increasing order.
    pub fn all_of(n: u64) -> Arc<[Self]> {
        let factors = num_prime::nt_funcs::factorize64(n.max(1)).into_iter();
        factors
            .filter_map(|(p, count)| {
                Some(Self {
                    prime: Prime::new(p)?,
                    multiplicity: count as i64,
                })
            })
            .collect()
    }
}

/// The field of a number system. A composite base has several primes at once, and only rational values.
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
        std::mem::discriminant(self) == std::mem::discriminant(other)
            && self
                .places()
                .iter()
                .map(|place| place.prime)
                .eq(other.places().iter().map(|place| place.prime))
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Real => f.write_str("the real numbers"),
            Self::Complex => f.write_str("the complex numbers"),
            Self::Adic(places) => {
                write!(
                    f,
                    "the {}-adic numbers",
                    places
                        .iter()
                        .map(|place| place.prime.get())
                        .product::<u64>()
                )
            }
        }
    }
}
