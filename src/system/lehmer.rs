//! The terms that one machine word of a numerator and a denominator decides, as in Lehmer's gcd.

use num_traits::ToPrimitive;

use super::{Cell, Narrow, Small, System, Term, certain};
use crate::number::{Field, Fraction, Gauss, Prime};
use crate::window::{Doubt, Estimate};

/// How many leading bits of a real estimate are taken. Twice their sum still fits in a word.
const LEADING_BITS: u64 = 60;

/// The low digits of a p-adic quotient.
#[derive(Clone, Copy, Debug)]
pub struct LowPoint {
    pub prime: Prime,
    /// The numerator and the denominator.
    pub words: [i64; 2],
    /// How many of their digits are right.
    pub trust: i64,
}

/// Some terms that were found on words.
#[derive(Clone, Copy, Debug)]
pub(super) struct Batch {
    pub product: Narrow,
    /// The sum of their exponents.
    pub exponent: i64,
}

/// Appends the terms that a word of the estimate decides, and gives their product. `None` if it
/// decides none.
pub(super) fn expand(
    system: &System,
    estimate: &Estimate,
    terms: &mut Vec<Term>,
) -> Option<Narrow> {
    let Fraction { num, den } = &estimate.point;
    match (estimate.doubt, system.field()) {
        (Doubt::Beyond { prime, digits }, _) => {
            let ring = prime.ring();
            let point = LowPoint {
                prime,
                words: [ring.low(num.real()), ring.low(den.real())],
                trust: digits.min(ring.digits()),
            };
            Some(expand_low(system, point, terms)?.product)
        }
        (Doubt::Below { bits }, Field::Real) => {
            // With the doubt shifted out, each word is off by less than 2.
            let shift = estimate.point.bits().saturating_sub(LEADING_BITS).max(bits);
            let leading = |entry: &Gauss| (entry.real() >> shift).to_i64();
            expand_leading(system, [leading(num)?, leading(den)?], terms)
        }
        _ => None,
    }
}

/// The term at `index` of a point, if its low digits decide it and it is small.
pub fn low_term(system: &System, point: &LowPoint, index: usize) -> Option<Small> {
    if let Some(floor) = system.adic_floor() {
        return floor.word_term(point.words, point.trust, index);
    }
    let [num, den] = point.words;
    let estimate = Estimate {
        point: Fraction::new(num, den),
        doubt: Doubt::Beyond {
            prime: point.prime,
            digits: point.trust,
        },
    };
    certain::term(system, &estimate, index).ok()??.small()
}

/// Appends the terms that the low digits of a point decide. `None` if they decide none.
pub(super) fn expand_low(
    system: &System,
    mut point: LowPoint,
    terms: &mut Vec<Term>,
) -> Option<Batch> {
    let ring = point.prime.ring();
    let is_floor = system.adic_floor().is_some();
    let had = terms.len();
    let mut batch = Batch {
        product: Narrow::IDENTITY,
        exponent: 0,
    };
    while let Some(term) = low_term(system, &point, terms.len())
        && let Some(step) = system.word_step(term)
        && let Some(longer) = batch.product.then(step)
    {
        let [num, den] = point.words;
        let [[a, b], [c, d]] = step.adjugate();
        let [num, den] = [
            ring.scaled_sum(num, a, den, b),
            ring.scaled_sum(num, c, den, d),
        ];
        // The two words now share a power of p. Cancelling it is what uses the digits up.
        let common = if is_floor {
            // The value less its term is integral, so both have p^2e if the old den had p^e.
            2 * term.exponent
        } else {
            ring.valuation(den, ring.valuation(num, point.trust))
        };
        point.words = [ring.cancel(num, common), ring.cancel(den, common)];
        point.trust -= common;
        batch = Batch {
            product: longer,
            exponent: batch.exponent + term.exponent,
        };
        terms.push(term.into());
    }
    (terms.len() > had).then_some(batch)
}

/// For a real system, twice the way from a term to the middle of its cell: 1 when rounding down,
/// 0 when rounding to the nearest, −1 when rounding up.
pub fn lean(system: &System) -> Option<i64> {
    match system.cell(&Term::integer(0), 0) {
        Cell::Unit { twice_middle } => twice_middle.real().to_i64(),
        Cell::Ball(_) => None,
    }
}

/// How many terms one pair of real words gives at most, however little they use up.
const MOST_LEADING_TERMS: usize = 256;

/// Appends the terms that num/den decides when each is off by less than 2.
fn expand_leading(system: &System, words: [i64; 2], terms: &mut Vec<Term>) -> Option<Narrow> {
    let lean = lean(system)?.into();
    let had = terms.len();
    let mut product = Narrow::IDENTITY;
    while terms.len() < had + MOST_LEADING_TERMS
        && let Some(term) = leading_term(words, product, lean)
        && let Some(longer) = system.word_step(term).and_then(|step| product.then(step))
    {
        product = longer;
        terms.push(term.into());
    }
    (terms.len() > had).then_some(product)
}

/// The term of the remainder after `product`, if the error in the words leaves no choice.
///
/// The cell of t is |2α − (2t + lean)| ≤ 1, as in `certain`.
fn leading_term(words: [i64; 2], product: Narrow, lean: i128) -> Option<Small> {
    let undo = product.adjugate().map(|row| row.map(i128::from));
    let [num, den] = undo.map(|[a, b]| a * i128::from(words[0]) + b * i128::from(words[1]));
    let [num_noise, den_noise] = undo.map(|[a, b]| 2 * (a.abs() + b.abs()));
    let (num, den) = (num * den.signum(), den.abs());
    let above = i64::try_from(2 * num + (1 - lean) * den).ok()?;
    let integer = above.checked_div_euclid(i64::try_from(2 * den).ok()?)?;
    let twice_middle = 2 * i128::from(integer) + lean;
    let offset = 2 * num - twice_middle * den;
    let slack = 2 * num_noise + (twice_middle.abs() + 1) * den_noise;
    (den - offset.abs() > slack).then_some(Small {
        integer,
        exponent: 0,
    })
}
