//! Exporting what is open, which is work for a job. The file is what `gosper replay` would print.

mod draft;
mod format;

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use format::ExportFormat;

use super::Desk;
use super::content::{Loan, Work};
use super::save::Care;
use crate::job::Feed;
use crate::method::Walkthrough;
use crate::report::data::history_rows;
use crate::report::handout;
use crate::report::web::session_page;
use crate::session::{Destination, Notebook, Session};
use crate::text::Length;
use crate::tui::jobs::progress::News;
use draft::Draft;
use format::Content;

/// What is to be written, and where.
#[derive(Clone, Debug)]
pub struct Order {
    pub format: &'static ExportFormat,
    pub path: PathBuf,
}

#[derive(Debug)]
pub enum ExportOutcome {
    Written,
    WouldReplace,
    Failed(io::Error),
}

#[derive(Debug)]
enum Material {
    Problem(Loan),
    Method(Box<Walkthrough>),
}

/// An export that is ready to be handed to a job.
#[derive(Debug)]
pub struct Export {
    order: Order,
    care: Care,
    material: Material,
    notebook: Notebook,
}

impl Export {
    pub fn new(desk: &Desk, order: Order, care: Care) -> Self {
        let material = match &desk.work {
            Work::Problem(problem) => Material::Problem(problem.share()),
            Work::Method(method) => Material::Method(Box::new(method.walkthrough.clone())),
        };
        Self {
            order,
            care,
            material,
            notebook: desk.notebook.clone(),
        }
    }

    /// A relative path begins in `folder`.
    pub fn carry_out(self, folder: &Path, feed: &Feed<News>) -> ExportOutcome {
        let place = match draft::destination(&folder.join(&self.order.path)) {
            Ok(place) => place,
            Err(cause) => return ExportOutcome::Failed(cause),
        };
        if place.is_taken() && self.care == Care::AskFirst {
            return ExportOutcome::WouldReplace;
        }
        match self.write(place, feed) {
            Ok(()) => ExportOutcome::Written,
            Err(cause) => ExportOutcome::Failed(cause),
        }
    }

    fn write(self, place: Destination, feed: &Feed<News>) -> io::Result<()> {
        let mut draft = Draft::begin(place, feed)?;
        let content = self.order.format.content;
        match self.material {
            Material::Problem(loan) => {
                let session = loan.session(feed).map_err(io::Error::other)?;
                write_session(&mut draft, session, &self.notebook, content)?;
            }
            Material::Method(walkthrough) => {
                write_method(&mut draft, &walkthrough, &self.notebook, content)?;
            }
        }
        draft.finish()
    }
}

/// A page is written from a copy of the session, so the workbench's own never moves.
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
        Content::Rows(_) => Err(io::Error::other("a method has no moves")),
    }
}

/// Writes each piece that it is handed.
fn to(out: &mut dyn Write) -> impl FnMut(String) -> io::Result<()> {
    |piece| out.write_all(piece.as_bytes())
}
