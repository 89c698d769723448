//! The state γ = (aαβ + bα + cβ + d) / (eαβ + fα + gβ + h), kept as integers with one shared scale.

use std::borrow::Cow;

use num_bigint::BigInt;
use num_traits::One;

use super::column::{self, ALPHA, ALPHA_BETA, BETA, ONE};
use super::moves::{PerSide, Side};
use crate::number::{self, Fraction, Gauss, Matrix, Prime, Step, Valuation};

/// The two rows, by the columns αβ, α, β, 1. An input that is absent or has ended has zeros in its
/// columns.
pub type Rows<T> = [[T; 4]; 2];

/// The state. The true entries are `rows` times a scale: the product of `powers`, over `den`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    rows: Rows<Gauss>,
    /// The primes of the two systems, with their exponents. If there are any, the rows are real.
    powers: Vec<(Prime, i64)>,
    /// Nonzero, and divisible by no prime of `powers`.
    den: BigInt,
}

/// A true entry: `fraction` divided by prime powers, which may be too large to multiply out.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub fraction: Fraction,
    pub below: Vec<(Prime, i64)>,
}

impl Entry {
    pub fn value(&self) -> Fraction {
        let mut den = self.fraction.den.clone();
        for &(prime, count) in &self.below {
            den = den.times(&prime.pow(count));
        }
        Fraction::new(self.fraction.num.clone(), den)
    }

    pub fn valuation(&self, prime: Prime) -> Valuation {
        match self.below.iter().find(|&&(other, _)| other == prime) {
            Some(&(_, count)) => Valuation::Finite(-count),
            None => prime.valuation_of(&self.fraction),
        }
    }
}

impl Side {
    /// Returns the pairs of columns (with, without) that differ only by this input's variable.
    pub fn columns(self) -> [(usize, usize); 2] {
        *self.pairs()
    }

    fn pairs(self) -> &'static [(usize, usize); 2] {
        match self {
            Self::X => &[(ALPHA_BETA, BETA), (ALPHA, ONE)],
            Self::Y => &[(ALPHA_BETA, ALPHA), (BETA, ONE)],
        }
    }

    /// Returns [`Self::columns`], less the pair that is all zeros when the other input is not live.
    pub(super) fn columns_in_use(self, live: PerSide<bool>) -> &'static [(usize, usize)] {
        let pairs = self.pairs();
        if live[self.other()] {
            pairs
        } else {
            &pairs[1..]
        }
    }
}

/// Substitutes (a·u + b)/(c·u + d) for one variable and clears the fraction.
pub(super) fn substitute(rows: &mut Rows<Gauss>, side: Side, matrix: &Matrix) {
    number::substitute(rows, side as usize, matrix);
}

impl State {
    /// Returns the columns in use when these inputs are live, the leading one first.
    pub fn columns(live: PerSide<bool>) -> &'static [usize] {
        match live {
            [true, true] => &column::ALL,
            [true, false] => &[ALPHA, ONE],
            [false, true] => &[BETA, ONE],
            [false, false] => &[ONE],
        }
    }

    /// Returns the state `rows / den`. The denominators and determinants of all later steps must be
    /// products of `primes`.
    pub fn new(rows: Rows<Gauss>, den: BigInt, mut primes: Vec<Prime>) -> Self {
        primes.sort_by_key(|prime| prime.get());
        primes.dedup();
        let mut state = Self {
            rows,
            powers: primes.into_iter().map(|prime| (prime, 0)).collect(),
            den,
        };
        for (prime, count) in &mut state.powers {
            *count = -prime.finite_valuation(&state.den);
            state.den /= prime.pow(-*count);
        }
        state.cancel();
        state
    }

    /// Returns the entries up to a common factor, which is all that a decision needs.
    pub fn rows(&self) -> &Rows<Gauss> {
        &self.rows
    }

    /// Returns a true entry, with the scale applied, in lowest terms.
    pub fn entry(&self, row: usize, column: usize) -> Entry {
        self.scaled(&self.rows[row][column])
    }

    /// Returns a number whose first `digits` p-adic digits are those of a true entry. It spares a
    /// long entry the division by the scale.
    pub fn truncated_entry(&self, prime: Prime, row: usize, column: usize, digits: i64) -> Entry {
        let whole = self.rows[row][column].real();
        let end = prime.valuation(whole).finite().unwrap_or(0) + digits;
        self.scaled(&prime.low_digits(whole, end).into())
    }

    fn scaled(&self, unscaled: &Gauss) -> Entry {
        let mut num = Cow::Borrowed(unscaled);
        let mut below = Vec::new();
        for &(prime, exponent) in &self.powers {
            if exponent > 0 {
                num = Cow::Owned(num.times(&prime.pow(exponent)));
                continue;
            }
            // An entry of 0 needs no denominator.
            let Some(own) = prime.valuation(num.real()).finite() else {
                break;
            };
            let cancelled = own.min(-exponent);
            num = Cow::Owned(prime.cancel(num.real(), cancelled).into());
            if cancelled < -exponent {
                below.push((prime, -exponent - cancelled));
            }
        }
        let mut fraction = Fraction::new(num.into_owned(), self.den.clone());
        if !self.den.is_one() {
            fraction = fraction.reduced();
        }
        Entry { fraction, below }
    }

    /// Returns the valuation of a true entry, with the scale applied.
    pub fn valuation(&self, prime: Prime, row: usize, column: usize) -> Valuation {
        let scale = self
            .powers
            .iter()
            .find(|(known, _)| *known == prime)
            .map_or(0, |&(_, count)| count);
        prime.valuation(self.rows[row][column].real()) + scale
    }

    /// Returns γ if the rows are proportional. Two rows of zeros give 0/0.
    pub fn constant(&self) -> Option<Fraction> {
        let [top, bottom] = &self.rows;
        if self.rows.iter().flatten().all(Gauss::is_zero) {
            return Some(Fraction::new(0, 0));
        }
        Fraction::of_proportional(top, bottom)
    }

    /// Substitutes the step for one variable.
    pub(super) fn read(&mut self, side: Side, step: &Step) {
        substitute(&mut self.rows, side, &step.matrix);
        self.divide_scale(&step.den);
    }

    /// Applies the step to γ itself. An output applies the inverse of its term's step.
    pub(super) fn transform(&mut self, step: &Step) {
        number::transform(&mut self.rows, &step.matrix);
        self.divide_scale(&step.den);
    }

    fn divide_scale(&mut self, den: &BigInt) {
        for (prime, count) in &mut self.powers {
            *count -= prime.finite_valuation(den);
        }
    }

    /// Moves the prime powers common to all entries into the scale, so equal states compare equal.
    pub(super) fn cancel(&mut self) {
        for (prime, count) in &mut self.powers {
            if self.rows.iter().flatten().all(Gauss::is_zero) {
                *count = 0;
            } else {
                *count += prime.cancel_shared(&mut self.rows, 0..=i64::MAX);
            }
        }
    }
}
