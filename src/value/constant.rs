//! The numbers that are not surds: π, e, random p-adic integers, complex roots and formulas.

use std::sync::Arc;

use num_bigint::BigInt;

use super::ball::series;
use super::formula::Precedence;
use super::{Formula, Nature, Value};
use crate::job::check_cancelled;
use crate::number::sqrt::complex_sqrt;
use crate::number::{Field, Fraction, Gauss, Limit, Prime, SplitMix};
use crate::text::{Math, formula};
use crate::window::Estimate;

/// A number that is not a sum of square roots of rationals.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    Pi,
    E,
    /// The p-adic integer whose digits, lowest first, [`SplitMix`] draws from the seed.
    Random {
        prime: Prime,
        seed: u64,
    },
    /// The root with positive real part of a Gaussian integer whose norm is no square.
    Root(Gauss),
    Computed(Computed),
    Pair(Arc<Pair>),
}

/// A real or p-adic formula that is not proven rational.
#[derive(Clone, Debug, PartialEq)]
pub struct Computed {
    pub(super) formula: Formula,
    pub(super) nature: Nature,
}

/// A complex number by its two parts. Neither is proven rational, and at least one is not a surd.
#[derive(Debug)]
pub struct Pair {
    pub(super) parts: [Value; 2],
    formulas: [Formula; 2],
}

impl PartialEq for Pair {
    fn eq(&self, other: &Self) -> bool {
        self.formulas == other.formulas
    }
}

impl Pair {
    pub(super) fn new(parts: [Value; 2]) -> Result<Arc<Self>, Limit> {
        let [re, im] = parts.each_ref().map(|part| part.formula(&Field::Real));
        let formulas = [re?, im?];
        Ok(Arc::new(Self { parts, formulas }))
    }

    fn estimate(&self, bits: u64) -> Estimate {
        let [Some(re), Some(im)] = self.formulas.each_ref().map(|part| part.scaled(bits)) else {
            return Estimate::nothing(None);
        };
        let point = Fraction::new(Gauss::new(re.middle, im.middle), BigInt::ONE << bits);
        Estimate::absolute(point, (re.radius + im.radius).bits())
    }
}

impl Constant {
    /// A random number counts as irrational, as all but a set of measure 0 are.
    pub(super) fn nature(&self) -> Nature {
        match self {
            Self::Computed(computed) => computed.nature,
            Self::Pair(pair) if !pair.parts.iter().any(|part| part.nature().is_known()) => {
                Nature::Unknown
            }
            _ => Nature::Irrational,
        }
    }

    /// The formulas that define the constant. Empty if it has an algorithm of its own, as π does.
    pub(super) fn formulas(&self) -> &[Formula] {
        match self {
            Self::Computed(computed) => std::slice::from_ref(&computed.formula),
            Self::Pair(pair) => &pair.formulas,
            _ => &[],
        }
    }

    /// The same number, with each of its formulas replaced by another of the same value.
    pub(super) fn rewritten(&self, rewrite: impl Fn(&Formula) -> Formula) -> Self {
        match self {
            Self::Computed(computed) => Self::Computed(Computed {
                formula: rewrite(&computed.formula),
                nature: computed.nature,
            }),
            Self::Pair(pair) => Self::Pair(Arc::new(Pair {
                parts: pair.parts.clone(),
                formulas: pair.formulas.each_ref().map(rewrite),
            })),
            Self::Pi | Self::E | Self::Random { .. } | Self::Root(_) => self.clone(),
        }
    }

    /// Whether the constant is built from rationals and roots alone, and so is algebraic.
    pub(super) fn is_algebraic(&self) -> bool {
        match self {
            Self::Pi | Self::E | Self::Random { .. } => false,
            _ => self.formulas().iter().all(|part| part.height().is_some()),
        }
    }

    /// The constant, in brackets unless it binds at least as tightly as `least`.
    pub(super) fn math(&self, least: Precedence) -> Math {
        match self {
            Self::Pi => 'π'.into(),
            Self::E => 'e'.into(),
            Self::Random { seed, .. } => formula!("random({seed})", seed),
            Self::Root(square) => formula!("√({square})", square = square.math()),
            Self::Computed(computed) => computed.formula.math(least),
            Self::Pair(pair) => {
                let [re, im] = &pair.formulas;
                let [re, im] = [re.math(Precedence::Sum), im.math(Precedence::Product)];
                formula!("{re} + {im}·i", re, im).bracketed_if(least != Precedence::Sum)
            }
        }
    }

    /// An estimate with about `bits` good bits, or fewer if a formula loses some.
    pub(super) fn estimate(&self, bits: u64) -> Estimate {
        // Each part of a numerator is right to within 2, so the whole is to within 2^3.
        let scaled = |num: Gauss| Estimate::absolute(Fraction::new(num, BigInt::ONE << bits), 3);
        match self {
            Self::Pi => scaled(series::pi(bits).into()),
            Self::E => scaled(series::e(bits).into()),
            Self::Root(square) => scaled(complex_sqrt(square, bits)),
            Self::Computed(computed) => computed.formula.estimate(bits),
            Self::Pair(pair) => pair.estimate(bits),
            &Self::Random { prime, seed } => {
                let digits = prime.digits_for(bits);
                let num = random_digits(prime, &mut SplitMix(seed), digits);
                Estimate::adic(Fraction::new(num, 1), prime, digits)
            }
        }
    }
}

/// The number with the next `count` digits of `source`, lowest first. Splitting in halves keeps the
/// multiplications balanced.
pub(super) fn random_digits(prime: Prime, source: &mut SplitMix, count: i64) -> BigInt {
    check_cancelled();
    if count == 1 {
        return source.below(prime.get()).into();
    }
    let half = count / 2;
    let low = random_digits(prime, source, half);
    let high = random_digits(prime, source, count - half);
    low + high * prime.pow(half)
}
