//! A number of degree at most 2 in the classical form (P + √D)/Q.

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, Zero};

use super::Surd;
use crate::number::sqrt::floor_sqrt;
use crate::number::{Gauss, Prime, long};

/// The number (P + √D)/Q, in integers, with R = (D − P²)/Q. A rational has D = 0.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct QuadraticForm {
    pub p: BigInt,
    pub q: BigInt,
    pub r: BigInt,
}

/// The √D of a form, which stays the same through an expansion.
#[derive(Clone, Debug)]
pub struct FormRoot {
    pub square: BigInt,
    /// The sign of √D as a real number, with every root in it taken positive.
    pub sign: Sign,
    surd: Surd,
}

impl FormRoot {
    /// √D modulo p^digits.
    pub fn low_digits(&self, prime: Prime, digits: i64) -> BigInt {
        self.surd.adic_estimate(prime, digits).point.num.into_real()
    }

    /// ⌊factor·√D⌋, for a positive factor and a D that is not negative.
    pub fn floor_of_multiple(&self, factor: &BigInt) -> BigInt {
        let size = floor_sqrt(&(&self.square * factor * factor));
        match self.sign {
            // The root is irrational, so its floor is not its ceiling.
            Sign::Minus => -size - 1,
            Sign::NoSign | Sign::Plus => size,
        }
    }
}

impl Surd {
    /// For a real or p-adic number (a + b√d)/c: P = ac, Q = c², √D = bc√d and R = b²d − a².
    pub fn quadratic_form(&self) -> Option<(QuadraticForm, FormRoot)> {
        if !self.is_real() || !(self.is_quadratic() || self.fraction().is_some()) {
            return None;
        }
        let (a, c) = (self.coefficients[0].real(), &self.den);
        let b_root_d = &self.times(&c.clone().into()) - &Self::from(Gauss::from(a.clone()));
        let b_squared_d = (&b_root_d * &b_root_d).fraction()?.num.into_real();
        let b = b_root_d.terms().next();
        let root = FormRoot {
            square: &b_squared_d * c * c,
            sign: b.map_or(Sign::NoSign, |(_, b)| b.real().sign()),
            surd: b_root_d.times(&c.clone().into()),
        };
        let form = QuadraticForm {
            p: a * c,
            q: c * c,
            r: b_squared_d - a * a,
        };
        Some((form, root))
    }
}

impl QuadraticForm {
    /// Advances to α′ in α = (n + c/α′)/d, by P′ = tQ − P and Q′ = (D − P′²)/(Q·c/d) with t = n/d.
    ///
    /// Since D − P′² = Q·(R + t·(P − P′)), no long number is squared. The divisions are exact if t
    /// is a term of α, which makes Q·t and all three new numbers integers.
    pub fn advance(&mut self, n: &BigInt, c: &BigInt, d: &BigInt) {
        let p = n * &self.q / d - &self.p;
        let q = (&self.r * d + n * (&self.p - &p)) / c;
        self.r = &self.q * c / d;
        self.p = p;
        self.q = q;
    }

    /// Advances to α′ in α = (aα′ + b)/(cα′ + d), by substituting that in Qα² − 2Pα − R = 0. The
    /// determinant must be ±1, and the entries below 2^30.
    pub fn substitute(&mut self, [[a, b], [c, d]]: [[i64; 2]; 2]) {
        let sign = a * d - b * c;
        let combined = |[of_q, of_p, of_r]: [i64; 3]| {
            long::sum_of_multiples([
                (&self.q, sign * of_q),
                (&self.p, -sign * of_p),
                (&self.r, -sign * of_r),
            ])
        };
        *self = Self {
            p: -combined([a * b, a * d + b * c, c * d]),
            q: combined([a * a, 2 * a * c, c * c]),
            r: -combined([b * b, 2 * b * d, d * d]),
        };
    }

    /// Whether both (P + √D)/Q and (P − √D)/Q are negative, for D ≥ 0: that is, whether their sum
    /// 2P/Q is negative and their product −R/Q positive.
    pub fn has_negative_images(&self) -> bool {
        let is_opposite_to_q = |n: &BigInt| !n.is_zero() && n.is_negative() != self.q.is_negative();
        is_opposite_to_q(&self.p) && is_opposite_to_q(&self.r)
    }
}
