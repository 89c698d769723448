//! Luijsterburg's two approximate algorithms for complex continued fractions (5.1 and 5.4).
//!
//! Both write terms that are likely but not certain. The first that is not the Hurwitz term is
//! marked.

use num_bigint::BigInt;

use super::compare::{Certain, problem};
use super::parameter::Parameter;
use super::readers::{AnyValue, Expression, HowMany};
use super::terms::{Integers, commas, excerpt, product};
use super::{Arguments, Method, MethodError, Walkthrough, figure, named_system};
use crate::number::{Fraction, Gauss, Matrix};
use crate::report::numbers::{self, counted};
use crate::report::{Block, Phrase, phrase};
use crate::system::System;

const MAP: Parameter<Expression> = Parameter::required(
    "map",
    "An expression in x, with Gaussian coefficients",
    Expression,
);
const X: Parameter<AnyValue> =
    Parameter::required("x", "A complex number, or its Hurwitz terms", AnyValue);
const BLOCK: Parameter<HowMany> = Parameter::defaulted(
    "block",
    "How many terms to read at a time",
    HowMany { most: 100 },
    "4",
);
const GCD_TERMS: Parameter<HowMany> =
    Parameter::defaulted("terms", "How many terms of x to use", HowMany::TERMS, "8");
const BALANCE_TERMS: Parameter<HowMany> =
    Parameter::defaulted("terms", "How many terms of x to use", HowMany::TERMS, "50");

pub(super) static BY_GCD: Method = Method {
    name: "complex-gcd",
    about: "The first approximate complex algorithm: read a block of terms, then run Euclid on a \
            column",
    parameters: &[
        MAP.info.example("3*x"),
        X.info.example("sqrt(3) + sqrt(2)*i"),
        BLOCK.info,
        GCD_TERMS.info,
    ],
    build: by_gcd,
};

pub(super) static BY_BALANCE: Method = Method {
    name: "complex-balance",
    about: "The second approximate complex algorithm: read a term, then balance the rows",
    parameters: &[
        MAP.info.example("3*x"),
        X.info.example("sqrt(3) + sqrt(2)*i"),
        BALANCE_TERMS.info,
    ],
    build: by_balance,
};

/// How many of the terms written are shown.
const LATEST: usize = 10;

/// What the two algorithms differ in.
struct Algorithm {
    name: &'static str,
    terms: Parameter<HowMany>,
    /// How many terms are read between two reductions.
    block: usize,
    reduce: fn(&mut Guesses),
}

fn by_gcd(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let algorithm = Algorithm {
        name: "Euclid on a column",
        terms: GCD_TERMS,
        block: arguments.read(&BLOCK)?,
        reduce: Guesses::clear_column,
    };
    build(arguments, &algorithm)
}

fn by_balance(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let algorithm = Algorithm {
        name: "balancing the rows",
        terms: BALANCE_TERMS,
        block: 1,
        reduce: Guesses::balance,
    };
    build(arguments, &algorithm)
}

/// The terms written so far, and the map that is left: the result is [terms, map(α)].
#[derive(Clone)]
struct Guesses {
    hurwitz: System,
    terms: Vec<Gauss>,
    map: Matrix,
}

impl Guesses {
    /// The quotient in Euclid's algorithm. Section 5.2 puts the remainder in [−½, ½), so here ties
    /// round up: it is the opposite of the Hurwitz term of −num/den.
    fn nearest(&self, num: &Gauss, den: &Gauss) -> Option<Gauss> {
        if den.is_zero() {
            return None;
        }
        let opposite = Fraction::new(-num, den.clone());
        Some(-self.hurwitz.term_of(&opposite, 0).ok()?.number())
    }

    /// γ ↦ 1/(γ − term).
    fn write(&mut self, term: Gauss) {
        self.map = &Matrix::new(0, 1, 1, -&term) * &self.map;
        self.terms.push(term);
    }

    /// Adds `more` to the last term, so 1/γ ↦ 1/γ − more. Without a term, it first writes a 0.
    fn correct(&mut self, more: &Gauss) {
        let Some(last) = self.terms.last_mut() else {
            return self.write(Gauss::ZERO);
        };
        *last += more;
        self.map = &Matrix::new(1, 0, -more, 1) * &self.map;
    }

    /// Writes the whole expansion of the map's value at infinity, which is that of the terms read.
    fn clear_column(&mut self) {
        while let Some(term) = self.nearest(&self.map.0[0][0], &self.map.0[1][0]) {
            self.write(term);
        }
    }

    /// The multiple of `small` to take from the row `large`, if that row is at least as large in
    /// both columns.
    ///
    /// Each column suggests its nearest quotient. The one that leaves the shorter row is taken, if
    /// it shortens it.
    fn multiple(&self, large: &[Gauss; 2], small: &[Gauss; 2]) -> Option<Gauss> {
        let columns = || large.iter().zip(small);
        if columns().any(|(large, small)| large.norm() < small.norm()) {
            return None;
        }
        // |large − w·small|².
        let left_by = |w: &Gauss| -> BigInt {
            columns()
                .map(|(large, small)| (w * small - large).norm())
                .sum()
        };
        let suggested = columns().filter_map(|(large, small)| self.nearest(large, small));
        let best = suggested.min_by_key(left_by)?;
        (left_by(&best) < left_by(&Gauss::ZERO)).then_some(best)
    }

    /// Reducing the top row writes a term. Reducing the bottom row, which was the last one reduced,
    /// corrects one. Each shortens a row, so there is an end.
    fn balance(&mut self) {
        loop {
            let [top, bottom] = &self.map.0;
            if let Some(term) = self.multiple(top, bottom) {
                self.write(term);
            } else if let Some(more) = self.multiple(bottom, top) {
                self.correct(&more);
            } else {
                return;
            }
        }
    }
}

/// One block read, and the reduction after it.
struct Round<'a> {
    read: &'a [Gauss],
    unreduced: Matrix,
    /// How many terms the reduction added.
    added: usize,
    after: Guesses,
}

impl<'a> Round<'a> {
    fn play(guesses: &mut Guesses, read: &'a [Gauss], algorithm: &Algorithm) -> Self {
        let had = guesses.terms.len();
        guesses.map = &guesses.map * &product(&guesses.hurwitz, read);
        let unreduced = guesses.map.clone();
        (algorithm.reduce)(guesses);
        Self {
            read,
            unreduced,
            added: guesses.terms.len() - had,
            after: guesses.clone(),
        }
    }

    fn headline(&self) -> Phrase {
        phrase!(
            "read {read}, write {added}",
            read = commas(self.read.iter().map(numbers::gauss)),
            added = counted(self.added, "term")
        )
    }

    fn blocks(&self, certain: &Certain) -> [Block; 4] {
        let Guesses { terms, map, .. } = &self.after;
        let departure = certain.departure(terms);
        let shown = terms.len().saturating_sub(LATEST)..terms.len();
        let verdict = match departure {
            Some(index) if index < shown.start => {
                phrase!(
                    "Term {place} left the Hurwitz expansion.",
                    place = index + 1
                )
            }
            Some(index) => phrase!(
                "Term {place}, in <angle brackets>, leaves the Hurwitz expansion.",
                place = index + 1
            ),
            None if terms.len() > certain.terms.len() => phrase!(
                "The machine confirms {terms}, and is not certain of more.",
                terms = counted(certain.terms.len(), "term")
            ),
            None => phrase!("All are the Hurwitz terms so far."),
        };
        let latest = commas(excerpt(terms, shown, departure));
        [
            figure::matrix(phrase!("read:   "), &self.unreduced),
            figure::matrix(phrase!("reduced:"), map),
            Block::Text(phrase!("Written: {latest}", latest)),
            Block::Text(verdict),
        ]
    }
}

fn build(arguments: &Arguments, algorithm: &Algorithm) -> Result<Walkthrough, MethodError> {
    let map = arguments.read(&MAP)?;
    if map.determinant().is_zero() {
        return Err(arguments.refuse(&MAP, "this map is constant"));
    }
    let hurwitz = named_system("hurwitz")?;
    let x = arguments.beginning(&X, &hurwitz, &algorithm.terms)?.list;
    let image = problem(arguments.text(&MAP), arguments.text(&X), &hurwitz);

    let mut guesses = Guesses {
        hurwitz,
        terms: Vec::new(),
        map: map.clone(),
    };
    let play = |read| Round::play(&mut guesses, read, algorithm);
    let rounds: Vec<Round> = x.terms.chunks(algorithm.block).map(play).collect();
    if !x.goes_on {
        // The remainder of a finished input is infinite.
        guesses.clear_column();
    }
    let certain = Certain::of(&image, guesses.terms.len())?;

    let mut walk = Walkthrough::new(phrase!(
        "{map} with $x = {x}$, by {name}",
        map = arguments.quoted(&MAP),
        x = arguments.quoted(&X),
        name = algorithm.name
    ));
    let input = Block::Text(phrase!("$x = {x}$", x = x.listed()));
    walk.stage("start", [figure::matrix(phrase!("$M =$"), &map), input]);
    for round in rounds {
        walk.stage(round.headline(), round.blocks(&certain));
    }
    let found = Integers {
        terms: guesses.terms,
        goes_on: x.goes_on,
    };
    walk.conclude(&found, &certain);
    Ok(walk)
}
