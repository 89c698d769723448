//! Fixed-point interval arithmetic, in units of 2^−[`FRACTION_BITS`].

use std::hint::select_unpredictable;

pub(super) const FRACTION_BITS: u32 = 56;

/// Values stay below 2^VALUE_BITS, so that their differences can still be scaled.
const VALUE_BITS: u32 = 40;

/// Returns the length in bits of |n|.
pub(super) fn bits(n: i128) -> u32 {
    i128::BITS - n.unsigned_abs().leading_zeros()
}

/// A closed interval, in units of 2^−FRACTION_BITS.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Bounds {
    pub low: i128,
    pub high: i128,
}

impl Bounds {
    pub(super) fn exactly(units: i128) -> Self {
        Self {
            low: units,
            high: units,
        }
    }

    /// Bounds each quotient num/den, where both parts are off by at most `error`. Returns `None` if
    /// a denominator is too near 0, or a quotient is too large.
    pub(super) fn of_quotients<const N: usize>(
        quotients: &[[i128; 2]; N],
        error: i128,
    ) -> Option<[Self; N]> {
        // The leading word of each part is precise enough, and divides faster.
        let parts = quotients.iter().flatten();
        let shift = bits(parts.fold(error, |all, part| all | part.abs())).saturating_sub(62);
        let word = |part: i128| (part >> shift) as i64;
        let error = if shift == 0 {
            word(error)
        } else {
            word(error) + 2
        };
        let mut values = [Self::default(); N];
        for (value, &[num, den]) in values.iter_mut().zip(quotients) {
            *value = Self::of_words(word(num), word(den), error)?;
        }
        Some(values)
    }

    fn of_words(num: i64, den: i64, error: i64) -> Option<Self> {
        let [abs_num, abs_den, error] = [num, den, error].map(i64::unsigned_abs);
        if abs_den <= 2 * error || abs_num >> VALUE_BITS >= abs_den {
            return None;
        }
        let size = ((u128::from(abs_num) << FRACTION_BITS) / u128::from(abs_den)) as i128;
        let value = select_unpredictable((num < 0) == (den < 0), size, -size);
        // The quotient is off by at most error·(1 + |γ|)/(den − error). Since error < den/2,
        // den − error ≥ 2^⌊log₂ den⌋/2, and the spread is below num + 2·den, which fits in a word.
        let spread = u128::from(error * ((size >> FRACTION_BITS) as u64 + 2));
        let radius = ((spread << (FRACTION_BITS + 1)) >> abs_den.ilog2()) as i128 + 2;
        Some(Self {
            low: value - radius,
            high: value + radius,
        })
    }

    /// Bounds |self − other|.
    pub(super) fn distance(self, other: Self) -> Self {
        let low = self.low - other.high;
        let high = self.high - other.low;
        Self {
            low: low.max(-high).max(0),
            high: high.max(-low),
        }
    }

    pub(super) fn max(self, other: Self) -> Self {
        Self {
            low: self.low.max(other.low),
            high: self.high.max(other.high),
        }
    }

    pub(super) fn min(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.min(other.high),
        }
    }

    /// Returns the value of a monotone function, if it is the same at both ends.
    fn constant_value<T: PartialEq>(self, f: impl Fn(i128) -> T) -> Option<T> {
        let at_low = f(self.low);
        (at_low == f(self.high)).then_some(at_low)
    }

    /// Returns max(⌊−log₂ self⌋, 0), if the bounds determine it.
    pub(super) fn bits_known(self) -> Option<i64> {
        if self.low <= 0 {
            return None;
        }
        self.constant_value(|units| FRACTION_BITS.saturating_sub(bits(units - 1)).into())
    }

    /// Whether self > other·(1 + 2^−margin), if the bounds determine it.
    pub(super) fn exceeds(self, other: Self, margin: u32) -> Option<bool> {
        let gap = Self {
            low: ((self.low - other.high) << margin) - other.high,
            high: ((self.high - other.low) << margin) - other.low,
        };
        gap.constant_value(|gap| gap > 0)
    }
}
