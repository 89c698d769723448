//! Prints a result in the chosen format. In text and JSON each term is printed as soon as it is
//! found.

use std::io;

use serde_json::Value as Json;

use super::console::Console;
use super::output::Medium;
use crate::machine::NodeMove;
use crate::report::{Block, Dialect, Listing, Outline, RunOutcome, Summary, Writer};
use crate::system::{System, Tail, Term};
use crate::text::Length;

#[derive(Debug)]
pub(super) struct Printer {
    medium: Medium,
    title: String,
    pub system: System,
    pub terms: Vec<Term>,
    /// The streamed list of terms. `None` in Markdown and LaTeX, which are written at the end.
    listing: Option<Listing>,
}

impl Printer {
    pub(super) fn new(medium: Medium, system: System) -> Self {
        Self {
            medium,
            title: String::new(),
            system,
            terms: Vec::new(),
            listing: None,
        }
    }

    /// Sets the title and, in text and JSON, prints what precedes the first term.
    pub(super) fn begin(&mut self, title: &str, console: &mut Console) {
        self.title = title.into();
        if let Medium::Json = self.medium {
            console.print("{\"terms\":");
            self.listing = Some(Listing::json(self.system.clone()));
        } else if let Medium::Page(page) = self.medium
            && let Dialect::Text(charset) = page.dialect
        {
            console.print(&(charset.line(title) + "\n"));
            self.listing = Some(Listing::text(self.system.clone()));
        }
    }

    pub(super) fn push(&mut self, term: Term, console: &mut Console) {
        if let Some(listing) = &mut self.listing {
            console.print(&listing.push(&term));
        }
        self.terms.push(term);
    }

    /// Closes a streamed list of terms. In Markdown and LaTeX, writes the title instead and returns
    /// the terms as blocks for the caller to write.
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

    /// Prints the rest of the result: `to_json` in JSON, or `blocks` on a page.
    pub(super) fn end(
        &self,
        to_json: impl FnOnce() -> Json,
        blocks: impl FnOnce() -> Vec<Block>,
        console: &mut Console,
    ) -> io::Result<()> {
        match self.medium {
            Medium::Json => {
                // The object was opened with the terms, so its other keys follow a comma.
                console.print(&format!(",{}\n", &to_json().to_string()[1..]));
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

/// What the job of `run` or `replay` has sent so far, which is all there is after a Ctrl-C.
#[derive(Default)]
pub(super) struct RunLog {
    /// `None` until the problem has been parsed.
    pub outline: Option<Outline>,
    pub moves: Vec<NodeMove>,
}

impl RunLog {
    pub(super) fn summary<'a>(
        &'a self,
        printer: &'a Printer,
        conclusion: Option<&'a RunOutcome>,
        length: Length,
    ) -> Summary<'a> {
        Summary {
            system: &printer.system,
            terms: &printer.terms,
            moves: &self.moves,
            outline: self.outline.as_ref(),
            conclusion,
            length,
        }
    }
}
