//! Steps and their products in machine words. Operations return `None` instead of overflowing.

use num_traits::ToPrimitive;

use super::numeration::Numeration;
use super::term::Term;
use crate::number::{Gauss, Matrix, Step};

/// Converts a real integer to an `i64` that can be negated.
fn word(number: &Gauss) -> Option<i64> {
    match number.re.to_i64() {
        Some(word) if word != i64::MIN && number.is_real() => Some(word),
        _ => None,
    }
}

fn adjugate([[a, b], [c, d]]: [[i64; 2]; 2]) -> [[i64; 2]; 2] {
    [[d, -b], [-c, a]]
}

/// A [`Step`] whose entries are real and fit in words: that of one term, or of a few.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WordStep {
    pub matrix: [[i64; 2]; 2],
    pub den: i64,
}

impl WordStep {
    const IDENTITY: Self = Self {
        matrix: [[1, 0], [0, 1]],
        den: 1,
    };

    pub fn of(step: &Step) -> Option<Self> {
        let [[a, b], [c, d]] = &step.matrix.0;
        Some(Self {
            matrix: [[word(a)?, word(b)?], [word(c)?, word(d)?]],
            den: step.den.to_i64()?,
        })
    }

    /// Returns the step α = num/den + 1/α′.
    pub fn quotient(num: i64, den: i64) -> Self {
        Self {
            matrix: [[num, den], [den, 0]],
            den,
        }
    }

    /// Returns the matrix that maps the value to the remainder, up to a factor.
    pub fn adjugate(self) -> [[i64; 2]; 2] {
        adjugate(self.matrix)
    }

    fn then(self, other: Self) -> Option<Self> {
        let [[a, b], [c, d]] = other.matrix;
        let combine = |[left, right]: [i64; 2], top: i64, bottom: i64| {
            left.checked_mul(top)?
                .checked_add(right.checked_mul(bottom)?)
        };
        let row = |row| Some([combine(row, a, c)?, combine(row, b, d)?]);
        Some(Self {
            matrix: [row(self.matrix[0])?, row(self.matrix[1])?],
            den: self.den.checked_mul(other.den)?,
        })
    }
}

/// A matrix whose entries are below 2^30, so that a few products of two can be added in a word.
#[derive(Clone, Copy, Debug)]
pub struct SmallMatrix([[i64; 2]; 2]);

impl SmallMatrix {
    pub(super) const IDENTITY: Self = Self([[1, 0], [0, 1]]);

    pub fn new(matrix: [[i64; 2]; 2]) -> Option<Self> {
        let entries = matrix.as_flattened().iter();
        let all_bits = entries.fold(0, |all, entry| all | entry.unsigned_abs());
        (all_bits < 1 << 30).then_some(Self(matrix))
    }

    pub fn entries(self) -> [[i64; 2]; 2] {
        self.0
    }

    pub(super) fn adjugate(self) -> [[i64; 2]; 2] {
        adjugate(self.0)
    }

    pub(super) fn then(self, step: WordStep) -> Option<Self> {
        let [[a, b], [c, d]] = self.0;
        let [[e, f], [g, h]] = Self::new(step.matrix)?.0;
        Self::new([
            [a * e + b * g, a * f + b * h],
            [c * e + d * g, c * f + d * h],
        ])
    }
}

impl From<WordStep> for Step {
    fn from(WordStep { matrix, den }: WordStep) -> Self {
        let [[a, b], [c, d]] = matrix;
        Self {
            matrix: Matrix::new(a, b, c, d),
            den: den.into(),
        }
    }
}

/// Returns the product of the longest prefix of `terms` that fits in words, and its length.
fn longest_product(system: &dyn Numeration, terms: &[Term]) -> (WordStep, usize) {
    let mut product = WordStep::IDENTITY;
    for (count, term) in terms.iter().enumerate() {
        let step = term.small().and_then(|small| system.word_step(small));
        match step.and_then(|step| product.then(step)) {
            Some(longer) => product = longer,
            None => return (product, count),
        }
    }
    (product, terms.len())
}

/// Returns the steps of `terms`, with neighbours multiplied together while they fit in words.
pub(super) fn grouped_steps<'a>(
    system: &'a dyn Numeration,
    mut terms: &'a [Term],
) -> impl Iterator<Item = Step> + 'a {
    std::iter::from_fn(move || {
        let first = terms.first()?;
        let (step, count) = match longest_product(system, terms) {
            (_, 0) => (system.step(first), 1),
            (product, count) => (product.into(), count),
        };
        terms = &terms[count..];
        Some(step)
    })
}
