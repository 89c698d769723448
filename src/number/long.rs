//! Products and quotients of long integers, by `dashu-int` where that repays copying them.
//!
//! `num-bigint`, whose types all other code uses, multiplies no faster than Toom-3, and its division
//! is slow unless the quotient is as long as the divisor.

use dashu_int::UBig;
use dashu_int::ops::DivRem;
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use crate::job::leave_if_abandoned;

/// The least length of both factors, or of a divisor and its quotient, for which copying pays.
const LONG_BITS: u64 = 2048;

#[cfg(target_pointer_width = "64")]
fn copied(n: &BigInt) -> UBig {
    UBig::from_words(&Vec::from_iter(n.iter_u64_digits()))
}

#[cfg(not(target_pointer_width = "64"))]
fn copied(n: &BigInt) -> UBig {
    UBig::from_le_bytes(&n.magnitude().to_bytes_le())
}

fn copied_back(sign: Sign, n: &UBig) -> BigInt {
    let bytes = n.to_le_bytes();
    let (whole, rest) = bytes.as_chunks::<4>();
    let mut last = [0; 4];
    last[..rest.len()].copy_from_slice(rest);
    let digits = whole
        .iter()
        .chain([&last])
        .map(|&digit| u32::from_le_bytes(digit));
    BigInt::new(sign, digits.collect())
}

pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if b.bits() < LONG_BITS || a.bits() < LONG_BITS {
        return a * b;
    }
    leave_if_abandoned();
    copied_back(a.sign() * b.sign(), &(copied(a) * copied(b)))
}

fn is_long_division(n: &BigInt, divisor: &BigInt) -> bool {
    divisor.bits() >= LONG_BITS && n.bits() >= divisor.bits() + LONG_BITS
}

/// The quotient rounded towards 0, and the remainder, which has the sign of `n`.
pub fn div_rem(n: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    leave_if_abandoned();
    if !is_long_division(n, divisor) {
        return n.div_rem(divisor);
    }
    let (quotient, remainder) = copied(n).div_rem(copied(divisor));
    (
        copied_back(n.sign() * divisor.sign(), &quotient),
        copied_back(n.sign(), &remainder),
    )
}

/// The quotient rounded towards 0.
pub fn quotient(n: &BigInt, divisor: &BigInt) -> BigInt {
    let (quotient, _) = div_rem(n, divisor);
    quotient
}

/// The residue from 0 up, for a positive modulus.
pub fn residue(n: &BigInt, modulus: &BigInt) -> BigInt {
    let (_, remainder) = div_rem(n, modulus);
    if remainder.sign() == Sign::Minus {
        remainder + modulus
    } else {
        remainder
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    /// Either side of the length at which the other crate takes over.
    fn integer() -> impl Strategy<Value = BigInt> {
        let byte = prop_oneof![Just(0), Just(255), any::<u8>()];
        let bytes = proptest::collection::vec(byte, 0..LONG_BITS as usize / 2);
        bytes.prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes))
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn both_crates_agree(a in integer(), b in integer()) {
            prop_assert_eq!(product(&a, &b), &a * &b);
            prop_assume!(b.sign() != Sign::NoSign);
            prop_assert_eq!(div_rem(&a, &b), a.div_rem(&b));
            let modulus = BigInt::from(b.magnitude().clone());
            prop_assert_eq!(residue(&a, &modulus), a.mod_floor(&modulus));
        }
    }
}
