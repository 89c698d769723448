//! Words in L and R. The continued fraction [a₀; a₁, a₂, …] is the word R^a₀ L^a₁ R^a₂ ….

use std::str::FromStr;
use std::{fmt, iter};

use crate::text::{Phrase, ToPhrase, phrase};

/// R = [1, 1; 0, 1] and L = [1, 0; 1, 1].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    R,
    L,
}

impl Letter {
    /// Returns the letter whose exponent is the term at `index`.
    pub fn of_term(index: usize) -> Self {
        if index.is_multiple_of(2) {
            Self::R
        } else {
            Self::L
        }
    }
}

/// A letter with an exponent of at least 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct LetterPower {
    letter: Letter,
    exponent: usize,
}

impl ToPhrase for LetterPower {
    fn to_phrase(&self) -> Phrase {
        let letter = if self.letter == Letter::R { 'R' } else { 'L' };
        match self.exponent {
            1 => letter.to_phrase(),
            exponent => phrase!("${letter}^{exponent}$", letter, exponent),
        }
    }
}

/// A run-length encoded word. Lengths saturate on overflow, so a check of the length rejects them.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Letters(Vec<LetterPower>);

impl Letters {
    pub fn push(&mut self, letter: Letter, exponent: usize) {
        match self.0.last_mut() {
            Some(last) if last.letter == letter => {
                last.exponent = last.exponent.saturating_add(exponent);
            }
            _ if exponent > 0 => self.0.push(LetterPower { letter, exponent }),
            _ => {}
        }
    }

    pub fn append(&mut self, other: &Self) {
        for power in &other.0 {
            self.push(power.letter, power.exponent);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0
            .iter()
            .map(|power| power.exponent)
            .fold(0, usize::saturating_add)
    }

    pub fn iter(&self) -> impl Iterator<Item = Letter> {
        self.0
            .iter()
            .flat_map(|power| iter::repeat_n(power.letter, power.exponent))
    }

    /// Returns the exponents as terms. The first is that of R, and is 0 if the word begins with L.
    pub fn terms(&self) -> Vec<usize> {
        let mut terms = Vec::new();
        if self.iter().next() == Some(Letter::L) {
            terms.push(0);
        }
        terms.extend(self.0.iter().map(|power| power.exponent));
        terms
    }

    /// Returns the terms of this word followed by the word of num/den, from Euclid's algorithm.
    pub(super) fn terms_followed_by(mut self, mut num: usize, mut den: usize) -> Vec<usize> {
        while num > 0 && den > 0 {
            if num >= den {
                self.push(Letter::R, num / den);
                num %= den;
            } else {
                self.push(Letter::L, den / num);
                den %= num;
            }
        }
        // The rest is ∞ (R for ever) or 0 (L for ever). That endless power is not a term.
        self.push(if den == 0 { Letter::R } else { Letter::L }, 1);
        let mut terms = self.terms();
        terms.pop();
        // […, a, 1] = […, a + 1].
        if let [.., before, 1] = &mut terms[..] {
            *before += 1;
            terms.pop();
        }
        terms
    }

    /// The last `count` powers, after `…` if there are more.
    pub fn ending(&self, count: usize) -> Phrase {
        match self.0.len().saturating_sub(count) {
            0 => self.to_phrase(),
            first => phrase!("$… {rest}$", rest = Self(self.0[first..].to_vec())),
        }
    }
}

impl ToPhrase for Letters {
    fn to_phrase(&self) -> Phrase {
        if self.is_empty() {
            return "nothing".into();
        }
        Phrase::joined(&self.0, " ").into_math().into()
    }
}

impl fmt::Display for Letters {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_phrase().fmt(f)
    }
}

impl FromStr for Letters {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const SYNTAX: &str =
            "a word is made of L and R, each with an exponent if you like: RRRLL or R^3 L^2";
        let mut chars = text
            .chars()
            .filter(|&c| !c.is_whitespace() && c != '^')
            .peekable();
        let mut word = Self::default();
        while let Some(next) = chars.next() {
            let letter = match next {
                'R' | 'r' => Letter::R,
                'L' | 'l' => Letter::L,
                _ => return Err(SYNTAX),
            };
            let digits: String = iter::from_fn(|| chars.next_if(char::is_ascii_digit)).collect();
            let exponent = match digits.as_str() {
                "" => 1,
                digits => digits.parse().unwrap_or(usize::MAX),
            };
            word.push(letter, exponent);
        }
        Ok(word)
    }
}
