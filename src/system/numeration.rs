//! What a number system must say about itself. All other code asks these questions, and never which
//! system it has.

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
    /// The name in print, with the base: "Browkin I, p = 5".
    fn title(&self) -> String;

    fn field(&self) -> &Field;

    /// The matrix that gives a value from its remainder.
    fn step(&self, term: &Term) -> Step;

    /// A region sure to hold every value whose stream has this term at `index`.
    fn cell(&self, term: &Term, index: usize) -> Cell;

    /// The term at `index` of a finite point.
    fn term_of(&self, point: &Fraction, index: usize) -> Result<Term, NotIntegral>;

    /// Says why the last of `terms` cannot follow the others. It may look at the last eight, and
    /// at whether their number is even: a long prefix is checked through such a window.
    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String>;

    /// The value of a stream that has only this term.
    fn centre(&self, term: &Term) -> Fraction {
        term.number().into()
    }

    /// The remainder that ends a stream.
    fn end(&self) -> End {
        End::Infinite
    }

    /// Whether a fraction's expansion can be seen never to end, without finding its period.
    fn never_ends(&self, _point: &Fraction) -> bool {
        false
    }

    /// After how many places the rule for a term repeats.
    fn cycle(&self) -> usize {
        1
    }

    /// Whether every continuation leaves the last of `terms` as it is, where the system has that
    /// notion.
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

    /// The floor, if a term depends on the exact value and not on its digits alone. No machine can
    /// output such a term.
    fn near_floor(&self) -> Option<&NearFloor> {
        None
    }

    /// The m for which knowing the point modulo p^m fixes its term.
    fn need(&self, _point: &Fraction, _index: usize) -> Valuation {
        Valuation::Infinite
    }

    /// Whether the need depends on digits not yet seen. All that is then sure of an uncertain term
    /// is that it needs more than are known, and a last term is never certain.
    fn need_is_open(&self) -> bool {
        false
    }

    /// Whether a term other than 0 has the valuation of its value, and a read keeps the conditions
    /// N and D. The valuation rule rests on both.
    fn has_valuation_rule(&self) -> bool {
        false
    }

    /// How many terms of a Haar-random input are read, on average, before one gives `need` digits.
    fn expected_wait(&self, _need: i64) -> Option<Wait> {
        None
    }

    // For speed. None of these changes a result.

    /// [`Self::step`] in machine words, if they hold it.
    fn word_step(&self, term: Small) -> Option<WordStep> {
        WordStep::of(&self.step(&term.into()))
    }

    /// The system's floor on machine words, which is quicker than [`Self::term_of`].
    fn adic_floor(&self) -> Option<&dyn AdicFloor> {
        None
    }

    // For reading and writing.

    /// The term that was written, or what a term must look like.
    fn read(&self, written: &Written) -> Result<Term, String> {
        match written.integer() {
            Some(integer) => Ok(Term::integer(integer)),
            None => Err("a term is an integer".into()),
        }
    }

    /// The e of a term that is written `b:e`.
    fn written_exponent(&self, _term: &Term) -> Option<i64> {
        None
    }

    /// The power p^e by which the term's integer is divided, where there is one.
    fn power_below(&self, _term: &Term) -> Option<(Prime, i64)> {
        None
    }

    /// How many digits are right of the radix point in a stream that begins with this term.
    fn shift(&self, _first: &Term) -> i64 {
        0
    }

    /// The step as it is written out. The default reads α = t + n/α′ off its matrix.
    fn unfolding(&self, term: &Term) -> Unfolding {
        let Matrix([[_, numerator], [scale, corner]]) = self.step(term).matrix;
        debug_assert!(
            corner.is_zero(),
            "a step of another shape has its own unfolding"
        );
        Unfolding::Quotient {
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

    /// A sentence that explains terms which are not plain numbers.
    fn legend(&self) -> Option<&'static str> {
        None
    }

    /// Whether the digits of a p-adic number are best shown centred on 0.
    fn is_centred(&self) -> bool {
        false
    }

    /// The system as a digit system, for the algorithms of the papers that are about those.
    fn as_digits(&self) -> Option<&Digits> {
        None
    }
}

/// A p-adic continued fraction whose terms are integer/p^exponent in lowest terms, whose steps have
/// determinant ±1, and whose cells and needs depend only on the index.
pub trait AdicFloor {
    /// The term at `index` of num/den, if the lowest `trust` digits of the two words decide it and
    /// it is small.
    fn word_term(&self, point: [i64; 2], trust: i64, index: usize) -> Option<Small>;

    /// The h for which the term at `index` fixes its value modulo p^h.
    fn holds_below(&self, index: usize) -> i64;

    /// The m for which a value modulo p^m fixes its term at `index`.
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
pub enum Unfolding {
    /// α = t + numerator/α′.
    Quotient { numerator: Fraction },
    /// α = whole + prime^exponent/α′.
    Power {
        whole: Fraction,
        prime: Prime,
        exponent: i64,
    },
    /// α = (worth + base·α′)/base^shift.
    Digit {
        worth: Fraction,
        base: Base,
        shift: i64,
    },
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

/// What things are called in a system.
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
    /// Some remainders keep it and some do not.
    Insecure,
    /// It depends on more of the past than the thesis's section 3.2 describes.
    Unsettled,
}
