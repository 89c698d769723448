//! The bit-burst method: an argument is split into pieces, each twice as long and twice as far from
//! the point as the one before, so that the series of every piece is quick to sum.

use num_bigint::BigInt;

use super::{Ball, GUARD_BITS, RealBall};
use crate::job::check_cancelled;
use crate::number::sqrt::floor_sqrt;
use crate::value::ball::series::SeriesSum;

/// A cap on the loops over pieces. It is never reached: each about doubles the leading zeros left.
pub(super) const MAX_PIECES: u32 = 64;

/// The fewest binary places of a piece of an argument below 1.
const MIN_PLACES: u64 = 8;

/// numerator/2^places, of absolute value at most 1.
pub(super) struct Piece {
    numerator: BigInt,
    places: u64,
}

/// The cosine and the sine of an angle.
pub(super) struct CosSin {
    pub cos: RealBall,
    pub sin: RealBall,
}

impl Piece {
    /// The leading bits of `rest`, or ±1 if it is larger than that. `None` once it may be 0 or its
    /// square is below 2^−bits.
    pub fn leading(rest: &RealBall, bits: u64) -> Option<Self> {
        check_cancelled();
        let centre = rest.centre();
        let zeros = -centre.top_bit();
        if !rest.excludes_zero() || 2 * zeros > bits as i64 {
            return None;
        }
        if zeros < 0 {
            return Some(Self {
                numerator: BigInt::from_biguint(rest.middle.sign(), 1u8.into()),
                places: 0,
            });
        }
        let places = MIN_PLACES.max(2 * zeros as u64);
        Some(Self {
            numerator: centre.scaled(places).middle,
            places,
        })
    }

    pub fn negated(&self) -> Self {
        Self {
            numerator: -&self.numerator,
            places: self.places,
        }
    }

    pub fn ball(&self) -> RealBall {
        RealBall::exact(self.numerator.clone(), -(self.places as i64))
    }

    /// An n for which Σ_{k ≥ n} |x|^k/k! ≤ 2^−bits.
    ///
    /// Each of those terms is at most half of the one before, so it is enough that the first is at
    /// most 2^−(bits + 1). It is at most the product of 2^−(zeros + ⌊log₂ k⌋) over k ≤ n.
    fn terms_for(&self, bits: u64) -> u64 {
        let zeros = self.places.saturating_sub(self.numerator.bits());
        let mut count = 0u64;
        let mut gained = 0;
        while gained <= bits {
            count += 1;
            gained += zeros + u64::from(count.ilog2());
        }
        count
    }

    pub fn exp(&self, bits: u64) -> RealBall {
        let series = SeriesSum::exponential(&self.numerator, self.places, self.terms_for(bits));
        with_tail(series, bits)
    }

    /// sin x = x·Σ (−x²)^k/(2k + 1)!, whose term k is no larger than term 2k of exp |x|.
    ///
    /// The cosine is √(1 − sin² x). Near an angle of at most 1 it changes less than twice as fast
    /// as the sine, since tan 1 < 2.
    pub fn cos_sin(&self, bits: u64) -> CosSin {
        let places = bits + GUARD_BITS;
        let series = SeriesSum::of_powers(
            &-(&self.numerator * &self.numerator),
            2 * self.places,
            |k| u128::from(2 * k) * u128::from(2 * k + 1),
            self.terms_for(places).div_ceil(2),
        );
        let sin = with_tail(series, places).times(&self.ball(), bits);
        let scaled = sin.scaled(places);
        let cos = RealBall {
            middle: floor_sqrt(&((BigInt::ONE << (2 * places)) - &scaled.middle * &scaled.middle)),
            radius: scaled.radius * 2u8 + 1u8,
            exponent: -(places as i64),
            bits,
        };
        CosSin { cos, sin }
    }
}

/// The sum of a series whose omitted terms come to at most 2^−places.
///
/// Rounding down before a division by an integer does not change the floor of the quotient, so
/// that is off by less than one more unit.
fn with_tail(series: SeriesSum, places: u64) -> RealBall {
    let scaled = match places.checked_sub(series.shift) {
        Some(missing) => series.t << missing,
        None => series.t >> (series.shift - places),
    };
    RealBall::around(scaled / series.q, places, 2)
}

impl RealBall {
    /// x ± |x|^order, which encloses any function that is within |x|^order of x.
    pub(super) fn with_error_term(&self, order: i64, bits: u64) -> Self {
        if self.is_zero() {
            return self.clone().rounded(bits);
        }
        self.plus(&Self::zero_within(order * self.top_bit(), bits), bits)
    }
}
