//! Dyadic rationals, and evaluating a polynomial at one with a guaranteed sign.

use num_bigint::BigInt;

use super::Polynomial;
use super::budget::Budget;
use crate::job::check_cancelled;
use crate::number::Limit;

/// The bits that a first try at a value takes beyond those it is expected to need.
const GUARD_BITS: u64 = 64;

/// mantissa · 2^exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dyadic {
    pub mantissa: BigInt,
    pub exponent: i64,
}

/// ⌊n · 2^by⌋.
pub fn shifted(n: &BigInt, by: i64) -> BigInt {
    if by >= 0 { n << by } else { n >> -by }
}

/// Whether n · 2^by is an integer.
fn shifts_exactly(n: &BigInt, by: i64) -> bool {
    n.trailing_zeros()
        .is_none_or(|zeros| zeros as i64 + by >= 0)
}

impl Dyadic {
    pub fn new(mantissa: BigInt, exponent: i64) -> Self {
        Self { mantissa, exponent }
    }

    pub fn power_of_two(exponent: i64) -> Self {
        Self::new(BigInt::ONE, exponent)
    }

    /// The number over 2^exponent, rounded down.
    pub fn in_units(&self, exponent: i64) -> BigInt {
        shifted(&self.mantissa, self.exponent - exponent)
    }

    /// The same number, with more bits in its mantissa.
    pub fn finer(&self, bits: i64) -> Self {
        Self::new(&self.mantissa << bits, self.exponent - bits)
    }

    /// Adds `units` in the last place.
    pub fn moved(&self, units: impl Into<BigInt>) -> Self {
        Self::new(&self.mantissa + units.into(), self.exponent)
    }
}

impl Polynomial {
    /// f(x), with a relative error below 2^-bits. So its sign is right, and it is 0 only at a root.
    ///
    /// With x = y·2^e and |y| < 1, this is Horner's rule for Σ aᵢ·2^(ei)·yⁱ in fixed point. Each
    /// step rounds twice and enlarges no earlier error. The precision doubles until the value
    /// clearly exceeds that error, or nothing is rounded.
    pub(super) fn value(
        &self,
        x: &Dyadic,
        bits: u64,
        budget: &mut Budget,
    ) -> Result<Dyadic, Limit> {
        let e = x.exponent + x.mantissa.bits() as i64;
        let y = &x.mantissa >> x.mantissa.trailing_zeros().unwrap_or_default();
        let y_exponent = -(y.bits() as i64);
        let term_bits = self.terms().map(|(i, a)| a.bits() as i64 + e * i as i64);
        let top = term_bits.fold(0, i64::max);
        let error_bits = u64::from((2 * self.0.len() + 1).ilog2()) + 1;
        let mut precision = x.mantissa.bits() + bits + self.degree() as u64 + GUARD_BITS;
        loop {
            budget.products(self.0.len(), precision, y.bits())?;
            budget.sums(6 * self.0.len(), precision)?;
            let exponent = top - precision as i64;
            let mut mantissa = BigInt::ZERO;
            let mut is_exact = true;
            for (i, a) in self.0.iter().enumerate().rev() {
                check_cancelled();
                let product = mantissa * &y;
                let by = e * i as i64 - exponent;
                is_exact =
                    is_exact && shifts_exactly(&product, y_exponent) && shifts_exactly(a, by);
                mantissa = shifted(&product, y_exponent) + shifted(a, by);
            }
            if is_exact || mantissa.bits() > error_bits + bits + 1 {
                return Ok(Dyadic { mantissa, exponent });
            }
            precision *= 2;
        }
    }
}
