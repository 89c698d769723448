//! Yasutomi's floor: for α = a + b√D, the candidate nearest to that real number, or to a if D < 0.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::near::{NearFloor, Offset};
use super::{SystemKind, real};

pub(super) const KIND: SystemKind = SystemKind {
    name: "yasutomi",
    about: "p-adic: as mr, but near the value in the reals; no output",
    build: |base| NearFloor::system("Yasutomi", base.prime()?, nearest_to_real_image),
};

/// Breaks a tie towards the smaller candidate. An irrational has no tie.
fn nearest_to_real_image(offset: &Offset) -> BigInt {
    let Offset { whole, den, .. } = offset;
    if !offset.root.square.is_positive() {
        return real::nearest(whole, den);
    }
    // ⌊offset + ½⌋. Twice the root is taken at the middle of its unit interval, in which the floor
    // does not change.
    let doubled_root = offset.root.floor_of_multiple(&(&offset.scale * 2u8)) * 2u8 + 1u8;
    (whole * 4u8 + doubled_root + den * 2u8).div_floor(&(den * 4u8))
}
