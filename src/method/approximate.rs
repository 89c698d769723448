//! Luijsterburg's two approximate algorithms for complex continued fractions (5.1 and 5.4).
//!
//! Both write terms that are likely but not certain. The first that is not the Hurwitz term is
//! marked.

use num_bigint::BigInt;

use super::compare::{MachineTerms, problem};
use super::parameter::Parameter;
use super::parsers::{AnyValue, Count, Expression, term_count};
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
const BLOCK: Parameter<Count> = Parameter::defaulted(
    "block",
    "How many terms to read at a time",
    Count { max: 100 },
    "4",
);
const GCD_TERMS: Parameter<Count> = term_count("How many terms of x to use", "8");
const BALANCE_TERMS: Parameter<Count> = term_count("How many terms of x to use", "50");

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
    build: |arguments| build(arguments, &BALANCING),
};

/// How many of the latest output terms a stage shows.
const SHOWN_TERMS: usize = 10;

struct Algorithm {
    name: &'static str,
    terms: Parameter<Count>,
    /// How many terms are read between two reductions.
    block: usize,
    reduce: fn(&mut State),
    /// The reduction after the last block.
    finish: fn(&mut State),
}

fn by_gcd(arguments: &Arguments) -> Result<Walkthrough, MethodError> {
    let algorithm = Algorithm {
        name: "Euclid on a column",
        terms: GCD_TERMS,
        block: arguments.parse(&BLOCK)?,
        reduce: State::clear_column,
        finish: State::clear_column,
    };
    build(arguments, &algorithm)
}

/// Scripts rely on the number of terms that each step writes, which `tests/released` records. So
/// only the last step may lengthen a row to reach balance.
const BALANCING: Algorithm = Algorithm {
    name: "balancing the rows",
    terms: BALANCE_TERMS,
    block: 1,
    reduce: State::shorten,
    finish: State::balance,
};

/// The state of either algorithm: the result is `[terms, map(α)]`, and the terms may still change.
#[derive(Clone)]
struct State {
    hurwitz: System,
    terms: Vec<Gauss>,
    map: Matrix,
}

impl State {
    /// Returns the quotient in Euclid's algorithm. Section 5.2 puts the remainder in [−½, ½), so
    /// here ties round up: the quotient is minus the Hurwitz term of −num/den.
    fn nearest(&self, num: &Gauss, den: &Gauss) -> Option<Gauss> {
        if den.is_zero() {
            return None;
        }
        let opposite = Fraction::new(-num, den.clone());
        Some(-self.hurwitz.term_of(&opposite, 0).ok()?.number())
    }

    /// Outputs a term: γ ↦ 1/(γ − term).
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

    /// Returns the multiple of `small` to subtract from the row `large`, if that row is at least as
    /// large in both columns.
    ///
    /// Each column suggests its nearest quotient, and the one that leaves the shorter row is taken.
    fn multiple(&self, large: &Row, small: &Row) -> Option<Gauss> {
        let columns = || large.iter().zip(small);
        if columns().any(|(large, small)| large.norm() < small.norm()) {
            return None;
        }
        let suggested = columns().filter_map(|(large, small)| self.nearest(large, small));
        suggested.min_by_key(|w| residual_norm(large, small, w))
    }

    /// Reduces while that makes a row shorter, which may stop short of balance.
    fn shorten(&mut self) {
        self.reduce_rows(|state, large, small| {
            let before = residual_norm(large, small, &Gauss::ZERO);
            let multiple = state.multiple(large, small);
            multiple.filter(|w| residual_norm(large, small, w) < before)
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

/// Returns |large − w·small|².
fn residual_norm(large: &Row, small: &Row, w: &Gauss) -> BigInt {
    let columns = large.iter().zip(small);
    columns
        .map(|(large, small)| (w * small - large).norm())
        .sum()
}

impl Algorithm {
    fn rounds<'a>(&self, state: &mut State, terms: &'a [Gauss]) -> Vec<Round<'a>> {
        let blocks = terms.chunks(self.block);
        let count = blocks.len();
        let run = |(read, place)| {
            let reduce = if place < count {
                self.reduce
            } else {
                self.finish
            };
            Round::run(state, read, reduce)
        };
        blocks.zip(1..).map(run).collect()
    }
}

/// One block read, and the reduction after it.
struct Round<'a> {
    read: &'a [Gauss],
    unreduced: Matrix,
    /// How many terms the reduction added.
    added: usize,
    after: State,
}

impl<'a> Round<'a> {
    fn run(state: &mut State, read: &'a [Gauss], reduce: fn(&mut State)) -> Self {
        let old_len = state.terms.len();
        state.map = &state.map * &product(&state.hurwitz, read);
        let unreduced = state.map.clone();
        reduce(state);
        Self {
            read,
            unreduced,
            added: state.terms.len() - old_len,
            after: state.clone(),
        }
    }

    fn headline(&self) -> Phrase {
        phrase!(
            "read {read}, write {added}",
            read = commas(self.read.iter().map(Gauss::math)),
            added = counted(self.added, "term")
        )
    }

    fn blocks(&self, certain: &MachineTerms) -> [Block; 4] {
        let State { terms, map, .. } = &self.after;
        let mismatch = certain.mismatch(terms);
        let shown = terms.len().saturating_sub(SHOWN_TERMS)..terms.len();
        let verdict = match mismatch {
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
        let latest = commas(excerpt(terms, shown, mismatch));
        [
            figure::matrix(phrase!("read:   "), &self.unreduced),
            figure::matrix(phrase!("reduced:"), map),
            Block::Text(phrase!("Written: {latest}", latest)),
            Block::Text(verdict),
        ]
    }
}

fn build(arguments: &Arguments, algorithm: &Algorithm) -> Result<Walkthrough, MethodError> {
    let map = arguments.parse(&MAP)?;
    if map.determinant().is_zero() {
        return Err(arguments.error(&MAP, "this map is constant"));
    }
    let hurwitz = named_system("hurwitz")?;
    let x = arguments.prefix(&X, &hurwitz, &algorithm.terms)?.list;
    let image = problem(arguments.text(&MAP), arguments.text(&X), &hurwitz);

    let mut state = State {
        hurwitz,
        terms: Vec::new(),
        map: map.clone(),
    };
    let rounds = algorithm.rounds(&mut state, &x.terms);
    if !x.has_more {
        // The remainder of a finished input is infinite.
        state.clear_column();
    }
    let certain = MachineTerms::run(&image, state.terms.len())?;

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
        terms: state.terms,
        has_more: x.has_more,
    };
    walk.conclude(&found, &certain);
    Ok(walk)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::{seeded, system};

    /// Whether the rows are balanced, as section 5.4 defines it.
    fn is_row_balanced(map: &Matrix) -> bool {
        let [[a, b], [c, d]] = map.0.each_ref().map(|row| row.each_ref().map(Gauss::norm));
        (a > c && d > b) || (c > a && b > d)
    }

    fn start(map: Matrix) -> State {
        State {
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
        let mut state = start(Matrix(
            rows.map(|row| row.map(|(re, im)| Gauss::new(re, im))),
        ));
        state.balance();
        assert_eq!(state.terms, [Gauss::new(4, 1)]);
        assert!(is_row_balanced(&state.map));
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
            let mut state = start(map.clone());
            BALANCING.rounds(&mut state, &terms);
            prop_assert!(is_row_balanced(&state.map), "{:?}", state.map);
            let [read, written] = [&terms, &state.terms].map(|all| product(&state.hurwitz, all));
            prop_assert_eq!(&written * &state.map, &map * &read);
        }
    }
}
