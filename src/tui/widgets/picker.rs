//! A list from which one line is picked, with a search that narrows it.

use crossterm::event::Event;

use super::finder::{Finder, FinderEvent, shift_clamped};

/// An entry of a [`Picker`].
pub trait Findable {
    /// Returns the name and the description that a search matches against.
    fn words(&self) -> [&str; 2];
}

#[derive(Debug)]
pub struct Picker<T> {
    lines: Vec<T>,
    pub finder: Finder,
    /// An index into the lines that match the search.
    pub cursor: usize,
}

pub enum PickerOutcome<T> {
    Pending(Picker<T>),
    Picked(T),
    Cancelled,
}

impl<T: Findable + Clone> Picker<T> {
    pub fn new(lines: Vec<T>) -> Self {
        Self {
            lines,
            finder: Finder::default(),
            cursor: 0,
        }
    }

    pub fn shown(&self) -> Vec<&T> {
        let indices = self.finder.matches(self.lines.iter().map(T::words));
        indices.into_iter().map(|at| &self.lines[at]).collect()
    }

    pub fn handle(mut self, event: &Event) -> PickerOutcome<T> {
        match self.finder.handle(event) {
            FinderEvent::Cancelled => return PickerOutcome::Cancelled,
            FinderEvent::Chosen => {
                if let Some(&line) = self.shown().get(self.cursor) {
                    return PickerOutcome::Picked(line.clone());
                }
            }
            FinderEvent::QueryChanged => self.cursor = 0,
            FinderEvent::Moved(direction) => {
                self.cursor = shift_clamped(self.cursor, direction.signed(1), self.shown().len());
            }
            FinderEvent::Nothing => {}
        }
        PickerOutcome::Pending(self)
    }
}
