//! A quadratic p-adic number, followed exactly through the steps of a continued fraction.

use num_bigint::BigInt;

use super::{Prime, QuadraticForm, Surd};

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
    pub fn new(surd: &Surd, prime: Prime) -> Option<Self> {
        if !surd.is_quadratic() {
            return None;
        }
        let (QuadraticForm { p, q, r }, root) = surd.quadratic_form()?;
        let root = prime
            .ring()
            .low(&root.low_digits(prime, prime.ring().digits()));
        Some(Self {
            prime,
            p,
            q,
            r,
            root,
        })
    }

    pub fn bits(&self) -> u64 {
        self.q.bits()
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
