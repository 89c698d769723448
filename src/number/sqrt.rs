//! Real and complex square roots, in integers.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Gauss, long};

/// Above this size `num-bigint`'s square root is slow: it takes a full-length division for each
/// doubling of its precision.
const NEWTON_ABOVE_BITS: u64 = 1024;

/// ⌊√n⌋ for n ≥ 0.
///
/// The root of the upper half of the bits is half right, so one of Newton's steps
/// x ↦ (x + n/x)/2 is over by at most 1.
pub fn floor_sqrt(n: &BigInt) -> BigInt {
    if n.bits() <= NEWTON_ABOVE_BITS {
        return n.sqrt();
    }
    let shift = n.bits() / 4 - 2;
    let rough = floor_sqrt(&(n >> (2 * shift)));
    let root: BigInt = (long::quotient(&(n >> shift), &rough) + (rough << shift)) >> 1;
    if long::product(&root, &root) > *n {
        root - 1
    } else {
        root
    }
}

/// The square root of a perfect square.
pub fn exact_sqrt(n: &BigInt) -> Option<BigInt> {
    if n.is_negative() {
        return None;
    }
    let root = floor_sqrt(n);
    (&root * &root == *n).then_some(root)
}

/// √z·2^bits to within 2 in each part. The parts of √z are √((|z| ± Re z)/2), and the imaginary
/// one has the sign of Im z.
pub fn complex_sqrt(z: &Gauss, bits: u64) -> Gauss {
    let scaled_abs = floor_sqrt(&(z.norm() << (4 * bits)));
    let scaled_re = &z.re << (2 * bits);
    let im = floor_sqrt(&((&scaled_abs - &scaled_re) / 2u8));
    let re = floor_sqrt(&((scaled_abs + scaled_re) / 2u8));
    Gauss::new(re, if z.im.is_negative() { -im } else { im })
}
