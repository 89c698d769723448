//! The start screen's list: a new problem, recovered work, the lessons, and the sessions in this folder.

use std::path::Path;

use super::files::Source;
use crate::report::numbers::counted;
use crate::session::{self, BUNDLED, Bundled, Opened, Recovery, Subject};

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
    pub items: Vec<Item>,
    pub selected: usize,
}

fn about(opened: &Opened) -> String {
    match (&opened.record.notebook.title, &opened.record.subject) {
        (title, _) if !title.is_empty() => title.clone(),
        (_, Subject::Machine(script)) => {
            format!(
                "{}, {}",
                script.problem.get(crate::notation::Part::Expression),
                counted(script.moves.len(), "move")
            )
        }
        (_, Subject::Method(method)) => method.name.clone(),
    }
}

impl Menu {
    pub fn new(folder: &Path, recovery: Option<&Recovery>) -> Self {
        let item = |heading, label: String, choice| Item { heading, label, choice };
        let recovered = recovery.map(Recovery::left_behind).unwrap_or_default().into_iter().map(|copy| {
            let label = session::open(copy.path()).map_or_else(|error| error.to_string(), |opened| about(&opened));
            item("Recovered work, not yet saved", label, Choice::Open(Source::Recovered(copy)))
        });
        let lessons = BUNDLED.iter().enumerate().map(|(index, lesson)| {
            let label =
                format!("{:>2}  {}", index + 1, lesson.open().map_or(lesson.name.into(), |opened| about(&opened)));
            item("Lessons", label, Choice::Open(Source::Lesson(*lesson)))
        });
        let mut paths: Vec<_> =
            std::fs::read_dir(folder.join(".")).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
        paths.retain(|path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("ron")) && path.is_file());
        paths.sort();
        let files = paths.into_iter().filter_map(|path| {
            let name = path.file_name()?;
            Some(item(
                "Sessions in this folder",
                name.to_string_lossy().into(),
                Choice::Open(Source::File(name.into())),
            ))
        });
        let own = [("New problem", Choice::NewProblem), ("Open a file by its path", Choice::TypePath)];
        let mut items: Vec<Item> = recovered.collect();
        // Recovered work comes first; without any, the first lesson is the best place to begin.
        let selected = if items.is_empty() { own.len() } else { 0 };
        items.extend(
            own.map(|(label, choice)| item("Your own", label.into(), choice)).into_iter().chain(lessons).chain(files),
        );
        Self { selected: selected.min(items.len() - 1), items }
    }

    /// Selects the lesson after this one, unless there is recovered work to see to.
    pub fn select_after(&mut self, lesson: Bundled) {
        let is_it = |item: &Item| matches!(item.choice, Choice::Open(Source::Lesson(listed)) if listed == lesson);
        if let Some(index) = self.items.iter().position(is_it).filter(|_| !self.has_recovered()) {
            self.selected = index;
            self.shift(1);
        }
    }

    pub fn has_recovered(&self) -> bool {
        self.items.iter().any(|item| matches!(item.choice, Choice::Open(Source::Recovered(_))))
    }

    pub fn shift(&mut self, by: isize) {
        self.selected = self.selected.saturating_add_signed(by).min(self.items.len() - 1);
    }
}
