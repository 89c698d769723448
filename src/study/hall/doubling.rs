//! Derives Hall's table of rules for multiplying a regular continued fraction by 2.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::entries;
use crate::number::{Gauss, Matrix};

/// A value of a that is large enough for every rule to take its general form.
const SAMPLE: i64 = 10;

/// Returns the maps of determinant ±2 in the table, by their letters in Luijsterburg's thesis.
/// G is 2x − 1.
pub fn named_maps() -> [(&'static str, Matrix); 7] {
    [
        ("A", Matrix::new(2, 0, 0, 1)),
        ("A'", Matrix::new(1, 0, 0, 2)),
        ("C", Matrix::new(1, 1, 1, -1)),
        ("D", Matrix::new(2, 1, 0, 1)),
        ("D'", Matrix::new(1, -1, 0, 2)),
        ("G", Matrix::new(2, -1, 0, 1)),
        ("G'", Matrix::new(1, 1, 0, 2)),
    ]
}

/// A term that is a linear function of a.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Linear {
    pub times: i64,
    pub plus: i64,
}

impl Linear {
    const ANY: Self = Self { times: 1, plus: 0 };
    const EVEN: Self = Self { times: 2, plus: 0 };
    const ODD: Self = Self { times: 2, plus: 1 };

    const fn constant(plus: i64) -> Self {
        Self { times: 0, plus }
    }

    /// Interpolates the values at `SAMPLE` and at `SAMPLE + 1`.
    fn through(here: &BigInt, next: &BigInt) -> Self {
        let small = |n: BigInt| i64::try_from(n).expect("the maps and the sample are small");
        let times = small(next - here);
        Self {
            times,
            plus: small(here - times * SAMPLE),
        }
    }

    pub fn at(self, a: &BigInt) -> BigInt {
        a * self.times + self.plus
    }
}

/// If x = [input, x′] with x′ above `lower_bound`, then from(x) = [output, to(x′)].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DoublingRule {
    pub from: Matrix,
    pub input: Vec<Linear>,
    pub least: i64,
    pub output: Vec<Linear>,
    pub to: Matrix,
}

impl DoublingRule {
    /// Derives the rule for one case of the input, interpolating the outputs from two values of a.
    fn derive(from: &Matrix, input: &[Linear], least: i64) -> Self {
        let forced_at = |a: i64| {
            let mut map = from.clone();
            for term in input {
                map = &map * &Matrix::new(term.at(&a.into()), 1, 1, 0);
            }
            forced_terms(map, least)
        };
        let (here, to) = forced_at(SAMPLE);
        let (next, _) = forced_at(SAMPLE + 1);
        let output = here
            .iter()
            .zip(&next)
            .map(|(here, next)| Linear::through(here, next));
        Self {
            from: from.clone(),
            input: input.to_vec(),
            least,
            output: output.collect(),
            to,
        }
    }

    /// Returns the a for which the rule applies to `terms`, if they show that it does.
    pub fn matches(&self, terms: &[Gauss]) -> Option<BigInt> {
        let (read, later) = terms.split_at_checked(self.input.len())?;
        // Every complete quotient is above 1. A higher bound must be shown by the next term.
        if self.least > 1 && *later.first()?.real() < self.least.into() {
            return None;
        }
        let a = match self.input.first() {
            Some(&Linear { times, plus }) if times != 0 => {
                (read[0].real() - plus).div_floor(&times.into())
            }
            _ => BigInt::ZERO,
        };
        let mut pairs = self.input.iter().zip(read);
        pairs
            .all(|(form, term)| form.at(&a) == *term.real())
            .then_some(a)
    }
}

/// Returns the floor of map(x′), if it is the same for all x′ above `least`.
fn forced_term(map: &Matrix, least: i64) -> Option<BigInt> {
    let [[a, b], [c, d]] = entries(map);
    let num = &a * least + b;
    let den = &c * least + d;
    let has_pole = !(&c * &den).is_positive();
    if has_pole {
        return None;
    }
    // The values lie strictly between num/den and a/c, so their middle has the only possible floor.
    let floor = (&num * &c + &a * &den).div_floor(&(&den * &c * 2));
    // 0 ≤ top/bottom − floor ≤ 1.
    let is_within = |top: &BigInt, bottom: &BigInt| {
        let rest = top - &floor * bottom;
        !(&rest * bottom).is_negative() && rest.abs() <= bottom.abs()
    };
    (is_within(&num, &den) && is_within(&a, &c)).then_some(floor)
}

/// Returns the terms shared by map(x′) for all x′ above `least`, and the remaining map, with the
/// sign that makes its first entry nonnegative.
fn forced_terms(mut map: Matrix, least: i64) -> (Vec<BigInt>, Matrix) {
    let mut terms = Vec::new();
    while let Some(term) = forced_term(&map, least) {
        // y ↦ 1/(y − term).
        map = &Matrix::new(0, 1, 1, -&term) * &map;
        terms.push(term);
    }
    if map.0[0][0].real().is_negative() {
        map = map.map(|entry| -entry);
    }
    (terms, map)
}

fn rules_of(map: &Matrix) -> Vec<DoublingRule> {
    let rule = |input: &[Linear], least| DoublingRule::derive(map, input, least);
    let [one, two] = [1, 2].map(Linear::constant);
    let [_, [c, d]] = entries(map);
    if !c.is_zero() {
        // A map with a pole at 1 depends on how near x is to 1.
        vec![rule(&[one], 1), rule(&[two], 1), rule(&[], 3)]
    } else if d.is_one() {
        // A map that doubles depends on whether the next term is 1.
        vec![rule(&[Linear::ANY], 2), rule(&[Linear::ANY, one], 1)]
    } else {
        // A map that halves depends on the parity of the term.
        vec![rule(&[Linear::EVEN], 1), rule(&[Linear::ODD], 1)]
    }
}

/// Returns the rules of all the named maps.
pub fn rules() -> Vec<DoublingRule> {
    named_maps()
        .iter()
        .flat_map(|(_, map)| rules_of(map))
        .collect()
}
