//! Proving that an algebraic number is not quadratic.
//!
//! A quadratic of height h bits solves aα² + bα + c = 0 with |a|, |b|, |c| ≤ 2^(2h + 1). Such a
//! triple is a short vector of a lattice made from a fine estimate of α. In a basis of three
//! vectors that is reduced in the sense of Lenstra, Lenstra and Lovász, the first is at most twice
//! as long as the shortest. So if the first is long, there is no such triple.

use num_bigint::BigInt;
use num_integer::Integer;

use super::Formula;
use super::enclose::precisions;
use crate::job::check_cancelled;
use crate::value::ball::ScaledBall;

/// Above this height the reduction is not worth its time.
const MAX_HEIGHT: u64 = 256;

/// With no quadratic relation, the lattice's shortest vector is about 2^SPARE_BITS times the bound.
const SPARE_BITS: u64 = 24;

type Vector = Vec<BigInt>;

fn dot(a: &Vector, b: &Vector) -> BigInt {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// Subtracts k·other from `target`, for the integer k nearest to num/den. `den` is positive.
fn size_reduce(target: &mut Vector, other: &Vector, num: BigInt, den: &BigInt) {
    let multiple = (num * 2u8 + den).div_floor(&(den * 2u8));
    for (entry, step) in target.iter_mut().zip(other) {
        *entry -= &multiple * step;
    }
}

/// The first vector of an LLL-reduced basis. The loop ends because each swap shrinks a positive
/// integer, a Gram determinant, by at least a quarter.
fn lll_first_vector([mut a, mut b, mut c]: [Vector; 3]) -> Vector {
    loop {
        check_cancelled();
        let aa = dot(&a, &a);
        let ab = dot(&a, &b);
        size_reduce(&mut b, &a, ab, &aa);
        let (ab, bb) = (dot(&a, &b), dot(&b, &b));
        if &bb * 4u8 < &aa * 3u8 {
            std::mem::swap(&mut a, &mut b);
            continue;
        }
        // Products of the parts at right angles to a, each times |a|².
        let across_b = &aa * bb - &ab * &ab;
        let along = &aa * dot(&b, &c) - ab * dot(&a, &c);
        size_reduce(&mut c, &b, along, &across_b);
        let ac = dot(&a, &c);
        size_reduce(&mut c, &a, ac, &aa);
        let across_c = &aa * dot(&c, &c) - dot(&a, &c).pow(2);
        if across_c * 4u8 >= across_b * 3u8 {
            return a;
        }
        std::mem::swap(&mut b, &mut c);
    }
}

/// A basis, and a bound on every entry of the vector that a quadratic would give.
struct Lattice {
    basis: [Vector; 3],
    bound: BigInt,
}

impl Formula {
    /// Whether the number is proven algebraic of degree above 2.
    pub(in crate::value) fn is_above_quadratic(&self) -> bool {
        let lattice = match self.height() {
            Some(height) if height > MAX_HEIGHT => None,
            Some(height) if self.prime().is_some() => self.adic_lattice(height),
            Some(height) => self.real_lattice(height),
            None => None,
        };
        lattice.is_some_and(|Lattice { basis, bound }| {
            let first = lll_first_vector(basis);
            // The vector has at most four entries, and the first is at most twice as long.
            dot(&first, &first) > bound.pow(2) * 16u8
        })
    }

    /// The vectors (a, b, c, 2^K·(aα² + bα + c)), in which the last entry has only its errors left.
    fn real_lattice(&self, height: u64) -> Option<Lattice> {
        let coefficient_bits = 2 * height + 1;
        let square = self.power(2).ok()?;
        let wanted = 3 * (coefficient_bits + SPARE_BITS);
        precisions(self.max_bits()).find_map(|places| {
            let [square, value]: [ScaledBall; 2] = [square.scaled(places)?, self.scaled(places)?];
            let excess = places.checked_sub(wanted)?;
            if (square.radius + value.radius).bits() > excess {
                return None;
            }
            // Each of the two entries is now off by less than 2.
            let last = [
                square.middle >> excess,
                value.middle >> excess,
                BigInt::ONE << wanted,
            ];
            let unit = |at: usize| (0..3).map(move |column| BigInt::from(u8::from(column == at)));
            Some(Lattice {
                basis: [0, 1, 2].map(|at| unit(at).chain([last[at].clone()]).collect()),
                bound: BigInt::ONE << (coefficient_bits + 2),
            })
        })
    }

    /// The vectors (a, b, c) with au² + bu + c ≡ 0 modulo p^K, for the unit part u. Taking the
    /// power of p out of a quadratic adds at most 2h to its height, by Liouville's inequality.
    fn adic_lattice(&self, height: u64) -> Option<Lattice> {
        let prime = self.prime()?;
        let coefficient_bits = 2 * (3 * height) + 1;
        let digits = prime.digits_for(3 * (coefficient_bits + SPARE_BITS)) + 1;
        let unit = self.leading(digits)?.unit;
        let square = prime.low_digits(&(&unit * &unit), digits);
        let (zero, one) = (BigInt::ZERO, BigInt::ONE);
        Some(Lattice {
            basis: [
                vec![one.clone(), zero.clone(), -square],
                vec![zero.clone(), one, -unit],
                vec![zero.clone(), zero, prime.pow(digits)],
            ],
            bound: BigInt::ONE << coefficient_bits,
        })
    }
}
