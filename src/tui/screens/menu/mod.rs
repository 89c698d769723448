//! The start screen: a [`Menu`] of every [`Item`] that can be opened or started, with a search and
//! a [`Preview`] of the selected item. `items.rs` builds the list.

mod items;
mod preview;

use std::path::PathBuf;

use crossterm::event::Event;

pub use items::{Choice, Item, Section, name_of};
pub use preview::Preview;

use crate::job::Waker;
use crate::session::{Bundled, Finished, Recovered};
use crate::tui::document::open::Source;
use crate::tui::jobs::latest::Latest;
use crate::tui::keys::Direction;
use crate::tui::widgets::finder::{Finder, FinderEvent, shift_clamped};

/// The state of the app that the menu is built from.
pub struct MenuContext {
    /// The folder against which relative paths are resolved.
    pub folder: PathBuf,
    /// The path of the folder whose files are listed.
    pub browsed: PathBuf,
    pub has_experiment: bool,
    pub waker: Waker,
}

pub struct Menu {
    items: Vec<Item>,
    /// The indices of the items that match the search, or of all items if there is no search.
    shown: Vec<usize>,
    /// An index into `shown`.
    pub cursor: usize,
    pub search: Option<Finder>,
    pub preview: Latest<Preview>,
    pub place: PathBuf,
    folder: PathBuf,
}

impl Menu {
    /// Builds the menu without reading the disk. The first lesson is selected.
    pub fn built_in(context: MenuContext) -> Self {
        Self::with_items(context, Vec::new(), &[], Vec::new())
    }

    /// Builds the whole menu. This reads the disk, so call it in a job.
    pub fn new(context: MenuContext, recovered: Vec<Recovered>, finished: &Finished) -> Self {
        let recovered = recovered.into_iter().map(items::recovered).collect();
        let files = items::files(&context.folder, &context.browsed);
        Self::with_items(context, recovered, &finished.names(), files)
    }

    fn with_items(
        context: MenuContext,
        recovered: Vec<Item>,
        finished: &[String],
        files: Vec<Item>,
    ) -> Self {
        let own = items::own(context.has_experiment);
        let items = [
            recovered,
            own,
            items::lessons(finished),
            items::methods(),
            files,
        ]
        .concat();
        let mut menu = Self {
            shown: (0..items.len()).collect(),
            items,
            cursor: 0,
            search: None,
            preview: Latest::new(context.waker),
            place: context.browsed,
            folder: context.folder,
        };
        menu.go_to_default();
        menu
    }

    pub fn shown(&self) -> impl Iterator<Item = &Item> {
        self.shown.iter().map(|&index| &self.items[index])
    }

    pub fn selected(&self) -> Option<&Item> {
        self.shown().nth(self.cursor)
    }

    /// Returns the sections that have an item, in order.
    pub fn sections(&self) -> Vec<Section> {
        let mut sections: Vec<Section> = self.items.iter().map(|item| item.section).collect();
        sections.dedup();
        sections
    }

    pub fn is_on(&self, section: Section) -> bool {
        self.selected().is_some_and(|item| item.section == section)
    }

    fn select(&mut self, cursor: usize) {
        self.cursor = cursor;
        let Some(Item { choice, label, .. }) = self.selected().cloned() else {
            let nothing = Preview::with_message("Nothing matches", "Try fewer letters.");
            return self.preview.set(nothing);
        };
        let folder = self.folder.clone();
        self.preview
            .start(move || Preview::of(&choice, &label, &folder));
    }

    fn select_first(&mut self, is_wanted: impl Fn(&Item) -> bool) {
        let found = self.shown().position(is_wanted);
        self.select(found.unwrap_or(self.cursor));
    }

    pub fn go_to(&mut self, section: Section) {
        self.select_first(|item| item.section == section);
    }

    /// Selects the newest recovered work, or else the first lesson that is not finished.
    fn go_to_default(&mut self) {
        self.select_first(|item| {
            matches!(item.section, Section::Recovered | Section::Lessons) && !item.is_finished
        });
    }

    /// Selects `lesson`, or the one after it if it is finished.
    pub fn select_from(&mut self, lesson: Bundled) {
        self.select_first(
            |item| matches!(item.choice, Choice::Open(Source::Lesson(other)) if other == lesson),
        );
        if self.selected().is_some_and(|item| item.is_finished) && lesson.next().is_some() {
            self.shift(1);
        }
    }

    pub fn shift(&mut self, by: isize) {
        self.select(shift_clamped(self.cursor, by, self.shown.len()));
    }

    pub fn shift_section(&mut self, direction: Direction) {
        let sections = self.sections();
        if let Some(index) = sections.iter().position(|&section| self.is_on(section)) {
            self.go_to(sections[direction.next_wrapping(index, sections.len())]);
        }
    }

    pub fn start_search(&mut self) {
        self.search = Some(Finder::default());
    }

    /// Handles an event during a search, and returns whether it chose the selected item.
    pub fn handle_search(&mut self, event: &Event) -> bool {
        let Some(finder) = &mut self.search else {
            return false;
        };
        match finder.handle(event) {
            FinderEvent::QueryChanged => {
                let items = self.items.iter();
                self.shown = finder.matches(items.map(|item| [&*item.label, &*item.keywords]));
                self.select(0);
            }
            FinderEvent::Moved(direction) => self.shift(direction.signed(1)),
            FinderEvent::Cancelled => self.end_search(),
            FinderEvent::Chosen if self.selected().is_some() => {
                self.end_search();
                return true;
            }
            FinderEvent::Chosen | FinderEvent::Nothing => {}
        }
        false
    }

    /// Shows all the items again, keeping the selection.
    pub fn end_search(&mut self) {
        let selected = self.shown.get(self.cursor).copied();
        self.search = None;
        self.shown = (0..self.items.len()).collect();
        match selected {
            Some(index) => self.cursor = index,
            None => self.go_to_default(),
        }
    }
}
