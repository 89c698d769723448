//! The list from which a format is picked.

use super::format::{Content, FORMATS, Format};
use crate::report::handout::Detail;
use crate::tui::finder::{Finder, shifted};
use crate::tui::keys::Direction;
use crate::tui::work::Work;

#[derive(Debug)]
pub struct Picker {
    formats: Vec<&'static Format>,
    pub finder: Finder,
    /// A place among the formats that match.
    pub cursor: usize,
}

fn has_meaning(format: &Format, work: &Work) -> bool {
    match (work, format.content) {
        (Work::Problem(_), _) => true,
        (Work::Method(_), Content::WebPage | Content::Handout(_, Detail::Full)) => true,
        (Work::Method(_), Content::Handout(_, Detail::Compact) | Content::Rows(_)) => false,
    }
}

impl Picker {
    pub fn of(work: &Work) -> Self {
        let formats = FORMATS.iter().filter(|format| has_meaning(format, work));
        Self {
            formats: formats.collect(),
            finder: Finder::default(),
            cursor: 0,
        }
    }

    pub fn shown(&self) -> Vec<&'static Format> {
        let words = |format: &&'static Format| [format.name, format.purpose];
        let places = self.finder.matches(self.formats.iter().map(words));
        places.into_iter().map(|at| self.formats[at]).collect()
    }

    pub fn shift(&mut self, direction: Direction) {
        self.cursor = shifted(self.cursor, direction.signed(1), self.shown().len());
    }

    pub fn selected(&self) -> Option<&'static Format> {
        self.shown().get(self.cursor).copied()
    }
}
