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
use crate::report::Block;
use crate::system::System;
use crate::text::{Phrase, counted, phrase};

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
    /// The reduction after the last block.
    finish: fn(&mut Guesses),
}

fn by_gcd(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let algorithm = Algorithm {
        name: "Euclid on a column",
        terms: GCD_TERMS,
        block: arguments.read(&BLOCK)?,
        reduce: Guesses::clear_column,
        finish: Guesses::clear_column,
    };
    build(arguments, &algorithm)
}

/// Scripts rely on the number of terms that each step writes, which `tests/released` records. So
/// only the last step may lengthen a row to reach balance.
const BALANCING: Algorithm = Algorithm {
    name: "balancing the rows",
    terms: BALANCE_TERMS,
    block: 1,
    reduce: Guesses::shorten,
    finish: Guesses::balance,
};

fn by_balance(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    build(arguments, &BALANCING)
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
    /// Each column suggests its nearest quotient, and the one that leaves the shorter row is taken.
    fn multiple(&self, large: &Row, small: &Row) -> Option<Gauss> {
        let columns = || large.iter().zip(small);
        if columns().any(|(large, small)| large.norm() < small.norm()) {
            return None;
        }
        let suggested = columns().filter_map(|(large, small)| self.nearest(large, small));
        suggested.min_by_key(|w| norm_left(large, small, w))
    }

    /// Reduces while that makes a row shorter, which may stop short of balance.
    fn shorten(&mut self) {
        self.reduce_rows(|guesses, large, small| {
            let before = norm_left(large, small, &Gauss::ZERO);
            let multiple = guesses.multiple(large, small);
            multiple.filter(|w| norm_left(large, small, w) < before)
        });
    }

    /// Reduces until the rows are balanced: each is strictly the larger in one column.
    ///
    /// A new row is smaller than the other in the column of its quotient. So either it is larger
    /// in the other column, which is the end, or it is shorter than before (Theorem 5.2).
    fn balance(&mut self) {
        self.reduce_rows(Self::multiple);
    }

    /// Reducing the top row writes a term. Reducing the bottom row, which was the last one reduced,
    /// corrects one.
    fn reduce_rows(&mut self, multiple: fn(&Self, &Row, &Row) -> Option<Gauss>) {
        loop {
            let [top, bottom] = &self.map.0;
            if let Some(term) = multiple(self, top, bottom) {
                self.write(term);
            } else if let Some(more) = multiple(self, bottom, top) {
                self.correct(&more);
            } else {
                return;
            }
        }
    }
}

type Row = [Gauss; 2];

/// |large − w·small|².
fn norm_left(large: &Row, small: &Row, w: &Gauss) -> BigInt {
    let columns = large.iter().zip(small);
    columns
        .map(|(large, small)| (w * small - large).norm())
        .sum()
}

impl Algorithm {
    fn rounds<'a>(&self, guesses: &mut Guesses, terms: &'a [Gauss]) -> Vec<Round<'a>> {
        let blocks = terms.chunks(self.block);
        let count = blocks.len();
        let play = |(read, place)| {
            let reduce = if place < count {
                self.reduce
            } else {
                self.finish
            };
            Round::play(guesses, read, reduce)
        };
        blocks.zip(1..).map(play).collect()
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
    fn play(guesses: &mut Guesses, read: &'a [Gauss], reduce: fn(&mut Guesses)) -> Self {
        let had = guesses.terms.len();
        guesses.map = &guesses.map * &product(&guesses.hurwitz, read);
        let unreduced = guesses.map.clone();
        reduce(guesses);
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
            read = commas(self.read.iter().map(Gauss::math)),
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
    let rounds = algorithm.rounds(&mut guesses, &x.terms);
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

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{seeded, system};

    /// The definition of section 5.4.
    fn is_row_balanced(map: &Matrix) -> bool {
        let [[a, b], [c, d]] = map.0.each_ref().map(|row| row.each_ref().map(Gauss::norm));
        (a > c && d > b) || (c > a && b > d)
    }

    fn start(map: Matrix) -> Guesses {
        Guesses {
            hurwitz: system("hurwitz"),
            terms: Vec::new(),
            map,
        }
    }

    fn gauss() -> impl Strategy<Value = Gauss> {
        (-5..6, -5..6).prop_map(|(re, im)| Gauss::new(re, im))
    }

    #[test]
    fn rows_that_no_nearest_quotient_shortens_are_balanced() {
        let rows = [[(4, -3), (1, -1)], [(1, -1), (0, 1)]];
        let mut guesses = start(Matrix(
            rows.map(|row| row.map(|(re, im)| Gauss::new(re, im))),
        ));
        guesses.balance();
        assert_eq!(guesses.terms, [Gauss::new(4, 1)]);
        assert!(is_row_balanced(&guesses.map));
    }

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn the_method_ends_on_balanced_rows_and_keeps_the_map(
            rows in [[gauss(), gauss()], [gauss(), gauss()]],
            terms in prop::collection::vec(gauss(), 1..15),
        ) {
            let map = Matrix(rows);
            prop_assume!(!map.determinant().is_zero());
            let mut guesses = start(map.clone());
            BALANCING.rounds(&mut guesses, &terms);
            prop_assert!(is_row_balanced(&guesses.map), "{:?}", guesses.map);
            let [read, written] = [&terms, &guesses.terms].map(|all| product(&guesses.hurwitz, all));
            prop_assert_eq!(&written * &guesses.map, &map * &read);
        }
    }
}
