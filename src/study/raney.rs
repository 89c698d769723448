//! Raney's transducers, which apply a map of determinant n to a regular continued fraction written as a word in L and R.

use std::fmt;
use std::str::FromStr;

pub const LARGEST_DETERMINANT: i64 = 200;
pub const LONGEST_WORD: usize = 100_000;

/// R = [1, 1; 0, 1] and L = [1, 0; 1, 1].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    R,
    L,
}

/// A word, as its runs of equal letters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word(Vec<(Letter, usize)>);

impl Word {
    pub fn push(&mut self, letter: Letter, count: usize) {
        match self.0.last_mut() {
            Some((last, run)) if *last == letter => *run = run.saturating_add(count),
            _ if count > 0 => self.0.push((letter, count)),
            _ => {}
        }
    }

    pub fn append(&mut self, other: &Self) {
        other
            .0
            .iter()
            .for_each(|&(letter, count)| self.push(letter, count));
    }

    pub fn len(&self) -> usize {
        self.0
            .iter()
            .fold(0, |sum, &(_, count)| sum.saturating_add(count))
    }

    pub fn letters(&self) -> impl Iterator<Item = Letter> {
        self.0
            .iter()
            .flat_map(|&(letter, count)| std::iter::repeat_n(letter, count))
    }

    /// The exponents, from that of R.
    pub fn terms(&self) -> Vec<usize> {
        let zero = self
            .0
            .first()
            .filter(|(letter, _)| *letter == Letter::L)
            .map(|_| 0);
        zero.into_iter()
            .chain(self.0.iter().map(|&(_, count)| count))
            .collect()
    }

    /// The terms of this word followed by `rest` and then by `endless` for ever. R for ever is ∞ and L for ever is 0, so
    /// what follows the word is one column of the matrix, and Euclid's algorithm spells that out.
    pub fn finished(&self, rest: State, endless: Letter) -> Vec<usize> {
        let (mut word, [mut num, mut den]) = (
            self.clone(),
            rest.0
                .map(|row| row[usize::from(endless == Letter::L)] as usize),
        );
        while num > 0 && den > 0 {
            word.push(Letter::R, num / den);
            num %= den;
            word.push(Letter::L, den.checked_div(num).unwrap_or(0));
            den = den.checked_rem(num).unwrap_or(den);
        }
        // The run that never ends is no term, and a last term 1 belongs to the one before it.
        word.push(if den == 0 { Letter::R } else { Letter::L }, 1);
        let mut terms = word.terms();
        terms.pop();
        if let [.., before, 1] = &mut terms[..] {
            *before += 1;
            terms.pop();
        }
        terms
    }

    /// The last `runs` runs, after `…` if there are more.
    pub fn ending(&self, runs: usize) -> String {
        let first = self.0.len().saturating_sub(runs);
        format!(
            "{}{}",
            if first > 0 { "… " } else { "" },
            Self(self.0[first..].to_vec())
        )
    }
}

impl fmt::Display for Word {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let run = |&(letter, count): &(Letter, usize)| {
            if count == 1 {
                format!("{letter:?}")
            } else {
                format!("{letter:?}^{count}")
            }
        };
        f.pad(&if self.0.is_empty() {
            "nothing".into()
        } else {
            self.0.iter().map(run).collect::<Vec<_>>().join(" ")
        })
    }
}

impl FromStr for Word {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const FORM: &str =
            "a word is made of L and R, each with an exponent if you like: RRRLL or R^3 L^2";
        let plain: String = text
            .chars()
            .filter(|&c| !c.is_whitespace() && c != '^')
            .collect::<String>()
            .to_ascii_uppercase();
        let (mut word, mut rest) = (Self::default(), plain.as_str());
        while !rest.is_empty() {
            let (letter, after) = (
                if rest.starts_with('R') {
                    Letter::R
                } else {
                    Letter::L
                },
                rest.strip_prefix(['R', 'L']).ok_or(FORM)?,
            );
            let (digits, later) = after.split_at(
                after
                    .find(|c: char| !c.is_ascii_digit())
                    .unwrap_or(after.len()),
            );
            word.push(
                letter,
                if digits.is_empty() {
                    1
                } else {
                    digits.parse().unwrap_or(usize::MAX)
                },
            );
            rest = later;
        }
        Ok(word)
    }
}

/// A matrix with no negative entry and a positive determinant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct State(pub [[i64; 2]; 2]);

impl State {
    pub fn determinant(self) -> i64 {
        let [[a, b], [c, d]] = self.0;
        a * d - b * c
    }

    pub fn times(self, letter: Letter) -> Self {
        Self(self.0.map(|[left, right]| {
            if letter == Letter::R {
                [left, left + right]
            } else {
                [left + right, right]
            }
        }))
    }

    /// Takes letters off the left until the rows are balanced: neither is at least the other in both columns.
    fn balanced(self) -> (Word, Self) {
        let (mut word, Self([[mut a, mut b], [mut c, mut d]])) = (Word::default(), self);
        loop {
            if a >= c && b >= d {
                (a, b) = (a - c, b - d);
                word.push(Letter::R, 1);
            } else if c >= a && d >= b {
                (c, d) = (c - a, d - b);
                word.push(Letter::L, 1);
            } else {
                return (word, Self([[a, b], [c, d]]));
            }
        }
    }
}

impl fmt::Display for State {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [[a, b], [c, d]] = self.0;
        f.pad(&format!("[{a}, {b}; {c}, {d}]"))
    }
}

/// `from · input = output · to`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Transition {
    pub from: State,
    pub input: Word,
    pub output: Word,
    pub to: State,
}

/// The doubly balanced matrices of determinant n. As b and c are below a and d, a + d is at most n + 1.
pub fn states(n: i64) -> Vec<State> {
    let diagonals = (1..=n)
        .rev()
        .flat_map(|a| (1..=n + 1 - a).map(move |d| (a, d)));
    let fill = |(a, d): (i64, i64)| {
        let corners = (0..a.min(d)).flat_map(move |b| (0..a.min(d)).map(move |c| (b, c)));
        corners
            .filter(move |(b, c)| a * d - b * c == n)
            .map(move |(b, c)| State([[a, b], [c, d]]))
    };
    diagonals
        .filter(|(a, d)| a * d >= n)
        .flat_map(fill)
        .collect()
}

/// The shortest words after which a state gives output. Every letter raises an entry, and the entries of a matrix
/// with balanced rows are at most its determinant, so there are only so many.
pub fn transitions(from: State) -> Vec<Transition> {
    let (mut found, mut open) = (Vec::new(), vec![(Word::default(), from)]);
    while let Some((word, state)) = open.pop() {
        for letter in [Letter::R, Letter::L] {
            let ((output, to), mut input) = (state.times(letter).balanced(), word.clone());
            input.push(letter, 1);
            if output.0.is_empty() {
                open.push((input, to))
            } else {
                found.push(Transition {
                    from,
                    input,
                    output,
                    to,
                })
            }
        }
    }
    found
}

/// The transitions taken on a word, and the matrix left after it.
pub fn run(start: State, word: &Word) -> (Vec<Transition>, State) {
    let (mut taken, mut from, mut state, mut input) = (Vec::new(), start, start, Word::default());
    for letter in word.letters() {
        input.push(letter, 1);
        let (output, to) = state.times(letter).balanced();
        state = to;
        if !output.0.is_empty() {
            taken.push(Transition {
                from,
                input: std::mem::take(&mut input),
                output,
                to,
            });
            from = to;
        }
    }
    (taken, state)
}
