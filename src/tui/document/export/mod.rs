//! Exports the open problem or method to a file, with the same content that `gosper replay` prints.
//!
//! Begin with [`Export`], which runs in a job. `format.rs` lists the formats, and `pending.rs`
//! writes the file atomically.

mod format;
mod pending;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use format::{ExportChoice, ExportFormat, Next};

use super::Document;
use super::content::{OpenContent, SessionHandle};
use super::save::OverwritePolicy;
use crate::job::UpdateQueue;
use crate::method::Walkthrough;
use crate::report::data::history_rows;
use crate::report::handout::{self, worksheet};
use crate::report::web::session_page;
use crate::session::{Notebook, Session};
use crate::text::Length;
use crate::tui::jobs::progress::JobUpdate;
use format::Content;
use pending::PendingFile;

/// The format and the path that the user chose.
#[derive(Clone, Debug)]
pub struct ExportRequest {
    pub format: ExportFormat,
    pub path: PathBuf,
}

#[derive(Debug)]
pub enum ExportOutcome {
    Written,
    WouldReplace,
    Failed(io::Error),
}

#[derive(Debug)]
enum Source {
    Problem(SessionHandle),
    Method(Box<Walkthrough>),
}

/// An export that is ready to be handed to a job.
#[derive(Debug)]
pub struct Export {
    request: ExportRequest,
    policy: OverwritePolicy,
    source: Source,
    notebook: Notebook,
}

impl Export {
    pub fn new(document: &Document, request: ExportRequest, policy: OverwritePolicy) -> Self {
        let source = match &document.work {
            OpenContent::Problem(problem) => Source::Problem(problem.share()),
            OpenContent::Method(method) => Source::Method(Box::new(method.walkthrough.clone())),
        };
        Self {
            request,
            policy,
            source,
            notebook: document.notebook.clone(),
        }
    }

    /// Writes the file. A relative path is resolved against `folder`.
    pub fn execute(self, folder: &Path, feed: &UpdateQueue<JobUpdate>) -> ExportOutcome {
        self.write(folder, feed)
            .unwrap_or_else(ExportOutcome::Failed)
    }

    fn write(self, folder: &Path, feed: &UpdateQueue<JobUpdate>) -> io::Result<ExportOutcome> {
        let place = pending::destination(&folder.join(&self.request.path))?;
        if place.is_taken() && self.policy == OverwritePolicy::AskFirst {
            return Ok(ExportOutcome::WouldReplace);
        }
        let mut file = PendingFile::begin(place, feed)?;
        let content = self.request.format.content;
        match self.source {
            Source::Problem(handle) => {
                let session = handle.session(feed).map_err(io::Error::other)?;
                write_session(&mut file, session, &self.notebook, content)?;
            }
            Source::Method(walkthrough) => {
                write_method(&mut file, &walkthrough, &self.notebook, content)?;
            }
        }
        file.finish()?;
        Ok(ExportOutcome::Written)
    }
}

/// Writing a page moves the session, so `Arc::make_mut` copies it and leaves the workbench's alone.
fn write_session(
    out: &mut dyn Write,
    mut session: Arc<Session>,
    notebook: &Notebook,
    content: Content,
) -> io::Result<()> {
    match content {
        Content::WebPage => {
            session_page(Arc::make_mut(&mut session), notebook, Length::Page, to(out))
        }
        Content::Handout(dialect, detail) => handout::write_session(
            out,
            Arc::make_mut(&mut session),
            notebook,
            dialect.into(),
            detail,
        ),
        Content::Worksheet(dialect) => {
            worksheet::of_session(out, Arc::make_mut(&mut session), notebook, dialect.into())
        }
        Content::Rows(request) => history_rows(&session.timeline, request, to(out)),
    }
}

fn write_method(
    out: &mut dyn Write,
    walkthrough: &Walkthrough,
    notebook: &Notebook,
    content: Content,
) -> io::Result<()> {
    match content {
        Content::WebPage => {
            let mut page = String::new();
            walkthrough.web_page(notebook, Length::Page, |piece| page += &piece);
            out.write_all(page.as_bytes())
        }
        Content::Handout(dialect, _) => walkthrough.write_handout(out, notebook, dialect.into()),
        Content::Worksheet(dialect) => worksheet::of_method(
            out,
            walkthrough.title(Length::Page),
            notebook,
            dialect.into(),
        ),
        Content::Rows(_) => Err(io::Error::other("a method has no moves")),
    }
}

/// Adapts a writer to the `emit` callback of the reports.
fn to(out: &mut dyn Write) -> impl FnMut(String) -> io::Result<()> {
    |piece| out.write_all(piece.as_bytes())
}
