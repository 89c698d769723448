//! Products and quotients of long integers, by `dashu-int` where that repays copying them.
//!
//! `num-bigint`, whose types all other code uses, multiplies no faster than Toom-3, and its
//! division is slow unless the quotient is as long as the divisor.

use dashu_int::ops::{DivRem, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::Signed;

use crate::job::check_cancelled;

/// The least length of both factors, or of a divisor and its quotient, for which copying pays.
const LONG_BITS: u64 = 2048;

/// The threshold for the entries of a matrix: lower, since one copy serves two products.
const MATRIX_BITS: u64 = 512;

/// The number whose absolute value has these limbs, the lowest first.
pub fn from_limbs(sign: Sign, limbs: &[u64]) -> BigInt {
    let halves = Vec::from_iter(limbs.iter().map(|&limb| [limb as u32, (limb >> 32) as u32]));
    BigInt::from_slice(sign, halves.as_flattened())
}

/// Converts by limbs on a 64-bit target, where both crates have the same ones, and else by bytes.
fn to_dashu(n: &BigInt) -> IBig {
    #[cfg(target_pointer_width = "64")]
    let size = UBig::from_words(&Vec::from_iter(n.iter_u64_digits()));
    #[cfg(not(target_pointer_width = "64"))]
    let size = UBig::from_le_bytes(&n.magnitude().to_bytes_le());
    if n.is_negative() { -size } else { size.into() }
}

fn from_dashu(n: IBig) -> BigInt {
    let sign = if n < IBig::ZERO {
        Sign::Minus
    } else {
        Sign::Plus
    };
    let size = n.unsigned_abs();
    #[cfg(target_pointer_width = "64")]
    return from_limbs(sign, size.as_words());
    #[cfg(not(target_pointer_width = "64"))]
    BigInt::from_bytes_le(sign, &size.to_le_bytes())
}

/// The matrix times the column, if both are long.
pub fn times_column(matrix: [[&BigInt; 2]; 2], column: [&BigInt; 2]) -> Option<[BigInt; 2]> {
    let is_long = |n: &BigInt| n.bits() >= MATRIX_BITS;
    if !is_long(matrix[0][0]) || !column.into_iter().all(is_long) {
        return None;
    }
    let [top, bottom] = column.map(to_dashu);
    Some(matrix.map(|[left, right]| {
        check_cancelled();
        from_dashu(to_dashu(left) * &top + to_dashu(right) * &bottom)
    }))
}

/// The sum of three numbers times their factors, which must be below 2^62 in size. It takes one
/// pass, where `num-bigint` would allocate for each product and each sum.
pub fn sum_of_multiples(parts: [(&BigInt, i64); 3]) -> BigInt {
    let mut parts = parts.map(|(n, factor)| {
        let factor = if n.is_negative() { -factor } else { factor };
        (n.iter_u32_digits(), i128::from(factor))
    });
    let length = parts
        .iter()
        .map(|(digits, _)| digits.len())
        .fold(0, usize::max);
    let mut carry = 0;
    // Three more digits hold the last carry, and the sum is in two's complement.
    let mut sum = Vec::from_iter((0..length + 3).map(|_| {
        for (digits, factor) in &mut parts {
            carry += i128::from(digits.next().unwrap_or(0)) * *factor;
        }
        let digit = carry as u32;
        carry >>= u32::BITS;
        digit
    }));
    if carry == 0 {
        return BigInt::from_slice(Sign::Plus, &sum);
    }
    let mut has_borrow = false;
    for digit in &mut sum {
        (*digit, has_borrow) = (
            digit.wrapping_neg().wrapping_sub(has_borrow.into()),
            has_borrow || *digit != 0,
        );
    }
    BigInt::from_slice(Sign::Minus, &sum)
}

pub fn product(a: &BigInt, b: &BigInt) -> BigInt {
    if b.bits() < LONG_BITS || a.bits() < LONG_BITS {
        return a * b;
    }
    check_cancelled();
    from_dashu(to_dashu(a) * to_dashu(b))
}

fn is_long_division(n: &BigInt, divisor: &BigInt) -> bool {
    divisor.bits() >= LONG_BITS && n.bits() >= divisor.bits() + LONG_BITS
}

/// The quotient rounded towards 0, and the remainder, which has the sign of `n`.
pub fn div_rem(n: &BigInt, divisor: &BigInt) -> (BigInt, BigInt) {
    check_cancelled();
    if !is_long_division(n, divisor) {
        return n.div_rem(divisor);
    }
    let (quotient, remainder) = to_dashu(n).div_rem(to_dashu(divisor));
    (from_dashu(quotient), from_dashu(remainder))
}

/// The gcd of two numbers that are not both 0. `num-bigint` finds it a bit at a time, and
/// `dashu-int` a word at a time.
pub fn gcd(a: &BigInt, b: &BigInt) -> BigInt {
    if a.bits().max(b.bits()) < u64::BITS.into() {
        return Integer::gcd(a, b);
    }
    from_dashu(to_dashu(a).gcd(to_dashu(b)).into())
}

/// The quotient rounded towards 0.
pub fn quotient(n: &BigInt, divisor: &BigInt) -> BigInt {
    div_rem(n, divisor).0
}

/// The least non-negative residue, for a positive modulus.
pub fn residue(n: &BigInt, modulus: &BigInt) -> BigInt {
    let (_, remainder) = div_rem(n, modulus);
    if remainder.is_negative() {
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

    /// Integers on both sides of the length at which `dashu-int` takes over.
    fn integer() -> impl Strategy<Value = BigInt> {
        let byte = prop_oneof![Just(0), Just(255), any::<u8>()];
        let bytes = proptest::collection::vec(byte, 0..LONG_BITS as usize / 2);
        bytes.prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes))
    }

    proptest! {
        #![proptest_config(seeded(100))]

        #[test]
        fn a_sum_of_multiples_is_exact(
            [a, b, c] in [integer(), integer(), integer()],
            [x, y, z] in [-1i64 << 62..1 << 62, -2..2i64, -1i64 << 62..1 << 62],
        ) {
            prop_assert_eq!(sum_of_multiples([(&a, x), (&b, y), (&c, z)]), &a * x + &b * y + &c * z);
            prop_assert_eq!(sum_of_multiples([(&a, x), (&b, y), (&a, -x)]), &b * y);
        }

        #[test]
        fn both_crates_agree(a in integer(), b in integer()) {
            prop_assert_eq!(product(&a, &b), &a * &b);
            if let Some(image) = times_column([[&a, &b], [&b, &-&a]], [&b, &a]) {
                prop_assert_eq!(image, [&a * &b * 2, &b * &b - &a * &a]);
            }
            prop_assume!(b.sign() != Sign::NoSign);
            prop_assert_eq!(div_rem(&a, &b), a.div_rem(&b));
            prop_assert_eq!(gcd(&a, &b), Integer::gcd(&a, &b));
            let modulus = BigInt::from(b.magnitude().clone());
            prop_assert_eq!(residue(&a, &modulus), a.mod_floor(&modulus));
        }
    }
}
