//! The roots of a polynomial in Q_p.

use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;

use super::Polynomial;
use super::budget::Budget;
use super::hensel::{Rescaled, UnitRoot};
use crate::number::{Fraction, Limit, Prime};

/// A root in Q_p, to any number of digits. `None` is the root 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::value) struct AdicRoot(Option<NonzeroRoot>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct NonzeroRoot {
    rescaled: Rescaled,
    unit: UnitRoot,
    /// How many digits separate this root from the others of the same valuation.
    separating_digits: i64,
}

/// The point (i, v(aᵢ)) of a Newton polygon.
#[derive(Clone, Copy)]
struct PolygonPoint {
    exponent: i64,
    valuation: i64,
}

impl PolygonPoint {
    /// Whether the point lies strictly below the line between two points on either side of it.
    fn is_below(self, left: Self, right: Self) -> bool {
        (self.valuation - left.valuation) * (right.exponent - left.exponent)
            < (right.valuation - left.valuation) * (self.exponent - left.exponent)
    }
}

/// How many low digits two different roots share.
fn shared_digits(a: &UnitRoot, b: &UnitRoot, prime: Prime) -> i64 {
    prime.finite_valuation(&(&a.start - &b.start))
}

/// Compares two roots by the lowest digit in which they differ.
fn dictionary_order(a: &UnitRoot, b: &UnitRoot, prime: Prime) -> Ordering {
    if a == b {
        return Ordering::Equal;
    }
    let count = shared_digits(a, b, prime) + 1;
    let [a, b] = [a, b].map(|unit| prime.low_digits(&unit.start, count));
    a.cmp(&b)
}

impl Polynomial {
    /// The roots in Q_p of a squarefree polynomial. They come by increasing valuation, so 0 is
    /// last, and then in the dictionary order of their digits from the lowest.
    ///
    /// The valuation of a root is an integer, and minus a slope of the Newton polygon.
    pub(in crate::value) fn adic_roots(&self, prime: Prime) -> Result<Vec<AdicRoot>, Limit> {
        let budget = &mut Budget::new();
        let f = Arc::new(self.without_zero_root());
        let mut roots = Vec::new();
        for side in f.newton_polygon(prime, budget)?.windows(2).rev() {
            let fall = side[0].valuation - side[1].valuation;
            let run = side[1].exponent - side[0].exponent;
            if fall % run != 0 {
                continue;
            }
            let lowest = fall / run;
            let rescaled = Rescaled {
                f: Arc::clone(&f),
                prime,
                lowest,
                content: side[0].valuation + lowest * side[0].exponent,
            };
            roots.extend(AdicRoot::all_of(&rescaled, budget)?);
        }
        if self.has_zero_root() {
            roots.push(AdicRoot(None));
        }
        Ok(roots)
    }

    /// The corners of the lower convex hull of the points (i, v(aᵢ)), from the left.
    fn newton_polygon(
        &self,
        prime: Prime,
        budget: &mut Budget,
    ) -> Result<Vec<PolygonPoint>, Limit> {
        let mut corners: Vec<PolygonPoint> = Vec::new();
        for (i, a) in self.terms() {
            let point = PolygonPoint {
                exponent: i as i64,
                valuation: prime.finite_valuation(a),
            };
            let power_bits = point.valuation as u64 * u64::from(prime.get().ilog2());
            budget.products(2, a.bits(), power_bits)?;
            while let [.., left, middle] = corners[..]
                && !middle.is_below(left, point)
            {
                corners.pop();
            }
            corners.push(point);
        }
        Ok(corners)
    }
}

impl AdicRoot {
    /// The roots of one valuation. In dictionary order, each shares most digits with a neighbour.
    fn all_of(rescaled: &Rescaled, budget: &mut Budget) -> Result<Vec<Self>, Limit> {
        let prime = rescaled.prime;
        let mut units = rescaled.units(budget)?;
        units.sort_by(|a, b| dictionary_order(a, b, prime));
        let roots = units.iter().enumerate().map(|(i, unit)| {
            let neighbours = units[..i].last().into_iter().chain(units.get(i + 1));
            let shared = neighbours.map(|other| shared_digits(unit, other, prime));
            Self(Some(NonzeroRoot {
                rescaled: rescaled.clone(),
                unit: unit.clone(),
                separating_digits: shared.fold(0, i64::max) + 1,
            }))
        });
        Ok(roots.collect())
    }

    /// The root's valuation, and 0 for the root 0.
    pub(in crate::value) fn lowest(&self) -> i64 {
        self.0.as_ref().map_or(0, |root| root.rescaled.lowest)
    }

    /// root/p^lowest modulo p^count, not negative.
    pub(in crate::value) fn digits(&self, count: i64) -> BigInt {
        match &self.0 {
            Some(root) => root.rescaled.lifted(&root.unit, count),
            None => BigInt::ZERO,
        }
    }

    /// A short rational that is strictly nearer to this root than to any other in Q_p.
    pub(in crate::value) fn label(&self) -> Fraction {
        let Some(root) = &self.0 else {
            return Fraction::new(0, 1);
        };
        let Rescaled { prime, lowest, .. } = root.rescaled;
        let modulus = prime.pow(root.separating_digits);
        let mut unit = self.digits(root.separating_digits);
        if &unit * 2 > modulus {
            unit -= modulus;
        }
        Fraction::new(unit * prime.pow(lowest), prime.pow(-lowest))
    }
}
