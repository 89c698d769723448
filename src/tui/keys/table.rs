//! The table of keys, which drives dispatch, the hint bar, the help and the palette.

use crossterm::event::KeyCode;

use super::action::Direction::{Backward, Forward};
use super::action::{Action, Stride, View};
use crate::machine::{Move, Side};
use KeyCode::{
    Backspace, Char, Delete, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Up,
};

/// Where a key works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// On the start screen.
    Menu,
    Experiment,
    /// On the start screen or in an experiment.
    List,
    /// In a view that scrolls.
    Page,
    Inspect,
    /// With a problem of several machines open.
    Network,
    /// With a problem open.
    Machine,
    /// With a problem or a walkthrough open.
    Work,
    Anywhere,
}

#[derive(Debug)]
pub struct Binding {
    pub keys: &'static [KeyCode],
    pub scope: Scope,
    pub action: Action,
    /// The word in the hint bar.
    pub hint: &'static str,
    pub help: &'static str,
}

const fn key(
    keys: &'static [KeyCode],
    scope: Scope,
    action: Action,
    hint: &'static str,
    help: &'static str,
) -> Binding {
    Binding {
        keys,
        scope,
        action,
        hint,
        help,
    }
}

/// The bindings under each heading of the help screen.
pub static GROUPS: &[(&str, &[Binding])] = &[
    ("Moving", MOVING),
    ("In a network of machines", NETWORK),
    ("Choosing the move", CHOOSING_THE_MOVE),
    ("Finding out why", FINDING_OUT),
    ("Teaching", TEACHING),
    ("Files and the rest", FILES),
    ("In lists and in views that scroll", LISTS_AND_PAGES),
];

#[rustfmt::skip]
const MOVING: &[Binding] = &[
    key(&[Right, Char(' '), Char('l'), Char('j'), Down, PageDown],
        Scope::Work, Action::Step(Forward),
        "step", "step forward"),
    key(&[Left, Backspace, Char('h'), Char('k'), Up, PageUp], Scope::Work, Action::Step(Backward),
        "back", "step back"),
    key(&[Char('.')], Scope::Work, Action::Move(Forward),
        "one move", "one move forward, whatever the steps of a lesson"),
    key(&[Char(',')], Scope::Work, Action::Move(Backward),
        "one move back", "one move back"),
    key(&[Home, Char('g')], Scope::Work, Action::Jump(Backward),
        "start", "jump to the start"),
    key(&[End, Char('G')], Scope::Work, Action::Jump(Forward),
        "end", "jump to the last move made"),
    key(&[Char(':')], Scope::Work, Action::GoTo,
        "go to", "go to a move by its number"),
    key(&[Char('c')], Scope::Work, Action::Travel(Stride::Continue, Forward),
        "continue", "continue to a breakpoint, a stall or the end"),
    key(&[Char('C')], Scope::Work, Action::Travel(Stride::Continue, Backward),
        "reverse", "continue backwards"),
    key(&[Char(']')], Scope::Work, Action::NextStep(Forward),
        "next note", "go to the next note or step"),
    key(&[Char('[')], Scope::Work, Action::NextStep(Backward),
        "last note", "go to the note or step before"),
];

#[rustfmt::skip]
const NETWORK: &[Binding] = &[
    key(&[Char('>')], Scope::Network, Action::Travel(Stride::Over, Forward),
        "over", "step over: to the next move of the machine in focus"),
    key(&[Char('<')], Scope::Network, Action::Travel(Stride::Over, Backward),
        "back over", "back to its move before"),
    key(&[Char('f')], Scope::Network, Action::Travel(Stride::Out, Forward),
        "out", "step out: finish its term, and go to its reader"),
    key(&[Char('F')], Scope::Network, Action::Travel(Stride::Out, Backward),
        "back out", "back to its term before, and to its reader"),
    key(&[KeyCode::Tab, Char('}')], Scope::Network, Action::Focus(Forward),
        "focus", "move the focus down the tree"),
    key(&[KeyCode::BackTab, Char('{')], Scope::Network, Action::Focus(Backward),
        "focus up", "move the focus up the tree"),
];

#[rustfmt::skip]
const CHOOSING_THE_MOVE: &[Binding] = &[
    key(&[Char('x')], Scope::Machine, Action::Make(Move::Read(Side::X)),
        "read", "read the head of x"),
    key(&[Char('y')], Scope::Machine, Action::Make(Move::Read(Side::Y)),
        "read", "read the head of y"),
    key(&[Char('o')], Scope::Machine, Action::Make(Move::Output),
        "output", "output the next term, if it is certain"),
    key(&[Char('r')], Scope::Machine, Action::SwitchRule,
        "rule", "switch to the next rule, or to one that can move"),
    key(&[Char('=')], Scope::Machine, Action::Make(Move::Settle),
        "settle", "settle: take the rest from the exact value"),
    key(&[Char('t')], Scope::Machine, Action::TypeTerm,
        "type a term", "type the next term of a prefix"),
    key(&[Char('B')], Scope::Work, Action::FirstLine,
        "first line", "back from a branch to the line that was opened"),
    key(&[Char(')')], Scope::Work, Action::OtherLine(Forward),
        "next branch", "go to the next branch"),
    key(&[Char('(')], Scope::Work, Action::OtherLine(Backward),
        "last branch", "go to the branch before"),
    key(&[Char('u')], Scope::Work, Action::History(Backward),
        "undo", "undo a branch, a switch, an edit or a step"),
    key(&[Char('U')], Scope::Work, Action::History(Forward),
        "redo", "redo"),
];

#[rustfmt::skip]
const FINDING_OUT: &[Binding] = &[
    key(&[Char('w')], Scope::Machine, Action::Show(View::Why),
        "why", "why: how the digits are counted, and the proof of a stall"),
    key(&[Char('d')], Scope::Machine, Action::Show(View::Chart),
        "chart", "chart the digits needed and known"),
    key(&[Char('v')], Scope::Machine, Action::Show(View::Versus),
        "rules", "two rules side by side"),
    key(&[Char('i')], Scope::Machine, Action::Show(View::Inspect),
        "inspect", "inspect the convergent and each entry in full"),
    key(&[Char('b')], Scope::Machine, Action::Breakpoints,
        "break", "set or clear a breakpoint"),
    key(&[Char('e')], Scope::Work, Action::EditProblem,
        "edit", "edit the problem or the method, and run it again"),
];

#[rustfmt::skip]
const TEACHING: &[Binding] = &[
    key(&[Enter], Scope::Work, Action::Respond,
        "go on", "answer the question, or go on to the next step or lesson"),
    key(&[Char('L')], Scope::Work, Action::Lesson,
        "back to the lesson", "go back to the lesson, or try the one you are writing"),
    key(&[Char('n')], Scope::Work, Action::EditStep,
        "write", "write or edit the note or step here: text, panes, marks, a question"),
    key(&[Char('I')], Scope::Work, Action::AddStep,
        "add a step", "add another step at this move"),
    key(&[Char('N')], Scope::Work, Action::Show(View::Note),
        "read all", "read a long text, or a long stage of a method, in full"),
    key(&[Char('T')], Scope::Work, Action::EditTitle,
        "title", "change the title"),
    key(&[Char('p')], Scope::Work, Action::Show(View::Present),
        "present", "the presentation view"),
    key(&[Char('a')], Scope::Work, Action::Autoplay,
        "play", "play by itself, or pause"),
    key(&[Char('+')], Scope::Work, Action::Speed(Forward),
        "faster", "play faster"),
    key(&[Char('-')], Scope::Work, Action::Speed(Backward),
        "slower", "play slower"),
    key(&[Char('z')], Scope::Machine, Action::Quiz,
        "quiz", "quiz: a question at every move"),
];

#[rustfmt::skip]
const FILES: &[Binding] = &[
    key(&[Char('s')], Scope::Work, Action::Save,
        "save", "save"),
    key(&[Char('E')], Scope::Work, Action::Export,
        "export", "export a web page, a handout, a worksheet or rows of data"),
    key(&[Char('O'), Char('m')], Scope::Work, Action::Menu,
        "open", "the start screen: lessons, methods, surveys, files"),
    key(&[Char('A')], Scope::Anywhere, Action::Ascii,
        "ASCII", "ASCII only, or back"),
    key(&[Char('/'), KeyCode::F(3)], Scope::Anywhere, Action::Palette,
        "find", "find an action by typing part of its name"),
    key(&[Char('?'), KeyCode::F(1)], Scope::Anywhere, Action::Help,
        "help", "this help"),
    key(&[Char('W'), KeyCode::F(2)], Scope::Anywhere, Action::Glossary,
        "words", "the glossary: what the words on the screen mean"),
    key(&[Esc], Scope::Anywhere, Action::Back,
        "back", "leave a view, or stop long work"),
    key(&[Char('q')], Scope::Anywhere, Action::Quit,
        "quit", "quit"),
];

#[rustfmt::skip]
const LISTS_AND_PAGES: &[Binding] = &[
    key(&[Down, Char('j')], Scope::Page, Action::Scroll(Forward),
        "down", "one line down"),
    key(&[Up, Char('k')], Scope::Page, Action::Scroll(Backward),
        "up", "one line up"),
    key(&[PageDown], Scope::Page, Action::Page(Forward),
        "page", "one page down"),
    key(&[PageUp], Scope::Page, Action::Page(Backward),
        "page", "one page up"),
    key(&[KeyCode::Tab, Char('i')], Scope::Inspect, Action::Entry(Forward),
        "next entry", "inspect the next entry"),
    key(&[KeyCode::BackTab], Scope::Inspect, Action::Entry(Backward),
        "entry before", "inspect the entry before"),
    key(&[Home], Scope::List, Action::ListEnd(Backward),
        "first", "to the first line"),
    key(&[End], Scope::List, Action::ListEnd(Forward),
        "last", "to the last line"),
    key(&[Enter], Scope::List, Action::Choose,
        "open", "open what is selected"),
    key(&[Char('/')], Scope::Menu, Action::Search,
        "search", "search the start screen"),
    key(&[KeyCode::Tab], Scope::Menu, Action::Section(Forward),
        "section", "to the next section of the start screen"),
    key(&[KeyCode::BackTab], Scope::Menu, Action::Section(Backward),
        "section before", "to the section before"),
    key(&[Char('n')], Scope::Menu, Action::NewProblem,
        "new problem", "start a new problem"),
    key(&[Delete], Scope::Menu, Action::Discard,
        "discard", "discard the selected recovered work"),
    key(&[Char('e')], Scope::Experiment, Action::EditProblem,
        "edit", "edit the experiment and run it again"),
    key(&[Char('O'), Char('m')], Scope::Experiment, Action::Menu,
        "start screen", "the start screen, while the experiment goes on"),
];
