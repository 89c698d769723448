//! Wang and Deng's floor: for α = a + b√D, the candidate nearest to a. The rule for ties is ours.

use num_bigint::BigInt;
use num_traits::Signed;

use super::near::{NearFloor, Offset};
use super::{BaseError, SystemKind};

pub(super) const KIND: SystemKind = SystemKind {
    name: "wang-deng",
    about: "p-adic: as mr, but near a in the reals, for a + b√D; no output",
    build: |base| match base.prime()? {
        prime if prime.get() == 2 => Err(BaseError::NotOdd(base)),
        prime => NearFloor::system("Wang-Deng", prime, nearest_to_rational_part),
    },
};

/// Breaks a tie towards the candidate further from s or t.
fn nearest_to_rational_part(Offset { whole, den, .. }: &Offset) -> BigInt {
    let size = (whole.abs() * 2u8 + den.abs()) / (den.abs() * 2u8);
    size * whole.signum() * den.signum()
}
