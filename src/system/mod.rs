//! The number systems: a term's matrix, its cell, the term of a point; and expanding a value. Nothing of the machine.

mod digits;
mod expansion;
mod floor;
mod hurwitz;
mod list;
mod period;
mod real;
mod schneider;
mod term;
#[cfg(test)]
mod tests;
mod words;

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

pub use digits::Digits;
pub use expansion::Expansion;
pub use hurwitz::Security;
pub use list::{ListError, Tail, TermList};
pub use period::{PERIOD_SEARCH, Period};
pub use term::{Cell, Ending, Family, NotIntegral, Term, Wait, Written};
pub use words::Small;

use crate::number::{Field, Fraction, Gauss, Place, Prime, Step, Valuation};

/// A way to write a value as a stream of terms. The defaults are those of a continued fraction α = t + 1/α′.
pub trait Numeration: fmt::Debug + Send + Sync {
    /// The name in print, with the base: "Browkin I, p = 5".
    fn title(&self) -> String;

    fn field(&self) -> &Field;

    fn family(&self) -> Family {
        Family::ContinuedFraction
    }

    /// The value of a stream that has only this term.
    fn centre(&self, term: &Term) -> Fraction {
        term.integer.clone().into()
    }

    /// The matrix that gives a value from its remainder.
    fn step(&self, term: &Term) -> Step {
        let Fraction { num, den } = self.centre(term);
        Step::quotient(&num, den.re)
    }

    /// A region sure to hold every value whose stream has this term at `index`.
    fn cell(&self, term: &Term, index: usize) -> Cell;

    /// The term at `index` of a finite point.
    fn term_of(&self, point: &Fraction, index: usize) -> Result<Term, NotIntegral>;

    /// In a p-adic continued fraction, the term at `index` of num/den, if the lowest `trust` digits of the two words
    /// decide it and it is small.
    fn word_term(&self, _point: [i64; 2], _trust: i64, _index: usize) -> Option<Small> {
        None
    }

    /// In a p-adic system, the m for which knowing the point modulo p^m fixes its term.
    fn need(&self, _point: &Fraction, _index: usize) -> Valuation {
        Valuation::Infinite
    }

    /// Whether a fraction's expansion can be seen never to end, without finding its period.
    fn never_ends(&self, _point: &Fraction) -> bool {
        false
    }

    /// After how many places the rule for a term repeats.
    fn cycle(&self) -> usize {
        1
    }

    /// Whether the digits of a p-adic number are best shown centred on 0.
    fn is_centred(&self) -> bool {
        false
    }

    /// How many terms of a Haar-random input are read, on average, before one gives `need` digits.
    fn expected_wait(&self, _need: i64) -> Option<Wait> {
        None
    }

    /// The term that was written, or what a term must look like.
    fn read(&self, written: &Written) -> Result<Term, String> {
        written
            .integer()
            .map(Term::integer)
            .ok_or_else(|| "a term is an integer".into())
    }

    /// Says why the last of `terms` cannot follow the others.
    fn check(&self, terms: &[Term], ending: Ending) -> Result<(), String>;

    fn show(&self, term: &Term) -> String {
        term.integer.to_string()
    }

    /// Whether every continuation leaves the last of `terms` as it is, where the system has that notion.
    fn security(&self, _terms: &[Term]) -> Option<Security> {
        None
    }

    /// The system as a digit system, if it is one.
    fn digits(&self) -> Option<&Digits> {
        None
    }
}

/// A base ±p/q in lowest terms, with p > q ≥ 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Base {
    pub p: u64,
    pub q: u64,
    pub negative: bool,
}

impl Base {
    pub const DEFAULT: Self = Self::integer(5);

    pub const fn integer(p: u64) -> Self {
        Self {
            p,
            q: 1,
            negative: false,
        }
    }

    fn prime(self) -> Result<Prime, BaseError> {
        Prime::new(self.p)
            .filter(|_| self == Self::integer(self.p))
            .ok_or(BaseError::NotPrime(self))
    }
}

impl fmt::Display for Base {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.negative { "-" } else { "" }, self.p)?;
        if self.q == 1 {
            Ok(())
        } else {
            write!(f, "/{}", self.q)
        }
    }
}

/// Why a system does not take a base.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum BaseError {
    #[error("p must be a prime, and {0} is not; the systems `digits` and `afs` take this base")]
    NotPrime(Base),
    #[error(
        "centred digits need an odd p, and {0} is not an odd integer above 1; `ruban` takes p = 2, `digits` any base"
    )]
    NotOdd(Base),
}

type Built = Result<Arc<dyn Numeration>, BaseError>;

/// A line of the list of systems.
#[derive(Debug)]
pub struct SystemKind {
    pub name: &'static str,
    build: fn(Base) -> Built,
}

/// Every system. A new one is a file in this folder and a line here.
pub static SYSTEMS: [SystemKind; 11] = [
    SystemKind {
        name: "ruban",
        build: |base| floor::Floor::Ruban.over(base),
    },
    SystemKind {
        name: "browkin1",
        build: |base| floor::Floor::Browkin1.over(base),
    },
    SystemKind {
        name: "browkin2",
        build: |base| floor::Floor::Browkin2.over(base),
    },
    SystemKind {
        name: "mr",
        build: |base| floor::Floor::MurruRomeo.over(base),
    },
    SystemKind {
        name: "schneider",
        build: schneider::over,
    },
    SystemKind {
        name: "regular",
        build: |_| Ok(Arc::new(real::Rounding::Down)),
    },
    SystemKind {
        name: "nearest",
        build: |_| Ok(Arc::new(real::Rounding::Nearest)),
    },
    SystemKind {
        name: "hurwitz",
        build: |_| Ok(Arc::new(hurwitz::Hurwitz)),
    },
    SystemKind {
        name: "digits",
        build: |base| digits::Style::Plain.over(base),
    },
    SystemKind {
        name: "balanced",
        build: |base| digits::Style::Balanced.over(base),
    },
    SystemKind {
        name: "afs",
        build: |base| digits::Style::Afs.over(base),
    },
];

impl SystemKind {
    pub fn named(name: &str) -> Option<&'static Self> {
        SYSTEMS
            .iter()
            .find(|entry| entry.name.eq_ignore_ascii_case(name))
    }

    pub fn over(&self, base: Base) -> Result<System, BaseError> {
        Ok(System {
            name: self.name,
            base,
            rules: (self.build)(base)?,
        })
    }
}

/// A number system with its base. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct System {
    name: &'static str,
    base: Base,
    rules: Arc<dyn Numeration>,
}

impl System {
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The base, where the system has one.
    pub fn base(&self) -> Option<Base> {
        self.field().is_adic().then_some(self.base)
    }

    /// The primes that the denominators and determinants of its steps are made of.
    pub fn primes(&self) -> Vec<Prime> {
        let below = self
            .base()
            .map(|base| Place::all_of(base.q))
            .unwrap_or_default();
        self.field()
            .places()
            .iter()
            .chain(below.iter())
            .map(|place| place.prime)
            .collect()
    }

    /// The matrix that gives a value from the remainder after `terms`.
    pub fn product(&self, terms: &[Term]) -> Step {
        match self.family() {
            Family::ContinuedFraction => Step::product(words::gathered(self, terms)),
            _ => Step::product(terms.iter().map(|term| self.step(term))),
        }
    }

    /// The value of a stream that ends with `terms`; infinity if there are none.
    pub fn evaluate(&self, terms: &[Term]) -> Fraction {
        match terms.split_last() {
            Some((last, before)) => self.product(before).matrix.apply(&self.centre(last)),
            None => Fraction::new(Gauss::ONE, Gauss::ZERO),
        }
    }

    pub fn show_all(&self, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|term| self.show(term)).collect()
    }
}

impl Deref for System {
    type Target = dyn Numeration;

    fn deref(&self) -> &Self::Target {
        &*self.rules
    }
}

impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name && self.base() == other.base()
    }
}

/// `NAME` or `NAME:BASE`, as it is typed.
impl fmt::Display for System {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name)?;
        self.base().map_or(Ok(()), |base| write!(f, ":{base}"))
    }
}
