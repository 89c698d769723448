//! The names of tapes. A machine has the name of the tape that it writes.

use std::fmt;

use crate::text::{Phrase, ToPhrase, phrase};

/// The name of a tape, such as `x`, `u2` or `result`. Names sort alphabetically, `result` last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name {
    letter: u8,
    number: Option<u8>,
}

impl Name {
    pub const RESULT: Self = Self::of(b'~');
    pub const X: Self = Self::of(b'x');
    pub const Y: Self = Self::of(b'y');
    pub const Z: Self = Self::of(b'z');

    /// The letters that mean something else: e, i, the k of a formula, and the prime.
    const RESERVED: &str = "eikp";

    const fn of(letter: u8) -> Self {
        Self {
            letter,
            number: None,
        }
    }

    /// Returns `None` unless `letter` is an unreserved ASCII letter.
    pub fn new(letter: char, number: Option<u8>) -> Option<Self> {
        let letter = letter.to_ascii_lowercase();
        (letter.is_ascii_lowercase() && !Self::RESERVED.contains(letter)).then_some(Self {
            letter: letter as u8,
            number,
        })
    }

    pub fn is_numbered_zero(self) -> bool {
        self.number == Some(0)
    }

    /// Parses `u`, `u2` or `result`, in either case.
    pub fn read(text: &str) -> Option<Self> {
        if text.eq_ignore_ascii_case("result") {
            return Some(Self::RESULT);
        }
        let mut characters = text.chars();
        let letter = characters.next()?;
        let number = match characters.as_str() {
            "" => None,
            "0" => Some(0),
            digits if digits.starts_with(['+', '0']) => return None,
            digits => Some(digits.parse().ok()?),
        };
        Self::new(letter, number)
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let letter = char::from(self.letter);
        match self.number {
            _ if *self == Self::RESULT => f.pad("result"),
            None => f.pad(&letter.to_string()),
            Some(number) => f.pad(&format!("{letter}{number}")),
        }
    }
}

/// The name of a head: that of its tape, with a prime (x′) for the second head on one tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HeadName {
    pub tape: Name,
    pub is_second: bool,
}

impl HeadName {
    /// What the result's tape is called, as an output or under a head.
    pub const OF_RESULT: &str = "out";
}

impl fmt::Display for HeadName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.is_second { "′" } else { "" };
        match self.tape {
            Name::RESULT => f.pad(Self::OF_RESULT),
            tape => f.pad(&format!("{tape}{mark}")),
        }
    }
}

impl ToPhrase for Name {
    fn to_phrase(&self) -> Phrase {
        if *self == Self::RESULT {
            return self.to_string().into();
        }
        phrase!(
            "${letter}{number}$",
            letter = char::from(self.letter),
            number = self.number
        )
    }
}

impl ToPhrase for HeadName {
    fn to_phrase(&self) -> Phrase {
        if self.tape == Name::RESULT {
            return Self::OF_RESULT.into();
        }
        phrase!(
            "${tape}{mark}$",
            tape = self.tape,
            mark = self.is_second.then_some('′')
        )
    }
}
