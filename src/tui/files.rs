//! Opening, saving, quitting, and the recovery copy: everything that could lose work.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use super::app::{App, Overlay, Request, Screen};
use super::desk::{Desk, OwnFile};
use super::job::Arrival;
use super::keys::{Action, View, key_for};
use super::menu::{Choice, Menu};
use super::prompt::{Ask, Question};
use super::theme::Tone;
use crate::report::numbers::grouped;
use crate::session::{self, Bundled, FileError, Flaw, Loss, Opened, Recovered, Recovery, Session};

/// Where a session comes from.
#[derive(Clone, Debug)]
pub enum Source {
    File(PathBuf),
    Lesson(Bundled),
    Recovered(Recovered),
}

/// Something that would put away what is open.
#[derive(Clone, Debug)]
pub enum Intent {
    Quit,
    Open(Source),
    Begin(Box<Session>),
}

/// Keeps the recovery copy up to date without letting it take much of the time.
#[derive(Debug)]
pub struct Keeper {
    recovery: Option<Recovery>,
    is_stale: bool,
    not_before: Instant,
    has_failed: bool,
}

impl Keeper {
    pub fn new(recovery: Option<Recovery>) -> Self {
        Self { recovery, is_stale: false, not_before: Instant::now(), has_failed: false }
    }

    pub fn note_change(&mut self) {
        self.is_stale = self.recovery.is_some();
    }

    pub fn deadline(&self) -> Option<Instant> {
        self.is_stale.then_some(self.not_before)
    }
}

impl App {
    /// Writes the recovery copy, or removes it if nothing is unsaved.
    pub(super) fn keep_copy(&mut self) {
        let Some(recovery) = &mut self.keeper.recovery else { return };
        let start = Instant::now();
        let kept = match self.desk.as_ref().filter(|desk| desk.is_unsaved()) {
            Some(desk) => recovery.keep(&desk.record()),
            None => {
                recovery.clear();
                Ok(())
            }
        };
        self.keeper.is_stale = false;
        self.keeper.not_before =
            Instant::now() + (start.elapsed() * 20).clamp(Duration::from_millis(100), Duration::from_secs(2));
        let had_failed = std::mem::replace(&mut self.keeper.has_failed, kept.is_err());
        if let (Err(cause), false) = (kept, had_failed) {
            self.tell(Tone::Warning, format!("No recovery copy is being kept ({cause}), so save by hand."));
        }
    }

    pub(super) fn show_menu(&mut self) {
        let mut menu = Menu::new(&self.folder, self.keeper.recovery.as_ref());
        self.desk.iter().filter_map(|desk| desk.lesson).for_each(|lesson| menu.select_after(lesson));
        self.screen = Screen::Menu(menu);
    }

    fn selected(&self) -> Option<Choice> {
        if let Screen::Menu(menu) = &self.screen { Some(menu.items.get(menu.selected)?.choice.clone()) } else { None }
    }

    pub(super) fn choose_from_menu(&mut self) {
        match self.selected() {
            Some(Choice::NewProblem) => self.act(Action::NewProblem),
            Some(Choice::TypePath) => self.ask(Ask::Open),
            Some(Choice::Open(source)) => self.proceed_carefully(Intent::Open(source)),
            None => {}
        }
    }

    pub(super) fn discard_from_menu(&mut self) {
        match self.selected() {
            Some(Choice::Open(Source::Recovered(copy))) => {
                self.overlay = Some(Overlay::Question(Box::new(Question::Discard(copy))))
            }
            _ => self.refuse("only recovered work can be discarded here"),
        }
    }

    /// Asks first if there is unsaved work.
    pub(super) fn proceed_carefully(&mut self, intent: Intent) {
        self.next_beat = None;
        if self.desk.as_ref().is_some_and(Desk::is_unsaved) {
            self.overlay = Some(Overlay::Question(Box::new(Question::Unsaved(intent))));
        } else {
            self.proceed(intent);
        }
    }

    pub(super) fn proceed(&mut self, intent: Intent) {
        match intent {
            Intent::Quit => {
                self.desk = None;
                self.keep_copy();
                self.request = Some(Request::Quit);
            }
            Intent::Begin(session) => self.put(Desk::of_session(*session)),
            Intent::Open(source) => match self.read(&source) {
                Ok(opened) => self.open(source, opened),
                Err(error) => self.tell(Tone::Bad, error),
            },
        }
    }

    fn read(&self, source: &Source) -> Result<Opened, FileError> {
        match source {
            Source::File(path) => session::open(&self.folder.join(path)),
            Source::Lesson(lesson) => lesson.open(),
            Source::Recovered(copy) => session::open(copy.path()),
        }
    }

    /// Starts to open a session. What is open stays until the new one has been checked.
    pub fn open(&mut self, source: Source, opened: Opened) {
        self.load(opened.record.clone(), Arrival::Open(source, Box::new(opened)));
    }

    /// Puts something on the desk, in the place of what was there.
    pub fn put(&mut self, desk: Desk) {
        let is_first = self.desk.replace(desk).is_none();
        (self.screen, self.home, self.quiz) = (Screen::Work(View::Main), View::Main, None);
        self.refresh();
        if is_first && self.keeper.recovery.as_ref().is_some_and(|recovery| !recovery.left_behind().is_empty()) {
            self.tell(Tone::Warning, format!("Unsaved work was recovered. Press {} to see it.", key_for(Action::Menu)));
        }
    }

    pub(super) fn opened(&mut self, mut desk: Desk, source: &Source, opened: &Opened, flaw: Option<Flaw>) {
        desk.seek(if flaw.is_some() { desk.last() } else { opened.record.position });
        let last = desk.last();
        match source {
            // A file that no longer matches holds more than was opened, so it is not replaced without asking.
            Source::File(path) if flaw.is_none() => {
                desk.file = Some(OwnFile { path: path.clone(), record: opened.record.clone() })
            }
            Source::File(_) => {}
            Source::Lesson(lesson) => desk.lesson = Some(*lesson),
            Source::Recovered(_) => desk.mark_unsaved(),
        }
        self.put(desk);
        if let Source::Recovered(copy) = source {
            self.tell(Tone::Plain, format!("Recovered. Press {} to save it.", key_for(Action::Save)));
            self.keep_copy();
            if !self.keeper.has_failed && flaw.is_none() {
                copy.discard();
            }
        }
        if let Some(flaw) = flaw {
            self.tell(
                Tone::Bad,
                format!("{}. Opened up to move {}, the last good one.", opened.locate(&flaw), grouped(last)),
            );
        }
    }

    /// The file that a save goes to unless another is named.
    pub(super) fn usual_path(&self) -> PathBuf {
        let Some(desk) = &self.desk else { return PathBuf::new() };
        let title = desk.notebook.title.to_lowercase();
        let words: Vec<&str> =
            title.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).take(4).collect();
        let stem = if words.is_empty() { "session".into() } else { words.join("-") };
        desk.file.as_ref().map_or_else(|| format!("{stem:.40}.ron").into(), |file| file.path.clone())
    }

    /// Asks first if the save would replace anything but this session's own file, or would drop notes or comments.
    pub(super) fn save_carefully(&mut self, path: PathBuf, then: Option<Intent>) {
        let Some(desk) = &self.desk else { return };
        let expected = desk.file.as_ref().filter(|file| file.path == path).map(|file| &file.record);
        match Loss::of_saving(&desk.notebook, &self.folder.join(&path), expected) {
            Some(loss) => self.overlay = Some(Overlay::Question(Box::new(Question::Replace { path, loss, then }))),
            None => self.save(&path, then),
        }
    }

    pub(super) fn save(&mut self, path: &Path, then: Option<Intent>) {
        let Some(desk) = &mut self.desk else { return };
        let record = desk.checked_record();
        if let Err(error) = session::save(&record, &self.folder.join(path)) {
            return self
                .refuse(format!("{error}. Nothing is lost: press {} to try another place", key_for(Action::Save)));
        }
        desk.mark_saved();
        desk.file = Some(OwnFile { path: path.into(), record });
        self.keep_copy();
        self.tell(Tone::Good, format!("Saved to {}", path.display()));
        then.into_iter().for_each(|intent| self.proceed(intent));
    }
}
