//! A fraction whose two entries are known only so well, with a bound on their error.

use super::{Field, Fraction, Gauss, Matrix, Prime, Valuation};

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
        match self {
            Self::Below { bits } => bits,
            Self::None | Self::Beyond { .. } => 0,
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
    /// An estimate that says nothing, in Q_p or with no prime in the complex numbers.
    pub(super) fn nothing(prime: Option<Prime>) -> Self {
        Self {
            point: Fraction::new(0, 0),
            doubt: match prime {
                Some(prime) => Doubt::Beyond { prime, digits: 0 },
                None => Doubt::Below { bits: 1 },
            },
        }
    }

    /// The estimate of the image under `map`, with the field's primes cancelled from both entries.
    pub fn under(&self, map: &Matrix, field: &Field) -> Self {
        let point = map.apply(&self.point);
        let doubt = match self.doubt {
            // An entry of the map is below √2·2^map.bits(), and two products are added.
            Doubt::Below { bits } => Doubt::Below {
                bits: bits + map.bits() + 2,
            },
            // Integer combinations keep a congruence.
            Doubt::None | Doubt::Beyond { .. } => self.doubt,
        };
        let mut image = Self { point, doubt };
        for place in field.places() {
            image.cancel(place.prime);
        }
        image
    }

    /// Divides both entries by the power of p that they are known to share. Each factor costs a
    /// known digit.
    fn cancel(&mut self, prime: Prime) {
        let (num, den) = (self.point.num.real(), self.point.den.real());
        let shared = prime.least_valuation([den, num].into_iter());
        let count = match (&mut self.doubt, shared) {
            (Doubt::Beyond { digits, .. }, _) => {
                let count = shared.at_most(*digits);
                *digits -= count;
                count
            }
            (_, Valuation::Finite(count)) => count,
            (_, Valuation::Infinite) => return,
        };
        if count > 0 {
            self.point = Fraction::new(prime.cancel(num, count), prime.cancel(den, count));
        }
    }

    /// About how many bits of the entries can be trusted.
    pub fn good_bits(&self) -> u64 {
        match self.doubt {
            Doubt::None => self.point.bits(),
            Doubt::Beyond { prime, digits } => digits as u64 * u64::from(prime.get().ilog2()),
            Doubt::Below { bits } => self.point.den.bits().saturating_sub(bits),
        }
    }

    /// A cheaper estimate that keeps about `keep` bits: the low digits in Q_p, the leading bits
    /// otherwise. `None` when there is nothing to drop.
    pub fn shortened(&self, keep: u64, field: &Field) -> Option<Self> {
        if self.good_bits() <= keep {
            return None;
        }
        if field.is_adic() {
            let prime = field.prime()?;
            return Some(self.low_digits(prime, prime.digits_for(keep)));
        }
        let shift = self.point.den.bits().checked_sub(keep)?;
        Some(self.without_low_bits(shift))
    }

    /// Both entries modulo p^wanted, or modulo the lesser power to which they are known.
    fn low_digits(&self, prime: Prime, wanted: i64) -> Self {
        let digits = match self.doubt {
            Doubt::Beyond { digits: known, .. } => wanted.min(known),
            Doubt::None | Doubt::Below { .. } => wanted,
        };
        let low = |entry: &Gauss| prime.low_digits(entry.real(), digits);
        Self {
            point: Fraction::new(low(&self.point.num), low(&self.point.den)),
            doubt: Doubt::Beyond { prime, digits },
        }
    }

    /// Both entries over 2^shift. The old error shrinks with them, and rounding adds less than √2.
    fn without_low_bits(&self, shift: u64) -> Self {
        let high = |entry: &Gauss| entry.map(|part| part >> shift);
        Self {
            point: Fraction::new(high(&self.point.num), high(&self.point.den)),
            doubt: Doubt::Below {
                bits: self.doubt.bits().saturating_sub(shift) + 2,
            },
        }
    }

    /// The R for which the number is known modulo p^R, or `None` if the denominator might be 0.
    ///
    /// Errors ε and δ in a and b change a/b by (εb − δa)/(b(b + δ)). If both are multiples of
    /// p^digits and v(b) < digits, then R = digits + min(v(a), v(b)) − 2v(b).
    pub fn radius(&self, prime: Prime) -> Option<Valuation> {
        let Doubt::Beyond { digits, .. } = self.doubt else {
            return Some(Valuation::Infinite);
        };
        let of_den = prime.valuation(self.point.den.real()).at_most(digits);
        if of_den == digits {
            return None;
        }
        let least = prime.valuation(self.point.num.real()).at_most(of_den);
        Some(Valuation::Finite(digits + least - 2 * of_den))
    }
}
