//! Lehmer steps: finds the terms that one machine word of a numerator and a denominator determines.

use num_traits::ToPrimitive;

use super::{Cell, Small, SmallMatrix, System, Term, certain};
use crate::number::{Field, Fraction, Gauss, Prime};
use crate::window::{ErrorBound, Estimate};

/// How many leading bits of a real estimate are taken. Twice their sum still fits in a word.
const LEADING_BITS: u64 = 60;

/// The low digits of a p-adic quotient.
#[derive(Clone, Copy, Debug)]
pub struct LowPoint {
    pub prime: Prime,
    /// The numerator and the denominator.
    pub words: [i64; 2],
    /// How many low digits of the words are correct.
    pub valid_digits: i64,
}

/// The result of one p-adic Lehmer step.
#[derive(Clone, Copy, Debug)]
pub(super) struct LehmerStep {
    pub product: SmallMatrix,
    /// The sum of the terms' exponents.
    pub exponent: i64,
}

/// Appends the terms that one word of the estimate determines. Returns their product, or `None` if
/// there are none.
pub(super) fn expand(
    system: &System,
    estimate: &Estimate,
    terms: &mut Vec<Term>,
) -> Option<SmallMatrix> {
    let Fraction { num, den } = &estimate.point;
    match (estimate.error_bound, system.field()) {
        (ErrorBound::Beyond { prime, digits }, _) => {
            let ring = prime.ring();
            let point = LowPoint {
                prime,
                words: [ring.low(num.real()), ring.low(den.real())],
                valid_digits: digits.min(ring.digits()),
            };
            Some(expand_low(system, point, terms)?.product)
        }
        (ErrorBound::Below { bits }, Field::Real) => {
            // With the error bits shifted out, each word is off by less than 2.
            let shift = estimate.point.bits().saturating_sub(LEADING_BITS).max(bits);
            let leading = |entry: &Gauss| (entry.real() >> shift).to_i64();
            expand_leading(system, [leading(num)?, leading(den)?], terms)
        }
        _ => None,
    }
}

/// Returns the term at `index` of a point, if its low digits determine it and it is small.
pub fn low_term(system: &System, point: &LowPoint, index: usize) -> Option<Small> {
    if let Some(floor) = system.adic_floor() {
        return floor.word_term(point.words, point.valid_digits, index);
    }
    let [num, den] = point.words;
    let estimate = Estimate {
        point: Fraction::new(num, den),
        error_bound: ErrorBound::Beyond {
            prime: point.prime,
            digits: point.valid_digits,
        },
    };
    certain::term(system, &estimate, index).ok()??.small()
}

/// Appends the terms that the low digits of a point determine. Returns `None` if there are none.
pub(super) fn expand_low(
    system: &System,
    mut point: LowPoint,
    terms: &mut Vec<Term>,
) -> Option<LehmerStep> {
    let ring = point.prime.ring();
    let is_floor = system.adic_floor().is_some();
    let old_len = terms.len();
    let mut result = LehmerStep {
        product: SmallMatrix::IDENTITY,
        exponent: 0,
    };
    while let Some(term) = low_term(system, &point, terms.len())
        && let Some(step) = system.word_step(term)
        && let Some(longer) = result.product.then(step)
    {
        let [num, den] = point.words;
        let [[a, b], [c, d]] = step.adjugate();
        let [num, den] = [
            ring.scaled_sum(num, a, den, b),
            ring.scaled_sum(num, c, den, d),
        ];
        // The new words share a power of p, and cancelling it costs as many digits of precision.
        let common = if is_floor {
            // The value less its term is integral, so both have p^2e if the old den had p^e.
            2 * term.exponent
        } else {
            ring.valuation(den, ring.valuation(num, point.valid_digits))
        };
        point.words = [ring.cancel(num, common), ring.cancel(den, common)];
        point.valid_digits -= common;
        result = LehmerStep {
            product: longer,
            exponent: result.exponent + term.exponent,
        };
        terms.push(term.into());
    }
    (terms.len() > old_len).then_some(result)
}

/// Returns twice the offset from a real term to the middle of its cell: 1 when rounding down, 0
/// when rounding to the nearest, −1 when rounding up.
pub fn lean(system: &System) -> Option<i64> {
    match system.cell(&Term::integer(0), 0) {
        Cell::Unit { twice_middle } => twice_middle.real().to_i64(),
        Cell::Ball(_) | Cell::UpTo(_) => None,
    }
}

/// The most terms in one real Lehmer step, since terms may use up almost no precision.
pub(super) const MAX_LEADING_TERMS: usize = 256;

/// Appends the terms that the leading bits `[num, den]` determine, each being off by less than 2.
fn expand_leading(system: &System, words: [i64; 2], terms: &mut Vec<Term>) -> Option<SmallMatrix> {
    let bias = lean(system)?.into();
    let old_len = terms.len();
    let mut product = SmallMatrix::IDENTITY;
    while terms.len() < old_len + MAX_LEADING_TERMS
        && let Some(term) = leading_term(words, product, bias)
        && let Some(longer) = system.word_step(term).and_then(|step| product.then(step))
    {
        product = longer;
        terms.push(term.into());
    }
    (terms.len() > old_len).then_some(product)
}

/// Returns the term of the remainder after `product`, if the error in the words cannot change it.
///
/// The cell of t is |2α − (2t + bias)| ≤ 1, as in `certain.rs`.
fn leading_term(words: [i64; 2], product: SmallMatrix, bias: i128) -> Option<Small> {
    let inverse = product.adjugate().map(|row| row.map(i128::from));
    let [num, den] = inverse.map(|[a, b]| a * i128::from(words[0]) + b * i128::from(words[1]));
    let [num_error, den_error] = inverse.map(|[a, b]| 2 * (a.abs() + b.abs()));
    let (num, den) = (num * den.signum(), den.abs());
    let above = i64::try_from(2 * num + (1 - bias) * den).ok()?;
    let integer = above.checked_div_euclid(i64::try_from(2 * den).ok()?)?;
    let twice_middle = 2 * i128::from(integer) + bias;
    let offset = 2 * num - twice_middle * den;
    let slack = 2 * num_error + (twice_middle.abs() + 1) * den_error;
    (den - offset.abs() > slack).then_some(Small {
        integer,
        exponent: 0,
    })
}
