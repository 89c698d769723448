//! `--format html`: a session or a walkthrough as one web page.

use super::console::Console;
use super::error::{CliError, Exit};
use super::output::Output;
use crate::job::UpdateQueue;
use crate::method::Walkthrough;
use crate::report::web::{interrupted_ending, piece_count, session_page};
use crate::session::{Notebook, Session};

/// Prints a checked session as a web page. An interrupted page is still closed, with a note.
pub(super) fn write_page(
    mut session: Session,
    notebook: Notebook,
    console: &mut Console,
) -> Result<(), CliError> {
    let pieces = piece_count(&session.timeline, &notebook);
    console.begin("describing moves", pieces);
    let length = console.length;
    let work = move |updates: &UpdateQueue<String>| {
        let send = |piece| {
            updates.send(piece);
            Ok(())
        };
        Ok(session_page(&mut session, &notebook, length, send)?)
    };
    let mut written = 0;
    console.run_job(work, |piece, console| {
        console.print(&piece);
        console.advance();
        written += 1;
    })?;
    if written == 0 {
        console.print_stderr("note: interrupted before the page was begun");
    } else if written < pieces {
        console.print(&interrupted_ending());
    }
    Ok(())
}

pub(super) fn method(
    walkthrough: &Walkthrough,
    notebook: &Notebook,
    output: &mut Output,
) -> Result<Exit, CliError> {
    let mut page = String::new();
    walkthrough.web_page(notebook, output.length, |piece| page += &piece);
    output.out.write_all(page.as_bytes())?;
    Ok(Exit::Done)
}
