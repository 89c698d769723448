//! Whether s/qᵐ has a finite expansion in base p/q, by Frougny and Klouda's Algorithm 3.14 and
//! Corollary 3.16.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use crate::number::{Fraction, Place};
use crate::system::{Expansion, System};

/// The largest m that is tested, since the test takes m steps.
const MAX_EXPONENT: i64 = 100_000;

/// The result of the test on s/qᵐ: after m digits the remainder is the integer h.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finiteness {
    pub s: BigInt,
    pub m: i64,
    pub h: BigInt,
}

impl Finiteness {
    /// An integer has a finite expansion exactly when it is not negative.
    pub fn is_finite(&self) -> bool {
        !self.h.is_negative()
    }
}

/// Returns the least m ≥ 1 for which `den` divides qᵐ, if there is one.
fn least_exponent(den: &BigInt, q: u64) -> Option<i64> {
    let mut rest = den.clone();
    let mut m = 1;
    for place in Place::all_of(q).iter() {
        let count = place.prime.finite_valuation(&rest);
        rest /= place.prime.pow(count);
        m = m.max(Integer::div_ceil(&count, &place.multiplicity));
    }
    rest.is_one().then_some(m)
}

/// Runs the test. Returns `None` unless the system is `afs` in a positive base p/q with q > 1, and
/// the value is s/qᵐ with s ≥ 1 and 1 ≤ m ≤ [`MAX_EXPONENT`].
pub fn finiteness(system: &System, value: &Fraction) -> Option<Finiteness> {
    let digits = system.as_digits()?;
    let base = digits.base();
    if digits.weight() != 1 || base.negative || base.q == 1 {
        return None;
    }
    let value = value.rational()?;
    if !value.is_positive() {
        return None;
    }
    let m = least_exponent(value.denom(), base.q)?;
    if m > MAX_EXPONENT {
        return None;
    }
    let s = value.numer() * BigInt::from(base.q).pow(m as u32) / value.denom();
    let mut expansion = Expansion::new((&Fraction::from(&value)).into(), system.clone()).ok()?;
    let remainder = expansion.remainder(m as usize)?.fraction()?;
    let h = remainder.integer()?.into_real();
    Some(Finiteness { s, m, h })
}
