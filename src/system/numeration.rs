//! The trait that every number system implements. Other code calls these methods, and never asks
//! which system it has.

use std::fmt;
use std::ops::RangeInclusive;

use super::base::Base;
use super::near::NearFloor;
use super::term::{Cell, Ending, NotIntegral, Term, Written};
use super::{Digits, Small, WordStep};
use crate::number::{Field, Fraction, Matrix, Prime, Step, Valuation};

/// A way to write a value as a stream of terms.
///
/// The methods without a default are all that a continued fraction with integer terms needs.
pub trait Numeration: fmt::Debug + Send + Sync {
    /// Returns the display name with the base, such as "Browkin I, p = 5".
    fn title(&self) -> String;

    fn field(&self) -> &Field;

    /// Returns the matrix that maps the remainder after `term` to the value.
    fn step(&self, term: &Term) -> Step;

    /// Returns a region that contains every value whose stream has `term` at `index`.
    fn cell(&self, term: &Term, index: usize) -> Cell;

    /// Returns the term of a finite point that is the remainder at `index`.
    fn term_of(&self, point: &Fraction, index: usize) -> Result<Term, NotIntegral>;

    /// Checks that the last of `terms` can follow the others. An implementation may use only the
    /// last eight terms and the parity of their number, since a long prefix is checked in slices.
    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String>;

    /// Returns the value of the stream that has only this term.
    fn centre(&self, term: &Term) -> Fraction {
        term.number().into()
    }

    fn end(&self) -> End {
        End::Infinite
    }

    /// Whether a quick test, without a search for a period, proves a fraction's expansion infinite.
    fn never_ends(&self, _point: &Fraction) -> bool {
        false
    }

    /// Returns the period of the floor in the index: 2 where two floors alternate.
    fn cycle(&self) -> usize {
        1
    }

    /// Returns whether the last of `terms` is secure, or `None` if the system has no such notion.
    fn security(&self, _terms: &[Term]) -> Option<Security> {
        None
    }

    /// Whether every quadratic has a periodic expansion, as Lagrange showed for the regular one.
    fn repeats_every_quadratic(&self) -> bool {
        false
    }

    // For a p-adic system.

    /// Whether every step is α = t + c/α′ with t ≥ 0 and c > 0, so that signs can rule out a
    /// period.
    fn has_no_negative_term(&self) -> bool {
        false
    }

    /// Returns the floor if its terms depend on the exact value, and not only on the p-adic digits.
    /// No machine can output such a term.
    fn near_floor(&self) -> Option<&NearFloor> {
        None
    }

    /// Returns the m for which the point modulo p^m determines its term.
    fn need(&self, _point: &Fraction, _index: usize) -> Valuation {
        Valuation::Infinite
    }

    /// Whether `need` depends on digits not yet seen, as under `schneider`. An uncertain term is
    /// then only known to need more digits, and a last term is never certain.
    fn need_is_open(&self) -> bool {
        false
    }

    /// Whether a term other than 0 has the valuation of its value, and a read keeps the conditions
    /// N and D. The valuation rule rests on both.
    fn has_valuation_rule(&self) -> bool {
        false
    }

    /// Returns the mean number of reads of a Haar-random input until a term gives `need` digits.
    fn expected_wait(&self, _need: i64) -> Option<Wait> {
        None
    }

    // For speed. None of these changes a result.

    /// Returns [`Self::step`] in machine words, if it fits.
    fn word_step(&self, term: Small) -> Option<WordStep> {
        WordStep::of(&self.step(&term.into()))
    }

    /// Returns the floor on machine words, which is quicker than [`Self::term_of`].
    fn adic_floor(&self) -> Option<&dyn AdicFloor> {
        None
    }

    // For reading and writing.

    /// Converts a term as typed. The error says what a term must look like.
    fn read(&self, written: &Written) -> Result<Term, String> {
        match (written.number.integer(), written.exponent) {
            (Some(integer), None) => Ok(Term::integer(integer)),
            _ => Err("a term is an integer".into()),
        }
    }

    /// Returns the e of a term that is written `b:e`.
    fn written_exponent(&self, _term: &Term) -> Option<i64> {
        None
    }

    /// Returns (p, e) if the term is its integer divided by p^e, with e > 0.
    fn power_below(&self, _term: &Term) -> Option<(Prime, i64)> {
        None
    }

    /// Returns how many digits follow the radix point in a stream with this first term.
    fn shift(&self, _first: &Term) -> i64 {
        0
    }

    /// Returns the form in which the step is displayed. The default is α = t + n/α′.
    fn step_form(&self, term: &Term) -> StepForm {
        let Matrix([[_, numerator], [scale, corner]]) = self.step(term).matrix;
        debug_assert!(
            corner.is_zero(),
            "a step of another shape has its own unfolding"
        );
        StepForm::Quotient {
            numerator: Fraction::new(numerator, scale).reduced(),
        }
    }

    fn writing(&self) -> Writing {
        Writing::List
    }

    fn nouns(&self) -> Nouns {
        Nouns {
            term: "term",
            remainder: "complete quotient",
            convergent: "convergent",
        }
    }

    /// Returns a sentence that explains the terms, if they are not plain numbers.
    fn legend(&self) -> Option<&'static str> {
        None
    }

    /// Whether the digits of a p-adic number are best shown centred on 0.
    fn is_centred(&self) -> bool {
        false
    }

    /// Downcasts to a digit system, for the methods and studies that apply only to those.
    fn as_digits(&self) -> Option<&Digits> {
        None
    }
}

/// A p-adic continued fraction whose terms are integer/p^exponent in lowest terms, whose steps have
/// determinant ±1, and whose cells and needs depend only on the index.
pub trait AdicFloor {
    /// Returns the term at `index` of `[num, den]`, if it is small and their lowest `precision`
    /// digits determine it.
    fn word_term(&self, point: [i64; 2], precision: i64, index: usize) -> Option<Small>;

    /// Returns the h for which the term at `index` fixes its value modulo p^h.
    fn holds_below(&self, index: usize) -> i64;

    /// Returns the m for which a value modulo p^m fixes its term at `index`.
    fn needs_below(&self, index: usize) -> i64;
}

/// The remainder that ends a stream.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Infinite,
    /// The stream could as well go on with the term 0 for ever.
    Zero,
}

impl End {
    pub fn remainder(self) -> Fraction {
        match self {
            Self::Infinite => Fraction::new(1, 0),
            Self::Zero => Fraction::new(0, 1),
        }
    }

    pub fn is_reached(self, remainder: &Fraction) -> bool {
        match self {
            Self::Infinite => remainder.den.is_zero(),
            Self::Zero => remainder.num.is_zero(),
        }
    }
}

/// How a value α is made from its term t and its remainder α′.
#[derive(Clone, Debug, PartialEq)]
pub enum StepForm {
    /// α = t + numerator/α′.
    Quotient { numerator: Fraction },
    /// α = whole + prime^exponent/α′.
    Power {
        whole: Fraction,
        prime: Prime,
        exponent: i64,
    },
    /// α = (value + base·α′)/base^shift.
    Digit {
        worth: Fraction,
        base: Base,
        shift: i64,
    },
    /// α = a/(b + α′), for the term's pair (a, b).
    Pair,
    /// α = t: the term can only be the last.
    Whole,
}

/// How a stream is written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Writing {
    /// `[1; 2, 3]`.
    List,
    /// `ω(02)2112`, with the first term on the right.
    Word(Alphabet),
}

/// The digits of a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alphabet(pub RangeInclusive<i64>);

impl Alphabet {
    /// Whether some digit takes more than one character.
    pub fn needs_spaces(&self) -> bool {
        *self.0.start() < 0 || *self.0.end() > 9
    }
}

/// A system's vocabulary, for use in sentences.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nouns {
    pub term: &'static str,
    /// What is left of the value after some terms.
    pub remainder: &'static str,
    /// The value of some terms alone.
    pub convergent: &'static str,
}

/// The number `factor · p^exponent` of reads, which can be too large to write out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wait {
    pub factor: u8,
    pub exponent: i64,
}

/// Luijsterburg's Definition 3.1: whether a term stays in the expansion whatever remainder follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Security {
    Secure,
    /// Some remainders keep the term and some change it.
    Insecure,
    /// The answer depends on more earlier terms than section 3.2 of the thesis covers.
    Unsettled,
}
