//! The start screen's list: a new problem, recovered work, the lessons, and the sessions in this
//! folder.

use std::path::Path;

use super::opening::Source;
use crate::notation::Part;
use crate::report::numbers::counted;
use crate::session::{self, BUNDLED, Bundled, Opened, Recovered, Subject};

#[derive(Clone, Debug)]
pub enum Choice {
    NewProblem,
    TypePath,
    Open(Source),
}

#[derive(Clone, Debug)]
pub struct Item {
    pub heading: &'static str,
    pub label: String,
    pub choice: Choice,
}

#[derive(Clone, Debug)]
pub struct Menu {
    /// Never empty.
    pub items: Vec<Item>,
    pub cursor: usize,
}

fn about(opened: &Opened) -> String {
    let record = &opened.record;
    if !record.notebook.title.is_empty() {
        return record.notebook.title.clone();
    }
    match &record.subject {
        Subject::Machine(script) => {
            format!(
                "{}, {}",
                script.problem.get(Part::Expression),
                counted(script.moves.len(), "move")
            )
        }
        Subject::Method(method) => method.name.clone(),
    }
}

fn recovered_item(copy: Recovered) -> Item {
    let label = match session::open(copy.path()) {
        Ok(opened) => about(&opened),
        Err(error) => error.to_string(),
    };
    Item {
        heading: "Recovered work, not yet saved",
        label,
        choice: Choice::Open(Source::Recovered(copy)),
    }
}

fn lesson_item(number: usize, lesson: Bundled) -> Item {
    let title = lesson
        .open()
        .map_or(lesson.name.into(), |opened| about(&opened));
    Item {
        heading: "Lessons",
        label: format!("{number:>2}  {title}"),
        choice: Choice::Open(Source::Lesson(lesson)),
    }
}

fn file_items(folder: &Path) -> Vec<Item> {
    let Ok(entries) = std::fs::read_dir(folder.join(".")) else {
        return Vec::new();
    };
    let is_session = |path: &Path| {
        path.extension()
            .is_some_and(|end| end.eq_ignore_ascii_case("ron"))
            && path.is_file()
    };
    let mut names: Vec<_> = entries
        .flatten()
        .filter(|entry| is_session(&entry.path()))
        .map(|entry| entry.file_name())
        .collect();
    names.sort();
    let item = |name: std::ffi::OsString| Item {
        heading: "Sessions in this folder",
        label: name.to_string_lossy().into(),
        choice: Choice::Open(Source::File(name.into())),
    };
    names.into_iter().map(item).collect()
}

impl Menu {
    /// The list without anything that is on disk. The first lesson is selected.
    pub fn of_lessons() -> Self {
        let own = |label: &str, choice| Item {
            heading: "Your own",
            label: label.into(),
            choice,
        };
        let mut items = vec![
            own("New problem", Choice::NewProblem),
            own("Open a file by its path", Choice::TypePath),
        ];
        let cursor = items.len();
        items.extend(
            BUNDLED
                .iter()
                .enumerate()
                .map(|(index, &lesson)| lesson_item(index + 1, lesson)),
        );
        Self { items, cursor }
    }

    /// The whole list, which is work for a job. Recovered work is selected, or else the lesson
    /// after `last_lesson`.
    pub fn new(folder: &Path, recovered: Vec<Recovered>, last_lesson: Option<Bundled>) -> Self {
        let mut menu = Self::of_lessons();
        menu.items.extend(file_items(folder));
        if !recovered.is_empty() {
            menu.items
                .splice(0..0, recovered.into_iter().map(recovered_item));
            menu.cursor = 0;
        } else if let Some(index) = BUNDLED
            .iter()
            .position(|&lesson| Some(lesson) == last_lesson)
        {
            menu.shift(index as isize + 1);
        }
        menu
    }

    pub fn selected(&self) -> &Choice {
        &self.items[self.cursor].choice
    }

    pub fn has_recovered(&self) -> bool {
        self.items
            .iter()
            .any(|item| matches!(item.choice, Choice::Open(Source::Recovered(_))))
    }

    pub fn shift(&mut self, by: isize) {
        self.cursor = self
            .cursor
            .saturating_add_signed(by)
            .min(self.items.len() - 1);
    }
}
