//! Continued-fraction terms in machine words. Everything here gives up rather than overflow or guess.

use num_traits::ToPrimitive;

use super::{System, Term};
use crate::number::{Matrix, Step, WordRing};

/// A term `integer / p^exponent` of a real or p-adic continued fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Small {
    pub integer: i64,
    pub exponent: i64,
}

impl Small {
    pub fn of(term: &Term) -> Option<Self> {
        let integer = term
            .integer
            .re
            .to_i64()
            .filter(|&integer| integer != i64::MIN && term.integer.is_real())?;
        Some(Self {
            integer,
            exponent: term.exponent,
        })
    }
}

impl From<Small> for Term {
    fn from(Small { integer, exponent }: Small) -> Self {
        Self {
            integer: integer.into(),
            exponent,
        }
    }
}

/// The product of some terms' steps, while its entries are small.
#[derive(Clone, Copy, Debug)]
pub(super) struct Run {
    pub matrix: [[i64; 2]; 2],
    /// The sum of the exponents.
    pub exponent: i64,
    den: i64,
}

impl Run {
    pub(super) const EMPTY: Self = Self {
        matrix: [[1, 0], [0, 1]],
        exponent: 0,
        den: 1,
    };

    pub(super) fn then(self, term: Small, ring: Option<&WordRing>) -> Option<Self> {
        let den = ring.map_or(Some(1), |ring| ring.power(term.exponent))?;
        let row = |[left, right]: [i64; 2]| {
            Some([
                left.checked_mul(term.integer)?
                    .checked_add(right.checked_mul(den)?)?,
                left.checked_mul(den)?,
            ])
        };
        Some(Self {
            matrix: [row(self.matrix[0])?, row(self.matrix[1])?],
            exponent: self.exponent + term.exponent,
            den: self.den.checked_mul(den)?,
        })
    }

    /// The matrix, if sums of a few products of two entries are sure to fit in a word.
    pub(super) fn narrow(self) -> Option<[[i32; 2]; 2]> {
        let fits = self
            .matrix
            .iter()
            .flatten()
            .all(|entry| entry.unsigned_abs() < 1 << 30);
        fits.then(|| self.matrix.map(|row| row.map(|entry| entry as i32)))
    }
}

impl From<Run> for Step {
    fn from(
        Run {
            matrix: [[a, b], [c, d]],
            den,
            ..
        }: Run,
    ) -> Self {
        Self {
            matrix: Matrix::new(a, b, c, d),
            den: den.into(),
        }
    }
}

/// The steps of a continued fraction's terms, with neighbours multiplied together while words hold them.
pub(super) fn gathered<'a>(
    system: &'a System,
    mut terms: &'a [Term],
) -> impl Iterator<Item = Step> + 'a {
    let prime = system.field().prime();
    std::iter::from_fn(move || {
        let (mut run, mut count) = (Run::EMPTY, 0);
        while let Some(longer) = terms
            .get(count)
            .and_then(|term| run.then(Small::of(term)?, prime.as_ref().map(|prime| prime.ring())))
        {
            (run, count) = (longer, count + 1);
        }
        let step = if count == 0 {
            system.step(terms.first()?)
        } else {
            run.into()
        };
        terms = &terms[count.max(1)..];
        Some(step)
    })
}

/// Appends the terms of num/den that the lowest `trust` digits of the two decide, and gives their product.
pub(super) fn expand(
    system: &System,
    ring: &WordRing,
    [mut num, mut den]: [i64; 2],
    mut trust: i64,
    terms: &mut Vec<Term>,
) -> Run {
    let mut run = Run::EMPTY;
    while let Some(term) = system.word_term([num, den], trust, terms.len())
        && let Some(longer) = run
            .then(term, Some(ring))
            .filter(|longer| longer.narrow().is_some())
        && let Some(scale) = ring.power(term.exponent)
    {
        let next = [
            ring.combine(den, scale, 0, 0),
            ring.combine(num, scale, den, -term.integer),
        ];
        let common = ring.valuation(next[1], ring.valuation(next[0], trust));
        [num, den] = next.map(|word| ring.cancel(word, common));
        (trust, run) = (trust - common, longer);
        terms.push(term.into());
    }
    run
}
