//! What a key can do.

use crate::machine::Move;
use Direction::{Backward, Forward};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// Returns `count`, negated if the direction is backward.
    pub fn signed(self, count: usize) -> isize {
        match self {
            Forward => count as isize,
            Backward => -(count as isize),
        }
    }

    /// Returns the index next to `index` in this direction, modulo `count`.
    pub fn next_wrapping(self, index: usize, count: usize) -> usize {
        (index + count).saturating_add_signed(self.signed(1)) % count
    }
}

/// Where a run of many moves stops, like a debugger's continue, step over and step out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stride {
    /// To a breakpoint or a stall.
    Continue,
    /// To a move of the machine in focus.
    Over,
    /// To an output of the machine in focus.
    Out,
}

/// A view of the open document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Main,
    Why,
    Chart,
    Versus,
    Inspect,
    Note,
    Present,
}

impl View {
    /// Returns the title of a page, which is a view that scrolls, and `None` for other views.
    pub fn page_title(self) -> Option<&'static str> {
        match self {
            Self::Why => Some("Why"),
            Self::Versus => Some("The two rules"),
            Self::Inspect => Some("Inspect"),
            Self::Note => Some("In full"),
            Self::Main | Self::Chart | Self::Present => None,
        }
    }

    pub fn is_page(self) -> bool {
        self.page_title().is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// To the next step of a lesson that is being followed, and else by one move.
    Step(Direction),
    Move(Direction),
    /// Answers the question, or goes on from it or from the end of a lesson.
    Respond,
    /// Back to the lesson, or into it.
    Lesson,
    Jump(Direction),
    GoTo,
    Travel(Stride, Direction),
    /// Forward is down the tree of machines.
    Focus(Direction),
    NextStep(Direction),
    Make(Move),
    SwitchRule,
    TypeTerm,
    /// Backward is undo, and forward is redo.
    History(Direction),
    FirstLine,
    OtherLine(Direction),
    Show(View),
    Breakpoints,
    EditProblem,
    EditStep,
    AddStep,
    EditTitle,
    Autoplay,
    Speed(Direction),
    Quiz,
    Scroll(Direction),
    Page(Direction),
    Entry(Direction),
    Choose,
    /// To the first or the last line of a list.
    ListEnd(Direction),
    Section(Direction),
    Search,
    Palette,
    Discard,
    NewProblem,
    Save,
    Export,
    Menu,
    Ascii,
    Help,
    Glossary,
    Back,
    Quit,
}

impl Action {
    /// Returns how many lines of input, each ended by Enter, the action asks for.
    pub fn prompt_count(self) -> usize {
        match self {
            Self::Export => 3,
            Self::GoTo
            | Self::TypeTerm
            | Self::Breakpoints
            | Self::EditProblem
            | Self::EditStep
            | Self::AddStep
            | Self::EditTitle
            | Self::NewProblem
            | Self::Save
            | Self::Palette => 1,
            _ => 0,
        }
    }
}
