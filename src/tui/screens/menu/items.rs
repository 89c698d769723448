//! The items of the start screen. Those that read the disk are built in a job.

use std::path::{Component, Path, PathBuf};

use crate::method::METHODS;
use crate::notation::Part;
use crate::session::{self, BUNDLED, Record, Recovered, Subject};
use crate::text::counted;
use crate::text::plain::shortened;
use crate::tui::document::open::Source;
use crate::tui::screens::form::{Purpose, Topic};

/// The most characters shown of a name or a value.
pub const MAX_NAME_CHARS: usize = 200;

/// The sections of the start screen, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Recovered,
    Own,
    Lessons,
    Methods,
    Files,
}

impl Section {
    pub fn name(self) -> &'static str {
        match self {
            Self::Recovered => "Recovered work",
            Self::Own => "Your own",
            Self::Lessons => "Lessons",
            Self::Methods => "Methods",
            Self::Files => "Files",
        }
    }
}

#[derive(Clone, Debug)]
pub enum Choice {
    Form(Topic),
    /// The survey or sample that was started last.
    Experiment,
    TypePath,
    Folder(PathBuf),
    Open(Source),
}

#[derive(Clone, Debug)]
pub struct Item {
    pub section: Section,
    pub label: String,
    /// Words besides the label that a search matches.
    pub keywords: String,
    pub choice: Choice,
    /// Whether this is a lesson that the user has been through.
    pub is_finished: bool,
}

impl Item {
    fn new(section: Section, label: impl Into<String>, choice: Choice) -> Self {
        Self {
            section,
            label: label.into(),
            keywords: section.name().into(),
            choice,
            is_finished: false,
        }
    }

    fn with_keywords(mut self, words: &str) -> Self {
        self.keywords = format!("{} {words}", self.keywords);
        self
    }
}

/// Returns the title of a session, or else its expression or the name of its method.
pub fn name_of(record: &Record) -> String {
    let name = match &record.subject {
        _ if !record.notebook.title.is_empty() => &record.notebook.title,
        Subject::Machine(script) => &format!(
            "{}, {}",
            script.problem.get(Part::Expression),
            counted(script.moves.len(), "move")
        ),
        Subject::Method(method) => &method.name,
    };
    shortened(name, MAX_NAME_CHARS)
}

pub fn recovered(copy: Recovered) -> Item {
    let label = match session::open(copy.path()) {
        Ok(opened) => name_of(&opened.record),
        Err(error) => error.to_string(),
    };
    let choice = Choice::Open(Source::Recovered(copy));
    Item::new(Section::Recovered, label, choice)
}

pub fn own(has_experiment: bool) -> Vec<Item> {
    let item = |label: &str, choice| Item::new(Section::Own, label, choice);
    let form = |topic: Topic| item(&topic.title(Purpose::New), Choice::Form(topic));
    let mut items = vec![
        form(Topic::Problem).with_keywords("expression formula"),
        form(Topic::Expansion).with_keywords("expansion period"),
        form(Topic::Survey).with_keywords("hunt for stalls, periodic"),
        form(Topic::Sample).with_keywords("sample experiment waits histogram"),
    ];
    if has_experiment {
        items.push(item("Back to the experiment", Choice::Experiment));
    }
    items.push(item("Open a file by its path", Choice::TypePath));
    items
}

/// Returns the lessons, with a tick on those whose names are in `finished`.
pub fn lessons(finished: &[String]) -> Vec<Item> {
    let mut items = Vec::new();
    for (number, &lesson) in (1..).zip(BUNDLED) {
        let record = lesson.open().map(|opened| opened.record);
        let title = record.as_ref().map_or(lesson.name.into(), name_of);
        let choice = Choice::Open(Source::Lesson(lesson));
        let is_finished = finished.iter().any(|name| name == lesson.name);
        let tick = if is_finished { '✓' } else { ' ' };
        let item = Item {
            is_finished,
            ..Item::new(
                Section::Lessons,
                format!("{number:>2} {tick} {title}"),
                choice,
            )
        };
        let steps = record
            .iter()
            .flat_map(|record| record.notebook.steps.iter());
        items.push(steps.fold(item, |item, step| item.with_keywords(step.say.as_typed())));
    }
    items
}

pub fn methods() -> Vec<Item> {
    let widest = METHODS.iter().map(|method| method.name.len()).max();
    let width = widest.unwrap_or(0);
    let mut items = Vec::new();
    for &method in METHODS {
        let label = format!("{:width$}  {}", method.name, method.about);
        let choice = Choice::Form(Topic::Method(method));
        items.push(Item::new(Section::Methods, label, choice));
    }
    items
}

/// The sorted names of the subfolders and the session files in a folder.
#[derive(Default)]
pub struct FolderContents {
    pub folders: Vec<PathBuf>,
    pub sessions: Vec<PathBuf>,
}

impl FolderContents {
    pub fn of(folder: &Path) -> std::io::Result<Self> {
        let mut contents = Self::default();
        for entry in std::fs::read_dir(folder.join("."))?.flatten() {
            let path = entry.path();
            let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
            let extension = path.extension().unwrap_or_default();
            if extension.eq_ignore_ascii_case("ron") && path.is_file() {
                contents.sessions.push(entry.file_name().into());
            } else if !is_hidden && path.is_dir() {
                contents.folders.push(entry.file_name().into());
            }
        }
        contents.folders.sort();
        contents.sessions.sort();
        Ok(contents)
    }
}

fn parent_of(dir: &Path) -> PathBuf {
    match (dir.components().next_back(), dir.parent()) {
        (Some(Component::Normal(_)), Some(parent)) => parent.into(),
        _ => dir.join(".."),
    }
}

/// Returns the items for `../`, the subfolders and the sessions in `dir`, relative to `folder`.
pub fn files(folder: &Path, dir: &Path) -> Vec<Item> {
    let item = |label: String, choice| Item::new(Section::Files, label, choice);
    let here = folder.join(dir).join(".");
    let is_root = here
        .canonicalize()
        .is_ok_and(|path| path.parent().is_none());
    let mut items = Vec::new();
    if !is_root {
        items.push(item("../".into(), Choice::Folder(parent_of(dir))));
    }
    let contents = FolderContents::of(&here).unwrap_or_default();
    for name in contents.folders {
        let label = format!("{}/", name.display());
        items.push(item(label, Choice::Folder(dir.join(name))));
    }
    for name in contents.sessions {
        let source = Source::File(dir.join(&name));
        items.push(item(name.display().to_string(), Choice::Open(source)));
    }
    items
}
