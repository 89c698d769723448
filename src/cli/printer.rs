//! A result in the format asked for. In text and JSON its terms come first, each as soon as it is
//! found.

use std::io;

use serde_json::Value as Json;

use super::console::Console;
use crate::report::data::DataRequest;
use crate::report::{Block, Dialect, Listing, PageFormat, Writer};
use crate::system::{System, Tail, Term};

/// How results are written.
#[derive(Clone, Copy, Debug)]
pub(super) enum Medium {
    Json,
    Page(PageFormat),
    /// The job writes these itself, and there is no result after them.
    Rows(DataRequest),
}

impl Medium {
    pub(super) fn rows(self) -> Option<DataRequest> {
        match self {
            Self::Rows(request) => Some(request),
            Self::Json | Self::Page(_) => None,
        }
    }
}

#[derive(Debug)]
pub(super) struct Printer {
    medium: Medium,
    title: String,
    system: System,
    terms: Vec<Term>,
    /// Absent in a document, which is written when all of it is known.
    listing: Option<Listing>,
}

impl Printer {
    pub(super) fn begin(
        medium: Medium,
        title: String,
        system: System,
        console: &mut Console,
    ) -> Self {
        let listing = match medium {
            Medium::Json => {
                console.print("{\"terms\":");
                Some(Listing::json(system.clone()))
            }
            Medium::Page(PageFormat {
                dialect: Dialect::Text(charset),
                ..
            }) => {
                console.print(&(charset.line(&title) + "\n"));
                Some(Listing::text(system.clone()))
            }
            Medium::Page(_) | Medium::Rows(_) => None,
        };
        Self {
            medium,
            title,
            system,
            terms: Vec::new(),
            listing,
        }
    }

    pub(super) fn system(&self) -> &System {
        &self.system
    }

    pub(super) fn terms(&self) -> &[Term] {
        &self.terms
    }

    pub(super) fn push(&mut self, term: Term, console: &mut Console) {
        if let Some(listing) = &mut self.listing {
            console.print(&listing.push(&term));
        }
        self.terms.push(term);
    }

    /// Ends the terms, and begins a document with its title. Gives the terms that a document
    /// still has to show.
    pub(super) fn end_terms(
        &mut self,
        tail: Tail,
        console: &mut Console,
    ) -> io::Result<Vec<Block>> {
        if let Some(listing) = self.listing.take() {
            console.print(&listing.end(tail));
            return Ok(Vec::new());
        }
        let Medium::Page(page) = self.medium else {
            return Ok(Vec::new());
        };
        Writer::begin(console, page, &self.title)?;
        let block = Listing::block(&self.system, &self.terms, tail);
        Ok(Vec::from_iter(block))
    }

    /// Ends the result with what `facts` or `blocks` says besides the terms, whichever the
    /// medium takes.
    pub(super) fn end(
        &self,
        facts: impl FnOnce() -> Json,
        blocks: impl FnOnce() -> Vec<Block>,
        console: &mut Console,
    ) -> io::Result<()> {
        match self.medium {
            Medium::Json => {
                // The object was opened with the terms, so its other keys follow a comma.
                console.print(&format!(",{}\n", &facts().to_string()[1..]));
                Ok(())
            }
            Medium::Rows(_) => Ok(()),
            Medium::Page(page) => {
                let mut writer = Writer::resume(console, page);
                writer.write(&blocks())?;
                writer.end()
            }
        }
    }
}
