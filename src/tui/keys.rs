//! The one table of keys, from which dispatch, the hint bar and the help screen are made.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::machine::{Move, Side};
use KeyCode::{
    Backspace, Char, Delete, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Up,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

impl Direction {
    /// `count` steps this way.
    pub fn signed(self, count: usize) -> isize {
        match self {
            Forward => count as isize,
            Backward => -(count as isize),
        }
    }
}

use Direction::{Backward, Forward};

/// A way to look at the open session.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Main,
    Stall,
    Chart,
    Versus,
    Inspect,
    Note,
    Present,
}

impl View {
    /// The title of a view that scrolls.
    pub fn page_title(self) -> Option<&'static str> {
        match self {
            Self::Stall => Some("Why it waits"),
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
    Step(Direction),
    Jump(Direction),
    GoTo,
    Continue(Direction),
    NextNote(Direction),
    Make(Move),
    SwitchRule,
    TypeTerm,
    History(Direction),
    Show(View),
    Breakpoints,
    EditProblem,
    EditNote,
    EditTitle,
    Autoplay,
    Speed(Direction),
    Quiz,
    Scroll(Direction),
    Page(Direction),
    Entry(Direction),
    Choose,
    Discard,
    NewProblem,
    Save,
    Menu,
    Ascii,
    Help,
    Back,
    Quit,
}

impl Action {
    /// Whether the keys after this one are a text.
    pub fn asks_for_text(self) -> bool {
        use Action::{
            Breakpoints, EditNote, EditProblem, EditTitle, GoTo, NewProblem, Save, TypeTerm,
        };
        matches!(
            self,
            GoTo | TypeTerm | Breakpoints | EditProblem | EditNote | EditTitle | NewProblem | Save
        )
    }
}

/// Where a key works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// On the start screen.
    Menu,
    /// In a view that scrolls.
    Page,
    Inspect,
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

/// The keys, under the headings of the help screen.
#[rustfmt::skip]
pub static GROUPS: &[(&str, &[Binding])] = {
    use Action as A;
    use Scope::{Anywhere, Inspect, Machine, Menu, Page, Work};
    &[
        ("Moving", &[
            key(&[Right, Char(' '), Char('l'), Char('j'), Down, PageDown], Work, A::Step(Forward), "step", "step forward"),
            key(&[Left, Backspace, Char('h'), Char('k'), Up, PageUp], Work, A::Step(Backward), "back", "step back"),
            key(&[Home, Char('g')], Work, A::Jump(Backward), "start", "jump to the start"),
            key(&[End, Char('G')], Work, A::Jump(Forward), "end", "jump to the last move made"),
            key(&[Char(':')], Work, A::GoTo, "go to", "go to a move by its number"),
            key(&[Char('c')], Work, A::Continue(Forward), "continue", "continue to a breakpoint, a stall or the end"),
            key(&[Char('C')], Work, A::Continue(Backward), "reverse", "continue backwards"),
            key(&[Char(']')], Work, A::NextNote(Forward), "next note", "go to the next note"),
            key(&[Char('[')], Work, A::NextNote(Backward), "last note", "go to the note before"),
        ]),
        ("Choosing the move", &[
            key(&[Char('x')], Machine, A::Make(Move::Read(Side::X)), "read", "read the head of x"),
            key(&[Char('y')], Machine, A::Make(Move::Read(Side::Y)), "read", "read the head of y"),
            key(&[Char('o')], Machine, A::Make(Move::Output), "output", "output the next term, if it is certain"),
            key(&[Char('r')], Machine, A::SwitchRule, "rule", "switch between the exact and the valuation rule"),
            key(&[Char('=')], Machine, A::Make(Move::Settle), "settle", "settle: take the rest from the exact value"),
            key(&[Char('t')], Machine, A::TypeTerm, "type a term", "type the next term of a prefix"),
            key(&[Char('u')], Work, A::History(Backward), "undo", "undo a new future, a switch, an edit or a note"),
            key(&[Char('U')], Work, A::History(Forward), "redo", "redo"),
        ]),
        ("Finding out why", &[
            key(&[Char('w')], Machine, A::Show(View::Stall), "why", "why it stalls: the proof and the ways out"),
            key(&[Char('d')], Machine, A::Show(View::Chart), "chart", "chart the digits needed and known"),
            key(&[Char('v')], Machine, A::Show(View::Versus), "rules", "the two rules side by side"),
            key(&[Char('i')], Machine, A::Show(View::Inspect), "inspect", "inspect the convergent and each entry in full"),
            key(&[Char('b')], Machine, A::Breakpoints, "break", "set or clear a breakpoint"),
            key(&[Char('e')], Machine, A::EditProblem, "edit", "edit the problem and run it again"),
        ]),
        ("Teaching", &[
            key(&[Char('n')], Work, A::EditNote, "note", "write the note on this move"),
            key(&[Char('N')], Work, A::Show(View::Note), "read note", "read a long note, or a long step of a method, in full"),
            key(&[Char('T')], Work, A::EditTitle, "title", "change the title"),
            key(&[Char('p')], Work, A::Show(View::Present), "present", "the presentation view"),
            key(&[Char('a')], Work, A::Autoplay, "play", "play by itself, or pause"),
            key(&[Char('+')], Work, A::Speed(Forward), "faster", "play faster"),
            key(&[Char('-')], Work, A::Speed(Backward), "slower", "play slower"),
            key(&[Char('z')], Machine, A::Quiz, "quiz", "quiz: predict each move with x, y or o"),
        ]),
        ("Files and the rest", &[
            key(&[Char('s')], Work, A::Save, "save", "save"),
            key(&[Char('O'), Char('m')], Work, A::Menu, "open", "the start screen: open a lesson, a file or a new problem"),
            key(&[Char('A')], Anywhere, A::Ascii, "ASCII", "ASCII only, or back"),
            key(&[Char('?'), KeyCode::F(1)], Anywhere, A::Help, "help", "this help"),
            key(&[Esc], Anywhere, A::Back, "back", "leave a view, or stop long work"),
            key(&[Char('q')], Anywhere, A::Quit, "quit", "quit"),
        ]),
        ("On the start screen and in views that scroll", &[
            key(&[Down, Char('j')], Page, A::Scroll(Forward), "down", "one line down"),
            key(&[Up, Char('k')], Page, A::Scroll(Backward), "up", "one line up"),
            key(&[PageDown], Page, A::Page(Forward), "page", "one page down"),
            key(&[PageUp], Page, A::Page(Backward), "page", "one page up"),
            key(&[KeyCode::Tab, Char('i')], Inspect, A::Entry(Forward), "next entry", "inspect the next entry"),
            key(&[KeyCode::BackTab], Inspect, A::Entry(Backward), "entry before", "inspect the entry before"),
            key(&[Enter], Menu, A::Choose, "open", "open what is selected"),
            key(&[Char('n')], Menu, A::NewProblem, "new problem", "start a new problem"),
            key(&[Delete], Menu, A::Discard, "discard", "discard the selected recovered work"),
        ]),
    ]
};

fn bindings() -> impl Iterator<Item = &'static Binding> {
    GROUPS.iter().flat_map(|(_, bindings)| *bindings)
}

/// The key, unless Ctrl or Alt is held with it.
///
/// Windows reports AltGr as both together, beside the character that it makes, such as `[` on a German keyboard.
pub fn plain_code(event: KeyEvent) -> Option<KeyCode> {
    let both = KeyModifiers::CONTROL | KeyModifiers::ALT;
    let is_alt_gr = event.modifiers.contains(both)
        && matches!(event.code, Char(c) if !c.is_ascii_alphanumeric());
    (is_alt_gr || !event.modifiers.intersects(both)).then_some(event.code)
}

/// The `c` of Ctrl-C.
pub fn control_letter(event: KeyEvent) -> Option<char> {
    if event.modifiers == KeyModifiers::CONTROL {
        event.code.as_char()
    } else {
        None
    }
}

/// The action of a key in the first of `scopes` that has it.
pub fn action(event: KeyEvent, scopes: &[Scope]) -> Option<Action> {
    let code = plain_code(event)?;
    let within = |scope: &Scope| {
        bindings().find(|binding| binding.scope == *scope && binding.keys.contains(&code))
    };
    scopes.iter().find_map(within).map(|binding| binding.action)
}

pub fn binding(action: Action) -> Option<&'static Binding> {
    bindings().find(|binding| binding.action == action)
}

pub fn key_name(code: KeyCode) -> String {
    match code {
        Right => "→".into(),
        Left => "←".into(),
        Up => "↑".into(),
        Down => "↓".into(),
        PageUp => "PgUp".into(),
        PageDown => "PgDn".into(),
        Backspace => "Bksp".into(),
        Delete => "Del".into(),
        Enter => "Enter".into(),
        KeyCode::BackTab => "Shift-Tab".into(),
        other => other.to_string(),
    }
}

/// The first key of an action, for sentences such as "Press r".
pub fn key_for(action: Action) -> String {
    binding(action).map_or_else(String::new, |binding| key_name(binding.keys[0]))
}
