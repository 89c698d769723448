//! A quadratic p-adic number, followed exactly through the steps of a continued fraction.

use num_bigint::BigInt;

use super::{Gauss, Prime, Surd};

/// The number (P + √D)/Q, with R = (D − P²)/Q.
///
/// A step α = t + 1/α′ gives P′ = tQ − P and Q′ = (D − P′²)/Q. These stay integers, since Qα is
/// integral and α − t is. They grow far more slowly than the precision that an estimate of the root
/// would need.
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
    /// For a number (a + b√d)/c, with P = ac, Q = c², √D = bc√d and R = b²d − a².
    pub fn new(surd: &Surd, prime: Prime) -> Option<Self> {
        if !surd.is_quadratic() {
            return None;
        }
        let (a, c) = surd.rational_part();
        let b_root_d = &surd.times(&c.clone().into()) - &Surd::from(Gauss::from(a.clone()));
        let b_squared_d = (&b_root_d * &b_root_d).fraction()?.num.into_real();
        let estimate = b_root_d.adic_estimate(prime, prime.ring().digits());
        let root = estimate.point.num.into_real() * c;
        Some(Self {
            prime,
            p: a * c,
            q: c * c,
            r: b_squared_d - a * a,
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

    /// Goes on to the remainder α′ in α = (aα′ + b)/(cα′ + d), a run of steps with determinant
    /// Δ = ±p^digits and entries below 2^30.
    ///
    /// α is a root of Qα² − 2Pα − R, and substituting for it gives
    ///
    /// ```text
    /// Δ·P′ = (ad + bc)·P − ab·Q + cd·R
    /// Δ·Q′ =      −2ac·P + a²·Q − c²·R
    /// Δ·R′ =       2bd·P − b²·Q + d²·R
    /// ```
    pub fn advance(&mut self, [[a, b], [c, d]]: [[i32; 2]; 2], digits: i64) {
        let [a, b, c, d] = [a, b, c, d].map(i64::from);
        let sign = (a * d - b * c).signum();
        let rows = [
            [a * d + b * c, -a * b, c * d],
            [-2 * a * c, a * a, -c * c],
            [2 * b * d, -b * b, d * d],
        ];
        [self.p, self.q, self.r] =
            rows.map(|row| self.combination(row.map(|factor| sign * factor), digits));
    }

    /// (x·P + y·Q + z·R)/p^digits. Up to a word of digits is cancelled while the sum is taken.
    fn combination(&self, [x, y, z]: [i64; 3], digits: i64) -> BigInt {
        let ring = self.prime.ring();
        let at_once = digits.min(ring.digits());
        let sum = ring.cancel_sum([(&self.p, x), (&self.q, y), (&self.r, z)], at_once);
        if at_once == digits {
            return sum;
        }
        self.prime.cancel(&sum, digits - at_once)
    }
}
