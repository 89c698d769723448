//! A list from which one line is picked, with a search that narrows it.

use crossterm::event::Event;

use super::finder::{Finder, FinderEvent, shifted};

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

pub enum Picking<T> {
    GoesOn(Picker<T>),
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
        let places = self.finder.matches(self.lines.iter().map(T::words));
        places.into_iter().map(|at| &self.lines[at]).collect()
    }

    pub fn handle(mut self, event: &Event) -> Picking<T> {
        match self.finder.handle(event) {
            FinderEvent::Cancelled => return Picking::Cancelled,
            FinderEvent::Chosen => {
                if let Some(&line) = self.shown().get(self.cursor) {
                    return Picking::Picked(line.clone());
                }
            }
            FinderEvent::Retyped => self.cursor = 0,
            FinderEvent::Moved(direction) => {
                self.cursor = shifted(self.cursor, direction.signed(1), self.shown().len());
            }
            FinderEvent::Nothing => {}
        }
        Picking::GoesOn(self)
    }
}
