//! A quadratic p-adic number, followed exactly through the steps of a continued fraction.

use num_bigint::BigInt;

use super::{Prime, Surd};

/// The number (P + √D)/Q, with R = (D − P²)/Q.
///
/// A step α = t + 1/α′ gives P′ = tQ − P and Q′ = (D − P′²)/Q. These stay integers, since Qα is integral and α − t
/// is. They grow far more slowly than the precision that an estimate of the root would need.
#[derive(Clone, Debug)]
pub struct Quadratic {
    prime: Prime,
    p: BigInt,
    q: BigInt,
    r: BigInt,
    /// The low digits of √D.
    root: i64,
}

impl Quadratic {
    /// For a number (a + b√d)/c, with P = ac, Q = c² and √D = bc√d.
    pub fn new(surd: &Surd, prime: Prime) -> Option<Self> {
        let (a, c) = surd.rational_part();
        let irrational =
            &surd.times(&c.clone().into()) - &Surd::from(super::Gauss::from(a.clone()));
        let square = surd
            .is_quadratic()
            .then(|| (&irrational * &irrational).fraction())
            .flatten()?
            .num
            .re;
        let root = irrational
            .adic_estimate(prime, prime.ring().digits())
            .point
            .num
            .re
            * c;
        Some(Self {
            prime,
            p: a * c,
            q: c * c,
            r: square - a * a,
            root: prime.ring().low(&root),
        })
    }

    /// The low digits of a numerator and a denominator.
    pub fn low(&self) -> [i64; 2] {
        let ring = self.prime.ring();
        [
            ring.combine(ring.low(&self.p), 1, self.root, 1),
            ring.low(&self.q),
        ]
    }

    /// Goes on to the remainder α′ in α = (aα′ + b)/(cα′ + d), a run of steps with determinant ±p^digits
    /// and entries below 2^30.
    pub fn advance(&mut self, [[a, b], [c, d]]: [[i32; 2]; 2], digits: i64) {
        let [a, b, c, d] = [a, b, c, d].map(i64::from);
        let sign = (a * d - b * c).signum();
        let (ring, first) = (self.prime.ring(), digits.min(self.prime.ring().digits()));
        let sum = |p: i64, q: i64, r: i64| {
            let part = ring.cancel_sum(
                [
                    (&self.p, sign * p),
                    (&self.q, sign * q),
                    (&self.r, sign * r),
                ],
                first,
            );
            if first < digits {
                self.prime.cancel(&part, digits - first)
            } else {
                part
            }
        };
        (self.p, self.q, self.r) = (
            sum(a * d + b * c, -a * b, c * d),
            sum(-2 * a * c, a * a, -c * c),
            sum(2 * b * d, -b * b, d * d),
        );
    }
}
