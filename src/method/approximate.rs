//! Luijsterburg's two approximate algorithms for complex continued fractions (5.1 and 5.4).
//!
//! Both write terms that are likely but not certain. The first that is not the Hurwitz term is marked.

use super::compare::{Certain, integers};
use super::{Arguments, Method, MethodError, Parameter, Walkthrough, figure};
use crate::number::{Fraction, Gauss, Matrix};
use crate::report::Block;
use crate::report::numbers::{self, counted};
use crate::system::{System, Term};

const MAP: Parameter = Parameter::required("map", "An expression in x, with Gaussian coefficients");
const X: Parameter = Parameter::required("x", "A complex number, or its Hurwitz terms");

pub(super) static BY_GCD: Method = Method {
    name: "complex-gcd",
    about: "The first approximate complex algorithm: read a block of terms, then run Euclid on a column",
    parameters: &[
        MAP,
        X,
        Parameter::with("block", "How many terms to read at a time", "4"),
        Parameter::with("terms", "How many terms of x to use", "8"),
    ],
    example: &["3*x", "-x", "sqrt(3) + sqrt(2)*i"],
    build: |arguments| {
        build(
            arguments,
            "Euclid on a column",
            arguments.count("block", 1..=100)?,
            Guesses::clear_column,
        )
    },
};

pub(super) static BY_BALANCE: Method = Method {
    name: "complex-balance",
    about: "The second approximate complex algorithm: read a term, then balance the rows",
    parameters: &[
        MAP,
        X,
        Parameter::with("terms", "How many terms of x to use", "50"),
    ],
    example: &["3*x", "-x", "sqrt(3) + sqrt(2)*i"],
    build: |arguments| build(arguments, "balancing the rows", 1, Guesses::balance),
};

/// The terms written so far, and the map that is left: the result is [terms, map(α)].
struct Guesses {
    hurwitz: System,
    terms: Vec<Gauss>,
    map: Matrix,
}

impl Guesses {
    /// The quotient in Euclid's algorithm. Section 5.2 puts the remainder in [−½, ½), so here ties round up.
    fn nearest(&self, num: &Gauss, den: &Gauss) -> Option<Gauss> {
        let opposite = (!den.is_zero()).then(|| Fraction::new(-num, den.clone()))?;
        self.hurwitz
            .term_of(&opposite, 0)
            .ok()
            .map(|term| -term.integer)
    }

    fn write(&mut self, term: Gauss) {
        self.map = &Matrix::new(0, 1, 1, -&term) * &self.map;
        self.terms.push(term);
    }

    /// Writes the whole expansion of the map's value at infinity, which is that of the terms read.
    fn clear_column(&mut self) {
        while let Some(term) = self.nearest(&self.map.0[0][0], &self.map.0[1][0]) {
            self.write(term);
        }
    }

    /// The multiple of `small` to take from the row `large`, if that row is at least as large in both columns.
    ///
    /// Each column suggests its nearest quotient. The one that leaves the shorter row is taken, if it shortens it.
    fn multiple(&self, large: &[Gauss; 2], small: &[Gauss; 2]) -> Option<Gauss> {
        let left = |w: &Gauss| {
            (0..2)
                .map(|column| (large[column].clone() - &(w * &small[column])).norm())
                .sum::<num_bigint::BigInt>()
        };
        let suggested = (0..2).filter_map(|column| self.nearest(&large[column], &small[column]));
        let dominates = (0..2).all(|column| large[column].norm() >= small[column].norm());
        suggested
            .min_by_key(left)
            .filter(|w| dominates && left(w) < left(&Gauss::ZERO))
    }

    /// Reducing the top row writes a term. Reducing the bottom row, which was the last one reduced, corrects one.
    fn balance(&mut self) {
        loop {
            let [top, bottom] = &self.map.0;
            if let Some(term) = self.multiple(top, bottom) {
                self.write(term);
            } else if let Some(more) = self.multiple(bottom, top) {
                if self.terms.is_empty() {
                    self.write(Gauss::ZERO);
                    continue;
                }
                self.map = &Matrix::new(1, 0, -&more, 1) * &self.map;
                self.terms
                    .iter_mut()
                    .rev()
                    .take(1)
                    .for_each(|last| *last += &more);
            } else {
                return;
            }
        }
    }
}

fn build(
    arguments: &Arguments,
    title: &str,
    block: usize,
    reduce: fn(&mut Guesses),
) -> Result<Walkthrough, MethodError> {
    let (map, hurwitz) = (arguments.matrix("map")?, super::named_system("hurwitz")?);
    if map.determinant().is_zero() {
        return Err(arguments.refuse("map", "this map is constant"));
    }
    let x = arguments.beginning("x", &hurwitz)?;
    let mut guesses = Guesses {
        hurwitz: hurwitz.clone(),
        terms: Vec::new(),
        map: map.clone(),
    };
    let mut rounds = Vec::new();
    for read in x.terms.chunks(block) {
        guesses.map = &guesses.map
            * &hurwitz
                .product(&read.iter().cloned().map(Term::integer).collect::<Vec<_>>())
                .matrix;
        let unreduced = guesses.map.clone();
        reduce(&mut guesses);
        rounds.push((read, unreduced, guesses.terms.clone(), guesses.map.clone()));
    }
    if !x.goes_on {
        // The remainder of a finished input is infinite.
        guesses.clear_column();
    }
    let certain = Certain::of(
        &Certain::problem(arguments.text("map"), arguments.text("x"), &hurwitz),
        guesses.terms.len(),
    )?;
    let mut walk = Walkthrough::new(format!(
        "{} with x = {}, by {title}",
        arguments.text("map"),
        arguments.text("x")
    ));
    walk.stage(
        "start",
        [
            figure::matrix("M =", &map),
            Block::text(format!("x = {}", integers(&x.terms, x.goes_on))),
        ],
    );
    let mut had = 0;
    for (read, unreduced, terms, reduced) in rounds {
        let departure = certain.departure(&terms);
        let show = |(index, term): (usize, &Gauss)| {
            let text = term.written(numbers::brief);
            if Some(index) == departure {
                format!("<{text}>")
            } else {
                text
            }
        };
        let first = terms.len().saturating_sub(10);
        let latest: Vec<String> = (first > 0)
            .then(|| "…".into())
            .into_iter()
            .chain(terms.iter().enumerate().skip(first).map(show))
            .collect();
        let verdict = match departure {
            Some(index) if index < first => {
                format!("Term {} left the Hurwitz expansion.", index + 1)
            }
            Some(index) => format!(
                "Term {}, in <angle brackets>, leaves the Hurwitz expansion.",
                index + 1
            ),
            None if terms.len() > certain.terms.len() => {
                format!(
                    "The machine confirms {}, and is not certain of more.",
                    counted(certain.terms.len(), "term")
                )
            }
            None => "All are the Hurwitz terms so far.".into(),
        };
        let blocks = [
            figure::matrix("read:   ", &unreduced),
            figure::matrix("reduced:", &reduced),
            Block::text(format!("Written: {}", latest.join(", "))),
            Block::text(verdict),
        ];
        walk.stage(
            format!(
                "read {}, write {}",
                read.iter()
                    .map(|term| term.written(numbers::brief))
                    .collect::<Vec<_>>()
                    .join(", "),
                counted(terms.len() - had, "term")
            ),
            blocks,
        );
        had = terms.len();
    }
    walk.conclude(&guesses.terms, x.goes_on, &certain);
    Ok(walk)
}
