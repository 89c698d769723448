//! Real numbers that are known only to lie between two multiples of 2^−[`PLACES`].

use std::hint::select_unpredictable;

/// The binary places of a value.
pub(super) const PLACES: u32 = 56;

/// Values stay below 2^VALUE_BITS, so that their differences can still be scaled.
const VALUE_BITS: u32 = 40;

/// The length in bits of the absolute value.
pub(super) fn bits(n: i128) -> u32 {
    i128::BITS - n.unsigned_abs().leading_zeros()
}

/// A closed range, in units of 2^−PLACES.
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

    /// The quotients num/den, where each part is off by at most `noise`. `None` if that says too
    /// little of one, or it is too large.
    pub(super) fn of_quotients<const N: usize>(
        quotients: &[[i128; 2]; N],
        noise: i128,
    ) -> Option<[Self; N]> {
        // One word of each part is as good, and divides faster.
        let parts = quotients.iter().flatten();
        let shift = bits(parts.fold(noise, |all, part| all | part.abs())).saturating_sub(62);
        let word = |part: i128| (part >> shift) as i64;
        let noise = if shift == 0 {
            word(noise)
        } else {
            word(noise) + 2
        };
        let mut values = [Self::default(); N];
        for (value, &[num, den]) in values.iter_mut().zip(quotients) {
            *value = Self::of_words(word(num), word(den), noise)?;
        }
        Some(values)
    }

    fn of_words(num: i64, den: i64, noise: i64) -> Option<Self> {
        let [above, below, noise] = [num, den, noise].map(i64::unsigned_abs);
        if below <= 2 * noise || above >> VALUE_BITS >= below {
            return None;
        }
        let size = ((u128::from(above) << PLACES) / u128::from(below)) as i128;
        let value = select_unpredictable((num < 0) == (den < 0), size, -size);
        // The error is at most noise·(1 + |γ|)/(den − noise), and den − noise ≥ 2^⌊log₂ den⌋/2.
        // Since noise < den/2, the spread is less than num + 2·den, which a word holds.
        let spread = u128::from(noise * ((size >> PLACES) as u64 + 2));
        let error = ((spread << (PLACES + 1)) >> below.ilog2()) as i128 + 2;
        Some(Self {
            low: value - error,
            high: value + error,
        })
    }

    /// |self − other|.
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

    /// The value of a monotone function, if it is the same at both ends.
    fn common<T: PartialEq>(self, f: impl Fn(i128) -> T) -> Option<T> {
        let at_low = f(self.low);
        (at_low == f(self.high)).then_some(at_low)
    }

    /// ⌊−log₂ self⌋, and no less than 0, if the bounds tell.
    pub(super) fn bits_known(self) -> Option<i64> {
        if self.low <= 0 {
            return None;
        }
        self.common(|units| PLACES.saturating_sub(bits(units - 1)).into())
    }

    /// Whether self > other·(1 + 2^−margin), if the bounds tell.
    pub(super) fn exceeds(self, other: Self, margin: u32) -> Option<bool> {
        let gap = Self {
            low: ((self.low - other.high) << margin) - other.high,
            high: ((self.high - other.low) << margin) - other.low,
        };
        gap.common(|gap| gap > 0)
    }
}
