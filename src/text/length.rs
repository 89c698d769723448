//! How much of a long number or formula is printed.

use super::math::Math;
use super::plain::shortened;
use super::span::{Phrase, Span, ToPhrase};

/// A limit on the length of numbers. `Display` prints every tree at [`Length::Pane`], so a longer
/// number is written out only through [`Length::fit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// A pane of the workbench.
    Pane,
    /// Printed text, Markdown or LaTeX.
    Page,
    /// Nothing is shortened.
    Whole,
}

impl Length {
    /// A number with more digits than this is shortened. On a page that is two lines.
    pub const fn most_digits(self) -> usize {
        match self {
            Self::Pane => 24,
            Self::Page => 200,
            Self::Whole => usize::MAX,
        }
    }

    /// A formula with more characters than this is cut. A page has room for a quotient of two sums
    /// with no number shortened.
    pub const fn most_characters(self) -> usize {
        match self {
            Self::Pane => 160,
            Self::Page => 1000,
            Self::Whole => usize::MAX,
        }
    }

    /// Shortens a user's text to the larger of `in_pane` and `max_digits` characters.
    pub fn fit_typed(self, text: &str, in_pane: usize) -> String {
        shortened(text, in_pane.max(self.most_digits()))
    }

    /// Writes out in full each number and formula of a phrase that is within this limit.
    pub fn fit(self, phrase: &impl ToPhrase) -> Phrase {
        let mut fitted = Phrase::default();
        for span in phrase.to_phrase().spans() {
            fitted += match span {
                Span::Math(math) => Span::Math(self.fit_math(math)),
                text => text.clone(),
            };
        }
        fitted
    }

    pub fn fit_math(self, math: &Math) -> Math {
        math.map_leaves(&|leaf| match leaf {
            Math::Long { number, .. } if number.length <= self.most_digits() => {
                Math::Number(number.value.to_string())
            }
            Math::Clipped { whole, .. } if self != Self::Pane => {
                self.fit_math(whole).clipped(self.most_characters())
            }
            other => other.clone(),
        })
    }
}
