//! Real numbers that are known only to lie between two multiples of 2^−[`PLACES`].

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

    /// num/den, where each is off by at most `noise`. `None` if that says too little, or the
    /// quotient is too large.
    pub(super) fn of_quotient(num: i128, den: i128, noise: i128) -> Option<Self> {
        if den.abs() <= 2 * noise {
            return None;
        }
        // A denominator of one word is as good, and divides faster.
        let shift = bits(den).saturating_sub(64);
        let num = (num * den.signum()) >> shift;
        let den = den.abs() >> shift;
        let noise = if shift == 0 {
            noise
        } else {
            (noise >> shift) + 2
        };
        if bits(num) > bits(den) + VALUE_BITS || den < 2 * noise {
            return None;
        }
        // The whole part is taken off first only where the places would overflow.
        let whole = if bits(num) + PLACES < 127 {
            0
        } else {
            num / den
        };
        let value = (whole << PLACES) + ((num - whole * den) << PLACES) / den;
        // The error is at most noise·(1 + |γ|)/(den − noise), and den − noise ≥ 2^(bits(den) − 2).
        let spread = noise * ((value.abs() >> PLACES) + 2);
        let error = match (PLACES + 2).checked_sub(bits(den)) {
            Some(up) => spread << up,
            None => spread >> (bits(den) - PLACES - 2),
        };
        Some(Self {
            low: value - error - 2,
            high: value + error + 2,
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
