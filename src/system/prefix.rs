//! The common prefix of the expansions of all numbers in an interval or a p-adic ball.

use super::{
    Base, Expansion, NoExpansion, NotIntegral, PackedTerms, System, Term, TermList, negative, real,
};
use crate::job::check_cancelled;
use crate::number::{Fraction, Matrix, Place, Valuation};
use crate::window::{ErrorBound, Estimate};

/// How many terms of the two ends are compared at a time.
const BATCH: usize = 256;

/// The terms of a negative prefix after this many are unpacked only when they are read.
const MAX_UNPACKED: usize = 100_000;

/// Returns the prefix shared by all numbers in a closed real interval. The numbers that begin with
/// given terms form an interval too, so comparing the two ends is enough.
pub fn prefix_of_interval(system: &System, ends: &[Fraction; 2]) -> Result<TermList, NoExpansion> {
    if system.name() != negative::KIND.name {
        let (shared, [low, _]) = expand_until_parted(system, ends)?;
        return Ok(TermList::certain_prefix(
            system.clone(),
            low.known()[..shared].to_vec(),
        ));
    }
    // Ten decimal places can fix a billion twos, which are one term of the regular expansion.
    let regular = real::REGULAR
        .over(Base::DEFAULT)
        .expect("a real system takes any base");
    let (shared, mut expansions) = expand_until_parted(&regular, ends)?;
    // A run depends on whether another term follows, so a few more terms are taken.
    let [low, high] = (expansions.each_mut()).map(|end| negative::runs_of(end.take(shared + 4)));
    let mut packed = PackedTerms::default();
    for (low, high) in low.zip(high).take_while(|(low, high)| low.0 == high.0) {
        packed.push_run(low.0, low.1.min(high.1));
        if low.1 != high.1 {
            break;
        }
    }
    let mut prefix = TermList::packed_prefix(system.clone(), packed);
    prefix.take(MAX_UNPACKED);
    Ok(prefix)
}

/// Returns how many terms the two ends share, and their expansions.
fn expand_until_parted(
    system: &System,
    ends: &[Fraction; 2],
) -> Result<(usize, [Expansion; 2]), NoExpansion> {
    let [low, high] = (ends.each_ref()).map(|end| Expansion::new(end.into(), system.clone()));
    let (mut low, mut high) = (low?, high?);
    let mut shared = 0;
    // The loop stops, since both ends are rational and so have finite expansions.
    loop {
        let count = shared + BATCH;
        let pairs = low.take(count).iter().zip(high.take(count)).skip(shared);
        shared += pairs.take_while(|(one, other)| one == other).count();
        if shared < count {
            return Ok((shared, [low, high]));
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::system::MOST_TERMS;
    use crate::testing::{seeded, system};

    proptest! {
        #![proptest_config(seeded(500))]

        #[test]
        fn runs_of_twos_give_the_prefix_that_single_terms_do(
            num in -3000..3000i64, den in 1..1000i64, width in 1..3i64, finer in 1..200i64,
        ) {
            let ends = [Fraction::new(num, den), Fraction::new(num * finer + width, den * finer)];
            let negative = system("negative");
            let (shared, [low, _]) = expand_until_parted(&negative, &ends).unwrap();
            let mut prefix = prefix_of_interval(&negative, &ends).unwrap();
            prop_assert_eq!(prefix.take(usize::MAX), &low.known()[..shared]);
        }
    }

    #[test]
    fn a_run_of_twos_stops_at_the_limit_on_terms() {
        let ends = [5, 6].map(|last| Fraction::new(3_333_333_330 + last, 10_000_000_000));
        let mut prefix = prefix_of_interval(&system("negative"), &ends).unwrap();
        assert_eq!(prefix.given(), MOST_TERMS);
        assert_eq!(prefix.take(5), [1, 2, 3, 2, 2].map(Term::integer));
    }
}
