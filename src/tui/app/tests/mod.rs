//! Tests that press keys and read the screen. [`Harness`] in this file drives an [`App`] in a
//! temporary folder, and each other file adds the helpers and tests for one feature.

mod authoring;
mod branches;
mod busy;
mod classroom;
mod course;
mod debugging;
mod exporting;
mod files;
mod layout;
mod lessons;
mod networks;
mod pictures;
mod places;
mod random;
mod screens;
mod starting;
mod stepping;
mod stopping;
mod svg;

use std::fs;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::{Buffer, Cell};
use tempfile::TempDir;

use super::{App, Request, Settings};
use crate::job::Waker;
use crate::job::pause::{Pause, Point};
use crate::method::Method;
use crate::session::BUNDLED;
use crate::testing::problem;
use crate::text::plain::{Charset, is_control};
use crate::tui::document::Document;
use crate::tui::document::content::SessionHandle;
use crate::tui::document::open::Source;
use crate::tui::theme::Theme;

/// How long one poll of a job waits, and how long a test waits in all before it fails.
const POLL_INTERVAL: Duration = Duration::from_millis(5);
const TIMEOUT: Duration = Duration::from_secs(120);

const STALL: &str = "x/2 | sqrt(24) | | | | valuation";

/// A workbench in a temporary folder.
struct Harness {
    app: App,
    folder: TempDir,
}

fn app_in(folder: &TempDir, source: Option<Source>) -> App {
    let settings = Settings {
        theme: Theme {
            has_colour: true,
            charset: Charset::Unicode,
        },
        folder: folder.path().into(),
        recovery_folder: Some(folder.path().join("state")),
        source,
    };
    App::new(settings, Waker::silent())
}

/// Returns the key that a character stands for in a test: `⏎` is Enter, `⎋` is Esc, and so on.
fn key_of(sign: char) -> KeyCode {
    match sign {
        '⏎' => KeyCode::Enter,
        '⎋' => KeyCode::Esc,
        '⇥' => KeyCode::Tab,
        '⌫' => KeyCode::Backspace,
        '⌦' => KeyCode::Delete,
        '⇱' => KeyCode::Home,
        '⇲' => KeyCode::End,
        '→' => KeyCode::Right,
        '←' => KeyCode::Left,
        '↓' => KeyCode::Down,
        '↑' => KeyCode::Up,
        letter => KeyCode::Char(letter),
    }
}

fn key_with(modifiers: KeyModifiers, letter: char) -> Event {
    Event::Key(KeyEvent::new(KeyCode::Char(letter), modifiers))
}

fn text_of(row: &[Cell]) -> String {
    let text: String = row.iter().map(Cell::symbol).collect();
    text.trim_end().into()
}

impl Harness {
    /// Starts a workbench without waiting for its first job.
    fn starting(source: Option<Source>) -> Self {
        let folder = tempfile::tempdir().unwrap();
        Self {
            app: app_in(&folder, source),
            folder,
        }
    }

    fn started(source: Option<Source>) -> Self {
        let mut ui = Self::starting(source);
        ui.wait();
        ui
    }

    fn new() -> Self {
        Self::started(None)
    }

    fn on(parts: &str) -> Self {
        Self::started(Some(Source::Problem(problem(parts))))
    }

    /// Opens the lesson whose file name contains `name`.
    fn lesson(name: &str) -> Self {
        let lesson = BUNDLED.iter().find(|lesson| lesson.name.contains(name));
        Self::started(Some(Source::Lesson(*lesson.unwrap())))
    }

    /// Opens the problem and the moves of a lesson, without its steps.
    fn history_of(name: &str) -> Self {
        let lesson = BUNDLED.iter().find(|lesson| lesson.name.contains(name));
        let mut record = lesson.unwrap().open().unwrap().record;
        record.notebook.steps = Default::default();
        Self::started(Some(Source::Run(Box::new(record))))
    }

    /// Opens the worked stall as format version 2 has it, with notes and panes.
    fn with_notes() -> Self {
        Self::on_file(include_str!(
            "../../../../tests/sessions/version-2-notes.ron"
        ))
    }

    /// Opens the example of a method.
    fn method(method: &Method) -> Self {
        Self::started(Some(Source::Method(method.text(|info| info.example))))
    }

    /// Starts on the start screen, in a folder that has these `(name, text)` files.
    fn with_files(files: &[(&str, &str)]) -> Self {
        let mut ui = Self::new();
        for (name, text) in files {
            let path = ui.path(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        ui.restart();
        ui
    }

    /// Starts on the start screen, with a recovery copy of the worked stall.
    fn with_recovered_work() -> Self {
        let mut ui = Self::on(STALL);
        ui.keys("c").app.flush_autosave();
        ui.restart();
        ui
    }

    /// Starts again in the same folder, as after a kill.
    fn restart(&mut self) -> &mut Self {
        // The old app unlocks its recovery copy only when dropped, after the first new one starts.
        self.app = app_in(&self.folder, None);
        self.app = app_in(&self.folder, None);
        self.wait()
    }

    fn save_and_reopen(&mut self) -> &mut Self {
        self.keys("sa⏎").restart().keys("↑⏎a.ron⏎")
    }

    fn document(&self) -> &Document {
        self.app.document.as_ref().unwrap()
    }

    /// Whether the next step can be made without a replay.
    fn has_session(&self) -> bool {
        matches!(
            self.document().problem().unwrap().share(),
            SessionHandle::Live(_)
        )
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    #[track_caller]
    fn tick_until(&mut self, is_ready: impl Fn(&mut Self) -> bool) -> &mut Self {
        let start = Instant::now();
        self.app.tick(start);
        while !is_ready(self) {
            assert!(
                start.elapsed() < TIMEOUT,
                "the screen stayed:\n{}",
                self.screen()
            );
            self.app.take_results(Instant::now(), POLL_INTERVAL);
            self.app.tick(Instant::now());
        }
        self
    }

    /// Waits until no job that will change the screen is running.
    fn wait(&mut self) -> &mut Self {
        self.tick_until(|ui| ui.app.working_since().is_none())
    }

    #[track_caller]
    fn until(&mut self, text: &str) -> &mut Self {
        self.tick_until(|ui| ui.has(text))
    }

    /// Waits until a job is held at the pause, and the screen says that it can be stopped.
    #[track_caller]
    fn until_paused(&mut self, pause: &Pause) -> &mut Self {
        self.tick_until(|_| pause.is_reached());
        pause.exempt_new_jobs();
        self.until("Press Esc to stop")
    }

    /// Types a term, and cancels the job that has the session.
    fn lose_session(&mut self) -> &mut Self {
        self.keys("t1/5");
        let pause = Pause::at(Point::Start);
        self.type_ahead("⏎").until_paused(&pause).keys("⎋⎋");
        assert!(!self.has_session());
        self
    }

    fn has_quit(&self) -> bool {
        matches!(self.app.request, Some(Request::Quit))
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.app.receive(event);
        self.wait()
    }

    /// Types the keys without waiting for the work that they start.
    fn type_ahead(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.app.receive(Event::Key(key_of(key).into()));
        }
        self.app.tick(Instant::now());
        self
    }

    fn press(&mut self, code: KeyCode) -> &mut Self {
        self.send(Event::Key(code.into()))
    }

    fn control(&mut self, letter: char) -> &mut Self {
        self.send(key_with(KeyModifiers::CONTROL, letter))
    }

    fn mouse(&mut self, kind: MouseEventKind, column: u16, row: u16) -> &mut Self {
        self.send(Event::Mouse(MouseEvent {
            kind,
            column,
            row,
            modifiers: KeyModifiers::NONE,
        }))
    }

    /// Presses a key for each character.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.press(key_of(key));
        }
        self
    }

    fn sized(&mut self, width: u16, height: u16) -> &mut Self {
        self.send(Event::Resize(width, height))
    }

    fn buffer(&mut self) -> Buffer {
        let mut terminal =
            Terminal::new(TestBackend::new(self.app.size.width, self.app.size.height)).unwrap();
        terminal
            .draw(|frame| self.app.draw(frame, Instant::now()))
            .unwrap()
            .buffer
            .clone()
    }

    fn screen(&mut self) -> String {
        let buffer = self.buffer();
        let width = usize::from(buffer.area.width).max(1);
        let rows: Vec<String> = buffer.content.chunks(width).map(text_of).collect();
        rows.join("\n")
    }

    fn has_control_characters(&mut self) -> bool {
        self.screen().chars().any(|c| c != '\n' && is_control(c))
    }

    fn click(&mut self, column: u16, row: u16) -> &mut Self {
        self.mouse(MouseEventKind::Down(MouseButton::Left), column, row)
    }

    /// Whether the words are on the screen, however they are wrapped.
    fn has(&mut self, text: &str) -> bool {
        let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        words(&self.screen()).contains(&words(text))
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        assert!(
            self.has(text),
            "`{text}` is not on the screen:\n{}",
            self.screen()
        );
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        assert!(
            !self.has(text),
            "`{text}` is on the screen:\n{}",
            self.screen()
        );
        self
    }
}
