//! The moves of a machine, and the counts that identify a position.

use std::ops::{Index, IndexMut};

use super::{HeadName, Name};
use crate::system::{NotIntegral, Term};

/// One of a machine's two heads. In a problem of one machine they are on x and y.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    X,
    Y,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::X, Self::Y];

    pub fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }

    /// Returns the symbol for the input's unread remainder.
    pub fn remainder(self) -> &'static str {
        match self {
            Self::X => "α",
            Self::Y => "β",
        }
    }
}

/// A value for each input, x first, indexed by [`Side`].
pub type PerSide<T> = [T; 2];

impl<T> Index<Side> for PerSide<T> {
    type Output = T;

    fn index(&self, side: Side) -> &T {
        &self[side as usize]
    }
}

impl<T> IndexMut<Side> for PerSide<T> {
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self[side as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Read(Side),
    Output,
    /// Takes the next term, or the end of the expansion, from the exact value.
    Settle,
}

impl Move {
    pub fn letter(self) -> char {
        match self {
            Self::Read(Side::X) => 'x',
            Self::Read(Side::Y) => 'y',
            Self::Output => 'o',
            Self::Settle => 's',
        }
    }

    pub fn from_letter(letter: char) -> Option<Self> {
        match letter.to_ascii_lowercase() {
            'x' => Some(Self::Read(Side::X)),
            'y' => Some(Self::Read(Side::Y)),
            'o' => Some(Self::Output),
            's' => Some(Self::Settle),
            _ => None,
        }
    }
}

/// What the rule does next, or why it cannot go on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Next {
    Read(Side),
    Output(Term),
    Settle,
    Finished,
    /// The input has not ended, but cannot be read: its writer must move, or else its
    /// `StarvationCause` says why.
    Starved(Side),
    /// A division by zero.
    Undefined,
    /// The output system expands only p-adic integers, and γ is not one.
    Outside(NotIntegral),
    /// The radicand of a square-root machine has no root in the field.
    NoRoot,
}

impl Next {
    pub fn as_move(&self) -> Option<Move> {
        match self {
            Self::Read(side) => Some(Move::Read(*side)),
            Self::Output(_) => Some(Move::Output),
            Self::Settle => Some(Move::Settle),
            Self::Finished
            | Self::Starved(_)
            | Self::Undefined
            | Self::Outside(_)
            | Self::NoRoot => None,
        }
    }
}

impl From<Result<Term, NotIntegral>> for Next {
    fn from(term: Result<Term, NotIntegral>) -> Self {
        term.map_or_else(Self::Outside, Self::Output)
    }
}

/// Why a move is not legal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MoveError {
    #[error("this problem has no input {0}")]
    NoInput(HeadName),
    #[error("{0} has ended: all of its terms are read")]
    Ended(HeadName),
    #[error("the next term of {0} is not known")]
    Unknown(HeadName),
    #[error("there is no machine {0}")]
    NoMachine(Name),
    #[error("a square root first reads back the term that it has output")]
    FeedbackFirst,
    #[error("no term is certain here")]
    NotCertain,
    #[error("the exact value is not known, so there is nothing to settle from")]
    NoExactValue,
    #[error("the expansion is finished")]
    Finished,
}

/// How far each tape has moved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Counts {
    pub reads: PerSide<usize>,
    pub outputs: usize,
    /// Whether the end mark of an inner tape has been read, after all its terms.
    pub end_marks: PerSide<bool>,
}

impl Counts {
    pub fn read(self, side: Side) -> usize {
        self.reads[side]
    }

    pub fn all_reads(self) -> usize {
        self.reads[Side::X] + self.reads[Side::Y]
    }

    /// Returns the number of terms read, output or undone between two positions.
    pub fn distance(self, other: Self) -> usize {
        let reads: usize = Side::BOTH
            .into_iter()
            .map(|side| self.read(side).abs_diff(other.read(side)))
            .sum();
        reads + self.outputs.abs_diff(other.outputs)
    }
}

/// Everything about a position but its state matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Progress {
    pub counts: Counts,
    /// Reads since the last output.
    pub waiting: usize,
    /// How many of the outputs were settled. Settled outputs are always the last ones.
    pub settled: usize,
    pub last_read: Option<Side>,
    /// For the result: the reads of the whole network before its last output.
    pub network_reads: u32,
    /// Whether the rows are proportional, so that γ no longer depends on the inputs.
    pub is_constant: bool,
    /// Whether settling has reached the end of the expansion.
    pub is_settled_to_end: bool,
}
