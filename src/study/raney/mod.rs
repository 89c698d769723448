//! Raney's transducers, which apply a map of determinant n to a regular continued fraction written
//! as a word in L and R ([`Letters`]). [`states`] and [`transitions`] list a transducer. Begin with
//! [`Transduction::new`], which runs one.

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

    /// Factors letters off the left until the rows are balanced: neither is at least the other in
    /// both columns. Returns the letters and the remaining matrix.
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

/// A transition, which is the identity `from · input = output · to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub from: NaturalMatrix,
    pub input: Letters,
    pub output: Letters,
    pub to: NaturalMatrix,
}

/// Returns the doubly balanced matrices of determinant n. As b, c < min(a, d), a + d ≤ n + 1.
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

/// Returns a transition for each minimal word after which `from` outputs. There are finitely many:
/// every letter raises an entry, and no entry of a row-balanced matrix exceeds its determinant.
pub fn transitions(from: NaturalMatrix) -> Vec<Transition> {
    let mut found = Vec::new();
    let mut pending = vec![(Letters::default(), from)];
    while let Some((word, matrix)) = pending.pop() {
        for letter in [Letter::R, Letter::L] {
            let mut input = word.clone();
            input.push(letter, 1);
            let (output, to) = matrix.times(letter).balanced();
            if output.is_empty() {
                pending.push((input, to));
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

    /// Returns all terms of the result, if the word is followed by `endless` for ever. R for ever
    /// is ∞ and L for ever is 0, so the output is followed by one column of the remaining matrix.
    pub fn finished(&self, endless: Letter) -> Vec<usize> {
        let [[a, b], [c, d]] = self.rest.0;
        let (num, den) = match endless {
            Letter::R => (a, c),
            Letter::L => (b, d),
        };
        let output = self.output.clone();
        output.terms_followed_by(num as usize, den as usize)
    }
}
