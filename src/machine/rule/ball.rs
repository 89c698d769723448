//! The exact rule over the p-adic numbers: the image of the heads' balls is a ball, and its radius
//! decides.

use num_bigint::BigInt;

use super::conditions::Conditions;
use super::{Case, Decision, Gauge, Reason, Situation};
use crate::machine::column::{self, ALPHA, ALPHA_BETA, BETA, ONE};
use crate::machine::state::Rows;
use crate::machine::{Next, PerSide, Side};
use crate::number::{Fraction, Gauss, Place, Prime, Valuation};

/// The exponents R₃, R₁, R₂ to which uw, u and w leave γ known, in the order of the columns. One
/// that is above the least may be given too low, but still above the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radii(pub [Valuation; 3]);

impl Radii {
    /// The weights k₃, k₁, k₂ of the columns, from the exponents of the two cells.
    pub fn weights([x, y]: PerSide<i64>) -> [i64; 3] {
        [x + y, x, y]
    }

    /// v(D₀), if it is below every v(Dᵢ) + kᵢ, so that the cells hold no pole.
    pub fn without_pole(denominators: [Valuation; 4], weights: [i64; 3]) -> Option<i64> {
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

    /// The input that alone limits the radius, if one does.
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

/// What is known of γ at one prime against what its term needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reach {
    /// γ is known modulo p^radius.
    pub radius: i64,
    /// The term needs it modulo p^target.
    pub target: i64,
    /// v(γ), or the radius if every known digit is 0.
    pub lowest: i64,
}

impl Reach {
    pub fn is_enough(self) -> bool {
        self.radius >= self.target
    }

    pub fn gauge(self, case: Option<Case>) -> Gauge {
        let found = (self.lowest < self.radius).then_some(self.lowest);
        Gauge {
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
    /// The prime at which γ is least well known.
    pub prime: Prime,
    /// γ at the heads.
    pub point: Fraction,
    pub radii: Radii,
    pub reach: Reach,
}

/// The factors of NᵢD₀ − N₀Dᵢ for a column.
fn cross_factors([top, bottom]: &Rows<Gauss>, column: usize) -> [&BigInt; 4] {
    [&top[column], &bottom[ONE], &top[ONE], &bottom[column]].map(Gauss::real)
}

/// v(NᵢD₀ − N₀Dᵢ) for each column with a variable.
fn crosses(prime: Prime, rows: &Rows<Gauss>, weights: [i64; 3]) -> [Valuation; 3] {
    let x = prime.cross_valuation(cross_factors(rows, ALPHA));
    let y = prime.cross_valuation(cross_factors(rows, BETA));
    // R₃ has a say only if it is not above both of the others, and in digit arithmetic it is far
    // above them. So it is followed only to one past the lesser of them.
    let lesser = (x + weights[ALPHA]).min(y + weights[BETA]);
    let factors = cross_factors(rows, ALPHA_BETA);
    let both = match lesser.finite() {
        Some(lesser) => prime.cross_valuation_up_to(factors, lesser + 1 - weights[ALPHA_BETA]),
        None => prime.cross_valuation(factors),
    };
    [both, x, y]
}

/// The weights of the columns at one prime. A base with pᵐ in it has m digits of p to each of its
/// own.
fn weights_at(prime: Prime, situation: &Situation) -> Option<[i64; 3]> {
    let places = situation.from.field().places();
    let place = places.iter().find(|place| place.prime == prime)?;
    let exponents = situation.heads.each_ref().map(|head| match head {
        Some(head) => head.exponent() * place.multiplicity,
        None => 0,
    });
    Some(Radii::weights(exponents))
}

/// The m for which the term of `point` needs γ modulo pᵐ, when it is known modulo p^radius.
fn target_at(place: &Place, situation: &Situation, point: &Fraction, radius: i64) -> i64 {
    let target = match situation.into.need(point, situation.index) {
        Valuation::Finite(digits) => digits * place.multiplicity,
        Valuation::Infinite => i64::MAX,
    };
    // An open need depends on digits not yet known. All that is sure is that it is more than those
    // known.
    if situation.into.need_is_open() {
        target.min(radius + 1)
    } else {
        target
    }
}

/// The ball of γ at one prime, from the local rows. `None` if the cells hold a pole.
fn ball_at(place: &Place, situation: &Situation, rows: &Rows<Gauss>) -> Option<Ball> {
    let prime = place.prime;
    let [top, bottom] = rows;
    let weights = weights_at(prime, situation)?;
    let denominators = bottom.each_ref().map(|entry| prime.valuation(entry.real()));
    let denominator = Radii::without_pole(denominators, weights)?;
    let radii = Radii::new(crosses(prime, rows, weights), weights, denominator);
    let radius = radii.least().finite()?;
    let point = Fraction::new(top[ONE].clone(), bottom[ONE].clone());
    let lowest = match prime.valuation(top[ONE].real()) {
        Valuation::Finite(numerator) => (numerator - denominator).min(radius),
        Valuation::Infinite => radius,
    };
    let reach = Reach {
        radius,
        target: target_at(place, situation, &point, radius),
        lowest,
    };
    Some(Ball {
        prime,
        point,
        radii,
        reach,
    })
}

/// The ball at the prime where γ falls furthest short of what its term needs. `None` if there is a
/// pole at any prime.
fn poorest_ball(situation: &Situation) -> Option<Ball> {
    let rows = situation.local_rows();
    let places = situation.into.field().places();
    let balls: Option<Vec<Ball>> = places
        .iter()
        .map(|place| ball_at(place, situation, &rows))
        .collect();
    balls?
        .into_iter()
        .min_by_key(|ball| ball.reach.radius - ball.reach.target)
}

fn decide_on(ball: Ball, situation: &Situation) -> Decision {
    let next = if ball.reach.is_enough() {
        situation.term_of(&ball.point).into()
    } else {
        Next::Read(ball.radii.limit().unwrap_or(situation.turn))
    };
    Decision {
        next,
        gauge: ball.reach.gauge(Some(Case::Good)),
        reason: Reason::Ball(ball),
    }
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let mut decision = match poorest_ball(situation) {
        Some(ball) => decide_on(ball, situation),
        None => Decision::pole(situation),
    };
    // This rule does not use N and D, but where they mean something the case is theirs.
    if situation.from.has_valuation_rule() {
        decision.gauge.case = Conditions::of(situation).map(|conditions| conditions.case());
    }
    decision
}
