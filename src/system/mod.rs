//! The number systems, and the direct expansion of a value in one. Knows nothing of the machine.
//!
//! Start reading at the trait [`Numeration`], and at `negative.rs`, a short implementation. A
//! [`System`] is a numeration with its base, chosen from [`SYSTEMS`]. The two sources of [`Term`]s
//! are an [`Expansion`] of an exact value and a checked [`TermList`].

mod base;
mod certain;
mod chunk;
mod digits;
mod expansion;
mod filter;
mod floor;
mod generalised;
mod hurwitz;
mod lehmer;
mod list;
mod near;
mod negative;
mod numeration;
mod packed;
mod period;
mod prefix;
mod quotient;
mod real;
mod schneider;
mod term;
#[cfg(test)]
mod tests;
mod verdict;
#[cfg(test)]
mod verdict_tests;
mod wang_deng;
mod words;
mod yasutomi;

use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

pub use base::{Base, BaseError};
pub use chunk::terms_from;
pub use digits::Digits;
pub use expansion::{Expansion, NoExpansion};
pub use filter::SystemRange;
pub use lehmer::{LowPoint, lean, low_term};
pub use list::{ListError, Tail, TermList, TermSource};
pub use numeration::{
    AdicFloor, Alphabet, End, Nouns, Numeration, Security, StepForm, Wait, Writing,
};
pub use packed::PackedTerms;
pub use period::{PERIOD_SEARCH, Period};
pub use prefix::{prefix_of_interval, terms_of_ball};
pub use term::{Cell, Ending, NotIntegral, Small, Term, Written};
pub use verdict::{MOST_TERMS, Obstacle, Search, Verdict};
pub use words::{SmallMatrix, WordStep};

use crate::number::{Fraction, Gauss, Place, Prime, Step};
use crate::text::{Math, formula};

/// Every system. A new one is a file in this folder and a line here.
pub static SYSTEMS: &[SystemKind] = &[
    floor::RUBAN,
    floor::BROWKIN_1,
    floor::BROWKIN_2,
    floor::MURRU_ROMEO,
    wang_deng::KIND,
    yasutomi::KIND,
    schneider::KIND,
    real::REGULAR,
    real::NEAREST,
    negative::KIND,
    hurwitz::KIND,
    digits::PLAIN,
    digits::BALANCED,
    digits::AFS,
];

type BuildResult = Result<Arc<dyn Numeration>, BaseError>;

/// A system without its base.
#[derive(Debug)]
pub struct SystemKind {
    /// The name on the command line, such as `browkin1`.
    pub name: &'static str,
    /// A one-line description.
    pub about: &'static str,
    /// A real or complex system ignores the base.
    build: fn(Base) -> BuildResult,
}

impl SystemKind {
    pub fn named(name: &str) -> Option<&'static Self> {
        SYSTEMS
            .iter()
            .find(|kind| kind.name.eq_ignore_ascii_case(name))
    }

    pub fn over(&self, base: Base) -> Result<System, BaseError> {
        Ok(System {
            name: self.name,
            base,
            numeration: (self.build)(base)?,
        })
    }
}

/// A number system with its base. Cloning is cheap.
#[derive(Clone, Debug)]
pub struct System {
    name: &'static str,
    base: Base,
    numeration: Arc<dyn Numeration>,
}

impl System {
    /// Returns every system that accepts `base` or needs none.
    pub fn all_over(base: Base) -> impl Iterator<Item = Self> {
        SYSTEMS.iter().filter_map(move |kind| kind.over(base).ok())
    }

    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Returns the base, or `None` for a real or complex system.
    pub fn base(&self) -> Option<Base> {
        self.field().is_adic().then_some(self.base)
    }

    /// Returns the primes that can divide the denominators and determinants of the steps.
    pub fn primes(&self) -> Vec<Prime> {
        let Some(base) = self.base() else {
            return Vec::new();
        };
        let of_q = Place::all_of(base.q);
        let places = self.field().places().iter().chain(of_q.iter());
        places.map(|place| place.prime).collect()
    }

    /// Whether the step is α = t + 1/α′.
    pub fn is_simple_quotient(&self) -> bool {
        self.step_form(&Term::integer(1))
            == StepForm::Quotient {
                numerator: Fraction::new(1, 1),
            }
    }

    /// Returns the matrix that maps the remainder after `terms` to the value.
    pub fn product(&self, terms: &[Term]) -> Step {
        Step::product(words::grouped_steps(&*self.numeration, terms))
    }

    /// Returns the value of the finite stream `terms`, or infinity if it is empty.
    pub fn evaluate(&self, terms: &[Term]) -> Fraction {
        match terms.split_last() {
            Some((last, before)) => self.product(before).matrix.apply(&self.centre(last)),
            None => Fraction::new(Gauss::ONE, Gauss::ZERO),
        }
    }

    /// Returns a term in input notation: `7`, `-8/5`, `2+i`, `3:1`.
    pub fn math(&self, term: &Term) -> Math {
        if term.is_pair() {
            let [a, b] = term.pair().map(|part| part.math());
            return formula!("({a}, {b})", a, b);
        }
        let number = term.number().math();
        match (self.power_below(term), self.written_exponent(term)) {
            (Some((prime, power)), _) => number.over(Math::integer(&prime.pow(power))),
            (_, Some(exponent)) => formula!("{number}:{exponent}", number, exponent),
            (None, None) => number,
        }
    }

    /// Formats [`Self::math`]. A small term skips building the tree, since a run prints millions.
    pub fn show(&self, term: &Term) -> String {
        let den = self
            .power_below(term)
            .map(|(p, power)| p.ring().power(power));
        match (term.small(), den, self.written_exponent(term)) {
            (Some(small), None, None) => small.integer.to_string(),
            (Some(small), Some(Some(den)), None) => format!("{}/{den}", small.integer),
            _ => self.math(term).in_full(),
        }
    }

    pub fn show_all(&self, terms: &[Term]) -> Vec<String> {
        terms.iter().map(|term| self.show(term)).collect()
    }
}

impl Deref for System {
    type Target = dyn Numeration;

    fn deref(&self) -> &Self::Target {
        &*self.numeration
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
        match self.base() {
            Some(base) => write!(f, "{}:{base}", self.name),
            None => f.write_str(self.name),
        }
    }
}
