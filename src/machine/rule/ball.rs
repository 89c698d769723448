//! The exact rule over the p-adic numbers. The image of the heads' balls is a ball, and the term is
//! certain when that ball is small enough.

use num_bigint::BigInt;

use super::conditions::Conditions;
use super::{Case, Decision, Metrics, Reason, Situation};
use crate::machine::column::{self, ALPHA, ALPHA_BETA, BETA, ONE};
use crate::machine::state::Rows;
use crate::machine::{Next, PerSide, Side};
use crate::number::{Fraction, Gauss, Place, Prime, Valuation};

/// The exponents R₃, R₁, R₂ of p modulo which uw, u and w leave γ known, in column order. Only the
/// least is sure to be exact: another may be too low, though still above the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radii(pub [Valuation; 3]);

impl Radii {
    /// Returns the least valuations k₃, k₁, k₂ of uw, u and w, from the exponents of the cells.
    pub fn weights([x, y]: PerSide<i64>) -> [i64; 3] {
        [x + y, x, y]
    }

    /// Returns v(D₀) if it is below every v(Dᵢ) + kᵢ, which means that the cells hold no pole.
    pub fn pole_free_valuation(denominators: [Valuation; 4], weights: [i64; 3]) -> Option<i64> {
        let constant = denominators[ONE];
        let dominates = |column: usize| constant < denominators[column] + weights[column];
        if column::VARYING.into_iter().all(dominates) {
            constant.finite()
        } else {
            None
        }
    }

    /// Rᵢ = v(NᵢD₀ − N₀Dᵢ) + kᵢ − 2v(D₀).
    pub fn new(crosses: [Valuation; 3], weights: [i64; 3], denominator: i64) -> Self {
        Self(column::VARYING.map(|column| crosses[column] + (weights[column] - 2 * denominator)))
    }

    pub fn least(self) -> Valuation {
        let [both, x, y] = self.0;
        both.min(x).min(y)
    }

    /// Returns the input that alone limits the radius, if one does.
    pub fn limit(self) -> Option<Side> {
        let [both, x, y] = self.0;
        if x < y && x <= both {
            Some(Side::X)
        } else if y < x && y <= both {
            Some(Side::Y)
        } else {
            None
        }
    }
}

/// The precision to which γ is known at one prime, and the precision that its term needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Precision {
    /// γ is known modulo p^radius.
    pub radius: i64,
    /// The term needs γ modulo p^target.
    pub target: i64,
    /// v(γ), or the radius if every known digit is 0.
    pub lowest: i64,
}

impl Precision {
    pub fn is_enough(self) -> bool {
        self.radius >= self.target
    }

    pub fn metrics(self, case: Option<Case>) -> Metrics {
        let found = (self.lowest < self.radius).then_some(self.lowest);
        Metrics {
            case,
            need: Some((self.target - self.lowest).max(0)),
            known: Some(self.radius - self.lowest),
            valuation: found.and_then(|lowest| lowest.try_into().ok()),
        }
    }
}

/// The reason for a decision: γ ranges over the ball around `point`.
#[derive(Clone, Debug)]
pub struct Ball {
    /// The prime at which γ falls furthest short of the precision needed.
    pub prime: Prime,
    /// γ at the heads.
    pub point: Fraction,
    pub radii: Radii,
    pub precision: Precision,
}

/// Returns the factors of NᵢD₀ − N₀Dᵢ for a column, in that order.
fn cross_factors([top, bottom]: &Rows<Gauss>, column: usize) -> [&BigInt; 4] {
    [&top[column], &bottom[ONE], &top[ONE], &bottom[column]].map(Gauss::real)
}

/// Returns v(NᵢD₀ − N₀Dᵢ) for each column with a variable.
fn cross_valuations(prime: Prime, rows: &Rows<Gauss>, weights: [i64; 3]) -> [Valuation; 3] {
    let x = prime.cross_valuation(cross_factors(rows, ALPHA));
    let y = prime.cross_valuation(cross_factors(rows, BETA));
    // R₃ matters only if it is at most min(R₁, R₂), and in digit arithmetic it is far above that.
    // Capping it just past the minimum saves a long multiplication.
    let lesser = (x + weights[ALPHA]).min(y + weights[BETA]);
    let factors = cross_factors(rows, ALPHA_BETA);
    let both = match lesser.finite() {
        Some(lesser) => prime.cross_valuation_up_to(factors, lesser + 1 - weights[ALPHA_BETA]),
        None => prime.cross_valuation(factors),
    };
    [both, x, y]
}

/// Returns the weights at one prime. If pᵐ exactly divides the base, a digit is m digits of p.
pub(super) fn weights_at(prime: Prime, situation: &Situation) -> Option<[i64; 3]> {
    let place = situation.from.field().place(prime)?;
    let exponents = situation.heads.each_ref().map(|head| match head {
        Some(head) => head.exponent() * place.multiplicity,
        None => 0,
    });
    Some(Radii::weights(exponents))
}

/// Returns the m for which γ modulo pᵐ fixes the term of `point`, with γ known modulo p^radius.
fn target_at(place: &Place, situation: &Situation, point: &Fraction, radius: i64) -> i64 {
    let target = match situation.into.need(point, situation.index) {
        Valuation::Finite(digits) => digits * place.multiplicity,
        Valuation::Infinite => i64::MAX,
    };
    // An open need (Schneider's) depends on unseen digits, so cap it at one past those known.
    if situation.into.need_is_open() {
        target.min(radius + 1)
    } else {
        target
    }
}

/// Returns the radii of local rows and v(D₀), or `None` if the cells hold a pole.
pub(super) fn radii_of(
    prime: Prime,
    rows: &Rows<Gauss>,
    weights: [i64; 3],
) -> Option<(Radii, i64)> {
    let denominators = rows[1]
        .each_ref()
        .map(|entry| prime.valuation(entry.real()));
    let denominator = Radii::pole_free_valuation(denominators, weights)?;
    let radii = Radii::new(cross_valuations(prime, rows, weights), weights, denominator);
    Some((radii, denominator))
}

/// Returns the ball of γ at one prime, from the local rows, or `None` if the cells hold a pole.
fn ball_at(place: &Place, situation: &Situation, rows: &Rows<Gauss>) -> Option<Ball> {
    let prime = place.prime;
    let [top, bottom] = rows;
    let (radii, denominator) = radii_of(prime, rows, weights_at(prime, situation)?)?;
    let radius = radii.least().finite()?;
    let point = Fraction::new(top[ONE].clone(), bottom[ONE].clone());
    let lowest = match prime.valuation(top[ONE].real()) {
        Valuation::Finite(numerator) => (numerator - denominator).min(radius),
        Valuation::Infinite => radius,
    };
    let precision = Precision {
        radius,
        target: target_at(place, situation, &point, radius),
        lowest,
    };
    Some(Ball {
        prime,
        point,
        radii,
        precision,
    })
}

/// Returns the ball of this exponent around `point`, for one input and a field with one prime.
pub(super) fn around(situation: &Situation, point: Fraction, radius: i64) -> Ball {
    let place = &situation.into.field().places()[0];
    Ball {
        prime: place.prime,
        radii: Radii([
            Valuation::Infinite,
            Valuation::Finite(radius),
            Valuation::Infinite,
        ]),
        precision: Precision {
            radius,
            target: target_at(place, situation, &point, radius),
            lowest: place.prime.valuation_of(&point).at_most(radius),
        },
        point,
    }
}

/// Returns the ball at the prime where γ falls furthest short, or `None` for a pole at any prime.
fn worst_ball(situation: &Situation) -> Option<Ball> {
    let rows = situation.local_rows();
    let places = situation.into.field().places();
    let balls: Option<Vec<Ball>> = places
        .iter()
        .map(|place| ball_at(place, situation, &rows))
        .collect();
    balls?
        .into_iter()
        .min_by_key(|ball| ball.precision.radius - ball.precision.target)
}

pub(super) fn decide_on(ball: Ball, situation: &Situation) -> Decision {
    let next = if ball.precision.is_enough() {
        situation.term_of(&ball.point).into()
    } else {
        Next::Read(ball.radii.limit().unwrap_or(situation.turn))
    };
    Decision {
        next,
        metrics: ball.precision.metrics(Some(Case::Good)),
        reason: Reason::Ball(ball),
    }
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let mut decision = match worst_ball(situation) {
        Some(ball) => decide_on(ball, situation),
        None => Decision::unbounded(situation, Reason::Pole),
    };
    // The exact rule does not use N and D, but reports their case in systems that have them.
    if situation.from.has_valuation_rule() {
        decision.metrics.case = Conditions::of(situation).map(|conditions| conditions.case());
    }
    decision
}
