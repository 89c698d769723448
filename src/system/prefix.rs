//! The common prefix of the expansions of all numbers in an interval or a p-adic ball.

use super::{Expansion, NoExpansion, NotIntegral, System, Term};
use crate::job::check_cancelled;
use crate::number::{Fraction, Matrix, Place, Valuation};
use crate::window::{ErrorBound, Estimate};

/// How many terms of the two ends are compared at a time.
const BATCH: usize = 256;

/// Returns the terms shared by all numbers in a closed real interval. The numbers that begin with
/// given terms form an interval too, so comparing the two ends is enough.
pub fn terms_of_interval(system: &System, ends: &[Fraction; 2]) -> Result<Vec<Term>, NoExpansion> {
    let [low, high] = ends
        .each_ref()
        .map(|end| Expansion::new(end.into(), system.clone()));
    let (mut low, mut high) = (low?, high?);
    let mut shared = 0;
    // The loop stops, since both ends are rational and so have finite expansions.
    loop {
        let count = shared + BATCH;
        let pairs = low.take(count).iter().zip(high.take(count)).skip(shared);
        shared += pairs.take_while(|(one, other)| one == other).count();
        if shared < count {
            return Ok(low.known()[..shared].to_vec());
        }
    }
}

/// Returns the terms shared by all p-adic numbers congruent to `centre` modulo `modulus`.
pub fn terms_of_ball(
    system: &System,
    centre: Fraction,
    modulus: &Fraction,
) -> Result<Vec<Term>, NotIntegral> {
    let places = system.field().places();
    let radius_at = |place: &Place| place.prime.valuation_of(modulus);
    let mut radii: Vec<Valuation> = places.iter().map(radius_at).collect();
    let mut rest = Estimate {
        point: centre,
        error_bound: ErrorBound::None,
    };
    let mut terms = Vec::new();
    // The loop stops, since the exponent of the radius falls with every term or two.
    while let Some(need) = system.need(&rest.point, terms.len()).finite() {
        check_cancelled();
        let suffices = |(place, radius): (&Place, &Valuation)| {
            *radius >= Valuation::Finite(need * place.multiplicity)
        };
        if !places.iter().zip(&radii).all(suffices) {
            break;
        }
        let term = system.term_of(&rest.point, terms.len())?;
        let inverse = system.step(&term).matrix.adjugate();
        terms.push(term);
        let image = |(place, &radius)| radius_of_image(place, &inverse, &rest.point, radius);
        let Some(images) = places.iter().zip(&radii).map(image).collect() else {
            break;
        };
        radii = images;
        rest = rest.under(&inverse, system.field());
    }
    Ok(terms)
}

/// Returns the radius of a ball's image under (aα + b)/(cα + d), or `None` if the ball holds the
/// pole. The map multiplies distances in the ball by |ad − bc|/|cα + d|².
fn radius_of_image(
    Place { prime, .. }: &Place,
    map: &Matrix,
    centre: &Fraction,
    radius: Valuation,
) -> Option<Valuation> {
    let [_, [c, _]] = &map.0;
    let below = Fraction::new(map.apply(centre).den, centre.den.clone());
    let of_below = prime.valuation_of(&below).finite()?;
    if Valuation::Finite(of_below) >= prime.valuation(c.real()) + radius.finite()? {
        return None;
    }
    Some(radius + (prime.finite_valuation(map.determinant().real()) - 2 * of_below))
}
