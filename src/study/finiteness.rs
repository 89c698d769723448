//! Whether s/qᵐ has a finite expansion in base p/q: Frougny and Klouda's Algorithm 3.14 and Corollary 3.16.

use num_bigint::BigInt;
use num_traits::{One, Signed};

use crate::number::{Fraction, Place};
use crate::system::{Expansion, System};

/// The test takes m steps, so it is not made beyond this.
const LARGEST_EXPONENT: i64 = 100_000;

/// The test on s/qᵐ: after m digits the remainder is the integer h.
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

/// The test, where the system is `afs` in a positive base p/q with q > 1 and the value is s/qᵐ with s, m ≥ 1.
pub fn finiteness(system: &System, value: &Fraction) -> Option<Finiteness> {
    let base = system
        .digits()
        .filter(|digits| digits.weight() == 1)?
        .base();
    let value = value
        .rational()
        .filter(|value| value.is_positive() && !base.negative && base.q > 1)?;
    let (mut rest, mut m) = (value.denom().clone(), 1);
    for Place {
        prime,
        multiplicity,
    } in Place::all_of(base.q).iter().copied()
    {
        let count = prime.valuation(&rest).finite()?;
        rest /= prime.pow(count);
        m = m.max((count + multiplicity - 1) / multiplicity);
    }
    if !rest.is_one() || m > LARGEST_EXPONENT {
        return None;
    }
    let s = value.numer() * BigInt::from(base.q).pow(m as u32) / value.denom();
    let mut expansion = Expansion::new((&Fraction::from(&value)).into(), system.clone()).ok()?;
    Some(Finiteness {
        s,
        m,
        h: expansion.remainder(m as usize)?.fraction()?.integer()?.re,
    })
}
