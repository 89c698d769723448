//! Approximations of a fraction or a state, with a bound on the error of each entry.

use crate::number::{Entries, Field, Fraction, Gauss, Matrix, MoveProduct, Prime, Valuation, long};

/// Slack in the test for dropping meaningless bits, so that short entries are not worth truncating.
const KEPT_NOISE_BITS: u64 = 512;

/// How far each entry of an estimate may be from its true value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorBound {
    /// The entries are exact.
    None,
    /// The entries are correct modulo p^digits.
    Beyond { prime: Prime, digits: i64 },
    /// The entries are off by less than 2^bits in absolute value.
    Below { bits: u64 },
}

impl ErrorBound {
    /// The error bound after `map` has been applied to a pair of entries.
    fn under(self, map: &Matrix) -> Self {
        match self {
            // An entry of the map is below √2·2^map.bits(), and two products are added.
            Self::Below { bits } => Self::Below {
                bits: bits + map.bits() + 2,
            },
            // Integer combinations keep a congruence.
            Self::None | Self::Beyond { .. } => self,
        }
    }

    /// The number of unreliable low bits: 0 unless the bound is absolute.
    pub fn bits(self) -> u64 {
        match self {
            Self::Below { bits } => bits,
            Self::None | Self::Beyond { .. } => 0,
        }
    }
}

/// Approximate entries, by default those of a fraction, with their error bound.
#[derive(Clone, Debug)]
pub struct Estimate<T = Fraction> {
    pub point: T,
    pub error_bound: ErrorBound,
}

impl<T: Entries> Estimate<T> {
    pub fn adic(point: T, prime: Prime, digits: i64) -> Self {
        let error_bound = ErrorBound::Beyond { prime, digits };
        Self { point, error_bound }
    }

    pub fn absolute(point: T, error_bits: u64) -> Self {
        let error_bound = ErrorBound::Below { bits: error_bits };
        Self { point, error_bound }
    }

    /// Truncates entries to about `keep` bits: low digits in Q_p, leading bits otherwise. Returns
    /// `None` if they have no more than that, and for a composite base.
    pub fn part_of(entries: &T, error_bound: ErrorBound, keep: u64, field: &Field) -> Option<Self> {
        if good_bits(entries, error_bound) <= keep {
            return None;
        }
        if field.is_adic() {
            let prime = field.prime()?;
            let digits = match error_bound {
                ErrorBound::Beyond { digits: known, .. } => prime.digits_for(keep).min(known),
                ErrorBound::None | ErrorBound::Below { .. } => prime.digits_for(keep),
            };
            return Some(Self::low_digits(entries, prime, digits));
        }
        let shift = entries.scale_bits().checked_sub(keep)?;
        Some(Self::without_low_bits(entries, error_bound, shift))
    }

    /// The entries modulo p^digits.
    fn low_digits(entries: &T, prime: Prime, digits: i64) -> Self {
        let modulus = prime.pow(digits);
        let point = entries.mapped(|entry| entry.map(|part| long::residue(part, &modulus)));
        Self::adic(point, prime, digits)
    }

    /// Divides the entries by 2^shift. The error shrinks with them, and rounding adds less than √2.
    fn without_low_bits(entries: &T, error_bound: ErrorBound, shift: u64) -> Self {
        let point = entries.mapped(|entry| entry.map(|part| part >> shift));
        Self::absolute(point, error_bound.bits().saturating_sub(shift) + 2)
    }

    /// A cheaper estimate that keeps about `keep` bits. `None` when there is nothing to drop.
    pub fn shortened(&self, keep: u64, field: &Field) -> Option<Self> {
        Self::part_of(&self.point, self.error_bound, keep, field)
    }

    /// About how many bits of the entries can be trusted.
    pub fn good_bits(&self) -> u64 {
        good_bits(&self.point, self.error_bound)
    }

    /// Applies moves, after which the entries are known to be multiples of p^shared. Cancels their
    /// whole common power of p, and returns its exponent.
    pub fn follow(&mut self, moves: &MoveProduct, shared: i64, field: &Field) -> i64 {
        self.point.follow(moves);
        self.error_bound = moves.matrices().fold(self.error_bound, ErrorBound::under);
        let places = field.places().iter();
        let cancelled = places.map(|place| self.cancel(place.prime, shared)).sum();
        self.drop_noise();
        cancelled
    }

    /// Divides the entries by the power of p that they are known to share, which is at least
    /// p^shared, and returns its exponent. Each factor costs a known digit.
    fn cancel(&mut self, prime: Prime, shared: i64) -> i64 {
        let most = match self.error_bound {
            ErrorBound::Beyond { digits, .. } => digits,
            ErrorBound::None | ErrorBound::Below { .. } => i64::MAX,
        };
        let count = prime.cancel_shared(&mut self.point, shared..=most);
        if let ErrorBound::Beyond { digits, .. } = &mut self.error_bound {
            *digits -= count;
        }
        count
    }

    /// Drops the unreliable bits or digits, once they are a third of the entries.
    fn drop_noise(&mut self) {
        if 2 * self.point.scale_bits() <= 3 * self.good_bits() + KEPT_NOISE_BITS {
            return;
        }
        match self.error_bound {
            ErrorBound::None => {}
            ErrorBound::Beyond { prime, digits } => {
                *self = Self::low_digits(&self.point, prime, digits)
            }
            ErrorBound::Below { bits } => {
                *self = Self::without_low_bits(&self.point, self.error_bound, bits)
            }
        }
    }
}

fn good_bits(entries: &impl Entries, error_bound: ErrorBound) -> u64 {
    match error_bound {
        ErrorBound::None => entries.all().map(Gauss::bits).fold(0, u64::max),
        ErrorBound::Beyond { prime, digits } => prime.bits_for(digits),
        ErrorBound::Below { bits } => entries.scale_bits().saturating_sub(bits),
    }
}

impl Estimate {
    /// An estimate with no information: p-adic if there is a prime, else real or complex.
    pub fn nothing(prime: Option<Prime>) -> Self {
        match prime {
            Some(prime) => Self::adic(Fraction::new(0, 0), prime, 0),
            None => Self::absolute(Fraction::new(0, 0), 1),
        }
    }

    /// The estimate of the image under `map`, with the field's primes cancelled from both entries.
    pub fn under(&self, map: &Matrix, field: &Field) -> Self {
        let mut image = Self {
            point: map.apply(&self.point),
            error_bound: self.error_bound.under(map),
        };
        for place in field.places() {
            image.cancel(place.prime, 0);
        }
        image
    }

    /// The R for which the number is known modulo p^R, or `None` if the denominator might be 0.
    ///
    /// Errors ε and δ in a and b change a/b by (εb − δa)/(b(b + δ)). If both are multiples of
    /// p^digits and v(b) < digits, then R = digits + min(v(a), v(b)) − 2v(b).
    pub fn radius(&self, prime: Prime) -> Option<Valuation> {
        let ErrorBound::Beyond { digits, .. } = self.error_bound else {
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
