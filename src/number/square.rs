//! Where a Möbius map sends a square, relative to the edges of a unit cell.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Gauss, Matrix};

/// An edge of the unit square around a Gaussian integer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    Left,
    Right,
    Bottom,
    Top,
}

/// The part of the plane on one side of an edge's line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    Inner,
    Outer,
}

impl Edge {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Bottom, Self::Top];

    /// The unit vector that points out of the cell through this edge.
    pub fn outward(self) -> Gauss {
        match self {
            Self::Left => Gauss::new(-1, 0),
            Self::Right => Gauss::new(1, 0),
            Self::Bottom => Gauss::new(0, -1),
            Self::Top => Gauss::new(0, 1),
        }
    }

    /// Tests whether `map` sends the square |Re u|, |Im u| ≤ 1 into `half`, for this edge of the
    /// cell around `centre`. Returns the sign of the image's least depth in that half-plane.
    ///
    /// `Greater` says that the whole image is strictly there, which also rules out a pole.
    ///
    /// With γ = N/D, the depth on the inner side has the sign of Re(P·conj(D)), where
    /// P = D − 2·conj(outward)·(N − centre·D). Both P = p₁u + p₀ and D = d₁u + d₀ are linear, so
    /// that is A·|u|² + Re(L·u) + C.
    pub fn depth(self, half: Half, centre: &Gauss, map: &Matrix) -> Ordering {
        let [[n1, n0], [d1, d0]] = &map.0;
        let turn = self.outward().conj().times(&2.into());
        let coefficient = |n: &Gauss, d: &Gauss| {
            let inner = d.clone() - &(&turn * &(n.clone() - &(centre * d)));
            match half {
                Half::Inner => inner,
                Half::Outer => -inner,
            }
        };
        let p1 = coefficient(n1, d1);
        let p0 = coefficient(n0, d0);
        let linear = &p1 * &d0.conj() + &(&p0.conj() * d1);
        sign_of_least(&p1.dot(d1), &linear, p0.dot(d0))
    }
}

/// The sign of the least value of A·|u|² + Re(L·u) + C on the square. It is a quadratic in Re u
/// plus one in Im u, so that value is found exactly.
fn sign_of_least(a: &BigInt, linear: &Gauss, c: BigInt) -> Ordering {
    // On [−1, 1], A·x² + B·x is least at its vertex, where it is −B²/4A, if |B| < 2A. Otherwise it
    // is least at an end, where it is A − |B|. All is multiplied by 4A if that is positive.
    let scale = if a.is_positive() { a * 4 } else { BigInt::ONE };
    let least = |b: &BigInt| {
        if b.abs() < a * 2 {
            -(b * b)
        } else {
            (a - b.abs()) * &scale
        }
    };
    (least(&linear.re) + least(&linear.im) + c * &scale).cmp(&BigInt::ZERO)
}
