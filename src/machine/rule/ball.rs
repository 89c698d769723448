//! The exact rule over the p-adic numbers: the image of the heads' balls is a ball, and its radius decides.

use super::conditions::Conditions;
use super::{Case, Decision, Gauge, Reason, Situation};
use crate::machine::state::Rows;
use crate::machine::{Next, Side};
use crate::number::{Fraction, Gauss, Place, Prime, Valuation};

/// The exponents R₃, R₁, R₂ to which uw, u and w leave γ known, in the order of the columns. One that
/// is above the least may be given too low, but still above the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Radii(pub [Valuation; 3]);

impl Radii {
    /// The weights k₃, k₁, k₂ of the columns, from the exponents of the two cells.
    pub fn weights([x, y]: [i64; 2]) -> [i64; 3] {
        [x + y, x, y]
    }

    /// v(D₀), if it is below every v(Dᵢ) + kᵢ, so that the cells hold no pole.
    pub fn without_pole(denominators: [Valuation; 4], weights: [i64; 3]) -> Option<i64> {
        let constant = denominators[3];
        constant.finite().filter(|_| {
            denominators
                .into_iter()
                .zip(weights)
                .all(|(v, weight)| constant < v + weight)
        })
    }

    /// Rᵢ = v(NᵢD₀ − N₀Dᵢ) + kᵢ − 2v(D₀).
    pub fn new(crosses: [Valuation; 3], weights: [i64; 3], denominator: i64) -> Self {
        Self([0, 1, 2].map(|column| crosses[column] + (weights[column] - 2 * denominator)))
    }

    pub fn least(self) -> Valuation {
        self.0[0].min(self.0[1]).min(self.0[2])
    }

    /// The input that alone limits the radius, if one does.
    pub fn limit(self) -> Option<Side> {
        let [both, x, y] = self.0;
        (x != y && x.min(y) <= both).then_some(if x < y { Side::X } else { Side::Y })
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
        Gauge {
            case,
            need: Some((self.target - self.lowest).max(0)),
            known: Some(self.radius - self.lowest),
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

fn ball_at(place: &Place, situation: &Situation, [top, bottom]: &Rows<Gauss>) -> Option<Ball> {
    let prime = place.prime;
    let from = situation
        .from
        .field()
        .places()
        .iter()
        .find(|other| other.prime == prime)?;
    let exponents = situation.heads.each_ref().map(|head| {
        head.as_ref()
            .map_or(0, |h| h.exponent() * from.multiplicity)
    });
    let weights = Radii::weights(exponents);
    let denominator = Radii::without_pole(
        bottom.each_ref().map(|entry| prime.valuation(&entry.re)),
        weights,
    )?;
    let factors = |column: usize| {
        [
            &top[column].re,
            &bottom[3].re,
            &top[3].re,
            &bottom[column].re,
        ]
    };
    let [x, y] = [1, 2].map(|column| prime.cross_valuation(factors(column)));
    // R₃ has a say only if it is not above both of the others, and in digit arithmetic it is far above them.
    let both = match ((x + weights[1]).min(y + weights[2]) + (1 - weights[0])).finite() {
        Some(cap) => prime.cross_valuation_up_to(factors(0), cap),
        None => prime.cross_valuation(factors(0)),
    };
    let radii = Radii::new([both, x, y], weights, denominator);
    let radius = radii.least().finite()?;
    let point = Fraction::new(top[3].clone(), bottom[3].clone());
    let mut target = situation
        .into
        .need(&point, situation.index)
        .finite()
        .map_or(i64::MAX, |m| m * place.multiplicity);
    if situation.into.need_is_open() {
        // Schneider's need depends on digits not yet known. All that is sure is that it is more than those known.
        target = target.min(radius + 1);
    }
    let lowest = (prime.valuation(&top[3].re) + -denominator)
        .finite()
        .map_or(radius, |v| v.min(radius));
    Some(Ball {
        prime,
        point,
        radii,
        reach: Reach {
            radius,
            target,
            lowest,
        },
    })
}

pub(super) fn decide(situation: &Situation) -> Decision {
    let rows = situation.local_rows();
    let balls: Option<Vec<Ball>> = situation
        .into
        .field()
        .places()
        .iter()
        .map(|p| ball_at(p, situation, &rows))
        .collect();
    let poorest = balls.and_then(|balls| {
        balls
            .into_iter()
            .min_by_key(|ball| ball.reach.radius - ball.reach.target)
    });
    let mut decision = match poorest {
        None => Decision::pole(situation),
        Some(ball) => Decision {
            next: if ball.reach.is_enough() {
                situation.into.term_of(&ball.point, situation.index).into()
            } else {
                Next::Read(ball.radii.limit().unwrap_or(situation.turn))
            },
            gauge: ball.reach.gauge(Some(Case::Good)),
            reason: Reason::Ball(ball),
        },
    };
    if situation.from.has_valuation_rule() {
        decision.gauge.case = Conditions::of(situation).map(|conditions| conditions.case());
    }
    decision
}
