//! How much of a long number is shown. That depends only on where a command's words go, so it is
//! set once for the thread that writes them.

use std::cell::Cell;

/// The room that numbers have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Length {
    /// A pane of the workbench.
    Pane,
    /// Printed text, Markdown or LaTeX.
    Page,
    /// Nothing is shortened.
    Whole,
}

thread_local! {
    static CURRENT: Cell<Length> = const { Cell::new(Length::Pane) };
}

impl Length {
    pub fn current() -> Self {
        CURRENT.get()
    }

    /// Does `work` with this as the current length.
    pub fn during<T>(self, work: impl FnOnce() -> T) -> T {
        let before = CURRENT.replace(self);
        let result = work();
        CURRENT.set(before);
        result
    }

    /// A number with more digits than this is shortened. A page gives it two lines.
    pub(in crate::report) fn most_digits(self) -> usize {
        match self {
            Self::Pane => 24,
            Self::Page => 200,
            Self::Whole => usize::MAX,
        }
    }

    /// A value with more characters than this is cut. A page has room for a quotient of two sums
    /// whose numbers are all whole.
    pub(super) fn most_characters(self) -> usize {
        match self {
            Self::Pane => 160,
            Self::Page => 1000,
            Self::Whole => usize::MAX,
        }
    }

    /// The room for a typed text that has `in_pane` characters in the workbench.
    pub fn room_for_typed(self, in_pane: usize) -> usize {
        in_pane.max(self.most_digits())
    }
}
