//! The workbench driven by key presses, and read off its screen.

mod classroom;
mod debugging;
mod files;
mod random;
mod screens;
mod stepping;

use std::path::PathBuf;
use std::time::Instant;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use tempfile::TempDir;

use super::{App, Desk, Source, Theme, view};
use crate::report::plain::Charset;
use crate::session::{BUNDLED, MethodText, Recovery, Session};
use crate::testing::problem;

const STALL: &str = "x/2 | sqrt(24) | | | | valuation";

/// A workbench in a folder of its own.
struct Bench {
    app: App,
    folder: TempDir,
}

fn app_in(folder: &TempDir) -> App {
    let theme = Theme { has_colour: true, charset: Charset::Unicode };
    App::new(theme, folder.path().into(), Some(Recovery::new(folder.path().join("state"))))
}

/// The key that a character stands for. ⏎ ⎋ ⇥ ⌫ ⇱ ⇲ are Enter, Esc, Tab, Backspace, Home and End.
fn key_of(sign: char) -> KeyCode {
    use KeyCode::{Backspace, Char, Down, End, Enter, Esc, Home, Left, Right, Tab, Up};
    let named = "⏎⎋⇥⌫⇱⇲→←↓↑".chars().zip([Enter, Esc, Tab, Backspace, Home, End, Right, Left, Down, Up]);
    named.into_iter().find(|&(known, _)| known == sign).map_or(Char(sign), |(_, code)| code)
}

impl Bench {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self { app: app_in(&folder), folder }
    }

    fn on(parts: &str) -> Self {
        let mut bench = Self::new();
        bench.app.put(Desk::of_session(Session::new(problem(parts)).unwrap()));
        bench
    }

    /// On a lesson, counted from 1.
    fn lesson(number: usize) -> Self {
        let (mut bench, lesson) = (Self::new(), BUNDLED[number - 1]);
        bench.app.open(Source::Lesson(lesson), lesson.open().unwrap());
        bench.wait();
        bench
    }

    /// On the example of a method.
    fn method(method: &crate::method::Method) -> Self {
        let flags = method.example[1..].chunks(2).map(|pair| (pair[0].trim_start_matches('-'), pair[1]));
        let arguments = flags
            .chain([(method.parameters[0].name, method.example[0])])
            .map(|(name, text)| (name.into(), text.into()));
        let (mut bench, text) = (Self::new(), MethodText { name: method.name.into(), arguments: arguments.collect() });
        bench.app.put(Desk::of_method(text.clone(), crate::method::walk(&text).unwrap()));
        bench
    }

    /// Starts again in the same folder, as after a kill.
    fn restart(&mut self) -> &mut Self {
        self.app = app_in(&self.folder);
        self.app.show_menu();
        self
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn wait(&mut self) -> &mut Self {
        while self.app.job.is_some() {
            self.app.tick(Instant::now());
        }
        self
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(event);
        self.wait()
    }

    fn press(&mut self, code: KeyCode) -> &mut Self {
        self.send(Event::Key(code.into()))
    }

    fn control(&mut self, letter: char) -> &mut Self {
        self.send(Event::Key(KeyEvent::new(KeyCode::Char(letter), KeyModifiers::CONTROL)))
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    /// Presses a key for each character.
    fn keys(&mut self, keys: &str) -> &mut Self {
        keys.chars().fold(self, |bench, key| bench.press(key_of(key)))
    }

    fn sized(&mut self, width: u16, height: u16) -> &mut Self {
        self.send(Event::Resize(width, height))
    }

    fn buffer(&self) -> Buffer {
        let mut terminal = Terminal::new(TestBackend::new(self.app.size.width, self.app.size.height)).unwrap();
        terminal.draw(|frame| view::draw(&self.app, frame)).unwrap().buffer.clone()
    }

    fn screen(&self) -> String {
        let buffer = self.buffer();
        let line = |row: &[ratatui::buffer::Cell]| {
            row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_string()
        };
        buffer.content.chunks(usize::from(buffer.area.width).max(1)).map(line).collect::<Vec<_>>().join("\n")
    }

    /// Whether the words are on the screen, however they are wrapped.
    fn has(&self, text: &str) -> bool {
        let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        words(&self.screen()).contains(&words(text))
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(self.has(text), "`{text}` is not on the screen:\n{}", self.screen());
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        assert!(!self.has(text), "`{text}` is on the screen:\n{}", self.screen());
        self
    }
}
