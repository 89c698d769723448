//! A region: what a machine knows of its γ, rounded outwards for a reader that has no head.
//!
//! A narrow region without a term straddles an edge between cells, or ∞. Rounding to the precision
//! of the radius therefore gives a short centre, except along a complex edge.

use num_bigint::BigInt;

use super::interval::bits_known;
use super::{Situation, ball, disc, interval};
use crate::machine::column::{ALPHA, BETA, ONE};
use crate::machine::state::Rows;
use crate::machine::{PerSide, Side};
use crate::number::{Field, Fraction, Gauss, Matrix, long};
use crate::system::System;
use crate::window::{ErrorBound, Estimate};

/// A real or complex input that blurs γ this many bits less than the other is not worth reading.
pub const MARGIN_BITS: i64 = 8;

/// The rows are scaled by this many bits for a disc, whose bounds round each entry up by 1.
const DISC_GUARD_BITS: u32 = 8;

/// The number that a [`Region`] bounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Remainder,
    /// 1/α, for a remainder α that may be infinite.
    Reciprocal,
}

/// A ball, an interval or a square that holds a remainder or its reciprocal.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    pub subject: Subject,
    /// A fraction with a positive denominator.
    pub centre: Fraction,
    /// The subject is `centre` modulo p^exponent, or within 2^−exponent of it in each coordinate.
    pub exponent: i64,
}

impl Region {
    /// Returns a region for γ in a situation. A composite base has none.
    pub fn of_image(situation: &Situation) -> Option<Self> {
        let system = situation.into;
        let weights = match system.field().prime() {
            Some(prime) => ball::weights_at(prime, situation)?,
            None => [0; 3],
        };
        Self::enclosing(situation.local_rows(), weights, system, situation.index)
    }

    /// Returns a region for the estimate of the remainder at `index`.
    pub fn of_estimate(estimate: &Estimate, system: &System, index: usize) -> Option<Self> {
        let error = match estimate.error_bound {
            ErrorBound::None => return None,
            ErrorBound::Beyond { prime, digits } => prime.pow(digits),
            ErrorBound::Below { bits } => BigInt::ONE << bits,
        };
        // The errors of the numerator and the denominator are the local variables u and w.
        let mut rows = [(); 2].map(|()| [Gauss::ZERO; 4]);
        (rows[0][ALPHA], rows[0][ONE]) = (error.clone().into(), estimate.point.num.clone());
        (rows[1][BETA], rows[1][ONE]) = (error.into(), estimate.point.den.clone());
        Self::enclosing(rows, [0; 3], system, index)
    }

    /// Encloses the quotient of local rows. Before the first term only a bounded region will do,
    /// since an infinite value is a division by zero, which the reader must not take for an end.
    pub(super) fn enclosing(
        mut rows: Rows<Gauss>,
        weights: [i64; 3],
        system: &System,
        index: usize,
    ) -> Option<Self> {
        let bounded = Self::bounded(&rows, weights, system, Subject::Remainder);
        let is_good = |region: &Self| region.exponent >= 0 || system.field().is_adic();
        if index == 0 || bounded.as_ref().is_some_and(is_good) {
            return bounded;
        }
        rows.reverse();
        Self::bounded(&rows, weights, system, Subject::Reciprocal).or(bounded)
    }

    fn bounded(
        rows: &Rows<Gauss>,
        weights: [i64; 3],
        system: &System,
        subject: Subject,
    ) -> Option<Self> {
        let point = Fraction::new(rows[0][ONE].clone(), rows[1][ONE].clone());
        let (centre, exponent) = match system.field() {
            Field::Adic(_) => {
                let prime = system.field().prime()?;
                let exponent = ball::radii_of(prime, rows, weights)?.0.least().finite()?;
                let mut part = prime.part_below(&point, exponent);
                if system.is_centred() {
                    part = part.centred(prime, exponent);
                }
                let lowest = if part.digits == BigInt::ZERO {
                    0
                } else {
                    part.lowest
                };
                let centre = Fraction::new(part.digits * prime.pow(lowest), prime.pow(-lowest));
                (centre, exponent)
            }
            Field::Real => {
                let [low, high] = interval::ends(&interval::corner_values(rows)?);
                let sum = high.minus(&Fraction::new(-&low.num, low.den.clone()));
                let middle = Fraction::new(sum.num, sum.den.real() * 2);
                rounded(&middle, &high.minus(&low))?
            }
            Field::Complex => {
                let scaled = |entry: &Gauss| entry.map(|part| part << DISC_GUARD_BITS);
                let radius =
                    disc::radius_of(&rows.each_ref().map(|row| row.each_ref().map(scaled)))?;
                let width = Fraction::new(radius.num.real() * 2, radius.den);
                rounded(&point.over_real(), &width)?
            }
        };
        Some(Self {
            subject,
            centre,
            exponent,
        })
    }

    /// Returns the map to the remainder from a variable in Z_p, or in the unit cell around 0.
    pub fn chart(&self, field: &Field) -> Matrix {
        let power_of_two = |exponent: i64| BigInt::ONE << exponent.max(0);
        let [up, down] = match field.prime() {
            Some(prime) => [self.exponent, -self.exponent].map(|exponent| prime.pow(exponent)),
            None => [1 - self.exponent, self.exponent - 1].map(power_of_two),
        };
        let Fraction { num, den } = &self.centre;
        let mut chart = Matrix::new(den.times(&up), num.times(&down), 0, den.times(&down));
        if self.subject == Subject::Reciprocal {
            chart.0.reverse();
        }
        chart
    }
}

/// Returns the multiple of 2^−k nearest to `middle`, and the greatest k with `width` ≤ 2^−k.
/// Rounding moves the middle by at most 2^−k/2, so the radius 2^−k covers the whole width.
fn rounded(middle: &Fraction, width: &Fraction) -> Option<(Fraction, i64)> {
    if width.num.is_zero() {
        return None;
    }
    let exponent = bits_known(width);
    let (up, down) = (exponent.max(0), (-exponent).max(0));
    let den = middle.den.real() << down;
    let nearest = |part: &BigInt| {
        let size = long::quotient(
            &((BigInt::from(part.magnitude().clone()) << (up + 1)) + &den),
            &(&den << 1),
        );
        BigInt::from_biguint(part.sign(), size.into_parts().1) << down
    };
    let num = middle.num.map(nearest);
    let zeros = [&num.re, &num.im].map(|part| part.trailing_zeros().unwrap_or(u64::MAX));
    let shared = zeros[0].min(zeros[1]).min(up.unsigned_abs());
    let den = BigInt::ONE << (up.unsigned_abs() - shared);
    Some((Fraction::new(num.map(|part| part >> shared), den), exponent))
}

/// Whether reading `side` can still narrow γ, when no more will be known of the other input. It can
/// while its share NᵢD₀ − N₀Dᵢ of the radius is not negligible beside the other's.
pub fn still_matters(situation: &Situation, side: Side) -> bool {
    let [top, bottom] = situation.local_rows();
    let shares: PerSide<Gauss> =
        [ALPHA, BETA].map(|column| &top[column] * &bottom[ONE] - &(&top[ONE] * &bottom[column]));
    let (own, other) = (&shares[side], &shares[side.other()]);
    let matters_at = |prime| {
        let weights = ball::weights_at(prime, situation)?;
        let weights: PerSide<i64> = [weights[ALPHA], weights[BETA]];
        let radius = |side: Side| prime.valuation(shares[side].real()) + weights[side];
        Some(radius(side) <= radius(side.other()))
    };
    let field = situation.into.field();
    match field.places() {
        _ if own.is_zero() => false,
        [] => own.bits() as i64 + MARGIN_BITS >= other.bits() as i64,
        places => places
            .iter()
            .any(|place| matters_at(place.prime) == Some(true)),
    }
}
