//! Raney's transducers, which apply a map of determinant n to a regular continued fraction written
//! as a word in L and R.

mod letters;

use std::mem;

use crate::text::{Phrase, ToPhrase, phrase};

pub use letters::{Letter, Letters};

pub const LARGEST_DETERMINANT: i64 = 200;
pub const LONGEST_WORD: usize = 100_000;

/// A matrix with no negative entry and a positive determinant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NaturalMatrix(pub [[i64; 2]; 2]);

impl NaturalMatrix {
    pub fn determinant(self) -> i64 {
        let [[a, b], [c, d]] = self.0;
        a * d - b * c
    }

    pub fn times(self, letter: Letter) -> Self {
        Self(self.0.map(|[left, right]| match letter {
            Letter::R => [left, left + right],
            Letter::L => [left + right, right],
        }))
    }

    /// Takes letters off the left until the rows are balanced: neither is at least the other in
    /// both columns. Gives the letters and what is left.
    fn balanced(self) -> (Letters, Self) {
        let [[mut a, mut b], [mut c, mut d]] = self.0;
        let mut word = Letters::default();
        loop {
            if a >= c && b >= d {
                a -= c;
                b -= d;
                word.push(Letter::R, 1);
            } else if c >= a && d >= b {
                c -= a;
                d -= b;
                word.push(Letter::L, 1);
            } else {
                return (word, Self([[a, b], [c, d]]));
            }
        }
    }
}

impl ToPhrase for NaturalMatrix {
    fn to_phrase(&self) -> Phrase {
        let [[a, b], [c, d]] = self.0;
        phrase!("$[{a}, {b}; {c}, {d}]$", a, b, c, d)
    }
}

/// `from · input = output · to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub from: NaturalMatrix,
    pub input: Letters,
    pub output: Letters,
    pub to: NaturalMatrix,
}

/// The doubly balanced matrices of determinant n. As b and c are below a and d, a + d ≤ n + 1.
pub fn states(n: i64) -> Vec<NaturalMatrix> {
    let mut states = Vec::new();
    for a in (1..=n).rev() {
        for d in (1..=n + 1 - a).filter(|d| a * d >= n) {
            let below = 0..a.min(d);
            for b in below.clone() {
                let fitting = below.clone().filter(|c| a * d - b * c == n);
                states.extend(fitting.map(|c| NaturalMatrix([[a, b], [c, d]])));
            }
        }
    }
    states
}

/// The shortest words after which a state gives output. Every letter raises an entry, and the
/// entries of a matrix with balanced rows are at most its determinant, so there are only so many.
pub fn transitions(from: NaturalMatrix) -> Vec<Transition> {
    let mut found = Vec::new();
    let mut open = vec![(Letters::default(), from)];
    while let Some((word, matrix)) = open.pop() {
        for letter in [Letter::R, Letter::L] {
            let mut input = word.clone();
            input.push(letter, 1);
            let (output, to) = matrix.times(letter).balanced();
            if output.is_empty() {
                open.push((input, to));
            } else {
                found.push(Transition {
                    from,
                    input,
                    output,
                    to,
                });
            }
        }
    }
    found
}

/// A transducer's run on a word: `start · word = output · rest`.
#[derive(Clone, Debug)]
pub struct Transduction {
    pub taken: Vec<Transition>,
    pub output: Letters,
    pub rest: NaturalMatrix,
}

impl Transduction {
    pub fn new(start: NaturalMatrix, word: &Letters) -> Self {
        let mut run = Self {
            taken: Vec::new(),
            output: Letters::default(),
            rest: start,
        };
        let mut from = start;
        let mut input = Letters::default();
        for letter in word.iter() {
            input.push(letter, 1);
            let (output, to) = run.rest.times(letter).balanced();
            run.rest = to;
            if !output.is_empty() {
                run.output.append(&output);
                let input = mem::take(&mut input);
                run.taken.push(Transition {
                    from,
                    input,
                    output,
                    to,
                });
                from = to;
            }
        }
        run
    }

    /// All the terms of the result, if the word is followed by `endless` for ever. R for ever is ∞
    /// and L for ever is 0, so what follows the output is one column of the matrix left over.
    pub fn finished(&self, endless: Letter) -> Vec<usize> {
        let [[a, b], [c, d]] = self.rest.0;
        let (num, den) = match endless {
            Letter::R => (a, c),
            Letter::L => (b, d),
        };
        self.output.clone().terms_before(num as usize, den as usize)
    }
}
