//! Hall's method: any map is multiplication by an integer between two maps of determinant ±1, and multiplication by 2
//! follows a small table of rules, which is derived here.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::number::{Gauss, Matrix};

/// One step of the reduction: `left · M · right = middle`.
#[derive(Clone, Debug)]
pub struct Reduction {
    pub operation: String,
    pub left: Matrix,
    pub middle: Matrix,
    pub right: Matrix,
}

/// The steps that bring an integer matrix with a determinant other than 0 to [N, 0; 0, 1], up to a common factor.
///
/// It is Euclid's algorithm on the last row and the last column, so |d| falls until it divides every entry.
pub fn reduce(map: &Matrix) -> Vec<Reduction> {
    let common = map
        .0
        .iter()
        .flatten()
        .fold(BigInt::ZERO, |all, entry| all.gcd(&entry.re));
    let middle = map.map(|entry| (&entry.re / &common).into());
    let mut now = Reduction {
        operation: "start".into(),
        left: Matrix::IDENTITY,
        middle,
        right: Matrix::IDENTITY,
    };
    let (mut steps, swap) = (Vec::new(), || Matrix::new(0, 1, 1, 0));
    loop {
        let [[a, b], [c, d]] = now.middle.0.clone().map(|row| row.map(|entry| entry.re));
        let is_less = |n: &BigInt| !n.is_zero() && (d.is_zero() || n.abs() < d.abs());
        let (operation, left, right) = if is_less(&b) {
            ("swap the rows".into(), swap(), Matrix::IDENTITY)
        } else if !b.is_zero() {
            (
                format!("take {} times the bottom row from the top row", &b / &d),
                Matrix::new(1, -(&b / &d), 0, 1),
                Matrix::IDENTITY,
            )
        } else if is_less(&c) {
            ("swap the columns".into(), Matrix::IDENTITY, swap())
        } else if !c.is_zero() {
            (
                format!(
                    "take {} times the right column from the left column",
                    &c / &d
                ),
                Matrix::IDENTITY,
                Matrix::new(1, 0, -(&c / &d), 1),
            )
        } else if !d.abs().is_one() {
            (
                "add the top row to the bottom row".into(),
                Matrix::new(1, 0, 1, 1),
                Matrix::IDENTITY,
            )
        } else if a.is_negative() || d.is_negative() {
            (
                "change signs".into(),
                Matrix::new(a.signum(), 0, 0, d.signum()),
                Matrix::IDENTITY,
            )
        } else {
            steps.push(now);
            return steps;
        };
        let next = Reduction {
            operation,
            left: &left * &now.left,
            middle: &(&left * &now.middle) * &right,
            right: &now.right * &right,
        };
        steps.push(std::mem::replace(&mut now, next));
    }
}

/// The maps of determinant ±2 that the table is about, by their letters in Luijsterburg's thesis. G is 2x − 1.
pub fn named_maps() -> [(&'static str, Matrix); 7] {
    let m = Matrix::new;
    [
        ("A", m(2, 0, 0, 1)),
        ("A'", m(1, 0, 0, 2)),
        ("C", m(1, 1, 1, -1)),
        ("D", m(2, 1, 0, 1)),
        ("D'", m(1, -1, 0, 2)),
        ("G", m(2, -1, 0, 1)),
        ("G'", m(1, 1, 0, 2)),
    ]
}

/// The term `times·a + plus`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Linear {
    pub times: i64,
    pub plus: i64,
}

impl Linear {
    pub fn at(self, a: &BigInt) -> BigInt {
        a * self.times + self.plus
    }
}

/// If x = [input, x′] with x′ above `least`, then from(x) = [output, to(x′)].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rule {
    pub from: Matrix,
    pub input: Vec<Linear>,
    pub least: i64,
    pub output: Vec<Linear>,
    pub to: Matrix,
}

/// The terms shared by map(x′) for all x′ above `least`, and the map that is left, with its first entry positive.
fn forced(mut map: Matrix, least: i64) -> (Vec<BigInt>, Matrix) {
    let mut terms = Vec::new();
    loop {
        let [[a, b], [c, d]] = map.0.clone().map(|row| row.map(|entry| entry.re));
        let (num, den) = (&a * least + b, &c * least + d);
        // Without a pole the values lie strictly between num/den and a/c, and their middle has the only possible floor.
        let floor = (&c * &den)
            .is_positive()
            .then(|| (&num * &c + &a * &den).div_floor(&(&den * &c * 2)));
        let holds = |q: &BigInt| {
            [(&num, &den), (&a, &c)]
                .into_iter()
                .all(|(n, d)| (n - q * d) * d >= BigInt::ZERO && (n - q * d).abs() <= d.abs())
        };
        let Some(term) = floor.filter(holds) else {
            return (
                terms,
                if a.is_negative() {
                    map.map(|entry| -entry)
                } else {
                    map
                },
            );
        };
        map = &Matrix::new(0, 1, 1, -&term) * &map;
        terms.push(term);
    }
}

/// The rule for one case of the input. Its outputs are linear in a, so two values of a give them.
fn derive(from: &Matrix, input: &[(i64, i64)], least: i64) -> Rule {
    let input: Vec<Linear> = input
        .iter()
        .map(|&(times, plus)| Linear { times, plus })
        .collect();
    let at = |a: i64| {
        let read = input.iter().fold(from.clone(), |map, term| {
            &map * &Matrix::new(term.at(&a.into()), 1, 1, 0)
        });
        forced(read, least)
    };
    let ((first, to), (second, _)) = (at(10), at(11));
    let small = |n: BigInt| i64::try_from(n).unwrap_or(0);
    let output = first.into_iter().zip(second).map(|(low, high)| Linear {
        times: small(&high - &low),
        plus: small(&low - (high - &low) * 10),
    });
    Rule {
        from: from.clone(),
        output: output.collect(),
        input,
        least,
        to,
    }
}

/// The table. A map that doubles must see whether the next term is 1, one that halves must see the parity, and one
/// with a pole at 1 must see how near x is to it.
pub fn rules() -> Vec<Rule> {
    let cases = |(_, map): (&str, Matrix)| match &map.0 {
        [_, [c, _]] if !c.is_zero() => {
            vec![
                derive(&map, &[(0, 1)], 1),
                derive(&map, &[(0, 2)], 1),
                derive(&map, &[], 3),
            ]
        }
        [_, [_, d]] if *d == Gauss::ONE => vec![
            derive(&map, &[(1, 0)], 2),
            derive(&map, &[(1, 0), (0, 1)], 1),
        ],
        _ => vec![derive(&map, &[(2, 0)], 1), derive(&map, &[(2, 1)], 1)],
    };
    named_maps().into_iter().flat_map(cases).collect()
}

impl Rule {
    /// The a for which the rule applies to these terms, if they show that it does.
    pub fn matches(&self, terms: &[Gauss]) -> Option<BigInt> {
        let first = self.input.first().filter(|first| first.times != 0);
        let a = first.map_or(Some(BigInt::ZERO), |first| {
            Some((&terms.first()?.re - first.plus).div_floor(&first.times.into()))
        })?;
        let is_above = self.least == 1 || terms.get(self.input.len())?.re >= self.least.into();
        let fits = terms.len() >= self.input.len()
            && self
                .input
                .iter()
                .zip(terms)
                .all(|(form, term)| form.at(&a) == term.re);
        (is_above && fits).then_some(a)
    }
}
