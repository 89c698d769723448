//! The p-adic picture: the disc in which γ is known to lie, and the cell of its term.
//!
//! Two p-adic discs are apart or nested. The term is certain when the disc of γ is inside a cell,
//! and otherwise that disc holds several cells.

use num_bigint::BigInt;

use super::ruler::reach_of;
use crate::explain::numbers::{self, digits_at};
use crate::machine::{Decision, Next};
use crate::system::{Base, System};
use crate::text::{Phrase, counted, formula, phrase};

/// At most this many of the p discs inside a disc are drawn.
const MAX_PARTS: u64 = 7;

/// At most this many nested discs are drawn around γ.
pub const MAX_DEPTH: i64 = 3;

/// The larger of the two discs, and the parts into which its next digit splits it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Discs {
    /// What the large disc is.
    pub title: Phrase,
    pub caption: Phrase,
    /// The digit of each part, or `…` for those left out.
    pub parts: Vec<String>,
    /// Where γ is, unless it may be anywhere in the large disc.
    pub inner: Option<InnerDisc>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct InnerDisc {
    /// An index into the parts.
    pub part: usize,
    /// How many discs are drawn around γ, counting that part.
    pub depth: i64,
}

impl Discs {
    /// Returns `None` unless the rule has a disc for γ and the cells are discs in base p.
    pub(super) fn of(into: &System, decision: &Decision) -> Option<Self> {
        let prime = into.field().prime()?;
        if into.base()? != Base::integer(prime.get()) || into.need_is_open() {
            return None;
        }
        let (point, reach) = reach_of(&decision.reason)?;
        let power = |exponent: i64| formula!("{prime}^{exponent}", prime, exponent);
        let least = if into.is_centred() {
            -BigInt::from(prime.get() / 2)
        } else {
            BigInt::ZERO
        };
        let mut digits = Vec::from_iter((0..prime.get().min(MAX_PARTS)).map(|n| &least + n));
        let spare = reach.radius - reach.target;
        let mut inner = None;
        let (title, caption) = match &decision.next {
            Next::Output(term) => {
                if spare > 0 {
                    let at = reach.target..reach.target + 1;
                    let digit = digits_at(point, prime, into.is_centred(), at).pop()?;
                    // A digit that is not among the first few takes the place of the last.
                    let part = digits.iter().position(|other| *other == digit);
                    let part = part.unwrap_or(digits.len() - 1);
                    digits[part] = digit;
                    let depth = spare.min(MAX_DEPTH);
                    inner = Some(InnerDisc { part, depth });
                }
                let title = phrase!(
                    "the cell of {term}: a disc mod {modulus}",
                    term = numbers::term(into, term),
                    modulus = power(reach.target)
                );
                let caption = match spare {
                    0 => phrase!("$γ$ may be anywhere in it, and the term is certain"),
                    _ => phrase!(
                        "$γ$ is known mod {modulus}: {levels} further in",
                        modulus = power(reach.radius),
                        levels = counted(spare, "disc")
                    ),
                };
                (title, caption)
            }
            _ if spare >= 0 => return None,
            _ => (
                phrase!(
                    "$γ$ is in this disc mod {modulus}",
                    modulus = power(reach.radius)
                ),
                phrase!(
                    "it holds {count} cells, each with its own term",
                    count = numbers::power(prime, -spare)
                ),
            ),
        };
        let mut parts: Vec<String> = digits.iter().map(BigInt::to_string).collect();
        parts.extend((prime.get() > MAX_PARTS).then(|| "…".into()));
        Some(Self {
            title,
            caption,
            parts,
            inner,
        })
    }

    /// Draws the discs as three lines of text, with brackets for the small ones.
    pub fn lines(&self) -> [String; 3] {
        let part = |(index, digit): (usize, &String)| match self.inner {
            Some(InnerDisc { part, depth }) if part == index => {
                let [open, close] = ["(", ")"].map(|bracket| bracket.repeat(depth as usize - 1));
                format!("( {digit}: {open}γ{close} )")
            }
            _ => format!("( {digit} )"),
        };
        let parts = Vec::from_iter(self.parts.iter().enumerate().map(part)).join(" ");
        let texts = [self.title.to_string(), parts, self.caption.to_string()];
        let width = texts.iter().map(|text| text.chars().count());
        let width = width.fold(0, usize::max) + 2;
        let [title, parts, caption] = texts.map(|text| format!(" {text} "));
        [
            format!("┌─{title:─^width$}─┐"),
            format!("│ {parts:^width$} │"),
            format!("└─{caption:─^width$}─┘"),
        ]
    }
}
