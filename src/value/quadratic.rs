//! A quadratic p-adic number, followed exactly through the steps of a continued fraction.

use num_bigint::BigInt;

use super::{QuadraticForm, Surd};
use crate::number::Prime;

/// The number (P + √D)/Q, with R = (D − P²)/Q.
///
/// A step α = t + 1/α′ gives P′ = tQ − P and Q′ = (D − P′²)/Q. P and Q stay integers, since Qα is
/// integral and α − t is. They grow far more slowly than the precision that an estimate of the root
/// would need.
#[derive(Clone, Debug)]
pub struct Quadratic {
    prime: Prime,
    /// P, Q and R in two's complement, lowest limb first and all of one length. A survey moves them
    /// millions of times, so they are changed in place.
    limbs: [Vec<u64>; 3],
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
        let length = p.bits().max(q.bits()).max(r.bits()) / 64 + 1;
        Some(Self {
            prime,
            limbs: [p, q, r].map(|n| twos_complement(&n, length)),
            root,
        })
    }

    pub fn bits(&self) -> u64 {
        64 * self.limbs[0].len() as u64
    }

    /// The low digits of a numerator and a denominator.
    pub fn low(&self) -> [i64; 2] {
        let ring = self.prime.ring();
        let [p, q, _] = &self.limbs;
        [
            ring.scaled_sum(ring.low_of_limbs(p), 1, self.root, 1),
            ring.scaled_sum(ring.low_of_limbs(q), 1, 0, 0),
        ]
    }

    /// Advances to the remainder α′ in α = (aα′ + b)/(cα′ + d), a run of steps with determinant Δ =
    /// ±p^digits and entries below 2^30.
    ///
    /// α is a root of Qα² − 2Pα − R, and substituting for it gives
    ///
    /// ```text
    /// Δ·P′ = (ad + bc)·P − ab·Q + cd·R
    /// Δ·Q′ =      −2ac·P + a²·Q − c²·R
    /// Δ·R′ =       2bd·P − b²·Q + d²·R
    /// ```
    pub fn advance(&mut self, [[a, b], [c, d]]: [[i64; 2]; 2], digits: i64) {
        let sign = (a * d - b * c).signum();
        let mut rows = [
            [a * d + b * c, -a * b, c * d],
            [-2 * a * c, a * a, -c * c],
            [2 * b * d, -b * b, d * d],
        ];
        for factor in rows.as_flattened_mut() {
            *factor *= sign;
        }
        self.combine(rows);
        for limbs in &mut self.limbs {
            self.prime.cancel_limbs(limbs, digits);
        }
        while self.limbs.iter().all(|limbs| has_spare_limb(limbs)) {
            self.limbs.iter_mut().for_each(|limbs| _ = limbs.pop());
        }
    }

    /// Multiplies (P, Q, R) by a matrix whose rows add up to less than 2^63 in absolute value, so
    /// that one more limb holds the result.
    fn combine(&mut self, rows: [[i64; 3]; 3]) {
        for limbs in &mut self.limbs {
            limbs.push(sign_limb(limbs[limbs.len() - 1]));
        }
        let [p, q, r] = &mut self.limbs;
        let mut carries = [0i128; 3];
        for ((p, q), r) in p.iter_mut().zip(q).zip(r) {
            let old = [*p, *q, *r].map(i128::from);
            for ((limb, row), carry) in [p, q, r].into_iter().zip(&rows).zip(&mut carries) {
                let [x, y, z] = row.map(i128::from);
                let sum = *carry + x * old[0] + y * old[1] + z * old[2];
                (*carry, *limb) = (sum >> 64, sum as u64);
            }
        }
    }
}

/// The lowest `length` limbs of `n` in two's complement.
fn twos_complement(n: &BigInt, length: u64) -> Vec<u64> {
    // Adding 2·2^(64·length) makes the number positive and long enough, and keeps those limbs.
    let raised = n + (BigInt::from(2) << (64 * length));
    raised.iter_u64_digits().take(length as usize).collect()
}

/// The sign extension of a number whose highest limb is `top`.
fn sign_limb(top: u64) -> u64 {
    (top as i64 >> 63) as u64
}

fn has_spare_limb(limbs: &[u64]) -> bool {
    matches!(*limbs, [.., below, top] if top == sign_limb(below))
}
