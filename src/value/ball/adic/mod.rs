//! [`AdicBall`], a p-adic number known modulo a power of p. `residues.rs` has exp, log and roots.

mod residues;

use num_bigint::BigInt;
use num_traits::Zero;

use super::{Ball, RealBall};
use crate::number::{Fraction, Prime, Valuation};
use crate::window::Estimate;
use residues::Residues;

/// The bound on |valuation|. A ball with a valuation of −`VALUATION_LIMIT` is the whole field.
const VALUATION_LIMIT: i64 = 1 << 52;

/// The precision at which [`Ball::bits_above`] estimates the length of a power of p.
const SIZE_BITS: u64 = 64;

/// The numbers congruent to digits·p^lowest modulo p^known.
///
/// Either `digits` is a unit, of either sign, and lowest < known; or it is 0 and lowest = known.
#[derive(Clone, Debug)]
pub(in crate::value) struct AdicBall {
    prime: Prime,
    digits: BigInt,
    lowest: i64,
    known: i64,
    /// The working precision in digits, which limits the length of the estimate.
    precision: i64,
}

/// `n` modulo p^count, of either sign. A number that is plainly short enough is left as it is.
fn reduce_if_long(prime: Prime, n: BigInt, count: i64) -> BigInt {
    if n.bits() as i64 <= count.saturating_mul(prime.get().ilog2().into()) {
        return n;
    }
    prime.low_digits(&n, count)
}

impl AdicBall {
    /// A real fraction. A denominator of 0 gives the whole field.
    pub fn of(x: &Fraction, prime: Prime, bits: u64) -> Self {
        let precision = prime.digits_for(bits);
        if x.den.is_zero() {
            return Self::big_o(prime, -VALUATION_LIMIT, precision);
        }
        let Valuation::Finite(lowest) = prime.valuation_of(x) else {
            return Self::big_o(prime, VALUATION_LIMIT, precision);
        };
        let known = lowest + precision;
        let digits = prime.part_below(x, known).digits;
        Self::new(prime, digits, lowest, known, precision)
    }

    /// digits·p^lowest + O(p^known), for any integer `digits`.
    pub fn around(prime: Prime, digits: BigInt, lowest: i64, known: i64) -> Self {
        let known = known.min(VALUATION_LIMIT);
        let lowest = lowest.min(known).max(-VALUATION_LIMIT);
        Self::new(prime, digits, lowest, known, known.max(0) - lowest.min(0))
    }

    /// The least valuation at which the series of exp converges: it must be above 1/(p − 1).
    pub fn exp_min_valuation(prime: Prime) -> i64 {
        if prime.get() == 2 { 2 } else { 1 }
    }

    /// The valuation of every member, or `None` if the ball may contain 0.
    pub fn valuation(&self) -> Option<i64> {
        self.excludes_zero().then_some(self.lowest)
    }

    /// Every member has at least this valuation.
    pub fn least_valuation(&self) -> i64 {
        self.lowest
    }

    /// x/p^v modulo p^digits and not negative, if that many digits are known.
    pub fn unit(&self, digits: i64) -> Option<BigInt> {
        (self.excludes_zero() && digits <= self.unit_length())
            .then(|| self.prime.low_digits(&self.digits, digits))
    }

    /// The root whose unit part is `start` modulo p^(v(index) + 2), of a member that has one.
    /// `None` if the ball is too wide, or plainly has no such root.
    ///
    /// If two units agree to n ≥ v(index) + 2 digits, such roots of them agree to n − v(index).
    pub fn root(&self, index: u32, start: &BigInt, bits: u64) -> Option<Self> {
        let lost = self.prime.valuation(&index.into()).finite()?;
        let count = (self.unit_length() - lost).min(self.prime.digits_for(bits));
        if count < 2 || self.lowest % i64::from(index) != 0 {
            return None;
        }
        let root = residues::root(self.prime, &self.digits, index, start, count)?;
        let lowest = self.lowest / i64::from(index);
        Some(self.rounded(root, lowest, lowest + count, bits))
    }

    fn new(prime: Prime, digits: BigInt, lowest: i64, known: i64, precision: i64) -> Self {
        if lowest <= -VALUATION_LIMIT || lowest >= known.min(VALUATION_LIMIT) {
            return Self::big_o(prime, lowest.min(known), precision);
        }
        let digits = reduce_if_long(prime, digits, known - lowest);
        let Valuation::Finite(zeros) = prime.valuation(&digits) else {
            return Self::big_o(prime, known, precision);
        };
        Self {
            prime,
            digits: if zeros == 0 {
                digits
            } else {
                prime.cancel(&digits, zeros)
            },
            lowest: lowest + zeros,
            known,
            precision,
        }
    }

    /// O(p^known).
    fn big_o(prime: Prime, known: i64, precision: i64) -> Self {
        let known = known.clamp(-VALUATION_LIMIT, VALUATION_LIMIT);
        Self {
            prime,
            digits: BigInt::ZERO,
            lowest: known,
            known,
            precision,
        }
    }

    /// digits·p^lowest + O(p^known) in the same field, cut to the working precision.
    fn rounded(&self, digits: BigInt, lowest: i64, known: i64, bits: u64) -> Self {
        let precision = self.prime.digits_for(bits);
        let known = known.min(lowest + precision);
        Self::new(self.prime, digits, lowest, known, precision)
    }

    fn is_whole_field(&self) -> bool {
        self.lowest <= -VALUATION_LIMIT
    }

    /// How many digits of the unit part are known.
    fn unit_length(&self) -> i64 {
        self.known - self.lowest
    }

    /// x/p^lowest modulo p^(known − lowest), for a `lowest` that is no more than the ball's own.
    fn digits_between(&self, lowest: i64, known: i64) -> BigInt {
        if self.lowest >= known {
            return BigInt::ZERO;
        }
        reduce_if_long(self.prime, self.digits.clone(), known - self.lowest)
            * self.prime.pow(self.lowest - lowest)
    }

    /// The unit part, and the ring of as many of its digits as are both known and wanted. `None`
    /// if the ball may contain 0.
    fn unit_in_ring(&self, bits: u64) -> Option<(BigInt, Residues)> {
        if !self.excludes_zero() {
            return None;
        }
        let digits = self.unit_length().min(self.prime.digits_for(bits));
        let ring = Residues::new(self.prime, digits);
        Some((ring.reduced(&self.digits), ring))
    }
}

impl Ball for AdicBall {
    fn one(&self, bits: u64) -> Self {
        self.rounded(BigInt::ONE, 0, VALUATION_LIMIT, bits)
    }

    fn plus(&self, other: &Self, bits: u64) -> Self {
        let lowest = self.lowest.min(other.lowest);
        let known = self
            .known
            .min(other.known)
            .min(lowest + self.prime.digits_for(bits));
        let sum = self.digits_between(lowest, known) + other.digits_between(lowest, known);
        self.rounded(sum, lowest, known, bits)
    }

    fn negated(&self) -> Self {
        Self {
            digits: -&self.digits,
            ..*self
        }
    }

    /// A product of units is known to as many digits as the less well known of them.
    fn times(&self, other: &Self, bits: u64) -> Self {
        if self.is_whole_field() || other.is_whole_field() {
            return Self::big_o(self.prime, -VALUATION_LIMIT, self.precision);
        }
        let lowest = self.lowest + other.lowest;
        let count = self.unit_length().min(other.unit_length());
        self.rounded(&self.digits * &other.digits, lowest, lowest + count, bits)
    }

    fn inverse(&self, bits: u64) -> Option<Self> {
        let (unit, ring) = self.unit_in_ring(bits)?;
        let lowest = -self.lowest;
        Some(self.rounded(ring.inverse(&unit), lowest, lowest + ring.digits, bits))
    }

    /// On its disc of convergence exp is an isometry, so the result is as precise as the argument.
    fn exp(&self, bits: u64) -> Option<Self> {
        if self.lowest < Self::exp_min_valuation(self.prime) {
            return None;
        }
        let ring = Residues::new(self.prime, self.known.min(self.prime.digits_for(bits)));
        let power = ring.exp(self.digits_between(0, ring.digits));
        Some(self.rounded(power, 0, ring.digits, bits))
    }

    /// Takes the logarithm of the unit part. No digit is lost: log(1 + O(pⁿ)) = O(pⁿ) for n ≥ 1.
    fn log(&self, bits: u64) -> Option<Self> {
        let (unit, ring) = self.unit_in_ring(bits)?;
        Some(self.rounded(ring.log(&unit), 0, ring.digits, bits))
    }

    fn excludes_zero(&self) -> bool {
        !self.digits.is_zero()
    }

    /// |x| ≤ p^−lowest.
    fn bits_above(&self) -> i64 {
        if self.is_whole_field() {
            return i64::MAX;
        }
        let p = BigInt::from(self.prime.get());
        let base = if self.lowest < 0 {
            Fraction::new(p, 1)
        } else {
            Fraction::new(1, p)
        };
        let size = RealBall::of(&base, SIZE_BITS).power(self.lowest.unsigned_abs(), SIZE_BITS);
        size.bits_above()
    }

    /// A negative valuation goes into the denominator. Both entries count only modulo p^digits.
    fn estimate(&self) -> Estimate {
        let lowest = self.lowest.min(0);
        let digits = (self.known - lowest).min(2 * self.precision);
        let num = self.digits_between(lowest, lowest + digits);
        let den = self.prime.pow(digits.min(-lowest));
        Estimate::adic(Fraction::new(num, den), self.prime, digits)
    }
}
