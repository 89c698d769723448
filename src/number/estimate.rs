//! A fraction whose two entries are known only so well, with the bookkeeping that keeps that honest.

use super::{Field, Fraction, Matrix, Prime, Valuation};

/// How far the numerator and the denominator of an estimate may each be from the truth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    None,
    /// They are right modulo p^digits.
    Beyond {
        prime: Prime,
        digits: i64,
    },
    /// They are off by less than 2^bits in absolute value.
    Below {
        bits: u64,
    },
}

impl Doubt {
    /// The number of low bits that mean nothing.
    pub fn bits(self) -> u64 {
        if let Self::Below { bits } = self {
            bits
        } else {
            0
        }
    }
}

/// A number, as a fraction and its doubt.
#[derive(Clone, Debug)]
pub struct Estimate {
    pub point: Fraction,
    pub doubt: Doubt,
}

impl Estimate {
    /// The estimate of the image under `map`, with the field's primes cancelled from both entries.
    pub fn under(&self, map: &Matrix, field: &Field) -> Self {
        let mut point = map.apply(&self.point);
        let mut doubt = match self.doubt {
            Doubt::Below { bits } => Doubt::Below {
                bits: bits + map.bits() + 2,
            },
            unchanged => unchanged,
        };
        for prime in field.places().iter().map(|place| place.prime) {
            let mut common = prime.least_valuation([&point.den.re, &point.num.re].into_iter());
            if let Doubt::Beyond { digits, .. } = &mut doubt {
                common = common.min(Valuation::Finite(*digits));
                *digits -= common.finite().unwrap_or(0);
            }
            if let Valuation::Finite(common @ 1..) = common {
                point = Fraction::new(
                    prime.cancel(&point.num.re, common),
                    prime.cancel(&point.den.re, common),
                );
            }
        }
        Self { point, doubt }
    }

    /// About how many bits of the entries can be trusted.
    pub fn good_bits(&self) -> u64 {
        match self.doubt {
            Doubt::None => self.point.bits(),
            Doubt::Beyond { prime, digits } => digits as u64 * u64::from(prime.get().ilog2()),
            Doubt::Below { bits } => self.point.den.bits().saturating_sub(bits),
        }
    }

    /// A cheaper estimate that keeps about `keep` bits: the low digits in Q_p, the leading bits otherwise.
    ///
    /// `None` when there is nothing to drop.
    pub fn shortened(&self, keep: u64, field: &Field) -> Option<Self> {
        let Fraction { num, den } = &self.point;
        if self.good_bits() <= keep {
            return None;
        }
        if field.is_adic() {
            let prime = field.prime()?;
            let mut digits = prime.digits_for(keep);
            if let Doubt::Beyond { digits: known, .. } = self.doubt {
                digits = digits.min(known);
            }
            let point = Fraction::new(
                prime.low_digits(&num.re, digits),
                prime.low_digits(&den.re, digits),
            );
            return Some(Self {
                point,
                doubt: Doubt::Beyond { prime, digits },
            });
        }
        let shift = den.bits().checked_sub(keep)?;
        let point = Fraction::new(num.map(|part| part >> shift), den.map(|part| part >> shift));
        Some(Self {
            point,
            doubt: Doubt::Below {
                bits: self.doubt.bits().saturating_sub(shift) + 2,
            },
        })
    }

    /// The R for which the number is known modulo p^R, or `None` if the denominator might be 0.
    pub fn radius(&self, prime: Prime) -> Option<Valuation> {
        let Doubt::Beyond { digits, .. } = self.doubt else {
            return Some(Valuation::Infinite);
        };
        let below = prime
            .valuation(&self.point.den.re)
            .finite()
            .filter(|&v| v < digits)?;
        let above = prime
            .valuation(&self.point.num.re)
            .finite()
            .unwrap_or(below);
        Some(Valuation::Finite(digits - below + (above - below).min(0)))
    }
}
